/* Where sheet touches sheet, and the solid has merged the two. */
#include "tests/flatten/blanks.h"

static void assert_sound(const PlFlat *flat, int n_bends) {
    PL_ASSERT(flat->proved);
    PL_ASSERT_INT(flat->reading->bends->len, n_bends);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_UP) + blank_count(flat, PL_LAYER_BEND_DOWN), n_bends);
    PL_ASSERT_NEAR(pl_reading_explained(flat->reading), 1, 0);
}

/* Folds the end of a plate at `x` back by 10 onto its upper side, or its lower. `way` points off the plate.
 */
static PlShape *add_hem(PlShape *plate, double x, double way, bool upper) {
    double middle = upper ? T : 0;
    PlShape *fold = pl_shape_common(pl_shape_cylinder(pl_vec(x, 0, middle), pl_vec(0, 40, 0), T),
                                    pl_shape_box(pl_vec(x, 0, -9), pl_vec(x + 9 * way, 40, 9)));
    PlShape *wall = pl_shape_box(pl_vec(x, 0, middle), pl_vec(x - 10 * way, 40, upper ? 2 * T : -T));
    return pl_shape_fuse_all(plate, PL_SHAPES(fold, wall));
}

PL_TEST(a_closed_hem_is_unfolded_with_the_hole_through_both_layers) {
    PlShape *hemmed = pl_shape_cut(add_hem(sheet_plate(80, 40), 80, 1, true),
                                   pl_shape_cylinder(pl_vec(75, 20, -1), pl_vec(0, 0, 9), 2));
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_copy(hemmed));
    PL_ASSERT_FEATURES(reading, 1, "hem angle=180 bend_radius=0 length=11.5 width=40");
    g_autoptr(PlFlat) flat = blank_of(hemmed);
    ASSERT_SIZE(flat, 90 + allowance(0, 180), 40, FINE);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 4), 2);
    assert_sound(flat, 1);
}

PL_TEST(closed_hems_may_cover_both_skins) {
    g_autoptr(PlFlat) flat = blank_of(add_hem(add_hem(sheet_plate(80, 40), 80, 1, true), 0, -1, false));
    ASSERT_SIZE(flat, 100 + 2 * allowance(0, 180), 40, FINE);
    assert_sound(flat, 2);
}

PL_TEST(a_flange_that_stands_on_its_web_is_ripped_there) {
    PlShape *wrapped =
        sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 25}, {50, 0, 25}, {50, 0, 5}), 3 + T, 40);
    g_autoptr(PlFlat) flat =
        blank_of(pl_shape_fuse(wrapped, pl_shape_box(pl_vec(50, 0, T), pl_vec(50 + T, 40, 6))));
    ASSERT_SIZE(flat, 160 - T - 6 * (3 + T) + 3 * allowance(3, 90), 40, FINE);
    assert_sound(flat, 3);
}

PL_TEST(flanges_that_touch_at_a_corner_are_ripped_there) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/touching-corners.step"));
    PL_ASSERT_FEATURES(flat->reading, 2, "flange length=10");
    PL_ASSERT_FEATURES(flat->reading, 1, "flange length=21");
    PL_ASSERT_INT(flat->warnings->len, 0);
    assert_sound(flat, 3);
}

PL_TEST(a_sheared_tail_adds_no_contour) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/sheared-tail.step"));
    PL_ASSERT_INT(flat->pierces, 1);
    assert_sound(flat, 2);
}

PL_TEST(a_sharp_bend_is_as_long_as_its_flange_is_wide) {
    PlShape *tabbed =
        pl_shape_fuse(sheet_plate(45, 64), pl_shape_box(pl_vec(45 - T, 20, 0), pl_vec(45, 37, 20)));
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_copy(tabbed));
    PL_ASSERT_FEATURES(reading, 1, "flange width=17 length=20");
    PL_ASSERT_NEAR(sheet_bend(reading, 0)->length, 17, FINE);
    g_autoptr(PlFlat) flat = blank_of(tabbed);
    PL_ASSERT_INT(flat->pierces, 1);
    assert_sound(flat, 1);
}

PL_TEST(a_drawn_cup_is_named_and_not_flattened) {
    for (int flanged = 0; flanged < 2; flanged++) {
        PlVec3 section[] = {{0, 0, 0}, {30, 0, 0}, {30, 0, 40}, {55, 0, 40}};
        PlShape *profile = pl_shape_widen(pl_shape_polyline(section, 3 + flanged, 5), pl_vec(0, -1, 0), T);
        PlShape *cup = pl_shape_revolve(profile, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360);
        g_autoptr(PlReading) reading = sheet_read(pl_shape_copy(cup));
        PL_ASSERT_FEATURES(reading, 1, "web style=drawn");
        PL_ASSERT_INT(reading->bends->len, 0);
        blank_assert_refused(cup, "deep-drawn");
    }
}
