#include "core/proof/proof.h"
#include "tests/machined/parts.h"

static PlShape *cone(double x, double y, double z0, double z1, double low_diameter, double high_diameter) {
    return pl_shape_cone(pl_vec(x, y, z0), pl_vec(0, 0, z1 - z0), low_diameter / 2, high_diameter / 2);
}

static PlShape *cross_rod(double y, double z, double x0, double x1, double diameter) {
    return pl_shape_cylinder(pl_vec(x0, y, z), pl_vec(x1 - x0, 0, 0), diameter / 2);
}

PL_TEST(further_steps_are_child_holes) {
    g_autoptr(PlReading) reading = read_shape(MILLED(rod(50, 40, 32, 40, 30), rod(50, 40, 20, 40, 20),
                                                     rod(50, 40, 0, 40, 10), rod(50, 40, 0, 5, 16)));
    PL_ASSERT_FEATURES(reading, 1,
                       "counterbored_hole diameter=20 depth=20 counterbore_diameter=30 counterbore_depth=8 "
                       "position=50,40,40 axis=0,0,1");
    PL_ASSERT_FEATURES(reading, 1,
                       "hole diameter=10 depth=35 through=true position=50,40,40 parent=counterbored_hole");
    PL_ASSERT_FEATURES(reading, 1,
                       "hole diameter=16 depth=5 through=false axis=0,0,-1 parent=counterbored_hole");
    PL_ASSERT_INT(count_cuts(reading), 3);
}

