/* Walking round the rim of the removed region, and over its bridges, to find the cells. */
#include "core/suppress/plan.h"

#include "core/base/order.h"

/* A sharp edge may end this many setbacks short of its bridge. */
#define BRIDGE_SLACK 3.0

/* A cell's path only has to follow the rim roughly. */
#define SAMPLES_PER_STEP 2.0

/* One end of a bridge. */
typedef struct {
    PlRimPlace place;
    int bridge, end;
    bool passed; /* the rim after it has been walked */
} Stop;

typedef struct {
    PlPlan *plan;
    GArray *stops;    /* of Stop, in order along each coedge */
    int *bridge_ends; /* two stops for each bridge */
    int *first_stop;  /* for each coedge, counted from one; zero if it has none */
    bool *entered;    /* for each coedge: the rim from its start has been walked */
    int *strands;     /* for each of the part's edges, counted from one */
    PlCell cell;
} Walk;

static Stop *stop_at(const Walk *walk, int stop) {
    return &g_array_index(walk->stops, Stop, stop);
}

static int compare_stops(gconstpointer a, gconstpointer b) {
    const PlRimPlace *p = &((const Stop *)a)->place, *q = &((const Stop *)b)->place;
    return p->coedge != q->coedge ? p->coedge - q->coedge : PL_ORDER(p->fraction, q->fraction);
}

static void sort_stops(Walk *walk) {
    for (int bridge = 0; bridge < (int)walk->plan->bridges->len; bridge++)
        for (int end = 0; end < 2; end++) {
            Stop stop = {g_array_index(walk->plan->bridges, PlBridge, bridge).places[end], bridge, end};
            g_array_append_val(walk->stops, stop);
        }
    g_array_sort(walk->stops, compare_stops);
    for (int i = (int)walk->stops->len - 1; i >= 0; i--) {
        walk->first_stop[stop_at(walk, i)->place.coedge] = i + 1;
        walk->bridge_ends[2 * stop_at(walk, i)->bridge + stop_at(walk, i)->end] = i;
    }
}

static void add_lead(Walk *walk, PlLead lead) {
    lead.step = walk->cell.path->len;
    g_array_append_val(walk->cell.leads, lead);
    g_array_append_val(walk->cell.path, lead.point);
}

static void add_rim(Walk *walk, int coedge, double from, double to) {
    const PlPart *part = walk->plan->surfaces.part;
    int steps = (int)ceil((to - from) * pl_coedge_edge(part, coedge)->samples.count / SAMPLES_PER_STEP);
    for (int i = 0; i <= steps; i++) {
        PlVec3 point = pl_coedge_sample_at(part, coedge, from + (to - from) * i / MAX(steps, 1)).point;
        g_array_append_val(walk->cell.path, point);
    }
    if (pl_plan_is_rim(walk->plan, coedge))
        pl_ids_add(walk->cell.faces, part->coedges[coedge].neighbour);
    pl_ids_add(walk->cell.rim, coedge);
}

/* Crosses a bridge, and returns the stop at its other end. */
static int cross_bridge(Walk *walk, const Stop *stop) {
    const PlBridge *bridge = &g_array_index(walk->plan->bridges, PlBridge, stop->bridge);
    for (int i = 0; i < bridge->strands.count; i++) {
        int strand = bridge->strands.first + (stop->end ? bridge->strands.count - 1 - i : i);
        PlLead lead = {strand,
                       stop->end,
                       0,
                       BRIDGE_SLACK * bridge->setback,
                       pl_plan_strand(walk->plan, strand)->track->origin,
                       PL_NONE};
        add_lead(walk, lead);
    }

    return walk->bridge_ends[2 * stop->bridge + !stop->end];
}

/* Adds the lead of a surviving edge, given the coedge that leaves the rim along it. */
static void add_edge_lead(Walk *walk, int coedge, int blame) {
    PlPlan *plan = walk->plan;
    const PlPart *part = plan->surfaces.part;
    int edge = part->coedges[coedge].edge;
    double scale = pl_plan_scale(plan, blame);
    if (!walk->strands[edge]) {
        double length;
        int id = pl_plan_add_strand(plan, pl_track_new_along(&plan->surfaces, edge, scale, &length), blame);
        pl_plan_strand(plan, id)->edge = edge;
        pl_plan_strand(plan, id)->ends[1].place = length;
        walk->strands[edge] = id + 1;
    }
    int strand = walk->strands[edge] - 1, vertex = pl_coedge_start(part, coedge);
    bool ahead = part->coedges[coedge].reversed;
    PlLead lead = {strand,
                   ahead,
                   pl_plan_strand(plan, strand)->ends[ahead].place,
                   part->edges[edge].length + scale,
                   part->vertices[vertex],
                   vertex};
    add_lead(walk, lead);
}

