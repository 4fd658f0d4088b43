#include "core/import/import.h"
#include "core/measure/measure.h"
#include "core/model/query.h"
#include "tests/support/shapes/shapes.h"
#include "tests/support/test.h"

#define EXACT 1e-6

/* A block of 80 x 40 x 20 with holes of 6 and 10 at (20, 20) and (50, 20), a round of 5 on its far left
 * corner, and a slope of 30 degrees that takes 10 off its top at the right. */
static PlShape *make_block(void) {
    double run = 10 * sqrt(3);
    PlShape *block = pl_shape_prism(
        pl_shape_polygon(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 10}, {80 - run, 0, 20}, {0, 0, 20}), 0),
        pl_vec(0, 40, 0));
    block = pl_shape_cut(block, pl_shape_cylinder(pl_vec(20, 20, 0), pl_vec(0, 0, 20), 3));
    block = pl_shape_cut(block, pl_shape_cylinder(pl_vec(50, 20, 0), pl_vec(0, 0, 20), 5));
    return pl_shape_fillet(block, 5, PL_POINTS({0, 40, 10}));
}

static PlModel *open_shape(PlShape *shape) {
    return pl_import_file(pl_shape_save(shape, "measured.step"), NULL, NULL, NULL);
}

static PlItem point_at(double x, double y, double z) {
    return (PlItem){PL_ITEM_POINT, {x, y, z}};
}

static PlItem face_at(const PlModel *model, double x, double y, double z) {
    PlHit hit;
    pl_part_nearest(pl_model_part(model, 0), pl_vec(x, y, z), 100, &hit);
    return (PlItem){PL_ITEM_FACE, hit.point, pl_model_part(model, 0), hit.face, pl_transform_identity()};
}

static PlItem edge_at(const PlModel *model, double x, double y, double z) {
    PlItem item = {PL_ITEM_EDGE, {x, y, z}, pl_model_part(model, 0), 0, pl_transform_identity()};
    while (item.id + 1 < item.part->n_edges &&
           pl_vec_distance(pl_item_nearest(&item, item.point), item.point) > 0.01)
        item.id++;
    return item;
}

static char *text_of(PlMeasurement measurement) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    return pl_measurement_text(&measurement, &units, "; ");
}

#define ASSERT_SIZE(item, want)                                                                              \
    do {                                                                                                     \
        PlItem only = item;                                                                                  \
        g_autofree char *text = text_of(pl_measure_size(&only));                                             \
        PL_ASSERT_TEXT(text, want);                                                                          \
    } while (0)

/* The steps along the axes depend on the order and the pose. Each three must make up the distance before
 * them, and are left out. */
