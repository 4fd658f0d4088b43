/* A mesh against a solid, which distance alone decides. */
#include "tests/compare/changes.h"

static bool is_same(PlShape *solid, PlShape *meshed, double deflection, double angle) {
    const char *step = pl_shape_save(solid, "solid.step"), *stl = pl_test_scratch("mesh.stl");
    pl_shape_write_stl(meshed, stl, deflection, angle);
    pl_shape_free(meshed);
    g_autoptr(PlComparison) forward = compare_files(step, stl, NULL);
    g_autoptr(PlComparison) backward = compare_files(stl, step, NULL);
    PL_ASSERT(forward->identical == backward->identical);
    return forward->identical;
}

static PlShape *plate(double bore) {
    PlShape *outline = pl_shape_polygon(PL_POINTS({0, 0}, {100, 0}, {100, 60}, {0, 60}), 15);
    return drill(pl_shape_prism(outline, pl_vec(0, 0, 20)), PL_POINTS({30, 30, bore}));
}

/* Far shallower than the sag of the plate's rounds. */
static PlShape *engraved_plate(void) {
    return pl_shape_cut(plate(20), pl_shape_box(pl_vec(60, 20, 19.95), pl_vec(80, 40, 21)));
}

static PlShape *shaft(double flat) {
    PlShape *round = pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 60), 10);
    return flat > 0 ? pl_shape_cut(round, pl_shape_box(pl_vec(10 - flat, -10, -1), pl_vec(11, 10, 61)))
                    : round;
}

PL_TEST(a_mesh_is_its_solid_however_coarse) {
    static const char *const names[] = {"blends/pipe-tee.step", "blends/variable.step", "sheet/rib.step"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        PL_CHECK(is_same(pl_shape_fixture(names[i]), pl_shape_fixture(names[i]), 0.3, 35), "%s", names[i]);
        PL_CHECK(is_same(pl_shape_fixture(names[i]), pl_shape_fixture(names[i]), 0.02, 15), "%s", names[i]);
    }
}

PL_TEST(sag_hides_no_change) {
    PL_ASSERT(is_same(plate(20), plate(20), 0.3, 35));
    PL_ASSERT(!is_same(plate(20), plate(20.05), 0.3, 35));
    PL_ASSERT(!is_same(plate(20), plate(19.95), 0.3, 35));
    PL_ASSERT(!is_same(engraved_plate(), plate(20), 0.3, 35));
    PL_ASSERT(!is_same(plate(20), engraved_plate(), 0.3, 35));
}

PL_TEST(a_flat_whose_corners_lie_on_the_shaft_is_no_chord) {
    PL_ASSERT(is_same(shaft(0.3), shaft(0.3), 0.02, 15));
    PL_ASSERT(!is_same(shaft(0), shaft(0.3), 0.02, 15));
    PL_ASSERT(!is_same(shaft(0.3), shaft(0), 0.02, 15));
}
