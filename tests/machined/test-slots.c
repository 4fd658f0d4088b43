#include "tests/machined/parts.h"

static PlShape *ring(double z0, double z1, double inner, double outer) {
    return pl_shape_cut(rod(50, 40, z0, z1, outer), rod(50, 40, z0, z1, inner));
}

PL_TEST(slots_are_named_by_their_section) {
    PlVec3 across = {0, 80, 0};
    g_autoptr(PlReading) reading = read_shape(MILLED(
        PRISM(across, {4, 0, 40}, {12, 0, 32}, {20, 0, 40}), pl_shape_cylinder(pl_vec(30, 0, 40), across, 5),
        PRISM(across, {44, 0, 40}, {40, 0, 32}, {58, 0, 32}, {54, 0, 40}), box(70, 0, 30, 78, 80, 40),
        box(66, 0, 24, 82, 80, 30), box(88, 0, 33, 94, 80, 40),
        pl_shape_cylinder(pl_vec(91, 0, 33), across, 3)));
    PL_ASSERT_FEATURES(reading, 1, "slot profile=v width=16 depth=8 angle=90");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=round width=10 depth=5 radius=5");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=dovetail width=18 depth=8");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=t neck_width=8 width=16 depth=16 faces=7");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=round width=6 depth=10");
    PL_ASSERT_FEATURES(reading, 5, "slot ends=open,open length=80 axis=0,0,1");
}

PL_TEST(slots_are_named_by_their_ends) {
    g_autoptr(PlReading) reading = read_shape(
        MILLED(box(0, 5, 32, 30, 15, 40), box(20, 25, 32, 50, 35, 40), rod(50, 30, 32, 40, 10),
               box(20, 45, 0, 50, 53, 40), rod(20, 49, 0, 40, 8), rod(50, 49, 0, 40, 8),
               box(60, 65, 34, 100, 71, 40), pl_shape_cylinder(pl_vec(60, 65, 54), pl_vec(0, 6, 0), 20),
               box(70, 10, 32, 90, 16, 40)));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=open,flat width=10 length=30 depth=8");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=flat,radiused width=10 length=35 depth=8");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=radiused,radiused width=8 length=38 through=true form=passage");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=open,woodruff width=6 depth=6 radius=20");
    PL_ASSERT_FEATURES(reading, 1, "pocket length=20 width=6");
    PL_ASSERT_FEATURES(reading, 0, "edge_blend");
}

PL_TEST(a_slot_may_follow_an_arc) {
    PlShape *arc = pl_shape_common(ring(30, 40, 50, 66), box(50, 40, 0, 100, 80, 40));
    g_autoptr(PlReading) reading = read_shape(MILLED(arc, rod(79, 40, 30, 40, 8), rod(50, 69, 30, 40, 8)));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=radiused,radiused width=8 depth=10 length=53.553 faces=5");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(slots_that_cross_are_rejoined) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(box(0, 30, 30, 100, 42, 40), box(45, 0, 20, 55, 80, 40)));
    PL_ASSERT_FEATURES(reading, 1, "slot width=12 depth=10 length=100 faces=6");
    PL_ASSERT_FEATURES(reading, 1, "slot width=10 depth=20 length=80 faces=3");
}

PL_TEST(a_slot_across_many_fins_is_one) {
    PlShape *part = MILLED(box(0, 30, 30, 100, 42, 40));
    PlShape *saw_cuts[19];
    for (int i = 0; i < 19; i++)
        saw_cuts[i] = box(4 + 5 * i, 0, 20, 6 + 5 * i, 80, 40);
    g_autoptr(PlReading) reading =
        read_machined(pl_shape_save(pl_shape_cut_all(part, saw_cuts, 19), "fins.step"));
    PL_ASSERT_FEATURES(reading, 1, "slot width=12 depth=10 length=100 faces=60");
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=linear members=19 spacing=5");
}

PL_TEST(a_ring_groove_is_a_loop_even_when_broken) {
    g_autoptr(PlReading) whole = read_shape(MILLED(ring(35, 40, 40, 48)));
    PL_ASSERT_FEATURES(whole, 1, "slot ends=loop,loop width=4 depth=5 length=138.23 faces=3");
    PL_ASSERT_INT(count_cuts(whole), 1);

    g_autoptr(PlReading) broken = read_shape(MILLED(ring(35, 40, 40, 48), box(65, 35, 0, 80, 45, 40)));
    PL_ASSERT_FEATURES(broken, 1, "slot ends=loop,loop width=4 depth=5");
    PL_ASSERT_FEATURES(broken, 0, "hole");
}