PL_TEST(a_broken_edge_is_a_chamfer_and_a_seat_a_countersink) {
    g_autoptr(PlReading) reading = read_shape(MILLED(rod(25, 40, 0, 40, 20), cone(25, 40, 39.5, 40, 20, 21),
                                                     rod(70, 40, 0, 40, 6), cone(70, 40, 0, 3, 12, 6)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 depth=40");
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=0.5 angle=45 parent=hole");
    PL_ASSERT_FEATURES(
        reading, 1,
        "countersunk_hole diameter=6 depth=40 countersink_diameter=12 position=70,40,0 axis=0,0,-1");
}

PL_TEST(a_rounded_hole_keeps_its_full_depth) {
    g_autoptr(PlReading) reading = read_shape(
        pl_shape_fillet(MILLED(rod(50, 40, 15, 40, 24)), 3, PL_POINTS({62, 40, 40}, {62, 40, 15})));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=24 depth=25 bottom=flat_with_radius planar_radius=3");
    PL_ASSERT_FEATURES(reading, 2, "edge_blend radius=3 parent=hole");
}

PL_TEST(tapers_and_spot_drills_are_holes) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(cone(25, 40, 0, 40, 16, 20), cone(70, 40, 37, 40, 0, 6)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 through=true taper=5.725 axis=0,0,1");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=6 depth=3 bottom=conical taper=90");
}

PL_TEST(a_hole_across_a_slot_is_one_but_two_blind_ones_are_two) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(box(40, 0, 15, 60, 80, 40), cross_rod(20, 28, 0, 100, 8),
                          cross_rod(60, 8, 0, 30, 6), cross_rod(60, 8, 70, 100, 6)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=8 depth=100 through=true faces=2");
    PL_ASSERT_FEATURES(reading, 2, "hole diameter=6 depth=30 through=false");
}

PL_TEST(bearing_seats_that_face_each_other_are_two_holes) {
    g_autoptr(PlReading) reading = read_shape(
        MILLED(box(20, 10, 4, 80, 70, 40), cross_rod(40, 22, 0, 100, 12), cross_rod(40, 22, 14, 86, 24)));
    PL_ASSERT_FEATURES(reading, 2,
                       "counterbored_hole diameter=12 depth=20 counterbore_diameter=24 counterbore_depth=6");
    PL_ASSERT_FEATURES(reading, 0, "slot");
}

PL_TEST(a_groove_in_a_bore_is_its_child) {
    g_autoptr(PlReading) reading = read_shape(MILLED(rod(50, 40, 0, 40, 30), rod(50, 40, 28, 31, 34)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=30 depth=40 through=true faces=2");
    PL_ASSERT_FEATURES(reading, 1, "slot width=3 depth=2 diameter=34 ends=loop,loop parent=hole faces=3");
}

PL_TEST(a_clamp_has_a_hole_and_a_slit) {
    g_autoptr(PlReading) reading = read_shape(MILLED(rod(30, 40, 0, 40, 30), box(0, 39, 0, 30, 41, 40)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=30 through=true");
    PL_ASSERT_FEATURES(reading, 1, "slot width=2 through=true ends=open,open");
}

PL_TEST(a_round_recess_with_a_flat_is_a_pocket_with_its_floor) {
    PlShape *recess = pl_shape_common(rod(50, 40, 30, 40, 50), box(0, 0, 0, 65, 80, 40));
    g_autoptr(PlReading) reading = read_shape(MILLED(recess, rod(50, 40, 0, 40, 16)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=false depth=10 faces=3");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=16 depth=30 parent=pocket faces=1");
}

PL_TEST(a_relief_groove_leaves_a_seat_as_deep_as_its_shoulder) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(rod(50, 40, 26, 40, 47), rod(50, 40, 26, 28, 48), rod(50, 40, 0, 40, 36)));
    PL_ASSERT_FEATURES(
        reading, 1,
        "counterbored_hole diameter=36 depth=40 through=true counterbore_diameter=47 counterbore_depth=14");
    PL_ASSERT_FEATURES(reading, 1, "slot width=2 depth=0.5 diameter=48 parent=counterbored_hole");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_thread_relief_leaves_a_blind_hole_as_deep_as_its_bottom) {
    g_autoptr(PlReading) reading = read_shape(MILLED(rod(50, 40, 15, 40, 20), rod(50, 40, 15, 19, 23)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 depth=25 through=false bottom=flat");
    PL_ASSERT_FEATURES(reading, 1, "slot width=4 depth=1.5 diameter=23");
}

PL_TEST(a_groove_in_a_bore_may_have_any_profile) {
    PlShape *side = pl_shape_polyline(PL_POINTS({15, 0, 30}, {15, 0, 40}, {25, 0, 40}, {25, 0, 0}, {15, 0, 0},
                                                {15, 0, 8}, {17, 0, 10}, {15, 0, 12}, {15, 0, 26}),
                                      0);
    side = pl_shape_arc_to(side, pl_vec(17, 0, 28), pl_vec(15, 0, 30));
    g_autoptr(PlReading) reading = read_shape(pl_shape_revolve(side, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=30 depth=40 through=true");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=v width=4 depth=2 diameter=34 parent=hole");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=round width=4 depth=2 diameter=34 parent=hole");
}

PL_TEST(a_counterbore_ends_where_its_cylinder_does) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(rod(50, 40, 31, 40, 38), cone(50, 40, 24, 31, 24, 38), rod(50, 40, 0, 40, 16)));
    PL_ASSERT_FEATURES(reading, 1,
                       "counterbored_hole diameter=16 counterbore_diameter=38 counterbore_depth=9");
}

PL_TEST(a_hole_ends_at_the_first_ledge_that_a_drill_would_meet) {
    PlShape *ledges = pl_shape_fuse_all(MILLED(rod(50, 40, 27, 40, 20)),
                                        PL_SHAPES(box(35, 25, 20, 65, 35, 30), box(35, 45, 20, 65, 55, 30)));
    g_autoptr(PlReading) reading = read_shape(ledges);
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 depth=10 through=false bottom=flat");
}

PL_TEST(a_tapered_lead_in_is_no_counterbore) {
    g_autoptr(PlReading) reading = read_shape(MILLED(cone(50, 40, 30, 40, 10, 12), rod(50, 40, 0, 40, 10)));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=12 depth=10 taper=11.421");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 depth=40 through=true");
}

PL_TEST(a_counterbore_that_breaks_out_past_rounded_lips_is_one) {
    PlShape *part = MILLED(rod(50, 4, 35, 40, 10), rod(50, 4, 0, 40, 3.4));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(part, 1, PL_POINTS({47, 0, 37}, {53, 0, 37})));
    PL_ASSERT_FEATURES(reading, 1,
                       "counterbored_hole diameter=3.4 counterbore_diameter=10 counterbore_depth=5");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_bore_with_one_flat_is_a_hole_and_with_two_a_pocket) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(pl_shape_common(rod(25, 40, 37, 40, 10), box(0, 0, 0, 29, 80, 40)),
                          pl_shape_common(rod(70, 40, 0, 40, 14), box(65, 0, 0, 75, 80, 40))));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 across=9 depth=3 bottom=flat faces=3");
    PL_ASSERT_FEATURES(reading, 1, "pocket length=14 width=10 sides=4 through=true");
}

PL_TEST(a_hole_in_a_shaft_is_measured_from_the_crown) {
    PlShape *shaft = pl_shape_cut(cross_rod(0, 0, 0, 60, 50), rod(30, 0, 5, 30, 18));
    g_autoptr(PlReading) sharp = read_shape(pl_shape_copy(shaft));
    PL_ASSERT_FEATURES(sharp, 1, "hole diameter=18 depth=20 within=0.002");
    g_autoptr(PlReading) rounded = read_shape(pl_shape_fillet(shaft, 2, PL_POINTS({39, 0, 25})));
    PL_ASSERT_FEATURES(rounded, 1, "hole diameter=18 depth=20");
}

PL_TEST(a_cavity_with_no_mouth_is_a_void) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(rod(25, 40, 10, 24, 12), pl_shape_sphere(pl_vec(70, 40, 20), 5)));
    PL_ASSERT_FEATURES(reading, 1, "void length=14 width=12 height=12 position=25,40,17");
    PL_ASSERT_FEATURES(reading, 1, "void length=10 width=10 height=10 position=70,40,20");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_seat_whose_rounds_have_swallowed_its_floor_is_not_through) {
    PlShape *side = pl_shape_polyline(
        PL_POINTS({9, 0, 30}, {9, 0, 40}, {25, 0, 40}, {25, 0, 0}, {5, 0, 0}, {5, 0, 26}), 0);
    side = pl_shape_arc_to(side, pl_vec(7 - G_SQRT2, 0, 26 + G_SQRT2), pl_vec(7, 0, 28));
    side = pl_shape_arc_to(side, pl_vec(7 + G_SQRT2, 0, 30 - G_SQRT2), pl_vec(9, 0, 30));
    g_autoptr(PlReading) reading = read_shape(pl_shape_revolve(side, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=18 through=false");
}

PL_TEST(countersinks_that_face_each_other_across_a_slit_are_no_groove) {
    PlShape *part = MILLED(rod(50, 40, 0, 40, 6), box(30, 0, 19, 70, 80, 21));
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_chamfer(part, 1, PL_POINTS({53, 40, 19}, {53, 40, 21})));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=6 depth=40");
    PL_ASSERT_FEATURES(reading, 0, "slot ends=loop,loop");
}

static PlReading *read_counterbore_with_corner(double radial, double axial) {
    return read_shape(TURNED({4, 0, 0}, {30, 0, 0}, {30, 0, 30}, {10, 0, 30}, {10, 0, 20 + axial},
                             {10 - radial, 0, 20}, {4, 0, 20}));
}

PL_TEST(a_counterbore_is_measured_past_a_corner_chamfer_but_not_past_a_funnel) {
    g_autoptr(PlReading) chamfered = read_counterbore_with_corner(1, 1);
    PL_ASSERT_FEATURES(chamfered, 1, "counterbored_hole counterbore_diameter=20 counterbore_depth=10");
    PL_ASSERT_FEATURES(chamfered, 1, "chamfer width=1 convex=false parent=counterbored_hole");
    PlFeature *hole = (PlFeature *)pl_test_find(chamfered, "counterbored_hole");
    pl_feature_set_number(hole, PL_PARAM_COUNTERBORE_DEPTH, 9);
    PL_ASSERT(pl_feature_find_flaw(chamfered, hole));

    g_autoptr(PlReading) funnel = read_counterbore_with_corner(2, 4);
    PL_ASSERT_FEATURES(funnel, 1, "counterbored_hole counterbore_depth=6");
    g_autoptr(PlReading) seat = read_counterbore_with_corner(4, 4);
    PL_ASSERT_FEATURES(seat, 1, "counterbored_hole counterbore_depth=6");
}

PL_TEST(a_flat_bottom_is_measured_past_a_corner_chamfer) {
    g_autoptr(PlReading) reading = read_shape(
        TURNED({0, 0, 0}, {30, 0, 0}, {30, 0, 30}, {10, 0, 30}, {10, 0, 21}, {9, 0, 20}, {0, 0, 20}));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 depth=10 bottom=flat");
}
