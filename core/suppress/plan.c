#include "core/suppress/plan.h"

#include "core/base/sets.h"

int *pl_plan_find_regions(const PlPart *part, const bool *removed) {
    int *regions = pl_sets_new(part->n_faces);
    PL_EACH_EDGE(edge, part)
        if (removed[part->edges[edge].faces[0]] && removed[part->edges[edge].faces[1]])
            pl_sets_join(regions, part->edges[edge].faces[0], part->edges[edge].faces[1]);
    return regions;
}

static void clear_fault(gpointer fault) {
    g_array_unref(((PlFault *)fault)->faces);
}

PlPlan *pl_plan_new(const PlSubject *subject, PlScope *scope) {
    const PlPart *part = subject->blends->part;
    PlPlan *plan = g_new(PlPlan, 1);
    GArray *walls = g_array_new(false, false, sizeof(PlSurface));
    *plan = (PlPlan){subject->reading,
                     subject->blends,
                     scope,
                     scope->removed,
                     subject->job,
                     {part, subject->solid, walls, &plan->work},
                     .regions = pl_plan_find_regions(part, scope->removed),
                     .tracks = g_ptr_array_new_with_free_func((GDestroyNotify)pl_track_free),
                     .strands = g_array_new(false, false, sizeof(PlStrand)),
                     .bridges = g_array_new(false, false, sizeof(PlBridge)),
                     .joins = g_array_new(false, false, sizeof(int)),
                     .faults = g_array_new(false, false, sizeof(PlFault)),
                     .edit = {walls, .vertices = g_array_new(false, false, sizeof(PlEditVertex)),
                              .edges = g_array_new(false, false, sizeof(PlEditEdge)),
                              .points = g_array_new(false, false, sizeof(PlVec3))}};
    g_array_set_clear_func(plan->faults, clear_fault);

    pl_plan_lay_bridges(plan);
    pl_plan_tie_islands(plan);
    if (plan->faults->len == 0)
        pl_plan_close_cells(plan);
    if (plan->faults->len == 0)
        pl_plan_make_edges(plan);
    if (plan->faults->len == 0)
        pl_plan_find_scraps(plan);
    if (plan->faults->len == 0)
        pl_plan_find_clashes(plan);
    return plan;
}

void pl_plan_free(PlPlan *plan) {
    GArray *arrays[] = {plan->strands,        plan->bridges,       plan->joins,      plan->faults,
                        plan->surfaces.walls, plan->edit.vertices, plan->edit.edges, plan->edit.points};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_ptr_array_unref(plan->tracks);
    g_free(plan->regions);
    g_free(plan->edit.fates);
    g_free(plan->edit.dropped);
    g_free(plan);
}

void pl_plan_add_fault(PlPlan *plan, PlFaultKind kind, const int *faces, guint count) {
    PlFault fault = {kind, g_array_append_vals(g_array_new(false, false, sizeof(int)), faces, count)};
    g_array_append_val(plan->faults, fault);
}

void pl_plan_blame_neighbours(PlPlan *plan, PlFaultKind kind, int face) {
    const PlPart *part = plan->surfaces.part;
    g_autoptr(GArray) faces = g_array_new(false, false, sizeof(int));
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (pl_plan_is_rim(plan, coedge) && plan->edit.fates[part->coedges[coedge].face] == face)
            g_array_append_val(faces, part->coedges[coedge].neighbour);
    for (guint i = 0; i < plan->strands->len && faces->len == 0; i++) {
        const PlStrand *strand = pl_plan_strand(plan, (int)i);
        if (strand->track && (strand->track->faces[0] == face || strand->track->faces[1] == face))
            g_array_append_val(faces, strand->blame);
    }
    pl_plan_add_fault(plan, kind, (int *)(gpointer)faces->data, faces->len);
}

int pl_plan_add_strand(PlPlan *plan, PlTrack *track, int blame) {
    PlStrandEnd open = {0, PL_NONE, PL_NONE};
    PlStrand strand = {track, PL_NONE, blame, {open, open}};
    if (track)
        g_ptr_array_add(plan->tracks, track);
    g_array_append_val(plan->strands, strand);
    return (int)plan->strands->len - 1;
}

int pl_plan_add_vertex(PlPlan *plan, PlVec3 point, int old) {
    PlEditVertex vertex = {point, old};
    g_array_append_val(plan->edit.vertices, vertex);
    return (int)plan->edit.vertices->len - 1;
}

double pl_plan_scale(const PlPlan *plan, int face) {
    double width = sqrt(plan->surfaces.part->faces[face].area), radius = plan->blends->faces[face].radius;
    return radius > 0 ? radius : width;
}
