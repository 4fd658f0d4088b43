/* From exact geometry to a draft's true shapes, points and triangles. */
#include "core/base/order.h"
#include "core/base/parallel.h"
#include "core/base/sets.h"
#include "core/model/brep/brep.h"
#include "core/model/tessellate/tessellate.h"

/* How often the edges of a face whose chords cross are sampled twice as finely. */
#define MAX_FINENESS 2
/* Edges are handed to the cores in batches, since most take less time than the handing. */
#define EDGES_A_BATCH 64
/* A face with more loops than this is not mended by trial. */
#define MOST_LOOPS_TRIED 4
/* So many of a face's nodes tell whether it keeps to the patch that it was fitted to. */
#define PATCH_PROBES 8

typedef struct {
    PlBrep *brep;
    const PlJob *job;
    int fineness;
    const GArray *ids;           /* of the edges or faces in hand */
    GArray **batches;            /* of PlDraftPoint */
    bool *stray;                 /* for each edge: it misses its vertices */
    PlTessellateResult *results; /* for each face */
    const int *sound_ways;       /* for each edge: how many more sound faces run along it than against it */
} Work;

static GArray *ids_below(guint count) {
    GArray *ids = g_array_set_size(pl_id_list_new(), count);
    for (guint i = 0; i < count; i++)
        g_array_index(ids, int, i) = (int)i;
    return ids;
}

/* Returns whether the curve reaches both ends. One that does not is drawn straight. */
static bool find_curve(PlCurvePiece *piece, const PlVec3 ends[2], PlCurve *curve) {
    if (piece->curve && isnan(piece->first))
        *piece = pl_param_curve_between(piece->curve, ends[0], ends[1]);
    bool sound = piece->curve &&
                 pl_vec_distance(pl_curve_piece_at(piece, 0).point, ends[0]) <= PL_WIDEST_GAP &&
                 pl_vec_distance(pl_curve_piece_at(piece, 1).point, ends[1]) <= PL_WIDEST_GAP;
    *curve = sound ? pl_tessellate_true_curve(piece)
                   : (PlCurve){PL_CURVE_LINE, ends[0], pl_vec_unit(pl_vec_sub(ends[1], ends[0]))};
    return sound || !piece->curve;
}

static void sample_batch(int batch, gpointer data) {
    Work *work = data;
    GArray *points = work->batches[batch] =
        g_array_sized_new(FALSE, FALSE, sizeof(PlDraftPoint), 2 * EDGES_A_BATCH);
    if (pl_job_cancelled(work->job, NULL))
        return;
    for (guint i = batch * EDGES_A_BATCH; i < MIN((batch + 1U) * EDGES_A_BATCH, work->ids->len); i++) {
        int id = pl_ids_get(work->ids, i), first = (int)points->len;
        PlDraftEdge *edge = pl_draft_edge(work->brep->draft, id);
        PlVec3 ends[2] = {pl_brep_vertex(work->brep, edge->vertices[0]),
                          pl_brep_vertex(work->brep, edge->vertices[1])};
        if (work->fineness == 0)
            work->stray[id] = !find_curve(pl_brep_piece(work->brep, id), ends, &edge->curve);
        pl_tessellate_edge(pl_brep_piece(work->brep, id), &edge->curve, ends, work->fineness, points);
        edge->points = (PlSpan){first, (int)points->len - first};
    }
}

static void sample_edges(Work *work, const GArray *ids) {
    PlDraft *draft = work->brep->draft;
    int n_batches = (int)(ids->len + EDGES_A_BATCH - 1) / EDGES_A_BATCH;
    g_autofree GArray **batches = g_new(GArray *, n_batches);
    work->ids = ids;
    work->batches = batches;
    pl_parallel_for(n_batches, sample_batch, work);
    for (int batch = 0; batch < n_batches; batch++) {
        for (guint i = batch * EDGES_A_BATCH; i < MIN((batch + 1U) * EDGES_A_BATCH, ids->len); i++)
            pl_draft_edge(draft, pl_ids_get(ids, i))->points.first += (int)draft->points->len;
        g_array_append_vals(draft->points, batches[batch]->data, batches[batch]->len);
        g_array_unref(batches[batch]);
    }
}

