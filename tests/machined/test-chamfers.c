#include "tests/machined/parts.h"

PL_TEST(an_unequal_chamfer_gives_its_longer_setback) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(PRISM(pl_vec(0, 80, 0), {0, 0, 40}, {6, 0, 40}, {0, 0, 40 - 6 * tan(PL_PI / 6)})));
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=6 angle=30 convex=true");
}

PL_TEST(a_chamfer_that_a_slot_crosses_is_one) {
    PlShape *part = pl_shape_chamfer(stock(), 4, PL_POINTS({50, 0, 40}));
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut(part, box(40, 0, 25, 55, 80, 40)));
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=4 faces=2");
    PL_ASSERT_FEATURES(reading, 1, "slot width=15 depth=15 length=80");
}

PL_TEST(chamfers_on_every_edge_leave_nothing_unexplained) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_chamfer(stock(), 2, NULL, 0));
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_CHAMFER), 20);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_STOCK), 6);
}

PL_TEST(a_chamfer_runs_on_round_a_fillet) {
    PlShape *part =
        pl_shape_fillet(stock(), 10, PL_POINTS({0, 0, 20}, {100, 0, 20}, {0, 80, 20}, {100, 80, 20}));
    g_autoptr(PlReading) reading = read_shape(pl_shape_chamfer(part, 2, PL_POINTS({50, 0, 40})));
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=2 faces=8");
    PL_ASSERT_FEATURES(reading, 4, "edge_blend radius=10");
    PL_ASSERT_FEATURES(reading, 1, "outside_profile depth=40");
}

PL_TEST(a_chamfer_in_an_inside_corner_is_looked_past) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_chamfer(MILLED(box(0, 0, 25, 30, 80, 40)), 2, PL_POINTS({30, 40, 25})));
    PL_ASSERT_FEATURES(reading, 1, "step depth=15 width=30");
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=2 convex=false parent=step");
}

PL_TEST(the_sides_of_a_hexagon_and_a_ramp_are_no_chamfers) {
    g_autoptr(PlReading) bar =
        read_shape(PRISM(pl_vec(0, 0, 60), {20, 0, 0}, {10, 10 * sqrt(3), 0}, {-10, 10 * sqrt(3), 0},
                         {-20, 0, 0}, {-10, -10 * sqrt(3), 0}, {10, -10 * sqrt(3), 0}));
    PL_ASSERT_INT(count_cuts(bar), 0);

    g_autoptr(PlReading) ramp =
        read_shape(MILLED(PRISM(pl_vec(0, 80, 0), {0, 0, 40}, {60, 0, 40}, {0, 0, 15})));
    PL_ASSERT_INT(count_cuts(ramp), 0);
    PL_ASSERT_INT(pl_test_count_faces(ramp, PL_CLASS_UNCLASSIFIED), 0);
}

PL_TEST(rounds_along_a_chamfer_leave_its_setback) {
    PlShape *part = pl_shape_chamfer(stock(), 10, PL_POINTS({50, 0, 40}));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(part, 6, PL_POINTS({50, 0, 30}, {50, 10, 40})));
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=10 angle=45");
}

PL_TEST(a_chamfer_that_turns_tightly_round_a_fillet_holds_no_blend) {
    PlShape *part = pl_shape_fillet(MILLED(rod(50, 0, 0, 40, 30)), 2, PL_POINTS({35, 0, 20}, {65, 0, 20}));
    g_autoptr(PlReading) reading = read_shape(pl_shape_chamfer(part, 1, PL_POINTS({50, 15, 40})));
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=1 faces=5");
    PL_ASSERT_FEATURES(reading, 2, "edge_blend");
}

PL_TEST(a_slope_that_is_narrow_only_at_one_place_is_no_chamfer) {
    PlShape *cone = TURNED({0, 0, 0}, {60, 0, 0}, {60, 0, 14}, {20, 0, 30}, {0, 0, 30});
    PlShape *plan = pl_shape_fuse(rod(0, 0, 0, 30, 46), box(0, -1, 0, 58, 1, 30));
    g_autoptr(PlReading) reading = read_shape(pl_shape_common(cone, plan));
    PL_ASSERT_FEATURES(reading, 0, "chamfer");
}

PL_TEST(a_side_between_a_narrow_land_and_a_slope_is_no_chamfer) {
    PlVec3 foot = {55, 0, 0},
           low = pl_vec_step(foot, pl_vec(sin(PL_RADIANS(10)), 0, cos(PL_RADIANS(10))), 30),
           high = pl_vec_step(low, pl_vec(-sin(PL_RADIANS(10)), 0, cos(PL_RADIANS(10))), 8),
           top = pl_vec_step(high, pl_vec(-sin(PL_RADIANS(30)), 0, cos(PL_RADIANS(30))), 2);
    g_autoptr(PlReading) reading =
        read_shape(PRISM(pl_vec(0, 80, 0), {0, 0, 0}, foot, low, high, top, {0, 0, top.z}));
    PL_ASSERT_FEATURES(reading, 0, "chamfer angle=20");
}
