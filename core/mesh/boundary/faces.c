/* A draft face for each region. The triangles stay the mesh's own, and the normals are the surface's. */
#include "core/mesh/boundary/seam.h"

/* A freeform face is tangent to its neighbour where they turn by no more than its own triangles do, and this.
 */
#define TANGENT_MARGIN PL_RADIANS(2)
#define MOST_TANGENT_TURN PL_RADIANS(25)

/* Walks round a point end after so many triangles. */
#define MAX_FAN 24

static PlNode *node_at(const PlDraftFace *face, int triangle, int corner) {
    return &g_array_index(face->nodes, PlNode,
                          g_array_index(face->triangles, PlTriangle, triangle).nodes[corner % 3]);
}

static void take_fitted_normals(const PlSegments *segments, const PlRegion *region, PlDraftFace *face) {
    const PlSurface *surface = &region->surface;
    for (guint i = 0; i < face->nodes->len; i++) {
        PlNode *node = &g_array_index(face->nodes, PlNode, i);
        double distance = fabs(pl_surface_distance(surface, node->point));
        face->fit_error = MAX(face->fit_error, distance);
        if (surface->kind == PL_SURFACE_CONE &&
            pl_vec_distance(node->point, surface->origin) < PL_CLEAR_MARGIN(pl_segments_tolerance(segments)))
            continue;
        node->normal = pl_surface_normal(surface, node->point);
    }
}

static double turn_across(const PlMesh *mesh, int side) {
    return pl_vec_angle(pl_mesh_normal(mesh, side / 3), pl_mesh_normal(mesh, mesh->twins[side] / 3));
}

/* How much the triangles turn within the region, beside this one. */
static double inner_turn(const PlSegments *segments, int triangle, int depth) {
    double most = 0;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        if (pl_segments_is_border(segments, side))
            continue;
        double turn = turn_across(segments->mesh, side),
               beyond = depth > 0 ? inner_turn(segments, segments->mesh->twins[side] / 3, depth - 1) : 0;
        most = MAX(most, MAX(turn, beyond));
    }
    return most;
}

/* The mean normal round the start of a side, as far as the nearest sharp edge each way. */
static PlVec3 smooth_normal(const PlMesh *mesh, int side) {
    int first = side;
    for (int steps = 0;
         steps < MAX_FAN && mesh->twins[first] != PL_NONE && turn_across(mesh, first) < PL_SHARP_TURN;
         steps++)
        first = pl_side_next(mesh->twins[first]);
    PlVec3 sum = {0};
    for (int at = first, steps = 0; steps < MAX_FAN && (steps == 0 || at != first); steps++) {
        int before = pl_side_previous(at);
        sum = pl_vec_add(sum, pl_vec_cross(pl_vec_unit(pl_mesh_along(mesh, before)),
                                           pl_vec_unit(pl_mesh_along(mesh, at))));
        if (mesh->twins[before] == PL_NONE || turn_across(mesh, before) >= PL_SHARP_TURN)
            break;
        at = mesh->twins[before];
    }
    return pl_vec_unit(sum);
}

/* A freeform face's own triangles give normals that lean inwards at its rim, and would make a tangent border
 * look sharp. There it takes its neighbour's normal, or between two freeform faces, the mean. */
static void mend_rim_normals(const PlSegments *segments, const int *triangles, int count, PlDraftFace *face) {
    const PlMesh *mesh = segments->mesh;
    for (int i = 0; i < 3 * count; i++) {
        int side = 3 * triangles[i / 3] + i % 3, other = pl_segments_across(segments, side);
        if (other == PL_NONE || !pl_segments_is_border(segments, side))
            continue;
        const PlSurface *beyond = &pl_segments_region(segments, other)->surface;
        bool fitted = beyond->kind != PL_SURFACE_FREEFORM;
        PlVec3 own = pl_mesh_normal(mesh, side / 3);
        double allowed = fitted ? TANGENT_MARGIN + inner_turn(segments, side / 3, 1) : MOST_TANGENT_TURN;
        for (int k = 0; k < 2; k++) {
            PlNode *node = node_at(face, i / 3, i % 3 + k);
            PlVec3 normal =
                fitted ? pl_surface_normal(beyond, node->point) : pl_mesh_normal(mesh, mesh->twins[side] / 3);
            if (pl_vec_angle(own, normal) < MIN(allowed, MOST_TANGENT_TURN))
                node->normal = fitted ? normal : smooth_normal(mesh, k ? pl_side_next(side) : side);
        }
    }
}

void pl_boundary_add_faces(const PlSegments *segments, PlDraft *draft) {
    const PlMesh *mesh = segments->mesh;
    g_auto(PlGroups) groups =
        pl_groups_new(segments->region_of, mesh->n_triangles, pl_segments_count(segments));
    g_autofree int *node_of = pl_ids_new(mesh->n_points);
    for (int id = 0; id < pl_segments_count(segments); id++) {
        const PlRegion *region = pl_segments_region(segments, id);
        const int *triangles = groups.items + groups.first[id];
        int count = pl_groups_span(&groups, id).count;
        PlDraftFace *face = pl_draft_add_face(draft, region->surface);
        pl_mesh_extract(mesh, triangles, count, node_of, face->nodes, face->triangles);
        if (region->surface.kind == PL_SURFACE_FREEFORM)
            mend_rim_normals(segments, triangles, count, face);
        else
            take_fitted_normals(segments, region, face);
    }
}
