/* Pressed features and bevel profiles are drawn but not cut. */
#include "core/feature/profile.h"
#include "tests/flatten/blanks.h"

PL_TEST(pressed_features_are_marked_and_only_their_openings_are_cut) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/panel.step"));
    ASSERT_SIZE(flat, 260, 170, FINE);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_INTERIOR), 5);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_FORMED), 7);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_SLIT), 3);
    PL_ASSERT_INT(flat->pierces, 9);
    PL_ASSERT_INT(flat->warnings->len, 0);
    double diameter = pl_feature_number(pl_test_find(flat->reading, "dimple"), PL_PARAM_DIAMETER);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_FORMED, diameter), 1);
}

static PlShape *dimpled_disc(void) {
    PlShape *profile = pl_shape_polyline(PL_POINTS({4, 0, 5}, {15, 0, 5}, {20, 0, 0}, {60, 0, 0}), 3);
    return pl_shape_revolve(pl_shape_widen(profile, pl_vec(0, -1, 0), T), pl_vec(0, 0, 0), pl_vec(0, 0, 1),
                            360);
}

PL_TEST(a_hole_in_the_top_of_a_pressing_is_cut) {
    g_autoptr(PlFlat) flat = blank_of(dimpled_disc());
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_OUTLINE, 120), 1);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 8), 1);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_FORMED), 1);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

PL_TEST(a_pressing_that_runs_out_at_the_edge_is_warned_of) {
    g_autoptr(PlFlat) flat = blank_of(blank_cut_box(dimpled_disc(), pl_vec(8, -70, -1), pl_vec(70, 70, 10)));
    ASSERT_SIZE(flat, 120, 68, 0.01);
    PL_ASSERT(flat->approximate);
}

PL_TEST(a_channel_right_across_a_wall_is_unfolded) {
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(60, 0, 0));
    profile = pl_shape_arc_to(profile, pl_vec(60 + sqrt(4.5), 0, 3 - sqrt(4.5)), pl_vec(63, 0, 3));
    profile = pl_shape_arc_to(profile, pl_vec(66, 0, 6), pl_vec(69, 0, 3));
    profile = pl_shape_arc_to(profile, pl_vec(72 - sqrt(4.5), 0, 3 - sqrt(4.5)), pl_vec(72, 0, 0));
    g_autoptr(PlFlat) flat = blank_of(sheet_strip(pl_shape_line_to(profile, pl_vec(120, 0, 0)), 50));
    ASSERT_SIZE(flat, 108 + allowance(3 - T, 180) + allowance(3, 180), 50, FINE);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_UP) + blank_count(flat, PL_LAYER_BEND_DOWN), 3);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

static int face_with_normal(const PlReading *reading, PlVec3 normal) {
    PL_EACH_FACE(face, reading->part)
        if (reading->faces[face].side == PL_SIDE_TOP &&
            reading->part->faces[face].surface.kind == PL_SURFACE_PLANE &&
            pl_vec_distance(reading->part->faces[face].surface.axis, normal) < 1e-6)
            return face;
    return PL_NONE;
}

PL_TEST(a_profile_is_carried_over_a_bend) {
    g_autoptr(PlReading) reading = sheet_read(sheet_angle(40));
    PlProfile *profile = pl_feature_add_profile(pl_reading_feature(reading, 0), 2, 60);
    pl_profile_add_stroke(profile, PL_STROKE_LINE, PL_POINTS({-3, 5, 0}, {75.5, 5, 0}))->face =
        face_with_normal(reading, pl_vec(0, 0, -1));
    double corner = 4.5 * sqrt(0.5);
    PlStroke *stroke = pl_profile_add_stroke(
        profile, PL_STROKE_ARC, PL_POINTS({75.5, 5, 0}, {75.5 + corner, 5, 4.5 - corner}, {80, 5, 4.5}));
    stroke->centre = pl_vec(75.5, 5, 4.5);
    stroke->axis = pl_vec(0, -1, 0);
    stroke->face = sheet_bend(reading, 0)->faces[1];
    stroke = pl_profile_add_stroke(profile, PL_STROKE_LINE, PL_POINTS({80, 5, 4.5}, {80, 5, 20}));
    stroke->face = face_with_normal(reading, pl_vec(1, 0, 0));
    stroke->concave[1] = true;

    g_autoptr(PlFlat) flat = pl_flatten(reading, K, NULL);
    PL_REQUIRE(flat && blank_count(flat, PL_LAYER_BEVEL) == 1);
    const PlFlatItem *item = pl_flat_item(flat, (int)flat->items->len - 1);
    PlPathSpan line = pl_path_span(item->path, 0);
    PL_ASSERT(item->level == 2 && item->angle == 60 && !item->concave[0] && item->concave[1]);
    PL_ASSERT_INT(pl_path_count(item->path), 1);
    PL_ASSERT_VEC(pl_vec(line.from.x, line.to.x, fabs(line.to.y - 20)), pl_vec(ANGLE_LENGTH + 3, 10, 15),
                  FINE);
}
