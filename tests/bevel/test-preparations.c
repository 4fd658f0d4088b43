/* Bevels that vary, J preparations, and bevels on shells, pipes, heads and milled plates. */
#include "core/flatten/torch/torch.h"
#include "tests/sheet/spoil.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

static const PlVec3 ORIGIN = {0, 0, 0}, Z = {0, 0, 1};

static double draw(GRand *rand, double low, double high) {
    return round(10 * g_rand_double_range(rand, low, high)) / 10;
}

/* Takes over the shape, reads it in the seed's pose, and sees that every size is proved. */
static PlReading *read_posed(PlShape *shape, guint32 seed) {
    PlReading *reading = pl_test_read(pl_shape_save_variant(shape, seed));
    pl_shape_free(shape);
    PL_EACH_FACE(face, reading->part)
        PL_CHECK(reading->faces[face].face_class != PL_CLASS_UNCLASSIFIED, "a %s of %g mm2 has a class",
                 pl_surface_kind_name(reading->part->faces[face].surface.kind),
                 reading->part->faces[face].area);
    if (reading->kind == PL_KIND_SHEET)
        sheet_spoil_each_size(reading, NULL);
    return reading;
}

static void G_GNUC_PRINTF(3, 4) assert_has(const PlReading *reading, int count, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *pattern = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    PL_ASSERT_FEATURES(reading, count, pattern);
}

static const PlStroke *first_stroke(const PlFeature *feature) {
    return &g_array_index(((const PlProfile *)feature->profiles->pdata[0])->strokes, PlStroke, 0);
}

/* Across a plate 200 wide with a Y, or a V, along y = 0. */
static PlShape *y_section(double x, double thickness, double land, double lean) {
    PlShape *wire = pl_shape_line_to(pl_shape_start(pl_vec(x, 200, 0)), pl_vec(x, 0, 0));
    if (land > 0)
        wire = pl_shape_line_to(wire, pl_vec(x, 0, land));
    wire = pl_shape_line_to(wire, pl_vec(x, (thickness - land) * tan(PL_RADIANS(lean)), thickness));
    return pl_shape_close(pl_shape_line_to(wire, pl_vec(x, 200, thickness)));
}

static PlShape *y_plate(double thickness, double land, double first_lean, double last_lean) {
    return pl_shape_loft(
        PL_SHAPES(y_section(0, thickness, land, first_lean), y_section(600, thickness, land, last_lean)),
        true);
}

PL_TEST(random_varying_bevels_carry_their_angle_along_the_profile) {
    for (guint32 seed = 1; seed <= 6; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        double thickness = draw(rand, 10, 30), land = seed % 3 ? draw(rand, 2, 5) : 0;
        double first = draw(rand, 5, 25), last = draw(rand, 30, 50);
        g_autoptr(PlReading) reading = read_posed(y_plate(thickness, land, first, last), seed);
        assert_has(reading, 1, "bevel shape=%s angle_range=%g,%g within=0.02", land > 0 ? "y" : "v",
                   90 - last, 90 - first);
        const PlFeature *bevel = pl_test_find(reading, "bevel");
        PL_REQUIRE(bevel && first_stroke(bevel)->angles);
        PL_ASSERT_NEAR(g_array_index(pl_feature_param(bevel, PL_PARAM_HEIGHTS)->numbers, double, 0),
                       thickness - land, 0.01);

        /* Each point lies as far in from the land as its own angle puts it. */
        PlTransform pose = pl_shape_variant_pose(seed), back = pl_transform_invert(&pose);
        const PlStroke *stroke = first_stroke(bevel);
        for (guint i = 0; i < stroke->points->len; i++) {
            PlVec3 point = pl_transform_point(&back, g_array_index(stroke->points, PlVec3, i));
            PL_ASSERT_NEAR(point.y * tan(PL_RADIANS(g_array_index(stroke->angles, double, i))),
                           thickness - land, 0.15);
            PL_ASSERT_NEAR(point.z, thickness, 0.01);
        }
    }
}

