#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

static const PlRecognizeOptions TOP_UP = {.top = {0, 0, 1}}, TOP_DOWN = {.top = {0, 0, -1}};

/* A 200 x 100 x 20 plate. */
static PlShape *plate(void) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 100, 20));
}

PL_TEST(every_shape_has_its_levels) {
    g_autoptr(PlReading) reading = pl_test_read_with("bevels/singles.step", &TOP_UP);
    PL_ASSERT_FEATURES(reading, 7, "bevel loop=outer edge=line ends=isolated,isolated parent=web");
    PL_ASSERT_FEATURES(
        reading, 1, "bevel shape=v heights=20 widths=11.547 slant_heights=23.094 angles=60 bevel_angles=30");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=inverted_v heights=20 angles=120 bevel_angles=30");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=y heights=14,6 widths=8.083,0 angles=60,90 faces=2");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=inverted_y heights=6,14 angles=90,120");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=x heights=12,8 angles=60,125");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=k heights=9,4,7 angles=60,90,125");
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=generic heights=10,5,5 angles=80,40,90");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_BEVEL), 14);
}

PL_TEST(chains_are_classed_and_circles_know_their_side) {
    g_autoptr(PlReading) closed = pl_test_read("bevels/closed-chains.step");
    PL_ASSERT_FEATURES(closed, 1,
                       "bevel_chain shape=y continuity=non_tangential closed=true members=4 length=1575.337");
    PL_ASSERT_FEATURES(closed, 1,
                       "bevel_chain shape=v continuity=tangential closed=true members=8 parent=cutout");
    PL_ASSERT_FEATURES(closed, 4, "bevel shape=v edge=circle convex=false loop=inner");
    PL_ASSERT_FEATURES(closed, 1, "bevel shape=x edge=circle convex=false parent=hole");
    g_autoptr(PlReading) mixed = pl_test_read_with("bevels/mixed-chain.step", &TOP_UP);
    PL_ASSERT_FEATURES(mixed, 1, "bevel_chain shape=k continuity=mixed closed=false members=4");
    PL_ASSERT_FEATURES(mixed, 1, "bevel edge=circle convex=true ends=tangential,tangential");
    g_autoptr(PlReading) dissimilar = pl_test_read("bevels/dissimilar.step");
    PL_ASSERT_FEATURES(dissimilar, 1, "bevel angles=45 ends=dissimilar,dissimilar end_corners=convex,convex");
    PL_ASSERT_FEATURES(dissimilar, 0, "bevel_chain");
}

PL_TEST(the_six_vertex_bevels_are_told_apart) {
    g_autoptr(PlReading) reading = pl_test_read_with("bevels/vertices.step", &TOP_UP);
    static const char *const shapes[] = {"v", "inverted_v", "y", "inverted_y", "x", "k"};
    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *pattern = g_strconcat("vertex_bevel shape=", shapes[i], NULL);
        PL_ASSERT_FEATURES(reading, 1, pattern);
    }
    PL_ASSERT_FEATURES(reading, 0, "bevel");
}

PL_TEST(the_top_is_where_the_bevels_open_unless_it_is_given) {
    const char *path = pl_shape_save(pl_shape_chamfer(plate(), 12, PL_POINTS({100, 0, 0})), "below.step");
    g_autoptr(PlReading) chosen = pl_test_read(path), given = pl_test_read_with(path, &TOP_UP);
    PL_ASSERT_VEC(chosen->top, TOP_DOWN.top, 1e-9);
    PL_ASSERT_FEATURES(chosen, 1, "bevel shape=y heights=12,8 angles=45,90");
    PL_ASSERT_FEATURES(given, 1, "bevel shape=inverted_y heights=8,12 angles=90,135");
}

