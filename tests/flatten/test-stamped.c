/* Tabs, cuts that touch pressings, and the sizes of what is cut. */
#include "tests/flatten/blanks.h"

static PlFlat *proved_fixture(const char *name) {
    pl_reading_unref(sheet_read_in_poses(pl_shape_fixture(name)));
    PlFlat *flat = blank_of(pl_shape_fixture(name));
    PL_CHECK(flat->proved, "the blank of %s is proved", name);
    return flat;
}

/* A tab 12 wide that rises from x = 40, in a window that is `gap` larger than the tab laid flat. */
static PlShape *tab_in_window(double gap) {
    PlShape *plate = blank_cut_box(sheet_plate(80, 40), pl_vec(40, 14 - gap, -1),
                                   pl_vec(50 + allowance(2, 90) + gap, 26 + gap, 9));
    PlShape *tab = sheet_bent(PL_POINTS({30, 0, 0}, {42 + T, 0, 0}, {42 + T, 0, 12 + T}), 2 + T, 12);
    return pl_shape_fuse(plate, pl_shape_move(tab, pl_vec(0, 14, 0)));
}

PL_TEST(the_gap_round_a_tab_is_cut_and_its_bend_listed) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(tab_in_window(0.8));
    PL_ASSERT_FEATURES(reading, 1, "lance gap=0.8 width=12");
    PL_ASSERT_INT(sheet_count_bends(reading, 2, 90), 1);
    g_autoptr(PlFlat) flat = blank_of(tab_in_window(0.8));
    PL_ASSERT_NEAR(flat->area, 3200 - 0.8 * (2 * (10 + allowance(2, 90)) + 13.6), 0.01);
    PL_ASSERT(flat->proved);
}

PL_TEST(a_sheared_tab_has_a_slit_and_no_row) {
    g_autoptr(PlFlat) flat = blank_of(tab_in_window(0));
    PL_ASSERT_FEATURES(flat->reading, 1, "lance gap=");
    PL_ASSERT_INT(flat->reading->bends->len, 0);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_INTERIOR), 0);
    PL_ASSERT_NEAR(flat->cut_length, 240 + 12 + 2 * (10 + allowance(2, 90)), 0.01);
    PL_ASSERT_INT(flat->pierces, 2);
    PL_ASSERT(flat->proved);
}

PL_TEST(a_hole_at_the_foot_of_a_bead_leaves_it_a_bead) {
    g_autoptr(PlFlat) flat = proved_fixture("sheet/hole-at-bead-foot.step");
    PL_ASSERT_FEATURES(flat->reading, 1, "bead length=200 height=3.75 cut=none");
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 8), 1);
}

PL_TEST(a_slot_across_an_emboss_is_cut_at_its_own_size) {
    g_autoptr(PlFlat) flat = proved_fixture("sheet/slot-across-emboss.step");
    PL_ASSERT_FEATURES(flat->reading, 1, "emboss length=120 width=70");
    const PlFeature *slot = pl_test_find(flat->reading, "cutout shape=slot");
    PL_REQUIRE(slot);
    PL_ASSERT_NEAR(pl_path_length(blank_path(flat, PL_LAYER_INTERIOR, 0)),
                   pl_feature_number(slot, PL_PARAM_PERIMETER), 0.02);
}

PL_TEST(beads_that_cross_are_two) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/crossing-beads.step"));
    PL_ASSERT(flat->proved);
    PL_ASSERT_FEATURES(flat->reading, 2, "bead path=straight length=140 within=0.05");
}

PL_TEST(a_field_larger_than_its_rim_has_no_bend_rows) {
    g_autoptr(PlFlat) flat = proved_fixture("sheet/big-emboss.step");
    PL_ASSERT_FEATURES(flat->reading, 1, "bead parent=emboss");
    PL_ASSERT_INT(flat->reading->bends->len, 0);
    g_autoptr(PlFlat) pad = proved_fixture("sheet/offset-pad.step");
    PL_ASSERT_FEATURES(pad->reading, 1, "emboss height=1");
}