/* Turns round the vertex at a coedge's end, past the edges that survive there, and returns the rim's next
 * coedge. */
static int turn_corner(Walk *walk, int coedge) {
    const PlPart *part = walk->plan->surfaces.part;
    int next = pl_coedge_next(part, coedge);
    for (int turns = 0; !pl_plan_is_shore(walk->plan, next) && turns < part->n_coedges; turns++) {
        add_edge_lead(walk, next, pl_ids_get(walk->cell.faces, walk->cell.faces->len - 1));
        next = pl_coedge_next(part, pl_coedge_twin(part, next));
    }
    return next;
}

/* A wall that is put back is only a guess, so the next plan does without those of a cell that does not close.
 */
static void give_up(PlPlan *plan, const PlCell *cell) {
    pl_plan_add_fault(plan, PL_FAULT_NO_CORNER, (int *)(gpointer)cell->faces->data, cell->faces->len);
    for (guint i = 0; i < cell->leads->len; i++) {
        const PlLead *lead = &g_array_index(cell->leads, PlLead, i);
        if (pl_lead_left(plan, lead) >= plan->surfaces.part->n_faces)
            pl_scope_add(plan->scope, &plan->scope->unbridged[pl_plan_strand(plan, lead->strand)->blame]);
    }
}

/* Walks from a stop, or from the start of the coedge for PL_NONE, until it is back there. */
static void walk_cell(Walk *walk, int coedge, int stop) {
    PlCell *cell = &walk->cell;
    g_array_set_size(cell->leads, 0);
    g_array_set_size(cell->faces, 0);
    g_array_set_size(cell->path, 0);
    g_array_set_size(cell->rim, 0);
    for (bool *walked;
         !*(walked = stop == PL_NONE ? &walk->entered[coedge] : &stop_at(walk, stop)->passed);) {
        *walked = true;
        int next = stop == PL_NONE ? walk->first_stop[coedge] - 1 : stop + 1;
        bool stops = next >= 0 && next < (int)walk->stops->len && stop_at(walk, next)->place.coedge == coedge;
        add_rim(walk, coedge, stop == PL_NONE ? 0 : stop_at(walk, stop)->place.fraction,
                stops ? stop_at(walk, next)->place.fraction : 1);
        stop = stops ? cross_bridge(walk, stop_at(walk, next)) : PL_NONE;
        coedge = stops ? stop_at(walk, stop)->place.coedge : turn_corner(walk, coedge);
    }
    if (cell->faces->len > 0 &&
        (pl_plan_runs_on(walk->plan, cell) || !pl_plan_close_cell(walk->plan, cell)) &&
        !pl_plan_cap_cell(walk->plan, cell))
        give_up(walk->plan, cell);
}

void pl_plan_close_cells(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    g_autoptr(GArray) stops = g_array_new(false, false, sizeof(Stop));
    g_autoptr(GArray) leads = g_array_new(false, false, sizeof(PlLead));
    g_autoptr(GArray) faces = g_array_new(false, false, sizeof(int));
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(PlVec3));
    g_autoptr(GArray) rim = pl_id_list_new();
    g_autofree int *bridge_ends = g_new(int, 2 * plan->bridges->len);
    g_autofree int *first_stop = g_new0(int, part->n_coedges);
    g_autofree bool *entered = g_new0(bool, part->n_coedges);
    g_autofree int *strands = g_new0(int, part->n_edges);
    Walk walk = {plan, stops, bridge_ends, first_stop, entered, strands, {leads, faces, path, rim}};

    sort_stops(&walk);
    for (int stop = 0; stop < (int)stops->len; stop++)
        walk_cell(&walk, stop_at(&walk, stop)->place.coedge, stop);
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (pl_plan_is_rim(plan, coedge))
            walk_cell(&walk, coedge, PL_NONE);
}
