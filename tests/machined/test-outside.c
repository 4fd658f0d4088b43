#include "tests/machined/parts.h"

PL_TEST(a_plate_is_profiled_through_its_thickness) {
    PlShape *outline = pl_shape_polygon(PL_POINTS({0, 0, 0}, {200, 0, 0}, {200, 120, 0}, {160, 120, 0},
                                                  {160, 90, 0}, {40, 90, 0}, {40, 120, 0}, {0, 120, 0}),
                                        8);
    PlShape *plate = pl_shape_prism(outline, pl_vec(0, 0, 20));
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_cut(plate, pl_shape_cylinder(pl_vec(0, 40, 10), pl_vec(25, 0, 0), 4)));
    PL_ASSERT_FEATURES(reading, 1, "outside_profile depth=20 faces=8");
    PL_ASSERT_FEATURES(reading, 2, "planar_face");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(a_faced_surface_knows_how_much_was_taken_off) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(stock(), rod(50, 40, 40, 52, 20)));
    PL_ASSERT_FEATURES(reading, 1, "planar_face depth=12");
}

PL_TEST(a_passage_that_no_feature_explains_is_reported) {
    PlShape *duct = pl_shape_torus(pl_vec(50, 40, 40), pl_vec(0, 1, 0), 20, 5);
    g_autoptr(PlReading) reading = read_machined(pl_shape_save(MILLED(duct), "duct.step"));
    PL_ASSERT_INT(count_cuts(reading), 0);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 1);
    PL_ASSERT_INT(reading->warnings->len, 1);
}

PL_TEST(the_facets_of_a_curved_surface_stay_unclassified) {
    PlVec3 outline[12] = {{100, 0, 40}, {0, 0, 40}};
    for (int i = 0; i < 10; i++)
        outline[2 + i] = pl_vec(100.0 * i / 9, 0, 30 + 3 * cos(2 * PL_PI * i / 9));
    PlShape *wave = pl_shape_prism(pl_shape_polygon(outline, 12, 0), pl_vec(0, 80, 0));
    g_autoptr(PlReading) reading = read_shape(MILLED(wave, rod(50, 40, 0, 10, 8)));
    PL_ASSERT_INT(count_cuts(reading), 1);
    PL_ASSERT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED) >= 6);
}

PL_TEST(a_ball_and_a_ring_are_read_without_a_plane) {
    g_autoptr(PlReading) ball =
        read_machined(pl_shape_save(pl_shape_sphere(pl_vec(0, 0, 0), 10), "ball.step"));
    PL_ASSERT_FEATURES(ball, 1, "spherical_cap radius=10");

    g_autoptr(PlReading) ring =
        read_machined(pl_shape_save(pl_shape_torus(pl_vec(0, 0, 0), pl_vec(0, 0, 1), 20, 4), "ring.step"));
    PL_ASSERT_INT(count_cuts(ring), 0);
}

PL_TEST(a_drafted_or_thin_walled_part_is_moulded) {
    PlShape *low = pl_shape_polygon(PL_POINTS({0, 0, 0}, {100, 0, 0}, {100, 80, 0}, {0, 80, 0}), 0);
    PlShape *high = pl_shape_polygon(PL_POINTS({1, 1, 40}, {99, 1, 40}, {99, 79, 40}, {1, 79, 40}), 0);
    g_autoptr(PlReading) drafted = read_shape(pl_shape_loft(PL_SHAPES(low, high), true));
    PL_ASSERT_INT(drafted->process, PL_PROCESS_MOULDED);

    g_autoptr(PlReading) ribbed = read_shape(MILLED(box(2, 2, 2, 49, 78, 40), box(51, 2, 2, 98, 78, 40)));
    PL_ASSERT_INT(ribbed->process, PL_PROCESS_MOULDED);

    g_autoptr(PlReading) pocketed = read_shape(MILLED(box(8, 8, 8, 92, 72, 40)));
    PL_ASSERT_INT(pocketed->process, PL_PROCESS_MILLED);

    g_autoptr(PlReading) sleeve = read_shape(pl_shape_cut(rod(0, 0, 0, 60, 40), rod(0, 0, 0, 60, 37)));
    PL_ASSERT(sleeve->process != PL_PROCESS_MOULDED);
}

PL_TEST(a_gently_curved_side_is_no_blend) {
    PlShape *part = PRISM(pl_vec(0, 80, 0), {0, 0, 0}, {100, 0, 0}, {100, 0, 37}, {50, 0, 40}, {0, 0, 37});
    g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(part, 400, PL_POINTS({50, 40, 40})));
    PL_ASSERT_FEATURES(reading, 0, "edge_blend");
}

PL_TEST(the_face_of_a_lug_does_not_deepen_a_profile) {
    PlShape *disc = pl_shape_common(rod(0, 0, 0, 16, 60), box(-30, -30, 0, 30, 20, 16));
    PlShape *lug = pl_shape_common(pl_shape_cylinder(pl_vec(0, 15, 32), pl_vec(0, 5, 0), 22),
                                   box(-30, 0, 16, 30, 30, 60));
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut(pl_shape_fuse(disc, lug), rod(0, 0, 0, 16, 17)));
    PL_ASSERT_FEATURES(reading, 1, "outside_profile depth=16");
    PL_ASSERT_FEATURES(reading, 0, "outside_profile depth=54");
}