PL_TEST(a_window_over_a_bend_has_its_size_in_the_blank) {
    for (int sharp = 0; sharp < 2; sharp++) {
        double radius = sharp ? 0 : 3;
        PlShape *angle =
            sharp ? pl_shape_fuse(sheet_plate(80, 40), pl_shape_box(pl_vec(80 - T, 0, 0), pl_vec(80, 40, 30)))
                  : sheet_angle(40);
        g_autoptr(PlFlat) flat = blank_of(blank_cut_box(angle, pl_vec(65, 10, -1), pl_vec(90, 22, 15)));
        const PlFeature *window = pl_test_find(flat->reading, "cutout width=12");
        PL_REQUIRE(window);
        PL_ASSERT_NEAR(pl_feature_number(window, PL_PARAM_LENGTH),
                       30 - 2 * (radius + T) + allowance(radius, 90), 0.005);
        PL_ASSERT_NEAR(pl_feature_number(window, PL_PARAM_PERIMETER),
                       pl_path_length(blank_path(flat, PL_LAYER_INTERIOR, 0)), 0.01);
    }
}

PL_TEST(a_cutout_has_its_own_narrowest_size_and_shape) {
    g_autoptr(PlFlat) flat = proved_fixture("sheet/slot-in-tab.step");
    PL_ASSERT_FEATURES(flat->reading, 1, "cutout length=40 width=30");
    PL_ASSERT_FEATURES(flat->reading, 1, "cutout width=3");

    PlShape *slot =
        pl_shape_prism(pl_shape_polygon(PL_POINTS({10, 10, -1}, {30, 10, -1}, {30, 16, -1}, {10, 16, -1}), 1),
                       pl_vec(0, 0, 9));
    PlShape *plate =
        pl_shape_chamfer(pl_shape_cut(sheet_plate(60, 40), slot), 0.25, PL_POINTS({20, 10, 0}, {20, 10, T}));
    PlShape *double_d = pl_shape_common(pl_shape_cylinder(pl_vec(45, 25, -1), pl_vec(0, 0, 9), 1.35),
                                        pl_shape_box(pl_vec(0, 23.7, -1), pl_vec(60, 26.3, 9)));
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_cut(plate, double_d));
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=rectangle length=20 width=6");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=other length=2.7 width=2.6");
}

PL_TEST(a_notch_that_relieves_no_bend_is_no_relief) {
    g_autoptr(PlReading) waist = pl_test_read("sheet/waist.step"),
                         slot = pl_test_read("sheet/screw-slot.step");
    PL_ASSERT_FEATURES(waist, 0, "bend_relief");
    PL_ASSERT_FEATURES(slot, 0, "bend_relief");
}

PL_TEST(a_skin_that_is_one_spline_has_its_bends) {
    PlShape *pierced =
        blank_cut_box(pl_shape_fixture("sheet/one-spline-skin.step"), pl_vec(20, 20, -9), pl_vec(45, 30, 12));
    g_autoptr(PlFlat) flat = blank_of(pierced);
    PL_ASSERT_NEAR(flat->reading->thickness, 2, 0.001);
    PL_ASSERT_INT(sheet_count_bends(flat->reading, 3, 90), 3);
    PL_ASSERT_INT(sheet_count_lines(flat->reading), 2);
    PL_ASSERT(flat->proved);
}

PL_TEST(a_rolled_web_has_a_row_that_is_proved) {
    PlShape *profile =
        pl_shape_arc_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(50, 0, -50), pl_vec(100, 0, 0));
    g_autoptr(PlFlat) flat = blank_of(sheet_strip(profile, 60));
    PL_ASSERT_INT(sheet_count_bends(flat->reading, 50 - T, 180), 1);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_DOWN), 1);
    PL_ASSERT(flat->proved);
}
