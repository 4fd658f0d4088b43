/* Border smoothing. The first surface to reach a tangent border runs on a little way over it. */
#include "core/mesh/segment/steps.h"

/* A triangle moves when another surface brings its cost down to this share. */
#define CLEARLY_BETTER 0.5

/* Distances below this share of the precision are rounding. */
#define ROUNDING 0.1

/* On a rough mesh, what a side on a border costs, and what lying square to the surface costs, in squared
 * tolerances. */
#define BORDER_COST 0.02
#define CROSSWISE_COST 0.3

/* Each triangle may move so many times. */
#define MAX_MOVES 4

static double misfit(const PlSegments *segments, int triangle, int id) {
    const PlMesh *mesh = segments->mesh;
    const PlRegion *region = pl_segments_region(segments, id);
    double sum = pow(ROUNDING * mesh->precision, 2), rough = pow(segments->roughness, 2);
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        double distance = fabs(pl_surface_distance(&region->surface, pl_mesh_point(mesh, side)));
        distance = segments->corner[mesh->corners[side]] ? distance : MAX(distance - 2 * region->sag, 0);
        sum += distance * distance / 3 + (pl_segments_across(segments, side) == id ? 0 : BORDER_COST * rough);
    }
    return sum;
}

/* Whether the triangle lies flush with the surface, or is too small for that to show. */
static double crosswise(const PlSegments *segments, int triangle, int id) {
    PlVec3 normal = pl_surface_normal(&pl_segments_region(segments, id)->surface,
                                      pl_mesh_centre(segments->mesh, triangle));
    return 1 - pl_vec_dot(normal, pl_mesh_normal(segments->mesh, triangle));
}

static bool is_fitted(const PlSegments *segments, int id) {
    return id != PL_NONE && pl_segments_region(segments, id)->surface.kind != PL_SURFACE_FREEFORM;
}

static int best_region(const PlSegments *segments, int triangle) {
    int own = segments->region_of[triangle], best = own;
    double rough = CROSSWISE_COST * pow(segments->roughness, 2), least = -1;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        int other = pl_segments_across(segments, side);
        if (other == own || !is_fitted(segments, other))
            continue;
        if (least < 0)
            least = (misfit(segments, triangle, own) +
                     (rough > 0 ? rough * crosswise(segments, triangle, own) : 0)) *
                    (rough > 0 ? 1 : CLEARLY_BETTER);
        if (least < pow(ROUNDING * segments->mesh->precision, 2))
            break;
        double across = crosswise(segments, triangle, other),
               cost = misfit(segments, triangle, other) + rough * across;
        double hang = fabs(pl_surface_distance(&pl_segments_region(segments, other)->surface,
                                               pl_mesh_centre(segments->mesh, triangle)));
        if (cost < least && (rough > 0 || across < 1 - cos(PL_SHARP_TURN)) &&
            hang <= pl_segments_tolerance(segments) + 2 * pl_segments_region(segments, other)->sag) {
            least = cost;
            best = other;
        }
    }
    return best;
}

void pl_segment_smooth_borders(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    g_autofree guint8 *moves = g_new0(guint8, mesh->n_triangles);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < mesh->n_triangles + (int)queue->len; i++) {
        int triangle = i < mesh->n_triangles ? i : pl_ids_get(queue, i - mesh->n_triangles);
        int own = segments->region_of[triangle];
        int best =
            moves[triangle] < MAX_MOVES && is_fitted(segments, own) ? best_region(segments, triangle) : own;
        if (best == own)
            continue;
        segments->region_of[triangle] = best;
        moves[triangle]++;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
            if (mesh->twins[side] != PL_NONE)
                pl_ids_add(queue, mesh->twins[side] / 3);
    }
    if (queue->len > 0)
        pl_segments_renumber(segments);
}
