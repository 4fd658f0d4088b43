/* A cell must be a disc. Where a hole or a boss lies wholly within a blend, a bridge ties it to the rest of
 * the rim. */
#include "core/base/sets.h"
#include "core/suppress/plan.h"

/* Places tried on each edge. */
#define PROBES 8

typedef struct {
    PlRimPlace places[2];
    PlVec3 apex, toward;
    double cost;
} Tie;

/* Joins the rim's coedges that follow each other or share a bridge. */
static int *find_shores(const PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    int *shores = pl_sets_new(part->n_coedges);
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        if (!pl_plan_is_rim(plan, coedge))
            continue;
        int next = pl_coedge_next(part, coedge);
        for (int turns = 0; !pl_plan_is_rim(plan, next) && turns < part->n_coedges; turns++)
            next = pl_coedge_next(part, pl_coedge_twin(part, next));
        pl_sets_join(shores, coedge, next);
    }
    for (guint i = 0; i < plan->bridges->len; i++) {
        const PlBridge *bridge = &g_array_index(plan->bridges, PlBridge, i);
        pl_sets_join(shores, bridge->places[0].coedge, bridge->places[1].coedge);
    }
    return shores;
}

static double nearest_fraction(const PlPart *part, int coedge, PlVec3 point) {
    double best = 0, least = INFINITY, length = pl_coedge_edge(part, coedge)->length;
    for (int i = 0; i < PROBES; i++) {
        PlSample sample = pl_coedge_sample_at(part, coedge, (i + 0.5) / PROBES);
        double distance = pl_vec_distance(sample.point, point);
        if (distance < least) {
            least = distance;
            best = (i + 0.5) / PROBES + pl_vec_dot(pl_vec_sub(point, sample.point), sample.tangent) / length;
        }
    }
    return CLAMP(best, 0, 1);
}

/* The island's face, continued, first meets the face that it is nearest to. */
static void try_tie(const PlPlan *plan, int island, int shore, Tie *best) {
    const PlPart *part = plan->surfaces.part;
    int left = part->coedges[island].face, right = part->coedges[shore].face;
    for (int i = 0; i < PROBES; i++) {
        PlSample from = pl_coedge_sample_at(part, island, (i + 0.5) / PROBES);
        PlVec3 apex = from.point;
        if (pl_surfaces_same(&plan->surfaces, left, right, apex) ||
            !pl_surfaces_settle(&plan->surfaces, left, right, &apex))
            continue;
        double fraction = nearest_fraction(part, shore, apex);
        double cost = pl_vec_distance(apex, from.point) +
                      pl_vec_distance(apex, pl_coedge_sample_at(part, shore, fraction).point);
        if (cost < best->cost)
            *best = (Tie){{{island, (i + 0.5) / PROBES}, {shore, fraction}}, apex, from.tangent, cost};
    }
}

/* Ties the rim along one loop of a removed face to the rim along its others. */
static void tie_loop(PlPlan *plan, int *shores, int loop) {
    const PlPart *part = plan->surfaces.part;
    int face = part->loops[loop].face;
    Tie best = {.cost = INFINITY};
    PL_EACH_COEDGE(inner, part, loop) {
        int island = pl_coedge_twin(part, inner);
        PL_EACH_LOOP(other, part, face) {
            if (!part->loops[other].outer || !pl_plan_is_rim(plan, island))
                break;
            PL_EACH_COEDGE(outer, part, other) {
                int shore = pl_coedge_twin(part, outer);
                if (pl_plan_is_rim(plan, shore) &&
                    pl_sets_find(shores, shore) != pl_sets_find(shores, island))
                    try_tie(plan, island, shore, &best);
            }
        }
    }
    if (!isfinite(best.cost))
        return;
    PlTrack *track = pl_track_new(&plan->surfaces, part->coedges[best.places[0].coedge].face,
                                  part->coedges[best.places[1].coedge].face, best.apex, best.toward,
                                  pl_plan_scale(plan, face));
    if (!track)
        return;
    PlBridge bridge = {
        {best.places[0], best.places[1]}, {pl_plan_add_strand(plan, track, face), 1}, face, best.cost};
    g_array_append_val(plan->bridges, bridge);
    pl_sets_join(shores, best.places[0].coedge, best.places[1].coedge);
}

/* Reports each removed region whose rim is still in several pieces. */
static void check_regions(PlPlan *plan, int *shores) {
    const PlPart *part = plan->surfaces.part;
    g_autofree int *first_rim = g_new(int, part->n_faces);
    PL_EACH_FACE(face, part)
        first_rim[face] = PL_NONE;
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        if (!pl_plan_is_rim(plan, coedge))
            continue;
        int *first = &first_rim[pl_sets_find(plan->regions, part->coedges[coedge].neighbour)];
        if (*first == PL_NONE)
            *first = coedge;
        if (pl_sets_find(shores, *first) != pl_sets_find(shores, coedge)) {
            int faces[] = {part->coedges[coedge].neighbour, part->coedges[*first].neighbour};
            pl_plan_add_fault(plan, PL_FAULT_NO_CORNER, faces, G_N_ELEMENTS(faces));
            pl_sets_join(shores, *first, coedge);
        }
    }
}

void pl_plan_tie_islands(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    g_autofree int *shores = find_shores(plan);
    for (int loop = 0; loop < part->n_loops; loop++)
        if (!part->loops[loop].outer && plan->removed[part->loops[loop].face])
            tie_loop(plan, shores, loop);
    check_regions(plan, shores);
}
