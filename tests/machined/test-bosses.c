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