PL_TEST(a_bevel_along_part_of_an_edge_leaves_the_rest_square) {
    PlShape *wedge = pl_shape_polygon(PL_POINTS({50, 0, 8}, {50, 12, 20}, {50, 0, 20}), 0);
    g_autoptr(PlReading) reading = pl_test_read(
        pl_shape_save(pl_shape_cut(plate(), pl_shape_prism(wedge, pl_vec(80, 0, 0))), "part.step"));
    PL_ASSERT_FEATURES(reading, 1,
                       "bevel shape=y length=80 ends=isolated,isolated end_corners=concave,concave faces=1");
    PL_ASSERT_FEATURES(reading, 0, "vertex_bevel");
}

PL_TEST(a_bevel_follows_a_spline) {
    PlShape *outline = pl_shape_spline_to(pl_shape_start(pl_vec(0, 0, 0)),
                                          PL_POINTS({70, -15, 0}, {140, 10, 0}, {200, 0, 0}));
    outline =
        pl_shape_close(pl_shape_line_to(pl_shape_line_to(outline, pl_vec(200, 120, 0)), pl_vec(0, 120, 0)));
    PlShape *shape = pl_shape_chamfer(pl_shape_prism(outline, pl_vec(0, 0, 20)), 8, PL_POINTS({70, -15, 20}));
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(shape, "wavy.step"));
    PL_ASSERT_FEATURES(reading, 1, "bevel shape=y edge=spline heights=8,12 angles=45,90 within=0.05");
}

PL_TEST(a_chain_runs_round_a_bend) {
    PlShape *line = pl_shape_polyline(PL_POINTS({0, 0, 0}, {200, 0, 0}, {200, 150, 0}), 50);
    PlShape *bent = pl_shape_prism(pl_shape_widen(line, pl_vec(0, 0, 1), 20), pl_vec(0, 0, 120));
    g_autoptr(PlReading) reading =
        pl_test_read(pl_shape_save(pl_shape_chamfer(bent, 10, PL_POINTS({80, 0, 120})), "bent.step"));
    PL_ASSERT_FEATURES(reading, 1,
                       "bevel_chain shape=y continuity=tangential closed=false members=3 length=328.54");
    PL_ASSERT_FEATURES(reading, 1, "bevel edge=circle convex= heights=10,10 angles=45,90");
}

PL_TEST(countersinks_rounded_edges_and_square_cuts_are_no_bevels) {
    PlShape *drill = pl_shape_fuse(pl_shape_cylinder(pl_vec(50, 50, 0), pl_vec(0, 0, 20), 6),
                                   pl_shape_cone(pl_vec(50, 50, 14), pl_vec(0, 0, 6), 6, 12));
    PlShape *shape = pl_shape_fillet(pl_shape_cut(plate(), drill), 5, PL_POINTS({100, 0, 20}));
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(shape, "plain.step")),
                         panel = pl_test_read("sheet/panel.step");
    PL_ASSERT_FEATURES(reading, 1, "countersunk_hole");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_BEVEL), 0);
    PL_ASSERT_INT(pl_test_count_faces(panel, PL_CLASS_BEVEL), 0);
}

PL_TEST(a_broken_edge_is_no_bevel) {
    g_autoptr(PlReading) reading =
        pl_test_read(pl_shape_save(pl_shape_chamfer(plate(), 0.2, PL_POINTS({100, 0, 20})), "broken.step"));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_FEATURES(reading, 0, "bevel");
}

PL_TEST(bevels_do_not_depend_on_how_the_plate_is_written) {
    static const char *const fixtures[] = {"bevels/closed-chains.step", "bevels/mixed-chain.step",
                                           "bevels/dissimilar.step", "bevels/on-flange.step",
                                           "bevels/concave-end.step"};
    for (guint32 seed = 0; seed < 2 * G_N_ELEMENTS(fixtures); seed++) {
        g_autoptr(PlShape) shape = pl_shape_fixture(fixtures[seed / 2]);
        g_autoptr(PlReading) want = pl_test_read(fixtures[seed / 2]),
                             got = pl_test_read(pl_shape_save_variant(shape, seed));
        PlTransform pose = pl_shape_variant_pose(seed);
        PL_ASSERT_SAME_FEATURES(got, want, &pose, 0.01);
    }
}