static GArray *boundary_of(const PlDraft *draft, const PlDraftFace *face) {
    GArray *boundary = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    for (guint k = 0; k < face->coedges->len; k++) {
        const PlDraftCoedge *use = pl_draft_coedge(face, k);
        for (int i = 1; i < pl_draft_edge(draft, use->edge)->points.count; i++) {
            PlVec3 point = pl_draft_point(draft, use->edge, use->reversed, i).point;
            g_array_append_val(boundary, point);
        }
    }
    return boundary;
}

static double total_distance(const PlSurface *surface, const GArray *points) {
    double total = 0;
    for (guint i = 0; i < points->len; i++)
        total += fabs(pl_surface_distance(surface, g_array_index(points, PlVec3, i)));
    return total;
}

/* The boundary tells which half of a cone is meant, and whether a torus's spindle is. */
static PlSurface choose_sheet(const PlDraft *draft, const PlDraftFace *face, PlSurface surface) {
    PlSurface other = surface;
    if (surface.kind == PL_SURFACE_CONE) {
        other.axis = pl_vec_negate(surface.axis);
    } else if (surface.kind == PL_SURFACE_TORUS && fabs(surface.radius) < PL_TRUE_SHAPE_TOLERANCE / 10) {
        return (PlSurface){PL_SURFACE_SPHERE, surface.origin, surface.axis, surface.minor_radius,
                           .hollow = surface.hollow};
    } else if (surface.kind == PL_SURFACE_TORUS && fabs(surface.radius) < surface.minor_radius) {
        other = pl_surface_flip(&surface);
        other.radius = -surface.radius;
    } else {
        surface.radius = fabs(surface.radius);
        return surface;
    }
    g_autoptr(GArray) boundary = boundary_of(draft, face);
    return total_distance(&other, boundary) <
                   total_distance(&surface, boundary) - PL_NEGLIGIBLE(draft->tolerance)
               ? other
               : surface;
}

/* Sets the face's true surface, and returns the chart to triangulate it on. */
static PlChart find_surface(const PlBrep *brep, int id) {
    PlDraftFace *face = pl_draft_face(brep->draft, id);
    const PlCarrier *carrier = pl_brep_carrier(brep, id);
    if (carrier->declared.kind != PL_SURFACE_FREEFORM) {
        face->surface = choose_sheet(brep->draft, face, carrier->declared);
        face->surface = carrier->reversed ? pl_surface_flip(&face->surface) : face->surface;
        return pl_chart_for_face(brep->draft, face);
    }
    PlChart chart = pl_chart_for_surface(carrier->freeform, carrier->reversed);
    g_autoptr(GArray) boundary = boundary_of(brep->draft, face);
    face->surface = pl_chart_true_surface(&chart, (PlVec3 *)(gpointer)boundary->data, (int)boundary->len);
    face->patch = pl_chart_fingerprint(&chart);
    if (face->surface.kind == PL_SURFACE_FREEFORM)
        return chart;
    pl_chart_release(&chart);
    return pl_chart_for_face(brep->draft, face);
}

static PlChart chart_again(const PlBrep *brep, int id) {
    const PlDraftFace *face = pl_draft_face(brep->draft, id);
    const PlCarrier *carrier = pl_brep_carrier(brep, id);
    return face->surface.kind == PL_SURFACE_FREEFORM
               ? pl_chart_for_surface(carrier->freeform, carrier->reversed)
               : pl_chart_for_face(brep->draft, face);
}

/* On a ball or a ring, both sides of a loop are finite, so a wrong normal gives the rest of the surface and
 * no failure. A patch that was only fitted to one does not reach there: its nearest point looks another way.
 */
static bool leaves_patch(const PlBrep *brep, int id) {
    const PlDraftFace *face = pl_draft_face(brep->draft, id);
    const PlCarrier *carrier = pl_brep_carrier(brep, id);
    if (carrier->declared.kind != PL_SURFACE_FREEFORM ||
        (face->surface.kind != PL_SURFACE_SPHERE && face->surface.kind != PL_SURFACE_TORUS))
        return false;
    g_auto(PlChart) patch = pl_chart_for_surface(carrier->freeform, carrier->reversed);
    for (guint i = 0; i < face->nodes->len; i += 1 + face->nodes->len / PATCH_PROBES) {
        PlNode node = g_array_index(face->nodes, PlNode, i);
        PlNode nearest = patch.evaluate(&patch, patch.locate(&patch, node.point, NULL));
        if (pl_vec_dot(node.normal, nearest.normal) < cos(PL_CHORD_ANGLE) &&
            pl_vec_distance(node.point, nearest.point) > PL_CLEAR_MARGIN(brep->draft->tolerance))
            return true;
    }
    return false;
}

