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
    int face; /* a removed one beside the island */
} Crossing;

/* Joins the rim's coedges that follow each other or share a bridge. */
static int *find_shores(const PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    int *shores = pl_sets_new(part->n_coedges);
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        if (!pl_plan_is_shore(plan, coedge))
            continue;
        int next = pl_coedge_next(part, coedge);
        for (int turns = 0; !pl_plan_is_shore(plan, next) && turns < part->n_coedges; turns++)
            next = pl_coedge_next(part, pl_coedge_twin(part, next));
        pl_sets_join(shores, coedge, next);
    }
    for (guint i = 0; i < plan->bridges->len; i++) {
        const PlBridge *crossing = &g_array_index(plan->bridges, PlBridge, i);
        pl_sets_join(shores, crossing->places[0].coedge, crossing->places[1].coedge);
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
static void try_crossing(const PlPlan *plan, int island, int shore, Crossing *best) {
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
            *best = (Crossing){
                {{island, (i + 0.5) / PROBES}, {shore, fraction}}, apex, from.tangent, cost, best->face};
    }
}

/* The longest shore of each region, by the region's number. */
static int *find_mainlands(const PlPlan *plan, int *shores) {
    const PlPart *part = plan->surfaces.part;
    g_autofree double *lengths = g_new0(double, part->n_coedges);
    int *mainlands = g_new(int, part->n_faces);
    PL_EACH_FACE(face, part)
        mainlands[face] = PL_NONE;
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        if (!pl_plan_is_rim(plan, coedge))
            continue;
        int shore = pl_sets_find(shores, coedge),
            *mainland = &mainlands[pl_sets_find(plan->regions, part->coedges[coedge].neighbour)];
        lengths[shore] += pl_coedge_edge(part, coedge)->length;
        if (*mainland == PL_NONE || lengths[shore] > lengths[*mainland])
            *mainland = shore;
    }
    return mainlands;
}

static void try_face(const PlPlan *plan, int *shores, int mainland, int island, int face, Crossing *best) {
    const PlPart *part = plan->surfaces.part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int shore = pl_coedge_twin(part, coedge);
        if (pl_plan_is_rim(plan, shore) && pl_sets_find(shores, shore) == mainland)
            try_crossing(plan, island, shore, best);
    }
}

static void add_bridge(PlPlan *plan, const Crossing *crossing, int face) {
    const PlPart *part = plan->surfaces.part;
    PlTrack *track = isfinite(crossing->cost)
                         ? pl_track_new(&plan->surfaces, part->coedges[crossing->places[0].coedge].face,
                                        part->coedges[crossing->places[1].coedge].face, crossing->apex,
                                        crossing->toward, pl_plan_scale(plan, face))
                         : NULL;
    if (!track) {
        pl_plan_add_fault(plan, PL_FAULT_NO_CORNER, &face, 1);
        return;
    }
    PlBridge bridge = {{crossing->places[0], crossing->places[1]},
                       {pl_plan_add_strand(plan, track, face), 1},
                       crossing->cost,
                       true};
    g_array_append_val(plan->bridges, bridge);
}

void pl_plan_tie_islands(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    g_autofree int *shores = find_shores(plan);
    g_autofree int *mainlands = find_mainlands(plan, shores);
    g_autoptr(GHashTable) crossings = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    /* Each edge of an island looks for the mainland along its own removed face and those next to that. */
    for (int island = 0; island < part->n_coedges; island++) {
        int face = part->coedges[island].neighbour, shore = pl_sets_find(shores, island);
        int mainland = mainlands[pl_sets_find(plan->regions, face)];
        if (!pl_plan_is_rim(plan, island) || shore == mainland)
            continue;
        Crossing *best = g_hash_table_lookup(crossings, GINT_TO_POINTER(shore));
        if (!best) {
            best = g_memdup2(&(Crossing){.cost = INFINITY, .face = face}, sizeof(Crossing));
            g_hash_table_insert(crossings, GINT_TO_POINTER(shore), best);
        }
        try_face(plan, shores, mainland, island, face, best);
        PL_EACH_FACE_COEDGE(coedge, part, face)
            if (plan->removed[part->coedges[coedge].neighbour])
                try_face(plan, shores, mainland, island, part->coedges[coedge].neighbour, best);
    }
    for (int island = 0; island < part->n_coedges && g_hash_table_size(crossings) > 0; island++) {
        const Crossing *crossing = g_hash_table_lookup(crossings, GINT_TO_POINTER(island));
        if (crossing)
            add_bridge(plan, crossing, crossing->face);
    }
}
