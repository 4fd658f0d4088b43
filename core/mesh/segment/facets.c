/* Facets: the flat polygons that a mesh's triangles make up. */
#include "core/mesh/segment/steps.h"

/* A facet is flat to this share of the mesh's precision. Any looser, and it would climb a fine fillet. */
#define FLATNESS 0.5

/* Seeds are taken by the binary order of their height over the precision, which stays below this. */
#define HEIGHT_ORDERS 32

static void grow_facet(PlSegments *segments, int seed, int *queue) {
    const PlMesh *mesh = segments->mesh;
    double tolerance = FLATNESS * mesh->precision, area = 0;
    int id = pl_segments_count(segments), count = 0;
    PlVec3 vector = {0}, moment = {0}, start = pl_mesh_centre(mesh, seed);
    PlSurface plane = {PL_SURFACE_PLANE, start, {0, 0, 1}};
    segments->region_of[seed] = id;
    queue[count++] = seed;
    for (int i = 0; i < count; i++) {
        /* The plane follows the triangles so far, so that rounding in the seed does not tilt it. */
        PlVec3 own = pl_mesh_area_vector(mesh, queue[i]);
        area += pl_vec_length(own);
        vector = pl_vec_add(vector, own);
        moment = pl_vec_step(moment, pl_vec_sub(pl_mesh_centre(mesh, queue[i]), start), pl_vec_length(own));
        if (area > 0) {
            plane.origin = pl_vec_step(start, moment, 1 / area);
            plane.axis = pl_vec_unit(pl_vec_scale(vector, 1 / area));
        }

        for (int side = 3 * queue[i]; side < 3 * queue[i] + 3; side++) {
            int twin = mesh->twins[side];
            if (twin == PL_NONE || segments->region_of[twin / 3] != PL_NONE)
                continue;
            PlVec3 apex = pl_mesh_point(mesh, pl_side_previous(twin));
            if (fabs(pl_vec_dot(pl_vec_sub(apex, plane.origin), plane.axis)) <= tolerance &&
                (pl_vec_dot(pl_mesh_area_vector(mesh, twin / 3), plane.axis) > 0 ||
                 pl_mesh_height(mesh, twin / 3) < tolerance)) {
                segments->region_of[twin / 3] = id;
                queue[count++] = twin / 3;
            }
        }
    }
    PlRegion region = {plane, PL_REGION_FACET, .tolerance = (float)mesh->precision};
    g_array_append_val(segments->regions, region);
}

static void mark_corners(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    g_autofree int *borders = g_new0(int, mesh->n_points);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        borders[mesh->corners[side]] +=
            pl_segments_is_border(segments, side) + (mesh->twins[side] == PL_NONE);
    for (int i = 0; i < mesh->n_points; i++)
        segments->corner[i] = borders[i] >= 3;
}

void pl_segment_facets(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;

    /* The highest triangles have the surest normals, and seed first. */
    g_autofree int *order = g_new(int, mesh->n_triangles);
    for (int i = 0; i < mesh->n_triangles; i++)
        order[i] =
            HEIGHT_ORDERS - 1 - MIN(ilogb(1 + pl_mesh_height(mesh, i) / mesh->precision), HEIGHT_ORDERS - 1);
    g_auto(PlGroups) seeds = pl_groups_new(order, mesh->n_triangles, HEIGHT_ORDERS);
    for (int i = 0; i < mesh->n_triangles; i++)
        if (segments->region_of[seeds.items[i]] == PL_NONE)
            grow_facet(segments, seeds.items[i], order);
    pl_segments_renumber(segments);
    mark_corners(segments);
}
