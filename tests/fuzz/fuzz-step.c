/* libFuzzer target: all of our own code from STEP text to parts, and to the text that the kernel would get.
 */
#include "core/annotation/places.h"
#include "core/annotation/wording.h"
#include "core/import/convert.h"
#include "core/import/sniff.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int seed);

/* Another token of the same kind. */
static char *vary_token(const char *token, GRand *random) {
    static const char *const sizes[] = {"0.",   "-1.",    "1.E-9", "1.E-4", "0.002", "1.E5",
                                        "9.E8", "1.E300", "2",     "25",    "90."};
    if (*token == '#')
        return g_strdup_printf("#%d", ABS(atoi(token + 1) % 100000 + g_rand_int_range(random, -20, 20)));
    if (*token == '.')
        return g_strdup(g_rand_boolean(random) ? ".T." : ".F.");
    if (g_ascii_isupper(*token))
        return g_strdup(pl_step_types[g_rand_int_range(random, 1, PL_STEP_N_TYPES)].name);
    if (g_rand_boolean(random))
        return g_strdup(sizes[g_rand_int_range(random, 0, G_N_ELEMENTS(sizes))]);
    return g_strdup_printf("%f", g_ascii_strtod(token, NULL) + g_rand_double_range(random, -1, 1) *
                                                                   pow(10, g_rand_int_range(random, -3, 2)));
}

/* Changed bytes mostly end at the parser, so three times in four this changes a token and keeps the syntax.
 */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    gsize at = g_rand_int_range(random, 0, (int)size + 1), length = 0;
    while (at < size && length == 0) {
        at += strcspn(text->str + at, "(,=") + 1;
        length = at < size ? strcspn(text->str + at, "(),;'") : 0;
    }
    if (length == 0 || g_rand_int_range(random, 0, 4) == 0)
        return LLVMFuzzerMutate(data, size, max_size);
    g_autofree char *token = vary_token(text->str + at, random);
    g_string_insert(g_string_erase(text, (gssize)at, (gssize)length), (gssize)at, token);
    memcpy(data, text->str, MIN(text->len, max_size));
    return MIN(text->len, max_size);
}

static void check_excerpts(const char *path) {
    g_autoptr(PlFolder) folder = pl_folder_open(path, NULL, NULL);
    const PlStepTree *tree = folder ? pl_folder_root(folder)->tree : NULL;
    for (guint i = 0; tree && i < tree->bodies->len; i++) {
        g_auto(PlKernelExcerpt) excerpt =
            pl_body_excerpt(&(PlBody){.step = tree->bodies->pdata[i], .scale = 1});
        gsize size;
        const char *text = g_bytes_get_data(excerpt.text, &size);
        g_autoptr(PlStepFile) again = pl_step_parse(text, size, NULL, NULL);
        g_assert(again && again->n_entities == (int)excerpt.numbers->len);
    }
}

static void check_annotations(const PlAnnotations *set, const PlPart *part) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    PL_EACH_ANNOTATION(id, set) {
        g_autofree char *text = pl_annotation_text(pl_annotation_at(set, id), &units);
        g_assert(g_utf8_validate(text, -1, NULL));
        PL_EACH_ID(face, pl_annotation_at(set, id)->faces)
            g_assert(face >= 0 && face < part->n_faces);
        PL_EACH_ID(graphic, pl_annotation_at(set, id)->graphics)
            g_assert(graphic >= 0 && graphic < (int)set->graphics->len);
        PlNode anchor;
        pl_annotation_anchor(set, id, part, &anchor);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    if (!text || !pl_sniff_step(&(PlBuffer){text, strlen(text)}))
        return 0;
    int file = memfd_create("step", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    g_assert(write(file, data, size) == (ssize_t)size);

    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = pl_import_file(path, &(PlImportOptions){.healing_seconds = -1}, NULL, &error);
    g_assert(model ? !error : g_utf8_validate(error->message, -1, NULL));
    for (int id = 0; model && id < (int)model->parts->len; id++) {
        const PlPart *part = pl_model_part(model, id);
        g_assert(g_utf8_validate(part->name, -1, NULL) && pl_model_count_instances(model, id) > 0);
        g_assert(!part->closed || pl_part_validate(part, NULL));
        check_annotations(pl_model_annotations(model, id), part);
    }
    check_excerpts(path);
    close(file);
    return 0;
}