/* From the bottom of the nose up to the top skin, in the plane x = 0. */
static PlShape *j_edge(PlShape *wire, double thickness, double nose, double shelf, double radius,
                       double lean) {
    double sweep = PL_PI / 2 - lean;
    PlVec3 end = {0, shelf + radius * sin(sweep), nose + radius * (1 - cos(sweep))};
    wire = pl_shape_line_to(wire, pl_vec(0, 0, nose));
    if (shelf > 0)
        wire = pl_shape_line_to(wire, pl_vec(0, shelf, nose));
    wire = pl_shape_arc_to(
        wire, pl_vec(0, shelf + radius * sin(sweep / 2), nose + radius * (1 - cos(sweep / 2))), end);
    return pl_shape_line_to(wire, pl_vec(0, end.y + (thickness - end.z) * tan(lean), thickness));
}

static PlShape *j_section(double thickness, double nose, double shelf, double radius, double lean) {
    PlShape *wire = pl_shape_line_to(pl_shape_start(pl_vec(0, 400, 0)), ORIGIN);
    return pl_shape_close(pl_shape_line_to(j_edge(wire, thickness, nose, shelf, radius, PL_RADIANS(lean)),
                                           pl_vec(0, 400, thickness)));
}

PL_TEST(random_j_preparations_on_plates_and_shells_give_back_their_section) {
    for (guint32 seed = 1; seed <= 6; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        double thickness = draw(rand, 25, 60), nose = draw(rand, 1.5, 4), radius = draw(rand, 5, 10);
        double lean = draw(rand, 8, 22), shelf = seed % 2 ? 0 : draw(rand, 1, 4);
        PlShape *section = j_section(thickness, nose, shelf, radius, lean);
        g_autoptr(PlReading) reading = read_posed(
            seed > 3 ? pl_shape_revolve(section, pl_vec(0, 0, -800), pl_vec(0, 1, 0), seed == 6 ? 360 : 100)
                     : pl_shape_prism(section, pl_vec(500, 0, 0)),
            seed);
        double round = radius * (1 - sin(PL_RADIANS(lean)));
        PL_ASSERT_INT(reading->kind, seed == 6 ? PL_KIND_MACHINED : PL_KIND_SHEET);
        assert_has(reading, 1, "bevel shape=generic preparation=j heights=%g,%g,%s%g radii=0,%g,%s0",
                   thickness - nose - round, round, shelf > 0 ? "0," : "", nose, radius,
                   shelf > 0 ? "0," : "");
    }
}

PL_TEST(a_rebate_with_a_round_corner_is_no_j) {
    g_autoptr(PlReading) reading = pl_test_read(
        pl_shape_save(pl_shape_prism(j_section(40, 8, 10, 6, 0), pl_vec(500, 0, 0)), "rebate.step"));
    PL_ASSERT_INT(reading->kind, PL_KIND_MACHINED);
    PL_ASSERT_FEATURES(reading, 0, "bevel");
}

/* A shell or pipe about z, 600 long, with a Y at each end if it has a land. */
static PlShape *shell(double radius, double wall, double land, double sweep) {
    double inner = radius - wall, back = (wall - land) * tan(PL_RADIANS(37.5));
    PlShape *section =
        land > 0
            ? pl_shape_polygon(PL_POINTS({inner, 0, 0}, {inner + land, 0, 0}, {radius, 0, back},
                                         {radius, 0, 600 - back}, {inner + land, 0, 600}, {inner, 0, 600}),
                               0)
            : pl_shape_polygon(PL_POINTS({inner, 0, 0}, {radius, 0, 0}, {radius, 0, 600}, {inner, 0, 600}),
                               0);
    return pl_shape_turn(pl_shape_revolve(section, ORIGIN, Z, sweep), ORIGIN, Z, -sweep / 2);
}

