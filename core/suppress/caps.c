/* Where a strip ends against a face that cannot be continued to its sharp edge, such as the corner of a loft
 * or a stretch of its own chain that is kept, a flat cap closes the gap. The arc in which the two met stays,
 * as an edge of the cap. */
#include "core/model/query/rib.h"
#include "core/suppress/plan.h"

/* A face that leaves a strip at less than this angle runs on from it, and would not meet its sharp edge
 * nearby. */
#define RUNNING_ON PL_RADIANS(15)

static int add_old_vertex(PlPlan *plan, int vertex) {
    return pl_plan_add_vertex(plan, plan->surfaces.part->vertices[vertex], vertex);
}

/* The edge between the cap and a support, from an end of the arc toward the sharp edge. */
static bool add_side(PlPlan *plan, int left, int right, int vertex, PlVec3 apex, int strip, GArray *leads) {
    PlVec3 start = plan->surfaces.part->vertices[vertex];
    PlTrack *track = pl_track_new(&plan->surfaces, left, right, start, pl_vec_sub(apex, start),
                                  pl_plan_scale(plan, strip));
    if (!track)
        return false;
    PlLead lead = {pl_plan_add_strand(plan, track, strip), true, .point = start, .vertex = vertex};
    pl_plan_strand(plan, lead.strand)->ends[0].vertex = add_old_vertex(plan, vertex);
    g_array_append_val(leads, lead);
    return true;
}

static void keep_arc(PlPlan *plan, int coedge, int cap) {
    const PlCoedge *use = &plan->surfaces.part->coedges[coedge];
    double length;
    PlTrack *track =
        pl_track_new_along(&plan->surfaces, use->edge, pl_plan_scale(plan, use->neighbour), &length);
    track->faces[!use->reversed] = cap;
    PlStrand *strand = pl_plan_strand(plan, pl_plan_add_strand(plan, track, use->neighbour));
    strand->ends[1].place = length;
    for (int end = 0; end < 2; end++)
        strand->ends[end].vertex = add_old_vertex(plan, plan->surfaces.part->edges[use->edge].vertices[end]);
}

/* The edge in which the cell's one strip ends against a freeform face, or runs on as its own chain; or
 * PL_NONE. */
static int find_arc(const PlPlan *plan, const PlCell *cell) {
    const PlPart *part = plan->surfaces.part;
    const PlBlends *blends = plan->blends;
    if (cell->rim->len != 3)
        return PL_NONE;
    int arc = pl_ids_get(cell->rim, 1), end = pl_coedge_twin(part, arc), face = part->coedges[arc].face;
    bool stops = blends->roles[end] == PL_ROLE_CROSS
                     ? blends->roles[arc] == PL_ROLE_CROSS && blends->faces[face].kind == PL_BLEND_EDGE
                     : blends->roles[end] == PL_ROLE_END &&
                           pl_coedge_edge(part, arc)->convexity != PL_EDGE_SMOOTH &&
                           part->faces[face].surface.kind == PL_SURFACE_FREEFORM;
    return stops && blends->roles[pl_coedge_next(part, end)] == PL_ROLE_SPRING &&
                   blends->roles[pl_coedge_previous(part, end)] == PL_ROLE_SPRING
               ? arc
               : PL_NONE;
}

/* False unless the edge is curved, and lies in a plane. */
static bool find_plane(const PlPart *part, int arc, PlSurface *plane) {
    const PlEdge *edge = pl_coedge_edge(part, arc);
    PlVec3 start = pl_coedge_sample(part, arc, 0).point;
    PlVec3 normal = pl_vec_cross(pl_vec_sub(pl_coedge_sample_at(part, arc, 0.5).point, start),
                                 pl_vec_sub(pl_coedge_sample(part, arc, -1).point, start));
    *plane = (PlSurface){PL_SURFACE_PLANE, start, pl_vec_unit(normal)};
    bool flat = edge->curve.kind != PL_CURVE_LINE;
    PL_EACH_IN_SPAN(sample, edge->samples)
        flat &= fabs(pl_surface_distance(plane, part->samples[sample].point)) <= part->tolerance;
    return flat;
}

bool pl_plan_runs_on(const PlPlan *plan, const PlCell *cell) {
    int arc = find_arc(plan, cell);
    return arc != PL_NONE && fabs(pl_coedge_edge(plan->surfaces.part, arc)->angle) < RUNNING_ON;
}

bool pl_plan_cap_cell(PlPlan *plan, const PlCell *cell) {
    const PlPart *part = plan->surfaces.part;
    int arc = find_arc(plan, cell);
    PlSurface plane;
    if (arc == PL_NONE || !find_plane(part, arc, &plane))
        return false;
    const PlLead *bridge = &g_array_index(cell->leads, PlLead, cell->leads->len - 1);
    int strip = part->coedges[arc].neighbour, cap = part->n_faces + (int)plan->surfaces.walls->len;

    /* A round's cap looks away from where it was, and a fillet's toward there. */
    PlVec3 inward = pl_coedge_sample(part, pl_ids_get(cell->rim, 2), 0).tangent;
    if ((pl_vec_dot(inward, plane.axis) > 0) == plan->blends->faces[strip].convex)
        plane.axis = pl_vec_negate(plane.axis);
    g_array_append_val(plan->surfaces.walls, plane);

    g_autoptr(GArray) leads = g_array_new(false, false, sizeof(PlLead));
    PlVec3 apex = pl_coedge_sample_at(part, arc, 0.5).point;
    int first = part->coedges[pl_ids_get(cell->rim, 0)].face,
        last = part->coedges[pl_ids_get(cell->rim, 2)].face;
    if (bridge->vertex != PL_NONE ||
        !add_side(plan, cap, first, pl_coedge_start(part, arc), apex, strip, leads) ||
        !add_side(plan, last, cap, pl_coedge_end(part, arc), apex, strip, leads))
        return false;
    g_array_index(leads, PlLead, 0).step = g_array_index(cell->leads, PlLead, 0).step;
    g_array_index(leads, PlLead, 1).step = g_array_index(cell->leads, PlLead, cell->leads->len - 2).step;
    g_array_append_vals(leads, bridge, 1);
    keep_arc(plan, arc, cap);
    return pl_plan_close_cell(plan, &(PlCell){leads, cell->faces, cell->path, cell->rim});
}
