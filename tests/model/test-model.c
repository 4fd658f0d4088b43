#include "core/model/query.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

static PlPart *load(const char *path) {
    g_autoptr(PlDocument) document = pl_test_open(path, NULL);
    return pl_part_ref(pl_model_part(document->model, 0));
}

/* A 60 x 40 x 10 plate with a bore of 6, a boss of 10 x 5, and one upright edge rounded to 4. */
static PlShape *plate(void) {
    PlShape *shape =
        pl_shape_fillet(pl_shape_box(pl_vec(0, 0, 0), pl_vec(60, 40, 10)), 4, PL_POINTS({0, 0, 5}));
    shape = pl_shape_cut(shape, pl_shape_cylinder(pl_vec(20, 20, 0), pl_vec(0, 0, 10), 3));
    return pl_shape_fuse(shape, pl_shape_cylinder(pl_vec(45, 20, 10), pl_vec(0, 0, 5), 5));
}

static int count_edges(const PlPart *part, PlConvexity convexity) {
    int count = 0;
    PL_EACH_EDGE(edge, part)
        count += part->edges[edge].convexity == convexity;
    return count;
}

static int count_faces(const PlPart *part, PlSurfaceKind kind, bool hollow) {
    int count = 0;
    PL_EACH_FACE(face, part)
        count += part->faces[face].surface.kind == kind && part->faces[face].surface.hollow == hollow;
    return count;
}

static void assert_is_plate(const PlPart *part) {
    double corner = 16 - 4 * PL_PI;
    int n_inner = 0;
    for (int loop = 0; loop < part->n_loops; loop++)
        n_inner += !part->loops[loop].outer;
    PL_ASSERT(part->closed && pl_part_validate(part, NULL));
    PL_ASSERT_INT(part->n_faces, 10);
    PL_ASSERT_INT(count_faces(part, PL_SURFACE_PLANE, false), 7);
    PL_ASSERT_INT(count_faces(part, PL_SURFACE_CYLINDER, false), 2);
    PL_ASSERT_INT(count_faces(part, PL_SURFACE_CYLINDER, true), 1);
    PL_ASSERT_INT(count_edges(part, PL_EDGE_CONVEX), 16);
    PL_ASSERT_INT(count_edges(part, PL_EDGE_CONCAVE), 1);
    PL_ASSERT_INT(count_edges(part, PL_EDGE_SMOOTH), 2);
    PL_ASSERT_INT(n_inner, 3);
    PL_ASSERT_NEAR(part->volume, 24000 - 10 * corner - 90 * PL_PI + 125 * PL_PI, 0.05);
    PL_ASSERT_NEAR(part->area, 6800 - 2 * corner - 80 + 20 * PL_PI - 18 * PL_PI + 60 * PL_PI + 50 * PL_PI,
                   0.05);
}

PL_TEST(the_model_is_the_same_however_the_solid_is_written) {
    g_autoptr(PlShape) exact = plate(), splines = pl_shape_to_splines(plate());
    for (guint32 seed = 0; seed < 8; seed++) {
        g_autoptr(PlPart) part = load(pl_shape_save_variant(seed < 4 ? exact : splines, seed));
        assert_is_plate(part);
    }
}

PL_TEST(a_split_face_lists_all_its_entities) {
    PlShape *box = pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 10, 10));
    g_autoptr(PlPart) part =
        load(pl_shape_save(pl_shape_split_faces(box, pl_vec(0, 0, 4), pl_vec(0, 0, 1)), "split.step"));
    PL_ASSERT_INT(part->n_faces, 6);
    PL_ASSERT_INT(part->n_edges, 12);
    PL_ASSERT_INT(part->n_sources, 10);
    PL_EACH_FACE(face, part)
        PL_ASSERT_INT(part->faces[face].sources.count, fabs(part->faces[face].surface.axis.z) > 0.5 ? 1 : 2);
}

PL_TEST(large_planes_at_a_tiny_angle_stay_two_faces) {
    PlShape *section =
        pl_shape_polygon(PL_POINTS({0, 0, 0}, {1000, 0, 0}, {1000, 0, 20}, {500, 0, 20.1}, {0, 0, 20}), 0);
    g_autoptr(PlPart) part = load(pl_shape_save(pl_shape_prism(section, pl_vec(0, 50, 0)), "ridge.step"));
    PL_ASSERT_INT(part->n_faces, 7);
}

PL_TEST(places_on_arcs_and_extents_are_exact) {
    g_autoptr(PlPart) part =
        load(pl_shape_save(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 8), 5), "pin.step"));
    PL_REQUIRE(part->n_edges == 2);
    PL_ASSERT_NEAR(part->edges[0].length, 10 * PL_PI, 1e-9);
    PL_ASSERT_NEAR(part->edges[0].angle, PL_PI / 2, 1e-9);
    PL_ASSERT_NEAR(
        pl_vec_distance(pl_edge_sample_at(part, 0, 0.01).point, pl_edge_sample_at(part, 0, 0.51).point), 10,
        1e-9);
    PL_EACH_FACE(face, part) {
        double low = INFINITY, high = -INFINITY;
        pl_face_extent(part, face, pl_vec_unit(pl_vec(1, 0.1, 0)), &low, &high);
        PL_ASSERT_NEAR(high - low, 10, 1e-9);
        PlNode inside = pl_face_interior(part, face);
        PL_ASSERT(pl_part_contains(part, pl_vec_step(inside.point, inside.normal, -0.5)));
    }
}

PL_TEST(the_validator_names_the_faulty_element) {
    g_autoptr(PlPart) part = load("sheet/bracket.step");
    g_autoptr(GError) error = NULL;
    part->edges[3].coedges[0] = part->edges[4].coedges[0];
    PL_REQUIRE(!pl_part_validate(part, &error));
    PL_ASSERT_TEXT(error->message, "edge 3 disagrees with its coedge");
}

PL_TEST(reading_twice_gives_the_same_triangles) {
    g_autoptr(PlPart) first = load("sheet/panel.step"), second = load("sheet/panel.step");
    PL_REQUIRE(first->n_nodes == second->n_nodes && first->n_triangles == second->n_triangles);
    PL_ASSERT(memcmp(first->triangles, second->triangles, first->n_triangles * sizeof(PlTriangle)) == 0);
    PL_ASSERT(first->volume == second->volume);
}
