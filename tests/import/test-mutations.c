/* Seeded damage to STEP text ends in a model or a message, never a crash. */
#include "tests/import/files.h"

static void mutate(GString *text, GRand *random) {
    static const char *const splinters[] = {"(", ")",  "'",     ",",    ";", "#", "#17",
                                            "$", "/*", "1E400", "\xff", "=", "."};
    gssize at = g_rand_int_range(random, 0, (gint32)text->len - 40);
    if (g_rand_boolean(random))
        g_string_erase(text, at, g_rand_int_range(random, 1, 20));
    else
        g_string_insert(text, at, splinters[g_rand_int_range(random, 0, G_N_ELEMENTS(splinters))]);
}

PL_TEST(mutated_step_text_is_read_or_refused) {
    g_autoptr(GString) brick = pl_test_brick();
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    int n_read = 0, n_refused = 0;
    for (int round = 0; round < 400; round++) {
        g_autoptr(GString) text = g_string_new(brick->str);
        mutate(text, random);
        g_autoptr(GError) error = NULL;
        const char *path = pl_test_write("mutant.step", text->str, -1);
        g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, &error);
        PL_ASSERT(model
                      ? !error
                      : g_str_has_prefix(error->message, path) && g_utf8_validate(error->message, -1, NULL));
        n_read += model != NULL;
        n_refused += model == NULL;
    }
    PL_ASSERT(n_read > 0 && n_refused > 0);
}
