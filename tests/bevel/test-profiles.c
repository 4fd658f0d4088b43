/* Profile coordinates, on an L-shaped plate that is bevelled all round. */
#include "core/feature/profile.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

#define THICKNESS 20.0
#define CLOSE 1e-3

static const PlRecognizeOptions TOP_UP = {.top = {0, 0, 1}};

typedef struct {
    const char *shape;
    int n_levels;
    PlVec2 corners[4]; /* of the section from the top down: how far inside the outline, and how deep */
    double insets[3];  /* of each level's profile */
    double extensions[3];
} Case;

/* The outline has convex corners at (0, 0) and elsewhere, a concave one at (100, 100), and a round of 40
 * about (260, 40). */
static PlShape *outline(double inset, double z) {
    double radius = 40 - inset, diagonal = radius * sqrt(0.5);
    PlShape *wire = pl_shape_line_to(pl_shape_start(pl_vec(inset, inset, z)), pl_vec(260, inset, z));
    wire = pl_shape_arc_to(wire, pl_vec(260 + diagonal, 40 - diagonal, z), pl_vec(300 - inset, 40, z));
    const PlVec2 corners[] = {{300 - inset, 100 - inset},
                              {100 - inset, 100 - inset},
                              {100 - inset, 240 - inset},
                              {inset, 240 - inset}};
    for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
        wire = pl_shape_line_to(wire, pl_vec(corners[i].x, corners[i].y, z));
    return pl_shape_close(wire);
}

static PlReading *read_plate(const Case *wanted) {
    PlShape *outlines[4];
    for (int i = 0; i <= wanted->n_levels; i++)
        outlines[i] = outline(wanted->corners[i].x, THICKNESS - wanted->corners[i].y);
    return pl_test_read_with(pl_shape_save(pl_shape_loft(outlines, wanted->n_levels + 1, true), "l.step"),
                             &TOP_UP);
}

static PlVec3 point_of(const PlStroke *stroke, int i) {
    return g_array_index(stroke->points, PlVec3, i);
}

static const PlProfile *profile_of(const PlFeature *feature, int level) {
    return g_ptr_array_index(feature->profiles, level - 1);
}

static const PlStroke *stroke_of(const PlProfile *profile, int i) {
    return &g_array_index(profile->strokes, PlStroke, i);
}