static PlTessellateResult cover_face(const PlBrep *brep, int id, const PlChart *chart) {
    PlTessellateResult result = pl_tessellate_face(brep->draft, pl_draft_face(brep->draft, id), chart);
    return result < PL_TESSELLATE_FAILED && leaves_patch(brep, id) ? PL_TESSELLATE_BACKWARD : result;
}

static void triangulate_one(int i, gpointer data) {
    Work *work = data;
    int id = pl_ids_get(work->ids, i);
    if (pl_job_cancelled(work->job, NULL))
        return;
    g_auto(PlChart) chart = work->fineness == 0 ? find_surface(work->brep, id) : chart_again(work->brep, id);
    work->results[id] = cover_face(work->brep, id, &chart);
}

static void triangulate_faces(Work *work, const GArray *ids) {
    work->ids = ids;
    pl_parallel_for((int)ids->len, triangulate_one, work);
}

static bool has_failed(const Work *work, int face) {
    return work->results[face] >= PL_TESSELLATE_FAILED;
}

/* Does the face again, with its normal turned if its loops ask for that. */
static void try_again(Work *work, int id) {
    PlCarrier *carrier = pl_brep_carrier(work->brep, id);
    for (int turns = 0; turns < 2 && !pl_job_cancelled(work->job, NULL); turns++) {
        g_auto(PlChart) chart = find_surface(work->brep, id);
        work->results[id] = cover_face(work->brep, id, &chart);
        if (work->results[id] != PL_TESSELLATE_BACKWARD)
            return;
        carrier->reversed = !carrier->reversed;
    }
}

/* Some exporters write faces whose normal and loops disagree. A loop is right if it runs against those of the
 * sound neighbours. Where they cannot tell, or disagree themselves, one loop after another is turned: that
 * gives no solid unless it was right, but it gives something to see. */
static void mend_face(int i, gpointer data) {
    Work *work = data;
    int id = pl_ids_get(work->ids, i), n_loops = 0;
    PlDraftFace *face = pl_draft_face(work->brep->draft, id);
    bool changed = work->results[id] == PL_TESSELLATE_BACKWARD;
    PL_EACH_DRAFT_LOOP(loop, face) {
        int agreement = 0;
        PL_EACH_IN_SPAN(k, loop)
            agreement += work->sound_ways[pl_draft_coedge(face, k)->edge] *
                         (pl_draft_coedge(face, k)->reversed ? -1 : 1);
        if (agreement > 0)
            pl_draft_reverse_run(face, loop);
        changed |= agreement > 0;
        n_loops++;
    }
    if (changed)
        try_again(work, id);
    PL_EACH_DRAFT_LOOP(loop, face) {
        if (!has_failed(work, id) || n_loops < 2 || n_loops > MOST_LOOPS_TRIED)
            break;
        pl_draft_reverse_run(face, loop);
        try_again(work, id);
        if (has_failed(work, id))
            pl_draft_reverse_run(face, loop);
    }
}

static void mend_faces(Work *work) {
    const PlDraft *draft = work->brep->draft;
    g_autoptr(GArray) failed = pl_id_list_new();
    g_autofree int *sound_ways = g_new0(int, draft->edges->len);
    for (int id = 0; id < (int)draft->faces->len; id++) {
        const PlDraftFace *face = pl_draft_face(draft, id);
        if (has_failed(work, id))
            pl_ids_add(failed, id);
        for (guint k = 0; k < face->coedges->len && !has_failed(work, id); k++)
            sound_ways[pl_draft_coedge(face, k)->edge] += pl_draft_coedge(face, k)->reversed ? -1 : 1;
    }
    work->ids = failed;
    work->sound_ways = sound_ways;
    pl_parallel_for((int)failed->len, mend_face, work);
}

