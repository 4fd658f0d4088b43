#include "tests/machined/parts.h"

PL_TEST(a_turned_part_has_bosses_a_profile_and_a_bore) {
    PlShape *part = TURNED({5, 0, 0}, {30, 0, 0}, {30, 0, 15}, {20, 0, 15}, {20, 0, 40}, {12, 0, 40},
                           {12, 0, 69}, {11, 0, 70}, {5, 0, 70});
    g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(part, 2, PL_POINTS({20, 0, 15})));
    PL_ASSERT_FEATURES(reading, 1, "outside_profile diameter=60 depth=15");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=40 height=25");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=24 height=30 parent=boss");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 depth=70 through=true");
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=1 angle=45 parent=boss");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=2");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 0);
}

PL_TEST(a_pin_keeps_its_taper_and_carries_its_ball) {
    PlShape *pin = pl_shape_fuse_all(
        stock(), PL_SHAPES(rod(30, 40, 40, 50, 16), pl_shape_cone(pl_vec(30, 40, 50), pl_vec(0, 0, 20), 8, 4),
                           rod(70, 40, 40, 55, 8), pl_shape_sphere(pl_vec(70, 40, 60), 8)));
    g_autoptr(PlReading) reading = read_shape(pin);
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=16 height=30 faces=3");
    PL_ASSERT_FEATURES(reading, 1, "spherical_cap radius=8 convex=true position=70,40,60 parent=boss");
}

PL_TEST(a_pad_at_the_edge_of_a_face_is_a_boss) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(stock(), box(30, 0, 40, 70, 25, 52)));
    PL_ASSERT_FEATURES(reading, 1, "boss length=40 width=25 height=12");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_stub_on_a_pipe_is_a_boss) {
    g_autoptr(PlReading) reading = pl_test_read("blends/pipe-tee.step");
    PL_ASSERT_FEATURES(reading, 1, "boss");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=4 parent=boss");
}

PL_TEST(a_low_island_is_a_boss_in_a_pocket) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fuse(MILLED(rod(50, 40, 20, 40, 60)), rod(50, 40, 20, 28, 20)));
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true depth=20 diameter=60");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=20 height=8 parent=pocket");
}

PL_TEST(the_beads_of_a_seal_are_bosses) {
    PlVec3 up = {0, 0, 1};
    g_autoptr(PlReading) reading = read_shape(
        pl_shape_fuse_all(rod(0, 0, 0, 5, 70), PL_SHAPES(pl_shape_torus(pl_vec(0, 0, 5), up, 30, 2),
                                                         pl_shape_torus(pl_vec(0, 0, 5), up, 15, 2))));
    PL_ASSERT_FEATURES(reading, 2, "boss height=2");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_ball_seat_is_a_hollow_cap) {
    g_autoptr(PlReading) reading = read_shape(MILLED(pl_shape_sphere(pl_vec(50, 40, 44), 10)));
    PL_ASSERT_FEATURES(reading, 1, "spherical_cap radius=10 depth=6 convex=false axis=0,0,1");
}

PL_TEST(a_round_boss_on_a_drafted_wall_keeps_its_own_axis) {
    PlShape *wall = PRISM(pl_vec(0, 80, 0), {0, 0, 0}, {100, 0, 0}, {100, 0, 36}, {0, 0, 40});
    PlShape *boss = pl_shape_cone(pl_vec(50, 40, 30), pl_vec(0, 0, 20), 15 + 20 * tan(PL_RADIANS(3)), 15);
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(wall, boss));
    PL_ASSERT_FEATURES(reading, 1, "boss axis=0,0,1 slope=3 position=50,40,50 length=");
}

PL_TEST(a_pad_is_as_high_as_it_stands_above_its_face) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(box(0, -15, 0, 60, 15, 5), rod(0, 0, 0, 11, 30)));
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=30 height=6");
}

PL_TEST(bosses_whose_fillets_touch_stay_two) {
    PlShape *foot =
        pl_shape_cut(rod(0, 0, 40, 45, 30), pl_shape_torus(pl_vec(0, 0, 45), pl_vec(0, 0, 1), 15, 5));
    PlShape *post = pl_shape_fuse(foot, rod(0, 0, 40, 60, 20));
    PlShape *twin = pl_shape_move(pl_shape_copy(post), pl_vec(63, 40, 0));
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fuse_all(stock(), PL_SHAPES(pl_shape_move(post, pl_vec(37, 40, 0)), twin)));
    PL_ASSERT_FEATURES(reading, 2, "boss diameter=20 height=20");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(the_arm_of_a_link_is_no_boss_and_keeps_its_recesses) {
    PlShape *arm = pl_shape_cut_all(box(0, -14, -9, 110, 14, 9),
                                    PL_SHAPES(box(0, -9, 4, 110, 9, 9), box(0, -9, -9, 110, 9, -4)));
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fuse_all(arm, PL_SHAPES(rod(0, 0, -15, 15, 50), rod(110, 0, -15, 15, 36))));
    PL_ASSERT_FEATURES(reading, 2, "pocket closed=true depth=5 width=18");
    PL_ASSERT_FEATURES(reading, 2, "boss diameter=50");
    PL_ASSERT_FEATURES(reading, 2, "boss diameter=36");
    PL_ASSERT_INT(count_cuts(reading), 6);
}

PL_TEST(the_round_ends_of_a_long_boss_are_no_bosses) {
    PlShape *oval = pl_shape_fuse_all(box(30, 0, 5, 70, 30, 25),
                                      PL_SHAPES(rod(30, 15, 5, 25, 30), rod(70, 15, 5, 25, 30)));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(box(0, 0, 0, 100, 30, 5), oval));
    PL_ASSERT_FEATURES(reading, 1, "boss length=70 width=30 height=20");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_pin_is_as_high_as_its_point) {
    PlShape *low = pl_shape_polygon(PL_POINTS({46, 36, 60}, {54, 36, 60}, {54, 44, 60}, {46, 44, 60}), 0);
    PlShape *high = pl_shape_polygon(PL_POINTS({48, 38, 70}, {52, 38, 70}, {52, 42, 70}, {48, 42, 70}), 0);
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse_all(
        stock(), PL_SHAPES(box(46, 36, 40, 54, 44, 60), pl_shape_loft(PL_SHAPES(low, high), true))));
    PL_ASSERT_FEATURES(reading, 1, "boss length=8 width=8 height=30 faces=9");
}