static void assert_profile(const PlProfile *profile, double inset, double extension) {
    PL_REQUIRE(profile->closed && profile->strokes->len == 7);
    const PlStroke *front = stroke_of(profile, 0), *round = stroke_of(profile, 1);
    const PlStroke *into_corner = stroke_of(profile, 3), *out_of_corner = stroke_of(profile, 4);

    /* A convex end. */
    PL_ASSERT_VEC(point_of(front, 0), pl_vec(inset - extension, inset, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(stroke_of(profile, 6), 1), pl_vec(inset, inset - extension, THICKNESS), CLOSE);
    PL_ASSERT_NEAR(front->extensions[0], extension, CLOSE);
    PL_ASSERT(!front->concave[0]);

    /* Tangential ends. */
    PL_REQUIRE(round->kind == PL_STROKE_ARC);
    PL_ASSERT_VEC(point_of(front, 1), pl_vec(260, inset, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(round, 0), pl_vec(260, inset, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(round, 2), pl_vec(300 - inset, 40, THICKNESS), CLOSE);
    PL_ASSERT_VEC(round->centre, pl_vec(260, 40, THICKNESS), CLOSE);
    PL_ASSERT_VEC(round->axis, TOP_UP.top, CLOSE);

    /* A concave end. */
    PL_ASSERT_VEC(point_of(into_corner, 1), pl_vec(100 - inset, 100 - inset, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(out_of_corner, 0), pl_vec(100 - inset, 100 - inset, THICKNESS), CLOSE);
    PL_ASSERT(into_corner->concave[1] && out_of_corner->concave[0] && into_corner->extensions[1] == 0);
}

PL_TEST(every_shape_has_its_profiles_at_every_kind_of_end) {
    static const Case cases[] = {
        {"v", 1, {{10, 0}, {0, 20}}, {10}, {10}},
        {"inverted_v", 1, {{0, 0}, {10, 20}}, {0}, {0}},
        {"y", 2, {{7, 0}, {0, 14}, {0, 20}}, {7, 0}, {7, 0}},
        {"inverted_y", 2, {{0, 0}, {0, 6}, {7, 20}}, {0, -3}, {0, 0}},
        {"x", 2, {{6, 0}, {0, 12}, {8, 20}}, {6, -12}, {6, 0}},
        {"k", 3, {{4, 0}, {0, 8}, {0, 12}, {4, 20}}, {4, 0, -6}, {4, 0, 0}},
        {"generic", 3, {{8, 0}, {6, 10}, {0, 16}, {0, 20}}, {8, 16, 0}, {2, 16, 0}},
    };
    for (const Case *wanted = cases; wanted < cases + G_N_ELEMENTS(cases); wanted++) {
        g_autoptr(PlReading) reading = read_plate(wanted);
        PL_ASSERT_NEAR(reading->thickness, THICKNESS, CLOSE);
        const PlFeature *chain = pl_test_find(reading, "bevel_chain closed=true continuity=mixed members=7");
        PL_REQUIRE(chain && (int)chain->profiles->len == wanted->n_levels);
        PL_ASSERT_TEXT(pl_word_name(pl_feature_word(chain, PL_PARAM_SHAPE)), wanted->shape);
        for (int level = 1; level <= wanted->n_levels; level++)
            assert_profile(profile_of(chain, level), wanted->insets[level - 1],
                           wanted->extensions[level - 1]);
    }
}

static double stroke_length(const PlStroke *stroke) {
    return pl_vec_distance(point_of(stroke, 0), point_of(stroke, 1));
}

PL_TEST(the_y_chain_of_the_sample_is_cut_on_and_inside_its_outline) {
    g_autoptr(PlReading) reading = pl_test_read("bevels/closed-chains.step");
    const PlFeature *chain = pl_test_find(reading, "bevel_chain shape=y"),
                    *ring = pl_test_find(reading, "bevel shape=x");
    PL_REQUIRE(chain && ring && chain->diagram && ring->diagram);
    for (int i = 0; i < 4; i++) {
        PL_ASSERT_NEAR(stroke_length(stroke_of(profile_of(chain, 1), i)), i % 2 ? 300 : 520, CLOSE);
        PL_ASSERT_NEAR(stroke_length(stroke_of(profile_of(chain, 2), i)), i % 2 ? 300 : 520, CLOSE);
        PL_ASSERT_NEAR(stroke_of(profile_of(chain, 1), i)->extensions[i % 2], 8.083, CLOSE);
    }

    /* Round a hole of 80, the lower level of an X leans 35 degrees inward over the 12 above it. */
    const PlStroke *circle = stroke_of(profile_of(ring, 2), 0);
    PL_ASSERT(profile_of(ring, 2)->closed);
    PL_ASSERT_NEAR(pl_vec_distance(point_of(circle, 0), circle->centre), 40 - 12 * tan(PL_RADIANS(35)),
                   CLOSE);
}

PL_TEST(dissimilar_ends_are_lengthened_and_isolated_ones_are_not) {
    PlShape *plate = pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 100, THICKNESS));
    PlShape *front = pl_shape_polygon(PL_POINTS({0, 0, 0}, {0, 10, 20}, {0, 0, 20}), 0);
    PlShape *right = pl_shape_polygon(PL_POINTS({200, 0, 0}, {185, 0, 20}, {200, 0, 20}), 0);
    plate = pl_shape_cut(pl_shape_cut(plate, pl_shape_prism(front, pl_vec(200, 0, 0))),
                         pl_shape_prism(right, pl_vec(0, 100, 0)));
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(plate, "two.step"));
    const PlFeature *bevel = pl_test_find(reading, "bevel widths=10 ends=isolated,dissimilar");
    PL_REQUIRE(bevel != NULL);
    const PlStroke *stroke = stroke_of(profile_of(bevel, 1), 0);
    PL_ASSERT_VEC(point_of(stroke, 0), pl_vec(0, 10, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(stroke, 1), pl_vec(200, 10, THICKNESS), CLOSE);
    PL_ASSERT_NEAR(stroke->extensions[0], 0, CLOSE);
    PL_ASSERT_NEAR(stroke->extensions[1], 15, CLOSE);
}

/* Cuts the corner at the origin by the plane through its three points. */
static PlShape *cut_corner(PlShape *plate, double reach, double skin, double apex) {
    PlShape *triangle = pl_shape_polygon(PL_POINTS({reach, 0, skin}, {0, reach, skin}, {0, 0, apex}), 0);
    return pl_shape_cut(plate, pl_shape_prism(triangle, pl_vec(-30, -30, skin > apex ? 30 : -30)));
}

PL_TEST(a_vertex_bevel_has_a_profile_for_each_triangle) {
    PlShape *plate = cut_corner(
        cut_corner(pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 100, THICKNESS)), 20, 20, 12), 10, 0, 5);
    g_autoptr(PlReading) reading = pl_test_read_with(pl_shape_save(plate, "corner.step"), &TOP_UP);
    const PlFeature *bevel = pl_test_find(reading, "vertex_bevel shape=k heights=8,7,5");
    PL_REQUIRE(bevel && bevel->profiles->len == 2);
    const PlProfile *upper = bevel->profiles->pdata[0], *lower = bevel->profiles->pdata[1];
    PL_ASSERT_INT(lower->level, 3);
    PL_ASSERT_VEC(point_of(stroke_of(upper, 0), 0), pl_vec(0, 20, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(stroke_of(upper, 0), 1), pl_vec(20, 0, THICKNESS), CLOSE);

    /* The lower plane is x + y + 2 z = 10. */
    PL_ASSERT_VEC(point_of(stroke_of(lower, 0), 0), pl_vec(-20, -10, THICKNESS), CLOSE);
    PL_ASSERT_VEC(point_of(stroke_of(lower, 0), 1), pl_vec(-10, -20, THICKNESS), CLOSE);
}