static bool uses_any(const PlDraftFace *face, const bool *edges) {
    for (guint k = 0; k < face->coedges->len; k++)
        if (edges[pl_draft_coedge(face, k)->edge])
            return true;
    return false;
}

/* Samples the curved edges of the unsound faces more finely, and does all the faces of those edges again. */
static void refine(Work *work) {
    const PlDraft *draft = work->brep->draft;
    g_autofree bool *finer = g_new0(bool, draft->edges->len);
    g_autoptr(GArray) edges = pl_id_list_new(), faces = pl_id_list_new();
    for (int id = 0; id < (int)draft->faces->len; id++) {
        const PlDraftFace *face = pl_draft_face(draft, id);
        for (guint k = 0; k < face->coedges->len && work->results[id] != PL_TESSELLATE_DONE; k++) {
            int edge = pl_draft_coedge(face, k)->edge;
            if (!finer[edge] && pl_draft_edge(draft, edge)->curve.kind != PL_CURVE_LINE) {
                finer[edge] = true;
                pl_ids_add(edges, edge);
            }
        }
    }
    for (int id = 0; id < (int)draft->faces->len && edges->len > 0; id++)
        if (uses_any(pl_draft_face(draft, id), finer))
            pl_ids_add(faces, id);
    sample_edges(work, edges);
    triangulate_faces(work, faces);
}

static bool leaves_surface(const PlDraft *draft, const PlDraftFace *face) {
    for (guint k = 0; k < face->coedges->len && face->surface.kind != PL_SURFACE_FREEFORM; k++) {
        const PlDraftCoedge *use = pl_draft_coedge(face, k);
        PlVec3 point = pl_draft_point(draft, use->edge, use->reversed, 1).point;
        if (!(fabs(pl_surface_distance(&face->surface, point)) <= PL_WIDEST_GAP))
            return true;
    }
    return false;
}

static int most_edges_first(gconstpointer a, gconstpointer b, gpointer draft) {
    return PL_ORDER(pl_draft_face(draft, *(const int *)b)->coedges->len,
                    pl_draft_face(draft, *(const int *)a)->coedges->len);
}

int pl_brep_triangulate(PlBrep *brep, const PlJob *job) {
    PlDraft *draft = brep->draft;
    g_autofree bool *stray = g_new0(bool, draft->edges->len);
    g_autofree PlTessellateResult *results = g_new0(PlTessellateResult, draft->faces->len);
    g_autoptr(GArray) edges = ids_below(draft->edges->len), faces = ids_below(draft->faces->len);
    Work work = {brep, job, .stray = stray, .results = results};
    sample_edges(&work, edges);

    /* So that no core is left alone with a large face at the end. */
    g_array_sort_with_data(faces, most_edges_first, draft);
    triangulate_faces(&work, faces);
    mend_faces(&work);
    for (work.fineness = 1; work.fineness <= MAX_FINENESS; work.fineness++)
        refine(&work);

    int n_faulty = 0;
    for (int id = 0; id < (int)draft->faces->len; id++)
        n_faulty += pl_job_cancelled(job, NULL) || has_failed(&work, id) ||
                    uses_any(pl_draft_face(draft, id), stray) ||
                    leaves_surface(draft, pl_draft_face(draft, id));
    return n_faulty == 0 && pl_brep_split_runs(brep) ? pl_brep_triangulate(brep, job) : n_faulty;
}

static void find_one_surface(int id, gpointer data) {
    const Work *work = data;
    if (pl_job_cancelled(work->job, NULL))
        return;
    PlChart chart = find_surface(work->brep, id);
    pl_chart_release(&chart);
}

void pl_brep_find_shapes(PlBrep *brep, const PlJob *job) {
    g_autofree bool *stray = g_new0(bool, brep->draft->edges->len);
    g_autoptr(GArray) edges = ids_below(brep->draft->edges->len);
    Work work = {brep, job, .stray = stray};
    sample_edges(&work, edges);
    pl_parallel_for((int)brep->draft->faces->len, find_one_surface, &work);
}

void pl_brep_triangulate_face(PlBrep *brep, int face) {
    g_auto(PlChart) chart = chart_again(brep, face);
    pl_tessellate_face(brep->draft, pl_draft_face(brep->draft, face), &chart);
}
