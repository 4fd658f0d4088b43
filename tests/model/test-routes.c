/* The kernel's healing and mesher are the reference for our own route. */
#include "tests/support/expect.h"

PL_TEST(both_routes_give_the_same_features_and_volume) {
    static const char *const fixtures[] = {"sheet/bracket-splines.step", "sheet/rib.step",
                                           "machined/holes.step",        "machined/pockets.step",
                                           "blends/on-blend.step",       "bevels/mixed-chain.step"};
    for (gsize i = 0; i < G_N_ELEMENTS(fixtures); i++) {
        g_autoptr(PlReading) fast = pl_test_read(fixtures[i]);
        g_autoptr(PlDocument) document = pl_document_open(pl_test_fixture(fixtures[i]),
                                                          &(PlImportOptions){.heal = true}, NULL, NULL, NULL);
        PL_REQUIRE(document != NULL);
        const PlReading *healed = pl_document_reading(document, 0);
        PlTransform in_place = pl_transform_identity();
        PL_ASSERT_SAME_FEATURES(fast, healed, &in_place, 0.01);
        PL_ASSERT_INT(fast->part->n_sources, healed->part->n_sources);
        PL_ASSERT_NEAR(fast->part->volume, healed->part->volume, 1e-3 * healed->part->volume);
    }
}

PL_TEST(uneven_chords_of_the_kernels_mesher_are_not_measured) {
    g_autoptr(PlModel) model = pl_import_file(pl_test_fixture("sheet/one-spline-skin.step"),
                                              &(PlImportOptions){.heal = true}, NULL, NULL);
    /* 95 of flats and two quarter turns of mean radius 4, all 2 thick and 50 wide. */
    PL_ASSERT_NEAR(model ? pl_model_part(model, 0)->volume : 0, (95 + 4 * G_PI) * 2 * 50, 1);
}