PL_TEST(a_conical_nozzle_opening_varies_and_a_bored_one_is_straight) {
    for (guint32 seed = 1; seed <= 2; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        double radius = draw(rand, 500, 900), opening = draw(rand, 80, 140), lean = draw(rand, 25, 40),
               slope = tan(PL_RADIANS(lean));
        PlShape *cone = pl_shape_cone(pl_vec(radius - 60, 0, 300), pl_vec(70, 0, 0), opening - 60 * slope,
                                      opening + 10 * slope);
        g_autoptr(PlReading) reading = read_posed(pl_shape_cut(shell(radius, 20, 0, 90), cone), 2 * seed);

        /* Round the shell the skin has turned away from the cone's axis, where the two meet. */
        double turn = 0;
        for (int i = 0; i < 20; i++)
            turn = asin((opening - radius * (1 - cos(turn)) * slope) / radius);
        assert_has(reading, 1, "bevel shape=v heights=20 loop=inner angle_range=%g,%g", 90 - lean,
                   90 - lean + PL_DEGREES(turn));
    }
    PlShape *bore = pl_shape_cylinder(pl_vec(400, 0, 300), pl_vec(200, 0, 0), 120);
    g_autoptr(PlReading) bored = read_posed(pl_shape_cut(shell(500, 20, 0, 90), bore), 1);
    PL_ASSERT_FEATURES(bored, 0, "bevel");
}

PL_TEST(a_pipe_has_its_ends_unrolled) {
    PlShape *branch = pl_shape_cylinder(pl_vec(0, 0, 300), pl_vec(200, 0, 0), 30);
    g_autoptr(PlReading) reading = read_posed(pl_shape_cut(shell(100, 10, 1.6, 360), branch), 3);
    PL_ASSERT_FEATURES(reading, 2, "bevel shape=y heights=8.4,1.6 angles=52.5,90 edge=circle");
    PL_ASSERT_FEATURES(reading, 0, "chamfer");
    g_autoptr(PlFlat) flat = pl_flatten_for_torch(reading, 0.44, NULL);
    PL_REQUIRE(flat && flat->items->len == 6);
    PL_ASSERT_NEAR(flat->size.x, 200 * PL_PI, 1e-3);
    PL_ASSERT_NEAR(flat->size.y, 600, 1e-3);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        PlBox box = pl_path_box(item->path);
        if (item->layer == PL_LAYER_INTERIOR)
            PL_ASSERT_NEAR(box.max.x - box.min.x, 200 * asin(0.3), 0.03);
        if (item->layer != PL_LAYER_BEVEL)
            continue;
        PL_ASSERT_NEAR(pl_path_length(item->path), 200 * PL_PI, 0.01);
        PL_ASSERT_NEAR(fmin(box.min.y, 600 - box.min.y), item->level == 1 ? 8.4 * tan(PL_RADIANS(37.5)) : 0,
                       0.01);
    }
}

PL_TEST(a_dished_head_has_the_bevel_of_its_rim) {
    PlShape *inside = pl_shape_polyline(PL_POINTS({400, 0, 0}, {400, 0, 150}, {0, 0, 150}), 80);
    PlShape *flanged = pl_shape_revolve(pl_shape_widen(inside, pl_vec(0, 1, 0), 16), ORIGIN, Z, 360);
    PlShape *dome = pl_shape_cut(pl_shape_sphere(ORIGIN, 416), pl_shape_sphere(ORIGIN, 400));
    dome = pl_shape_common(dome, pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 500), 500));
    PlShape *heads[] = {flanged, dome};
    for (guint32 i = 0; i < G_N_ELEMENTS(heads); i++) {
        PlShape *tool = pl_shape_revolve(
            pl_shape_polygon(PL_POINTS({403, 0, 0}, {433, 0, 0}, {433, 0, 30 * tan(PL_RADIANS(30))}), 0),
            ORIGIN, Z, 360);
        g_autoptr(PlReading) reading = read_posed(pl_shape_cut(heads[i], tool), 2 * i);
        assert_has(reading, 1, "bevel shape=y edge=circle heights=13,3 angles=60,90 within=%g",
                   i == 0 ? 0.01 : 0.15);
    }
}

