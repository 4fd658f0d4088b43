/* Closing a cell: a bounded search for the moves that make the shortest edges, cheapest move first. */
#include "core/suppress/closing.h"

#include "core/base/order.h"
#include "core/model/query/tree.h"

/* Positions searched in one cell. Nearly all cells have under six leads and need a handful. */
#define MAX_POSITIONS 600

/* The work on one cell: see PlSurfaces. */
#define MAX_CELL_WORK 3e6

/* A new vertex lies within this many setbacks or radii of the faces that it replaces. */
#define MARGIN_SETBACKS 3.0

typedef struct {
    PlClosing closing;

    GArray *path, *best; /* of PlMove */
    double best_cost;
    int positions;
    double last_work; /* the plan's, at which the search ends */
} Search;

static int compare_moves(gconstpointer a, gconstpointer b) {
    double first = ((const PlMove *)a)->cost, second = ((const PlMove *)b)->cost;
    return PL_ORDER(first, second);
}

/* The leads that are left after a move. Returns how many. */
static int make_move(const PlFront *fronts, int count, const PlMove *move, PlFront *left) {
    int kept = 0;
    for (int i = 2; i < count && move->kind != PL_MOVE_FINISH; i++)
        left[kept++] = fronts[(move->index + i) % count];
    if (move->kind == PL_MOVE_CORNER)
        left[kept++] = move->fronts[2];
    return kept;
}

static void search_from(Search *search, const PlFront *fronts, int count, double cost) {
    if (count == 0) {
        if (pl_closing_is_sound(&search->closing, (PlMove *)(gpointer)search->path->data,
                                (int)search->path->len)) {
            g_array_append_vals(g_array_set_size(search->best, 0), search->path->data, search->path->len);
            search->best_cost = cost;
        }
        return;
    }
    if (count == 1 || search->positions++ >= MAX_POSITIONS ||
        search->closing.plan->work > search->last_work || pl_job_cancelled(search->closing.plan->job, NULL))
        return;

    g_autoptr(GArray) moves = g_array_new(false, false, sizeof(PlMove));
    for (int index = 0; index < (count <= 3 ? 1 : count); index++)
        pl_closing_add_moves(&search->closing, fronts, count, index, moves);
    g_array_sort(moves, compare_moves);

    g_autofree PlFront *left = g_new(PlFront, count);
    for (guint i = 0; i < moves->len; i++) {
        PlMove move = g_array_index(moves, PlMove, i);
        if (cost + move.cost >= search->best_cost - search->closing.plan->surfaces.part->tolerance)
            break;
        /* A fresh lead is known by the move that made it. */
        if (move.kind == PL_MOVE_CORNER)
            move.fronts[2].lead.strand = (int)search->path->len;
        g_array_append_val(search->path, move);
        search_from(search, left, make_move(fronts, count, &move, left), cost + move.cost);
        g_array_set_size(search->path, search->path->len - 1);
    }
}

static int add_vertex(PlPlan *plan, const PlMove *move) {
    const PlPart *part = plan->surfaces.part;
    PlEditVertex vertex = {move->point, PL_NONE};
    for (int i = 0; i < 3; i++) {
        const PlLead *lead = &move->fronts[i].lead;
        if (lead->vertex != PL_NONE && pl_vec_distance(lead->point, move->point) <= part->tolerance)
            vertex = (PlEditVertex){lead->point, lead->vertex};
    }
    return pl_plan_add_vertex(plan, vertex.point, vertex.old);
}