PL_TEST(a_gasket_groove_with_draft_is_measured_at_its_mouth) {
    PlShape *groove = TURNED({20, 0, 40}, {20.5, 0, 36}, {24.5, 0, 36}, {25, 0, 40});
    g_autoptr(PlReading) reading = read_shape(MILLED(pl_shape_move(groove, pl_vec(50, 40, 0))));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=loop,loop width=5 depth=4 slope=7.125");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_shaft_has_grooves_and_keyways) {
    PlShape *shaft = TURNED({0, 0, 0}, {15, 0, 0}, {15, 0, 10}, {13, 0, 10}, {13, 0, 13}, {15, 0, 13},
                            {15, 0, 20}, {12, 0, 23}, {15, 0, 26}, {15, 0, 100}, {0, 0, 100});
    PlVec3 out = {10, 0, 0};
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut_all(
        shaft, PL_SHAPES(pl_shape_torus(pl_vec(0, 0, 35), pl_vec(0, 0, 1), 15, 2), box(11, -4, 55, 21, 4, 85),
                         pl_shape_cylinder(pl_vec(11, 0, 55), out, 4),
                         pl_shape_cylinder(pl_vec(11, 0, 85), out, 4))));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=loop,loop profile=square width=3 depth=2 diameter=26");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=loop,loop profile=v width=6 depth=3");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=loop,loop profile=round diameter=26");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=radiused,radiused width=8 length=38 depth=4");
    PL_ASSERT_FEATURES(reading, 1, "outside_profile diameter=30");
    PL_ASSERT_INT(count_cuts(reading), 4);
}

PL_TEST(a_round_on_its_rim_changes_no_size_of_a_slot) {
    PlShape *keyseat = MILLED(pl_shape_cylinder(pl_vec(50, 36, 46), pl_vec(0, 8, 0), 12));
    g_autoptr(PlReading) first = read_shape(
        pl_shape_fillet(keyseat, 1, PL_POINTS({50, 36, 40}, {50, 44, 40}, {39.6, 40, 40}, {60.4, 40, 40})));
    PL_ASSERT_FEATURES(first, 1, "slot width=8 depth=6 length=20.785 ends=woodruff,woodruff");

    g_autoptr(PlReading) second = read_shape(
        pl_shape_fillet(MILLED(box(0, 30, 30, 40, 42, 40)), 2, PL_POINTS({0, 30, 35}, {0, 42, 35})));
    PL_ASSERT_FEATURES(second, 1, "slot width=12 depth=10 length=40 ends=open,flat");
}

PL_TEST(a_notch_is_as_deep_as_its_plate_whatever_is_drilled_into_it) {
    PlShape *plate = pl_shape_cut_all(box(0, 0, 0, 50, 50, 6),
                                      PL_SHAPES(box(13, 0, 0, 37, 14, 6),
                                                pl_shape_cylinder(pl_vec(19, 14, 3), pl_vec(0, 6, 0), 1.25),
                                                pl_shape_cylinder(pl_vec(31, 14, 3), pl_vec(0, 6, 0), 1.25)));
    g_autoptr(PlReading) reading = read_shape(plate);
    PL_ASSERT_FEATURES(reading, 1, "slot width=24 depth=6 length=14 through=true");
}

PL_TEST(a_slot_at_the_foot_of_a_wall_is_as_deep_as_its_low_side) {
    g_autoptr(PlReading) reading =
        read_shape(MILLED(box(0, 0, 12, 60, 80, 40), box(55, 0, 10, 60, 80, 40), rod(20, 40, 4, 40, 6)));
    PL_ASSERT_FEATURES(reading, 1, "slot width=5 depth=2 length=80");
}

PL_TEST(the_diagonal_walls_of_a_gasket_groove_are_no_chamfers) {
    PlShape *outer = PRISM(pl_vec(0, 0, 3), {22, 10, 37}, {78, 10, 37}, {90, 22, 37}, {90, 58, 37},
                           {78, 70, 37}, {22, 70, 37}, {10, 58, 37}, {10, 22, 37});
    double c = 4 * tan(PL_PI / 8);
    PlShape *inner =
        PRISM(pl_vec(0, 0, 3), {22 + c, 14, 37}, {78 - c, 14, 37}, {86, 22 + c, 37}, {86, 58 - c, 37},
              {78 - c, 66, 37}, {22 + c, 66, 37}, {14, 58 - c, 37}, {14, 22 + c, 37});
    g_autoptr(PlReading) reading = read_shape(MILLED(pl_shape_cut(outer, inner)));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=loop,loop width=4 depth=3 faces=17");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(the_bend_of_a_slot_is_no_blend) {
    PlShape *arc = pl_shape_common(ring(30, 40, 50, 66), box(50, 40, 0, 100, 80, 40));
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut_all(
        MILLED(arc, box(75, 10, 30, 83, 40, 40)), PL_SHAPES(rod(79, 10, 30, 40, 8), rod(50, 69, 30, 40, 8))));
    PL_ASSERT_FEATURES(reading, 1, "slot ends=radiused,radiused width=8 length=83.553");
    PL_ASSERT_FEATURES(reading, 0, "edge_blend");
}

PL_TEST(a_chamfer_on_its_rim_changes_no_size_of_a_keyseat) {
    PlShape *keyseat = MILLED(pl_shape_cylinder(pl_vec(50, 35, 47), pl_vec(0, 10, 0), 16));
    g_autoptr(PlReading) reading = read_shape(pl_shape_chamfer(
        keyseat, 0.8, PL_POINTS({50, 35, 40}, {50, 45, 40}, {35.6, 40, 40}, {64.4, 40, 40})));
    PL_ASSERT_FEATURES(reading, 1, "slot width=10 depth=9 length=28.775");
}
