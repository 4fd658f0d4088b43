/* The boundary profiles of features, on a solid and on its mesh. */
#include "core/proof/boundary.h"
#include "tests/mesh/soups.h"

/* Such as "closed: 4 lines, 4 arcs, 0 others, 211.4 long", of the first feature of a type. */
static char *describe_boundary(const PlReading *reading, PlFeatureType type) {
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        g_autoptr(PlProfile) boundary = feature->type == type ? pl_feature_boundary(reading, feature) : NULL;
        if (!boundary)
            continue;
        int counts[PL_STROKE_POLYLINE + 1] = {0};
        double length = 0;
        for (guint i = 0; i < boundary->strokes->len; i++) {
            const PlStroke *stroke = &g_array_index(boundary->strokes, PlStroke, i);
            g_autoptr(GArray) points = pl_stroke_sample(stroke);
            counts[stroke->kind]++;
            for (guint k = 1; k < points->len; k++)
                length +=
                    pl_vec_distance(g_array_index(points, PlVec3, k - 1), g_array_index(points, PlVec3, k));
        }
        return g_strdup_printf("%s: %d lines, %d arcs, %d others, %.0f long",
                               boundary->closed ? "closed" : "open", counts[PL_STROKE_LINE],
                               counts[PL_STROKE_ARC], counts[PL_STROKE_POLYLINE], length);
    }
    return g_strdup("none");
}

static void check_boundary(PlShape *shape, PlFeatureType type, const char *want) {
    const char *path = pl_shape_save_variant(shape, 3);
    pl_shape_free(shape);
    g_autoptr(PlReading) solid = pl_test_read(path);
    g_autoptr(PlReading) mesh = reading_of_soup(soup_as_file(soup_of_file(path), 1), 0);
    g_autofree char *of_solid = describe_boundary(solid, type), *of_mesh = describe_boundary(mesh, type);
    PL_ASSERT_TEXT(of_solid, want);
    PL_ASSERT_TEXT(of_mesh, want);
}

static PlShape *block(void) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 60, 30));
}

static PlShape *pocketed(double left) {
    PlShape *outline =
        pl_shape_polygon(PL_POINTS({left, 10, 20}, {70, 10, 20}, {70, 50, 20}, {left, 50, 20}), 5);
    return pl_shape_cut(block(), pl_shape_prism(outline, pl_vec(0, 0, 20)));
}

PL_TEST(a_pocket_gives_its_outline) {
    check_boundary(pocketed(10), PL_FEATURE_POCKET, "closed: 4 lines, 4 arcs, 0 others, 191 long");
    check_boundary(pl_shape_fillet(pocketed(10), 2, PL_POINTS({40, 10, 30}, {40, 10, 20})), PL_FEATURE_POCKET,
                   "closed: 4 lines, 4 arcs, 0 others, 191 long");
    check_boundary(pocketed(-20), PL_FEATURE_SLOT, "open: 3 lines, 2 arcs, 0 others, 176 long");
}

PL_TEST(a_round_boss_gives_a_circle) {
    check_boundary(pl_shape_fuse(block(), pl_shape_cylinder(pl_vec(50, 30, 20), pl_vec(0, 0, 18), 10)),
                   PL_FEATURE_BOSS, "closed: 0 lines, 1 arcs, 0 others, 63 long");
}

PL_TEST(a_cap_gives_its_angle) {
    PlShape *capped = pl_shape_fuse(block(), pl_shape_sphere(pl_vec(50, 30, 25), 10));
    g_autoptr(PlReading) mesh = pl_test_read(stl_of_shape(capped, 0.05, 20));
    PL_ASSERT_FEATURES(mesh, 1, "spherical_cap radius=10 height=5 internal_angle=60");
}