/* Writes the moves into the plan's strands. */
static void commit(const PlClosing *closing, PlMove *moves, int count) {
    PlPlan *plan = closing->plan;
    for (PlMove *move = moves; move < moves + count; move++) {
        int vertex = move->kind == PL_MOVE_SPLICE ? PL_NONE : add_vertex(plan, move);
        int ending = pl_move_ending(move);
        for (int i = 0; i < ending; i++)
            if (move->fronts[i].fresh)
                move->fronts[i].lead.strand = moves[move->fronts[i].lead.strand].fronts[2].lead.strand;
        for (int i = 0; i < ending; i++) {
            const PlLead *lead = &move->fronts[i].lead, *other = &move->fronts[!i].lead;
            pl_plan_strand(plan, lead->strand)->ends[lead->ahead] = (PlStrandEnd){
                move->places[i], vertex, vertex == PL_NONE ? other->strand : PL_NONE, other->ahead};
        }

        if (move->kind == PL_MOVE_SPLICE) {
            int faces[] = {move->fronts[0].right, move->fronts[1].left, move->fronts[0].left,
                           move->fronts[1].right};
            g_array_append_vals(plan->joins, faces, G_N_ELEMENTS(faces));
        } else if (move->kind == PL_MOVE_CORNER) {
            PlFront *front = &move->fronts[2];
            front->lead.strand = pl_plan_add_strand(plan, NULL, closing->blame);
            PlStrand *strand = pl_plan_strand(plan, front->lead.strand);
            strand->ends[!front->lead.ahead].vertex = vertex;
            strand->track = front->track;
            if (front->track) {
                front->track->faces[!front->lead.ahead] = front->left;
                front->track->faces[front->lead.ahead] = front->right;
            }
        }
    }
}

static PlClosing bound_cell(PlPlan *plan, const PlCell *cell) {
    PlClosing closing = {plan, cell, pl_box_empty(), .scale = INFINITY,
                         .blame = g_array_index(cell->faces, int, 0)};
    double margin = 0;
    for (guint i = 0; i < cell->faces->len; i++) {
        int face = g_array_index(cell->faces, int, i);
        const PlBlendFace *blend = &plan->blends->faces[face];
        double scale = pl_plan_scale(plan, face);
        closing.bounds = pl_box_union(closing.bounds, plan->surfaces.part->faces[face].box);
        closing.scale = MIN(closing.scale, scale);
        margin = MAX(margin, MARGIN_SETBACKS * MAX(scale, blend->max_radius) * MAX(1, tan(blend->turn / 2)));
    }
    closing.bounds = pl_box_grow(closing.bounds, margin);
    closing.reach = margin;
    for (guint i = 0; i < cell->path->len; i++)
        closing.reach += pl_vec_distance(g_array_index(cell->path, PlVec3, i),
                                         g_array_index(cell->path, PlVec3, (i + 1) % cell->path->len));
    return closing;
}

bool pl_plan_close_cell(PlPlan *plan, const PlCell *cell) {
    int count = (int)cell->leads->len;
    double widest = 0;
    for (int i = 0; i < count; i++)
        if (g_array_index(cell->leads, PlLead, i).vertex == PL_NONE)
            widest = MAX(widest, g_array_index(cell->leads, PlLead, i).slack);
    g_autofree PlFront *fronts = g_new(PlFront, count);
    for (int i = 0; i < count; i++) {
        const PlLead *lead = &g_array_index(cell->leads, PlLead, i);
        PlTrack *track = pl_plan_strand(plan, lead->strand)->track;
        fronts[i] = (PlFront){*lead, track->faces[!lead->ahead], track->faces[lead->ahead], false, track};

        /* The corner of a wide strip may cover a stretch of the narrow ones that roll over it. */
        fronts[i].lead.slack = MAX(lead->slack, widest);
    }

    g_autoptr(GArray) path = g_array_new(false, false, sizeof(PlMove));
    g_autoptr(GArray) best = g_array_new(false, false, sizeof(PlMove));
    Search search = {bound_cell(plan, cell), path, best, INFINITY, .last_work = plan->work + MAX_CELL_WORK};
    search_from(&search, fronts, count, 0);
    commit(&search.closing, (PlMove *)(gpointer)best->data, (int)best->len);
    return best->len > 0;
}
