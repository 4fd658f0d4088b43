/* Triangles and silhouettes that suit the size in the picture. */
#include "render/detail.h"
#include "render/silhouette.h"
#include "tests/render/scenes.h"
#include "tests/support/shapes/shapes.h"
#include "tests/support/test.h"

/* A round boss of radius 20 with a fillet at its foot and at its top, on a plate with a hole. */
static PlModel *open_boss(guint32 seed) {
    PlShape *plate = pl_shape_cut(pl_shape_box(pl_vec(-50, -50, -10), pl_vec(50, 50, 0)),
                                  pl_shape_cylinder(pl_vec(38, 38, -10), pl_vec(0, 0, 10), 4));
    g_autoptr(PlShape) boss =
        pl_shape_fillet(pl_shape_fuse(plate, pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 30), 20)), 3,
                        (PlVec3[]){{0, 20, 0}, {0, 20, 30}}, 2);
    return pl_import_file(seed ? pl_shape_save_variant(boss, seed)
                               : pl_shape_save(pl_shape_copy(boss), "boss.step"),
                          NULL, NULL, NULL);
}

static PlVec3 corner_of(const PlPart *part, int triangle, int corner) {
    return part->nodes[part->triangles[triangle].nodes[corner % 3]].point;
}

static double widest_stray(const PlPart *part) {
    double widest = 0;
    PL_EACH_FACE(face, part)
        PL_EACH_TRIANGLE(id, part, face)
            for (int i = 0; i < 3; i++)
                widest =
                    fmax(widest, fabs(pl_surface_distance(
                                     &part->faces[face].surface,
                                     pl_vec_lerp(corner_of(part, id, i), corner_of(part, id, i + 1), 0.5))));
    return widest;
}

/* Round a surface without cracks each side is run both ways, so any odd function of the sides sums to zero.
 */
static double leak(const PlPart *part) {
    double sum = 0;
    for (int id = 0; id < part->n_triangles; id++)
        for (int i = 0; i < 3; i++) {
            PlVec3 side = pl_vec_sub(corner_of(part, id, i + 1), corner_of(part, id, i));
            sum += sin(1000 * pl_vec_dot(side, pl_vec(1, G_SQRT2, G_E)));
        }
    return fabs(sum);
}

PL_TEST(detail_follows_the_true_shape_without_cracks) {
    for (guint32 seed = 0; seed < 3; seed++) {
        g_autoptr(PlModel) model = open_boss(seed);
        const PlPart *part = pl_model_part(model, 0);
        g_autoptr(PlDetail) fine = pl_detail_new(part, 0.008, 4);
        g_autoptr(PlDetail) coarse = pl_detail_new(part, 0.6, 4);
        PL_ASSERT(widest_stray(part) > 0.05);
        /* Only the middles of sides are tried, and on a saddle the widest gap is beside them. */
        PL_ASSERT_NEAR(widest_stray(&fine->part), 0, 1.5 * 0.008);
        PL_ASSERT(coarse->part.n_triangles < part->n_triangles &&
                  2 * coarse->part.n_samples < 1.2 * part->n_samples);
        PL_ASSERT_NEAR(leak(&fine->part), 0, 1e-3);
        PL_ASSERT_NEAR(leak(&coarse->part), 0, 1e-3);
        PL_EACH_FACE(face, part)
            PL_EACH_IN_SPAN(node, fine->part.faces[face].nodes) {
                int own = fine->node_sources[node] - part->faces[face].nodes.first;
                PL_REQUIRE(own >= 0 && own < part->faces[face].nodes.count);
            }
    }
}

PL_TEST(a_silhouette_has_no_stray_ticks) {
    g_autoptr(PlModel) model = open_boss(0);
    PlTransform identity = pl_transform_identity();
    PlCamera camera = pl_camera_default(400, 300);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_TOP));
    pl_silhouette_trace(lines, pl_model_part(model, 0), &identity, &camera);
    for (guint i = 0; i < lines->len; i += 2)
        PL_ASSERT_NEAR(g_array_index(lines, PlVec3, i).z, g_array_index(lines, PlVec3, i + 1).z, 0.01);

    /* Along the wall it is two straight lines, and the hole's is behind its metal. */
    pl_camera_look_from(&camera, pl_vec_unit(pl_vec(3, -2, 2)));
    pl_silhouette_trace(g_array_set_size(lines, 0), pl_model_part(model, 0), &identity, &camera);
    double length = 0;
    for (guint i = 0; i < lines->len; i += 2) {
        PlVec3 from = g_array_index(lines, PlVec3, i), to = g_array_index(lines, PlVec3, i + 1);
        PL_ASSERT(hypot(from.x, from.y) < 24);
        if (fmin(from.z, to.z) > 2.999 && fmax(from.z, to.z) < 27.001)
            length += pl_vec_distance(from, to);
    }
    PL_ASSERT_NEAR(length, 48, 0.1);
}
