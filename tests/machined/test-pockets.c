#include "tests/machined/parts.h"

static PlShape *hexagon(PlVec3 centre, PlVec3 along, double radius) {
    PlVec3 axis = pl_vec_unit(along),
           spoke = pl_vec_rotate(pl_vec_scale(pl_vec_perpendicular(axis), radius), axis, 0.3), corners[6];
    for (int i = 0; i < 6; i++)
        corners[i] = pl_vec_add(centre, pl_vec_rotate(spoke, axis, i * PL_PI / 3));
    return pl_shape_prism(pl_shape_polygon(corners, 6, 0), along);
}

static PlShape *frustum(double z0, double z1, double inset) {
    PlShape *low = pl_shape_polygon(PL_POINTS({20 + inset, 20 + inset, z0}, {80 - inset, 20 + inset, z0},
                                              {80 - inset, 60 - inset, z0}, {20 + inset, 60 - inset, z0}),
                                    0);
    PlShape *high = pl_shape_polygon(PL_POINTS({20, 20, z1}, {80, 20, z1}, {80, 60, z1}, {20, 60, z1}), 0);
    return pl_shape_loft(PL_SHAPES(low, high), true);
}

PL_TEST(a_pocket_with_sloped_walls_is_measured_at_its_mouth) {
    g_autoptr(PlReading) reading = read_shape(MILLED(frustum(20, 40, 20 * tan(PL_RADIANS(10)))));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=false length=60 width=40 depth=20 slope=10");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_window_with_draft_is_a_through_pocket) {
    g_autoptr(PlReading) reading = read_shape(MILLED(frustum(0, 40, 40 * tan(PL_RADIANS(3)))));
    PL_ASSERT_FEATURES(reading, 1,
                       "pocket closed=true through=true depth=40 slope=3 axis=0,0,1 form=passage");
}

PL_TEST(walls_that_meet_in_a_point_make_a_blind_pocket) {
    PlShape *along = PRISM(pl_vec(0, 80, 0), {35, 0, 40}, {50, 0, 15}, {65, 0, 40});
    PlShape *across = PRISM(pl_vec(100, 0, 0), {0, 25, 40}, {0, 40, 15}, {0, 55, 40});
    g_autoptr(PlReading) reading = read_shape(MILLED(pl_shape_common(along, across)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=false depth=25 sides=4 form=depression");
}

PL_TEST(a_window_with_draft_may_have_outside_corners) {
    PlShape *cross = pl_shape_turn(frustum(0, 40, 2), pl_vec(50, 40, 0), pl_vec(0, 0, 1), 90);
    g_autoptr(PlReading) reading = read_shape(MILLED(frustum(0, 40, 2), cross));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true depth=40 axis=0,0,1 faces=12");
}

PL_TEST(a_slanted_floor_leaves_the_walls_upright) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(PRISM(pl_vec(0, 40, 0), {20, 20, 40}, {20, 20, 30}, {80, 20, 18}, {80, 20, 40})));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true length=60 width=40 depth=22 axis=0,0,1 faces=5");
}

PL_TEST(a_rounded_or_chamfered_rim_does_not_shorten_a_pocket) {
    PlShape *rounded = pl_shape_fillet(MILLED(box(20, 20, 25, 80, 60, 40)), 3, NULL, 0);
    g_autoptr(PlReading) first = read_shape(rounded);
    PL_ASSERT_FEATURES(first, 1,
                       "pocket closed=true length=60 width=40 depth=15 orthogonal_radius=3 planar_radius=3");

    PlShape *chamfered = pl_shape_chamfer(MILLED(box(20, 20, 25, 80, 60, 40)), 2,
                                          PL_POINTS({50, 20, 40}, {50, 60, 40}, {20, 40, 40}, {80, 40, 40}));
    g_autoptr(PlReading) second = read_shape(chamfered);
    PL_ASSERT_FEATURES(second, 1, "pocket closed=true length=60 width=40 depth=15");
    PL_ASSERT_FEATURES(second, 1, "chamfer width=2 angle=45 faces=4 parent=pocket");
}

PL_TEST(an_opening_with_outside_corners_is_one_pocket) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(20, 30, 0, 80, 50, 40), box(42, 15, 0, 58, 65, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true length=60 width=50 faces=12");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(an_opening_with_outside_corners_is_one_across_a_slot) {
    g_autoptr(PlReading) reading = read_shape(
        MILLED(box(0, 20, 8, 100, 40, 20), box(0, 30, 16, 100, 55, 28), box(30, 0, 3, 45, 80, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true depth=100 faces=16");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_pocket_in_a_pocket_is_its_child) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(box(10, 10, 30, 90, 70, 40), hexagon(pl_vec(40, 40, 18), pl_vec(0, 0, 12), 15)));
    PL_ASSERT_FEATURES(reading, 1,
                       "pocket depth=12 sides=6 width=25.981 length=30 position=40,40,30 parent=pocket");
}

PL_TEST(passages_that_cross_stay_two) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(hexagon(pl_vec(0, 40, 20), pl_vec(100, 0, 0), 9), box(35, 20, 0, 60, 55, 40),
                          PRISM(pl_vec(0, 80, 0), {55, 0, 8}, {80, 0, 12}, {62, 0, 33})));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true sides=6 depth=100");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true sides=4 depth=40");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true sides=3 depth=80");
    PL_ASSERT_INT(count_cuts(reading), 3);
    PL_ASSERT_INT(reading->warnings->len, 0);
}