PL_TEST(milled_details_hide_no_weld_bevel) {
    PlShape *details[] = {pl_shape_cylinder(pl_vec(300, 100, 10), pl_vec(0, 0, 30), 25),
                          pl_shape_box(pl_vec(200, 80, 27), pl_vec(290, 140, 40)), NULL};
    for (guint32 i = 0; i < G_N_ELEMENTS(details); i++) {
        PlShape *plate = pl_shape_prism(y_section(0, 30, 9, 30), pl_vec(600, 0, 0));
        g_autoptr(PlReading) reading =
            read_posed(details[i] ? pl_shape_cut(plate, details[i])
                                  : pl_shape_fillet(plate, 2, PL_POINTS({300, 200, 30})),
                       i);
        PL_ASSERT_FEATURES(reading, 1, "bevel shape=y heights=21,9 angles=60,90 length=600");
        PL_ASSERT_FEATURES(reading, 0, "chamfer");
        g_autoptr(PlFlat) flat = pl_flatten_for_torch(reading, 0.44, NULL);
        PL_REQUIRE(flat);
        PL_ASSERT_NEAR(flat->size.y, 200, 0.01);
        PL_ASSERT_INT(pl_flat_item(flat, (int)flat->items->len - 1)->level, 2);
    }
}

PL_TEST(a_chamfer_on_a_milled_plate_stays_one) {
    PlShape *plate = pl_shape_prism(y_section(0, 30, 22, 45), pl_vec(600, 0, 0));
    g_autoptr(PlReading) reading =
        read_posed(pl_shape_cut(plate, pl_shape_box(pl_vec(200, 80, 20), pl_vec(290, 140, 40))), 1);
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=8");
    PL_ASSERT_FEATURES(reading, 0, "bevel");

    /* So does a deep one on a small cover. */
    PlShape *cover = pl_shape_chamfer(pl_shape_box(ORIGIN, pl_vec(30, 26, 4)), 3, PL_POINTS({15, 0, 4}));
    g_autoptr(PlReading) small =
        read_posed(pl_shape_cut(cover, pl_shape_box(pl_vec(10, 10, 2), pl_vec(20, 20, 9))), 1);
    PL_ASSERT_INT(small->kind, PL_KIND_MACHINED);
    PL_ASSERT_FEATURES(small, 0, "bevel");
}

PL_TEST(holes_in_a_bevel_stay_holes_and_its_land_is_cut_once) {
    for (guint32 seed = 1; seed <= 2; seed++) {
        PlShape *plate = pl_shape_prism(y_section(0, 25, 5, 45), pl_vec(600, 0, 0));
        plate =
            pl_shape_cut_all(plate, PL_SHAPES(pl_shape_cylinder(pl_vec(100, 22, -1), pl_vec(0, 0, 30), 11),
                                              pl_shape_cylinder(pl_vec(300, 22, -1), pl_vec(0, 0, 30), 11),
                                              pl_shape_cylinder(pl_vec(500, 10, -1), pl_vec(0, 0, 30), 4)));
        g_autoptr(PlReading) reading = read_posed(plate, seed);
        PL_ASSERT_FEATURES(reading, 2, "hole diameter=22");
        PL_ASSERT_FEATURES(reading, 1, "hole diameter=8");
        PL_ASSERT_FEATURES(reading, 1, "bevel");
        g_autoptr(PlFlat) flat = pl_flatten_for_torch(reading, 0.44, NULL);
        PL_REQUIRE(flat && flat->items->len == 6);
        PL_ASSERT_INT(flat->pierces, 4);
        for (int id = 4; id < 6; id++)
            PL_ASSERT_NEAR(pl_path_length(pl_flat_item(flat, id)->path), 600, 0.01);
    }
}
