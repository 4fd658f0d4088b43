/* Parts a face along the joints of its run of planes and cylinders, so that each is a face of its true shape.
 * They all keep its entity number. */
#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/model/brep/brep.h"
#include "core/model/brep/run.h"

/* An edge is searched for joints in this many steps, and each is found in this many halvings. */
static const int N_STEPS = 32, N_HALVINGS = 40;

/* A vertex where the face's loop passes from one stretch to another. */
typedef struct {
    int joint, vertex;
    double along;
    bool onward; /* into the later stretch */
} Crossing;

typedef struct {
    PlBrep *brep;
    PlSurfaceRun run;
    int face;
} Split;

static int stretch_at(const PlSurfaceRun *run, double at) {
    int stretch = 0;
    while (stretch + 1 < run->count && at > run->joints[stretch + 1].at)
        stretch++;
    return stretch;
}

static PlVec3 point_on(const PlBrep *brep, int edge, double fraction) {
    const PlCurvePiece *piece = pl_brep_piece(brep, edge);
    const int *ends = pl_draft_edge(brep->draft, edge)->vertices;
    return piece->curve ? pl_curve_piece_at(piece, fraction).point
                        : pl_vec_lerp(pl_brep_vertex(brep, ends[0]), pl_brep_vertex(brep, ends[1]), fraction);
}

static bool is_on_joint(const Split *split, int joint, PlVec3 point) {
    return pl_axis_distance(split->run.joints[joint].node.point, split->run.along, point) <=
           PL_SHEET_SLACK(split->brep->draft->tolerance);
}

/* The edge keeps its start. Returns the new edge that takes the rest, in every face. */
static int split_edge(PlBrep *brep, int edge, double fraction) {
    int vertex = pl_brep_add_vertex(brep, point_on(brep, edge, fraction));
    PlCurvePiece rest = *pl_brep_piece(brep, edge);
    rest.first = pl_brep_piece(brep, edge)->last = rest.first + fraction * (rest.last - rest.first);
    int added = pl_brep_add_edge(brep, rest, vertex, pl_draft_edge(brep->draft, edge)->vertices[1]);
    pl_draft_edge(brep->draft, edge)->vertices[1] = vertex;
    for (guint id = 0; id < brep->draft->faces->len; id++) {
        PlDraftFace *face = pl_draft_face(brep->draft, (int)id);
        for (guint i = face->coedges->len; i-- > 0;) {
            PlDraftCoedge use = *pl_draft_coedge(face, i);
            if (use.edge != edge)
                continue;
            *pl_draft_coedge(face, i) = (PlDraftCoedge){use.reversed ? added : edge, use.reversed, false};
            use.edge = use.reversed ? edge : added;
            g_array_insert_val(face->coedges, i + 1, use);
        }
    }
    return added;
}

static int stretch_on(const Split *split, int edge, double fraction) {
    return stretch_at(&split->run, pl_surface_run_locate(&split->run, point_on(split->brep, edge, fraction)));
}

/* Splits an edge where it first crosses a joint. Returns the rest of it, or PL_NONE if there is no such
 * place. */
static int split_at_joint(const Split *split, int edge) {
    const PlBrep *brep = split->brep;
    int stretch = stretch_on(split, edge, 0);
    double from = 0;
    for (int step = 1; step <= N_STEPS;) {
        double to = (double)step / N_STEPS;
        int next = stretch_on(split, edge, to);
        if (next == stretch) {
            from = to;
            step++;
            continue;
        }
        for (int i = 0; i < N_HALVINGS; i++)
            *(stretch_on(split, edge, (from + to) / 2) == stretch ? &from : &to) = (from + to) / 2;
        int joint = next > stretch ? stretch + 1 : stretch;
        if (!is_on_joint(split, joint, point_on(brep, edge, to / 2)) &&
            !is_on_joint(split, joint, point_on(brep, edge, (1 + to) / 2)))
            return split_edge(split->brep, edge, to);
        stretch += next > stretch ? 1 : -1;
        from = to;
    }
    return PL_NONE;
}

/* An edge along a joint belongs to the stretch on its face's side. */
static int stretch_of(const Split *split, const PlDraftCoedge *use) {
    PlVec3 start = point_on(split->brep, use->edge, use->reversed),
           end = point_on(split->brep, use->edge, !use->reversed);
    for (int joint = 1; joint < split->run.count; joint++)
        if (is_on_joint(split, joint, point_on(split->brep, use->edge, 0.5)) &&
            is_on_joint(split, joint, start))
            return pl_vec_dot(pl_vec_sub(end, start), split->run.along) > 0 ? joint : joint - 1;
    return stretch_on(split, use->edge, 0.5);
}

static int compare_crossings(const void *a, const void *b) {
    const Crossing *first = a, *second = b;
    return first->joint != second->joint ? first->joint - second->joint
                                         : PL_ORDER(first->along, second->along);
}

/* Along a joint the loop goes back and onward in turn, and the face lies between each such pair. NULL if it
 * does not. */