PL_TEST(a_pocket_that_a_slot_halves_is_still_closed) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(box(20, 20, 30, 80, 60, 40), box(45, 0, 15, 55, 80, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true length=60 width=40 depth=10 faces=8");
    PL_ASSERT_FEATURES(reading, 1, "slot width=10 depth=25 length=80");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_chamfer_at_its_mouth_does_not_part_a_passage) {
    PlShape *part = MILLED(box(0, 20, 10, 100, 50, 25), box(30, 0, 5, 45, 80, 40));
    g_autoptr(PlReading) reading = read_shape(pl_shape_chamfer(part, 2, PL_POINTS({0, 35, 25})));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true depth=100 faces=8");
}

PL_TEST(a_corner_pocket_with_its_corner_drilled_out_is_no_step) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(0, 0, 28, 30, 25, 40), box(26, 21, 0, 36, 31, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false depth=12 faces=3");
}

PL_TEST(like_notches_with_metal_between_stay_apart) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(0, 0, 30, 25, 20, 40), box(75, 0, 30, 100, 20, 40)));
    PL_ASSERT_FEATURES(reading, 2, "pocket closed=false depth=10 length=25 width=20 form=slot");
}

PL_TEST(a_wall_across_a_corner_makes_a_pocket_and_one_across_the_part_a_step) {
    g_autoptr(PlReading) corner =
        read_shape(MILLED(PRISM(pl_vec(0, 0, 15), {0, 0, 25}, {20, 0, 25}, {0, 20, 25})));
    PL_ASSERT_FEATURES(corner, 1, "pocket closed=false depth=15");
    PL_ASSERT_INT(count_cuts(corner), 1);

    g_autoptr(PlReading) across =
        read_shape(MILLED(PRISM(pl_vec(0, 0, 15), {0, 0, 25}, {30, 0, 25}, {15, 80, 25}, {0, 80, 25})));
    PL_ASSERT_FEATURES(across, 1, "step depth=15 axis=0,0,1");
}

PL_TEST(a_step_with_a_shallow_bend_keeps_both_walls) {
    g_autoptr(PlReading) reading = read_shape(
        MILLED(PRISM(pl_vec(0, 0, 15), {0, 0, 25}, {10, 0, 25}, {16, 40, 25}, {10, 80, 25}, {0, 80, 25})));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false depth=15 axis=0,0,1 faces=3");
}

PL_TEST(a_step_is_as_deep_as_the_main_tool_goes) {
    g_autoptr(PlReading) above = read_shape(MILLED(box(0, 0, 28, 20, 80, 40), rod(60, 40, 30, 40, 10)));
    PL_ASSERT_FEATURES(above, 1, "step depth=12 width=20");

    g_autoptr(PlReading) beside = read_shape(
        MILLED(box(0, 0, 28, 20, 80, 40), pl_shape_cylinder(pl_vec(0, 40, 12), pl_vec(15, 0, 0), 5)));
    PL_ASSERT_FEATURES(beside, 1, "step depth=20 width=12");
}

PL_TEST(a_bay_with_a_free_curve_is_an_open_pocket) {
    PlShape *bay = pl_shape_spline_to(pl_shape_start(pl_vec(30, 0, 30)),
                                      PL_POINTS({38, 14, 30}, {55, 18, 30}, {70, 0, 30}));
    g_autoptr(PlReading) reading = read_machined(
        pl_shape_save(MILLED(pl_shape_prism(pl_shape_close(bay), pl_vec(0, 0, 10))), "bay.step"));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false depth=10");
}

PL_TEST(a_wall_that_a_pocket_shares_gives_it_no_size) {
    PlShape *part = pl_shape_fuse(MILLED(box(30, 30, 36, 60, 50, 40)), box(60, 0, 40, 100, 80, 70));
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true length=30 width=20 depth=4");
}

PL_TEST(a_pocket_under_a_lug_is_left_unclassified) {
    PlShape *lug = pl_shape_fuse(box(10, 35, 40, 18, 45, 50), box(10, 35, 39, 50, 45, 50));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(MILLED(box(20, 20, 25, 80, 60, 40)), lug));
    PL_ASSERT_FEATURES(reading, 0, "pocket length=60 width=40");
    PL_ASSERT(pl_reading_explained(reading) < 1);
}