static char *text_without_steps(PlMeasurement measurement) {
    g_autofree char *text = text_of(measurement);
    g_autoptr(GRegex) steps =
        g_regex_new("(istance (\\S+) mm); ΔX (\\S+), ΔY (\\S+), ΔZ (\\S+) mm", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(steps, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_auto(GStrv) words = g_match_info_fetch_all(match);
        PlVec3 step = {g_ascii_strtod(words[3], NULL), g_ascii_strtod(words[4], NULL),
                       g_ascii_strtod(words[5], NULL)};
        PL_ASSERT_NEAR(pl_vec_length(step), g_ascii_strtod(words[2], NULL), 0.002);
    }
    return g_regex_replace(steps, text, -1, 0, "\\1", 0, NULL);
}

/* The order of the two must not matter. */
#define ASSERT_BETWEEN(first, second, want)                                                                  \
    do {                                                                                                     \
        PlItem a = first, b = second;                                                                        \
        g_autofree char *forward = text_without_steps(pl_measure_between(&a, &b));                           \
        g_autofree char *backward = text_without_steps(pl_measure_between(&b, &a));                          \
        PL_ASSERT_TEXT(forward, want);                                                                       \
        PL_ASSERT_TEXT(backward, want);                                                                      \
    } while (0)

PL_TEST(edges_have_a_length_and_a_radius_or_diameter) {
    g_autoptr(PlModel) block = open_shape(make_block());
    ASSERT_SIZE(edge_at(block, 40, 0, 0), "Length 80 mm");
    ASSERT_SIZE(edge_at(block, 23, 20, 20), "Diameter 6 mm; Length 18.85 mm");
    ASSERT_SIZE(edge_at(block, 5 - 5 / G_SQRT2, 35 + 5 / G_SQRT2, 20), "Radius 5 mm; Length 7.854 mm");
    ASSERT_SIZE(point_at(1, 2, 3.5), "Position 1, 2, 3.5 mm");
}

PL_TEST(faces_have_an_area_and_a_radius_or_diameter) {
    g_autoptr(PlModel) block = open_shape(make_block());
    ASSERT_SIZE(face_at(block, 80, 20, 5), "Area 400 mm²");
    PlItem bore = face_at(block, 55, 20, 10), round = face_at(block, 1.5, 38.5, 10);
    PlMeasurement size = pl_measure_size(&bore);
    PL_ASSERT_INT(size.values[0].kind, PL_MEASURE_DIAMETER);
    PL_ASSERT_NEAR(size.values[0].value, 10, EXACT);
    PL_ASSERT_VEC(pl_vec_lerp(size.values[0].points[0], size.values[0].points[1], 0.5), pl_vec(50, 20, 10),
                  EXACT);
    PL_ASSERT_NEAR(size.values[1].value, 200 * PL_PI, 0.05);
    size = pl_measure_size(&round);
    PL_ASSERT_INT(size.values[0].kind, PL_MEASURE_RADIUS);
    PL_ASSERT_NEAR(size.values[0].value, 5, EXACT);
}

PL_TEST(cones_spheres_and_tori_give_their_own_sizes) {
    g_autoptr(PlModel) cone = open_shape(pl_shape_cone(pl_vec(0, 0, 0), pl_vec(0, 0, 5), 10, 5));
    g_autoptr(PlModel) ball = open_shape(pl_shape_sphere(pl_vec(0, 0, 0), 7));
    g_autoptr(PlModel) ring = open_shape(pl_shape_torus(pl_vec(0, 0, 0), pl_vec(0, 0, 1), 20, 3));
    PlItem items[] = {face_at(cone, 8, 0, 2), face_at(ball, 0, 7, 0), face_at(ring, 23, 0, 0)};
    PlMeasureKind kinds[] = {PL_MEASURE_ANGLE, PL_MEASURE_DIAMETER, PL_MEASURE_RADIUS};
    double values[] = {90, 14, 3};
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++) {
        PlMeasure first = pl_measure_size(&items[i]).values[0];
        PL_ASSERT_INT(first.kind, kinds[i]);
        PL_ASSERT_NEAR(first.value, values[i], EXACT);
    }
    PlItem above = point_at(0, 0, 10);
    ASSERT_BETWEEN(above, items[1], "Centre distance 10 mm; Least distance 3 mm");
    ASSERT_BETWEEN(point_at(0, 0, 15), items[2], "Least distance 22 mm");
}

PL_TEST(parallel_things_are_measured_square) {
    g_autoptr(PlModel) block = open_shape(make_block());
    ASSERT_BETWEEN(face_at(block, 10, 10, 20), face_at(block, 70, 30, 0), "Distance 20 mm");
    ASSERT_BETWEEN(edge_at(block, 40, 0, 0), edge_at(block, 30, 40, 20), "Distance 44.721 mm");
    ASSERT_BETWEEN(edge_at(block, 40, 0, 0), face_at(block, 40, 40, 10), "Distance 40 mm");
    ASSERT_BETWEEN(point_at(80, 0, 10), edge_at(block, 40, 0, 0), "Distance 10 mm");
    ASSERT_BETWEEN(point_at(80, 0, 10), face_at(block, 10, 10, 20), "Distance 10 mm; Least distance 20 mm");

    PlItem corner = point_at(0, 0, 0), other = point_at(3, 4, 12);
    g_autofree char *diagonal = text_of(pl_measure_between(&corner, &other));
    PL_ASSERT_TEXT(diagonal, "Distance 13 mm; ΔX 3, ΔY 4, ΔZ 12 mm");
}