static GArray *list_crossings(const Split *split, const int *stretches) {
    const PlDraftFace *face = pl_draft_face(split->brep->draft, split->face);
    g_autoptr(GArray) crossings = g_array_new(false, false, sizeof(Crossing));
    PL_EACH_DRAFT_LOOP(loop, face) {
        PL_EACH_IN_SPAN(i, loop) {
            const PlDraftCoedge *use = pl_draft_coedge(face, i);
            int next = stretches[use->ends_loop ? loop.first : i + 1];
            int vertex = pl_draft_edge(split->brep->draft, use->edge)->vertices[!use->reversed];
            Crossing crossing = {MAX(next, stretches[i]), vertex,
                                 pl_vec_dot(pl_brep_vertex(split->brep, vertex), split->run.along),
                                 next > stretches[i]};
            if (abs(next - stretches[i]) > 1)
                return NULL;
            if (next != stretches[i])
                g_array_append_val(crossings, crossing);
        }
    }
    g_array_sort(crossings, compare_crossings);
    for (guint i = 0; i < crossings->len; i++)
        if (g_array_index(crossings, Crossing, i).onward != (i % 2 == 1))
            return NULL;
    return g_steal_pointer(&crossings);
}

/* The range of a loop along the joints, and whether it runs round the outside of its face. */
static bool measure_loop(const Split *split, const PlDraftFace *face, PlSpan loop, double range[2]) {
    double area = 0;
    range[0] = INFINITY;
    range[1] = -INFINITY;
    PL_EACH_IN_SPAN(i, loop) {
        const PlDraftCoedge *use = pl_draft_coedge(face, i);
        PlVec2 last = {0, 0};
        for (int step = 0; step <= N_STEPS; step++) {
            PlVec3 point = point_on(split->brep, use->edge, fabs(use->reversed - (double)step / N_STEPS));
            PlVec2 place = {pl_vec_dot(point, split->run.along), pl_surface_run_locate(&split->run, point)};
            area += step > 0 ? pl_vec2_cross(last, place) : 0;
            range[0] = fmin(range[0], place.x);
            range[1] = fmax(range[1], place.x);
            last = place;
        }
    }
    return area > 0;
}

/* A window may part a stretch, so each outer loop makes a face, with the holes that lie level with it. */
static void add_faces(const Split *split, int stretch, const PlDraftFace *whole, const PlDraftFace *loops) {
    PL_EACH_DRAFT_LOOP(outer, loops) {
        double range[2], inner[2];
        if (!measure_loop(split, loops, outer, range))
            continue;
        PlDraftFace *face = pl_brep_add_face(split->brep, (PlCarrier){split->run.surfaces[stretch]});
        face->source = whole->source;
        face->colour = whole->colour;
        g_array_append_vals(face->coedges, pl_draft_coedge(loops, outer.first), outer.count);
        PL_EACH_DRAFT_LOOP(hole, loops)
            if (hole.first != outer.first && !measure_loop(split, loops, hole, inner) &&
                inner[0] >= range[0] && inner[1] <= range[1])
                g_array_append_vals(face->coedges, pl_draft_coedge(loops, hole.first), hole.count);
    }
}

/* The new faces come last. Returns false, and leaves the face whole, if its loops make no sense on the run.
 */
static bool split_face(const Split *split) {
    PlBrep *brep = split->brep;
    const PlDraftFace *face = pl_draft_face(brep->draft, split->face);
    g_autoptr(GArray) edges = pl_id_list_new();
    for (guint i = 0; i < face->coedges->len; i++)
        pl_ids_add(edges, pl_draft_coedge(face, i)->edge);
    PL_EACH_ID(edge, edges)
        for (int rest = edge; rest != PL_NONE;)
            rest = split_at_joint(split, rest);
    g_autofree int *stretches = pl_ids_new(face->coedges->len);
    for (guint i = 0; i < face->coedges->len; i++)
        stretches[i] = stretch_of(split, pl_draft_coedge(face, i));
    g_autoptr(GArray) crossings = list_crossings(split, stretches);
    if (!crossings)
        return false;

    const Crossing *all = (const Crossing *)crossings->data;
    int first_joint = (int)brep->draft->edges->len;
    for (guint i = 0; i + 1 < crossings->len; i += 2)
        pl_brep_add_edge(brep, (PlCurvePiece){NULL, 0, 1}, all[i].vertex, all[i + 1].vertex);
    for (int stretch = 0; stretch < split->run.count; stretch++) {
        g_autoptr(GArray) coedges = g_array_new(false, false, sizeof(PlDraftCoedge));
        for (guint i = 0; i < face->coedges->len; i++)
            if (stretches[i] == stretch)
                g_array_append_vals(coedges, pl_draft_coedge(face, i), 1);
        for (guint i = 0; i + 1 < crossings->len; i += 2) {
            PlDraftCoedge use = {first_joint + (int)i / 2, all[i].joint > stretch};
            if (all[i].joint == stretch || all[i].joint == stretch + 1)
                g_array_append_val(coedges, use);
        }
        PlDraftFace loops = {.coedges = coedges};
        pl_brep_close_loop(brep, &loops, 0);
        add_faces(split, stretch, face, &loops);
    }
    return true;
}

bool pl_brep_split_runs(PlBrep *brep) {
    guint n_edges = brep->draft->edges->len;
    for (int id = (int)brep->draft->faces->len - 1; id >= 0; id--) {
        const PlCarrier *carrier = pl_brep_carrier(brep, id);
        if (pl_draft_face(brep->draft, id)->surface.kind != PL_SURFACE_FREEFORM)
            continue;
        g_auto(PlChart) chart = pl_chart_for_surface(carrier->freeform, carrier->reversed);
        Split split = {brep, .face = id};
        if (!pl_surface_run_find(&chart, pl_draft_face(brep->draft, id), &split.run) || !split_face(&split))
            continue;

        /* The last of the new faces takes its place, so that every other keeps its own. */
        g_ptr_array_remove_index_fast(brep->draft->faces, id);
        g_array_remove_index_fast(brep->carriers, id);
    }
    return brep->draft->edges->len > n_edges;
}
