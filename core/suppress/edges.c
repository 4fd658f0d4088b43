/* From the strands of closed cells to the edit: each chain of spliced strands becomes an edge. */
#include "core/base/sets.h"
#include "core/suppress/plan.h"

typedef struct {
    PlPlan *plan;
    int *same;  /* sets of the edit's vertices that are one */
    bool *done; /* for each strand */
} Chains;

static PlEditVertex *vertex_at(const PlPlan *plan, int vertex) {
    return &g_array_index(plan->edit.vertices, PlEditVertex, vertex);
}

/* Gives the far ends of the part's edges their vertices. Returns false for an edge that has not changed at
 * all. */
static bool tie_old_ends(PlPlan *plan, PlStrand *strand) {
    const PlPart *part = plan->surfaces.part;
    bool changed = false;
    for (int i = 0; i < 2; i++) {
        PlStrandEnd *end = &strand->ends[i];
        int old = part->edges[strand->edge].vertices[i];
        if (end->vertex == PL_NONE && end->next == PL_NONE)
            end->vertex = pl_plan_add_vertex(plan, part->vertices[old], old);
        changed |= end->vertex == PL_NONE || vertex_at(plan, end->vertex)->old != old;
    }
    return changed;
}

/* The next plan does without the strands of a chain that has been cut away. */
static void give_up(PlPlan *plan, const GArray *chain) {
    PL_EACH_ID(id, chain) {
        const PlStrand *strand = pl_plan_strand(plan, id);
        pl_scope_add(plan->scope, strand->edge == PL_NONE ? &plan->scope->unbridged[strand->blame]
                                                          : &plan->scope->dissolved[strand->edge]);
    }
}

/* Follows a chain from the given end of a strand, and adds its edge. */
static void add_chain(Chains *chains, int first, int first_end) {
    PlPlan *plan = chains->plan;
    GArray *points = plan->edit.points;
    double tolerance = plan->surfaces.part->tolerance, length = 0;
    const PlStrand *strand = pl_plan_strand(plan, first);
    PlEditEdge edge = {{PL_NONE, PL_NONE}, {strand->ends[first_end].vertex}, .points = {(int)points->len}};
    g_autoptr(GArray) chain = pl_id_list_new();
    bool backtracks = false;
    for (int id = first, end = first_end; id != PL_NONE && !chains->done[id];) {
        chains->done[id] = true;
        pl_ids_add(chain, id);
        strand = pl_plan_strand(plan, id);
        double way = strand->ends[1].place - strand->ends[0].place;
        length += way;
        backtracks |= way < -tolerance;
        if (way > PL_HALF_SHARE(tolerance)) {
            if ((int)points->len > edge.points.first)
                g_array_set_size(points, points->len - 1);
            pl_track_sample(strand->track, strand->ends[end].place, strand->ends[!end].place, points);
            edge.curve = strand->track->curve;
            edge.curve.axis = pl_vec_scale(edge.curve.axis, end ? -1 : 1);
            edge.faces[0] = strand->track->faces[end];
            edge.faces[1] = strand->track->faces[!end];
        }
        edge.vertices[1] = strand->ends[!end].vertex;
        id = strand->ends[!end].next;
        end = strand->ends[!end].next_end;
    }
    edge.points.count = (int)points->len - edge.points.first;

    if (length < -tolerance || (length > tolerance && edge.points.count < 2) ||
        (backtracks && edge.curve.kind == PL_CURVE_SPLINE) ||
        (length <= tolerance && edge.vertices[0] == PL_NONE)) {
        int faces[] = {strand->blame, pl_plan_strand(plan, first)->blame};
        pl_plan_add_fault(plan, PL_FAULT_EDGE_LOST, faces, G_N_ELEMENTS(faces));
        give_up(plan, chain);
    } else if (length <= tolerance) {
        pl_sets_join(chains->same, edge.vertices[0], edge.vertices[1]);
    } else {
        if (edge.vertices[0] == PL_NONE)
            edge.vertices[0] = edge.vertices[1] =
                pl_plan_add_vertex(plan, g_array_index(points, PlVec3, edge.points.first), PL_NONE);
        g_array_append_val(plan->edit.edges, edge);
    }
}

/* Vertices that an edge of no length lay between become one: the old one, if either is. */
static void merge_vertices(const Chains *chains) {
    PlPlan *plan = chains->plan;
    for (int vertex = 0; vertex < (int)plan->edit.vertices->len; vertex++)
        if (vertex_at(plan, vertex)->old != PL_NONE)
            *vertex_at(plan, pl_sets_find(chains->same, vertex)) = *vertex_at(plan, vertex);
    for (guint i = 0; i < plan->edit.edges->len; i++)
        for (int end = 0; end < 2; end++) {
            int *vertex = &g_array_index(plan->edit.edges, PlEditEdge, i).vertices[end];
            *vertex = pl_sets_find(chains->same, *vertex);
        }
}

static void settle_fates(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    int count = part->n_faces + (int)plan->surfaces.walls->len;
    int *fates = plan->edit.fates = pl_sets_new(count);
    for (guint i = 0; i < plan->joins->len; i += 2)
        pl_sets_join(fates, g_array_index(plan->joins, int, i), g_array_index(plan->joins, int, i + 1));
    for (int face = 0; face < count; face++)
        fates[face] = face < part->n_faces && plan->removed[face] ? PL_NONE : pl_sets_find(fates, face);

    plan->edit.dropped = g_new(bool, part->n_edges);
    PL_EACH_EDGE(edge, part)
        plan->edit.dropped[edge] = plan->scope->dissolved[edge] ||
                                   plan->removed[part->edges[edge].faces[0]] ||
                                   plan->removed[part->edges[edge].faces[1]];
}

void pl_plan_make_edges(PlPlan *plan) {
    int count = (int)plan->strands->len;
    g_autofree bool *done = g_new0(bool, count);
    settle_fates(plan);
    for (int id = 0; id < count; id++) {
        PlStrand *strand = pl_plan_strand(plan, id);
        if (strand->edge != PL_NONE)
            done[id] = !(plan->edit.dropped[strand->edge] = tie_old_ends(plan, strand));
    }

    /* Chains that end in vertices come first. What is left are rings, each of which may add a vertex. */
    g_autofree int *same = pl_sets_new((int)plan->edit.vertices->len + count);
    Chains chains = {plan, same, done};
    for (int id = 0; id < count; id++)
        for (int end = 0; end < 2; end++)
            if (!done[id] && pl_plan_strand(plan, id)->ends[end].vertex != PL_NONE)
                add_chain(&chains, id, end);
    for (int id = 0; id < count; id++)
        if (!done[id])
            add_chain(&chains, id, 0);
    merge_vertices(&chains);
}