PL_TEST(round_things_are_measured_from_their_centres_and_their_walls) {
    g_autoptr(PlModel) block = open_shape(make_block());
    ASSERT_BETWEEN(face_at(block, 20, 23, 5), face_at(block, 55, 20, 15),
                   "Centre distance 30 mm; Least distance 22 mm");
    ASSERT_BETWEEN(edge_at(block, 20, 23, 20), edge_at(block, 55, 20, 20),
                   "Centre distance 30 mm; Least distance 22 mm");
    ASSERT_BETWEEN(edge_at(block, 20, 23, 20), edge_at(block, 55, 20, 0),
                   "Centre distance 30 mm; Least distance 29.732 mm");
    ASSERT_BETWEEN(edge_at(block, 20, 23, 20), edge_at(block, 23, 20, 0), "Centre distance 20 mm");
    ASSERT_BETWEEN(face_at(block, 23, 20, 5), face_at(block, 0, 10, 10),
                   "Centre distance 20 mm; Least distance 17 mm");
    ASSERT_BETWEEN(edge_at(block, 23, 20, 0), edge_at(block, 40, 0, 0),
                   "Centre distance 20 mm; Least distance 17 mm");
}

PL_TEST(a_thin_gap_round_a_pin_is_exact) {
    g_autoptr(PlModel) block = open_shape(make_block());
    g_autoptr(PlModel) pin = open_shape(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 30), 4.99));
    PlItem placed = face_at(pin, 0, 4.99, 5);
    placed.placement = pl_transform_turn(pl_vec(0, 0, 1), 0.1, pl_vec(50, 20, 0));
    placed.point = pl_transform_point(&placed.placement, placed.point);
    ASSERT_BETWEEN(placed, face_at(block, 55, 20, 10), "Centre distance 0 mm; Least distance 0.01 mm");
    ASSERT_BETWEEN(placed, face_at(block, 30, 10, 20), "Angle 90°; Least distance 0.01 mm");
    ASSERT_BETWEEN(placed, face_at(block, 30, 10, 0), "Angle 90°; Least distance 0.01 mm");
}

PL_TEST(an_angle_opens_toward_what_was_chosen) {
    g_autoptr(PlModel) block = open_shape(make_block());
    double slope_x = 80 - 5 * sqrt(3);
    ASSERT_BETWEEN(face_at(block, 30, 10, 20), face_at(block, slope_x, 10, 15), "Angle 150°");
    ASSERT_BETWEEN(face_at(block, 30, 10, 0), face_at(block, slope_x, 10, 15),
                   "Angle 30°; Least distance 10 mm");
    ASSERT_BETWEEN(edge_at(block, 80, 0, 5), edge_at(block, slope_x, 0, 15), "Angle 120°");
    ASSERT_BETWEEN(edge_at(block, slope_x, 0, 15), face_at(block, 30, 10, 0),
                   "Angle 30°; Least distance 10 mm");
    ASSERT_BETWEEN(edge_at(block, 0, 0, 5), face_at(block, 30, 10, 0), "Angle 90°");
    ASSERT_BETWEEN(edge_at(block, 40, 0, 0), edge_at(block, 80, 20, 10), "Angle 90°; Least distance 10 mm");
}

PL_TEST(measurements_do_not_depend_on_pose_unit_or_splits) {
    g_autoptr(PlShape) shape = make_block();
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(PlModel) model = pl_import_file(pl_shape_save_variant(shape, seed), NULL, NULL, NULL);
        PlTransform pose = pl_shape_variant_pose(seed);
        PlVec3 small = pl_transform_point(&pose, pl_vec(20, 23, 5)),
               large = pl_transform_point(&pose, pl_vec(55, 20, 15));
        ASSERT_BETWEEN(face_at(model, small.x, small.y, small.z), face_at(model, large.x, large.y, large.z),
                       "Centre distance 30 mm; Least distance 22 mm");
    }
}
