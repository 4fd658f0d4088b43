/* A fault inside the kernel becomes an error, and the kernel works on afterwards. */
#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static gpointer provoke(gpointer overflow) {
    g_autoptr(GError) error = NULL;
    return pl_shape_provoke_fault(overflow != NULL, &error) ? NULL : g_strdup(error->message);
}

/* Each thread in turn also shows that the one before let go of the kernel's lock. */
PL_TEST(a_real_fault_is_caught_on_any_thread_again_and_again) {
    for (int i = 0; i < 6; i++) {
        gpointer overflow = GINT_TO_POINTER(i % 2);
        g_autofree char *message =
            i % 3 ? g_thread_join(g_thread_new("faulty", provoke, overflow)) : provoke(overflow);
        PL_ASSERT(message && strstr(message, g_strsignal(SIGSEGV)));
    }
    g_autoptr(PlModel) model = pl_import_file(pl_test_edit_brick("sound.step", "^", ""),
                                              &(PlImportOptions){.heal = true}, NULL, NULL);
    PL_ASSERT_NEAR(model ? pl_model_part(model, 0)->volume : 0, 6000, 1e-6);
}

PL_TEST(a_fault_in_our_own_code_is_not_hidden) {
    g_free(provoke(NULL));
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        close(STDERR_FILENO);
        *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
        _exit(0);
    }
    int status = 0;
    PL_ASSERT(waitpid(child, &status, 0) == child && status != 0);
}

PL_TEST(damaged_entities_cost_only_that_file) {
    static const char *const damage[][2] = {
        {"(?<=EDGE_CURVE\\('',)#\\d+,#\\d+", "$,$"},
        {"(?<=MANIFOLD_SOLID_BREP\\('',)#\\d+", "$"},
        {"(?<=ADVANCED_BREP_SHAPE_REPRESENTATION\\('',)\\([#0-9,]+\\)", "$"},
        {"(?<=SHAPE_DEFINITION_REPRESENTATION\\()#\\d+", "#1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(damage); i++) {
        g_autoptr(GError) error = NULL;
        const char *path = pl_test_edit_brick("damaged.step", damage[i][0], damage[i][1]);
        g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, &error);
        if (model)
            PL_ASSERT(model->warnings->len + pl_model_part(model, 0)->warnings->len > 0 ||
                      fabs(pl_model_part(model, 0)->volume - 6000) < 1e-6);
        else
            PL_ASSERT(g_str_has_prefix(error->message, path));
    }
    PL_ASSERT_BRICK(pl_test_edit_brick("sound.step", "^", ""), "brick", 0);
}

PL_TEST(a_fault_on_one_part_leaves_the_others_and_the_kernel_whole) {
    g_autoptr(PlShape) box = pl_shape_box(pl_vec(0, 0, 0), pl_vec(1, 2, 3)),
                       pin = pl_shape_cylinder(pl_vec(5, 0, 0), pl_vec(0, 0, 4), 1);
    const char *sound = pl_test_scratch("two.step");
    pl_shape_write_assembly((PlShapeUse[]){{box, "box"}, {pin, "pin"}}, 2, sound, "two", PL_SHAPE_MM);

    /* The kernel follows a face's missing surface without looking. */
    g_autofree char *text = NULL;
    PL_REQUIRE(g_file_get_contents(sound, &text, NULL, NULL));
    g_autoptr(GString) damaged = g_string_new(text);
    PL_REQUIRE(g_string_replace(damaged, "= PLANE(", "= NO_SUCH_SURFACE(", 1) == 1);
    g_autoptr(PlModel) model =
        pl_import_file(pl_test_write("one-damaged.step", damaged->str, -1), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 2);
    PL_ASSERT(!pl_model_part(model, 0)->closed && pl_model_part(model, 0)->warnings->len > 0);
    PL_ASSERT(pl_model_part(model, 1)->closed);

    /* And a solid's missing shell. */
    g_string_assign(damaged, text);
    PL_REQUIRE(g_string_replace(damaged, "= CLOSED_SHELL(", "= NO_SUCH_SHELL(", 1) == 1);
    g_autoptr(PlModel) rest =
        pl_import_file(pl_test_write("one-lost.step", damaged->str, -1), NULL, NULL, NULL);
    PL_REQUIRE(rest && rest->parts->len == 1 && rest->warnings->len == 1);
    PL_ASSERT_TEXT(pl_model_part(rest, 0)->name, "pin");
    PL_ASSERT(strstr(rest->warnings->pdata[0], "is left out") != NULL);

    g_autoptr(PlModel) healed = pl_import_file(sound, &(PlImportOptions){.heal = true}, NULL, NULL);
    PL_ASSERT(healed && healed->parts->len == 2 && healed->warnings->len == 0);
}
