/* A fault inside the kernel becomes an error, and the kernel works on afterwards. */
#include "tests/import/files.h"

PL_TEST(a_kernel_fault_costs_only_that_file) {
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