PL_TEST(the_air_beside_a_small_foot_is_no_step) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(stock(), box(0, 0, 40, 6, 6, 44)));
    PL_ASSERT_FEATURES(reading, 0, "pocket");
    PL_ASSERT_FEATURES(reading, 0, "step");
}

PL_TEST(a_corner_that_no_tool_reaches_from_above_is_read_from_the_side) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(0, 0, 15, 70, 80, 30), box(0, 0, 10, 20, 30, 30),
                                                     rod(85, 20, 30, 40, 6), rod(85, 60, 30, 40, 7)));
    PL_ASSERT_FEATURES(reading, 0, "pocket closed=false axis=0,0,1");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false faces=3");
}

PL_TEST(a_bay_in_a_plate_is_cut_from_its_side) {
    PlShape *bay =
        PRISM(pl_vec(0, 30, 0), {20, 0, 8}, {20, 0, 5}, {23, 0, 2}, {37, 0, 2}, {40, 0, 5}, {40, 0, 8});
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut(box(0, 0, 0, 60, 50, 8), bay));
    PL_ASSERT_INT(pl_test_count(reading, "pocket depth=6 axis=0,0,1") +
                      pl_test_count(reading, "slot depth=6 axis=0,0,1"),
                  1);
}

PL_TEST(a_narrow_tower_on_a_wall_leaves_a_recess_shallow) {
    PlShape *part = pl_shape_fuse(MILLED(box(0, 0, 39, 70, 20, 40)), box(0, 20, 40, 4, 30, 46));
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false length=70 width=20 depth=1");
}

PL_TEST(a_pocket_whose_walls_are_mostly_cut_down_keeps_its_depth) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(20, 20, 10, 80, 60, 40), box(0, 0, 15, 65, 80, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket length=60 width=40 depth=30");
}

PL_TEST(a_wall_that_runs_on_into_a_bore_is_one_side) {
    PlShape *bridge = pl_shape_common(rod(50, 40, 26, 30, 32), box(41.5, 0, 0, 58.5, 80, 40));
    g_autoptr(PlReading) reading = read_shape(
        MILLED(rod(50, 40, 30, 40, 32), bridge, box(41.5, 31.5, 22, 58.5, 48.5, 26), rod(50, 40, 0, 22, 12)));
    PL_ASSERT_FEATURES(reading, 1, "pocket length=17 width=17 sides=4");
}

/* A channel with a slope under one wall that is too flat for a chamfer. */
static PlShape *sloped_channel(void) {
    return PRISM(pl_vec(0, 80, 0), {30, 0, 40}, {30, 0, 25}, {40, 0, 18}, {60, 0, 18}, {60, 0, 40});
}

PL_TEST(a_slope_under_a_wall_is_no_further_side) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(pl_shape_common(sloped_channel(), box(0, 10, 0, 100, 70, 40))));
    PL_ASSERT_FEATURES(reading, 1, "pocket length=60 width=30 depth=22 sides=4");
}

PL_TEST(a_lead_in_adds_nothing_to_a_width) {
    PlShape *flare = PRISM(pl_vec(0, 0, 20), {30, 8, 20}, {28, 2, 20}, {35, 2, 20}, {35, 8, 20});
    PlShape *slope = PRISM(pl_vec(0, 80, 0), {20, 0, 40}, {20, 0, 32}, {40, 0, 18}, {40, 0, 40});
    g_autoptr(PlReading) reading = read_shape(
        pl_shape_common(MILLED(sloped_channel(), pl_shape_common(flare, slope)),
                        PRISM(pl_vec(0, 0, 40), {0, 0, 0}, {100, 18, 0}, {100, 80, 0}, {0, 80, 0})));
    PL_ASSERT_FEATURES(reading, 1, "pocket width=30 depth=22 sides=2");
}

PL_TEST(a_cut_is_not_read_along_an_axis_that_nothing_bears_out) {
    PlShape *vee = PRISM(pl_vec(0, 12, 0), {15, 34, 40}, {45, 34, 10}, {66, 34, 40});
    g_autoptr(PlReading) reading = read_shape(MILLED(vee));
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        PL_ASSERT(pl_type_info(feature->type)->form != PL_PROOF_CUT ||
                  pl_feature_vector(feature, PL_PARAM_AXIS).z > 0.999);
    }
}

PL_TEST(a_step_is_lined_only_by_the_wall_beside_it) {
    PlShape *part = pl_shape_fuse(box(0, 0, 0, 50, 30, 20), box(40, 20, 0, 100, 30, 45));
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 0, "step length=60");
}

PL_TEST(a_bent_wall_that_a_notch_has_shortened_still_makes_a_pocket) {
    g_autoptr(PlReading) reading = read_shape(
        MILLED(PRISM(pl_vec(0, 0, 20), {0, 45, 20}, {50, 30, 20}, {100, 45, 20}, {100, 80, 20}, {0, 80, 20}),
               box(58, 10, 0, 100, 60, 40)));
    PL_ASSERT_FEATURES(reading, 1, "pocket length=100 width=50 depth=20 sides=2");
}
