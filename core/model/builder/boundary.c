/* Traces the loops of maximal faces, and joins the draft's edges into maximal ones. */
#include "core/model/builder/builder.h"

#include "core/base/sets.h"

#include <string.h>

typedef struct {
    const PlBuild *build;
    PlPart *part;
    int *next;      /* each kept use's successor once seams are gone; PL_NONE for a seam */
    int *edge_of;   /* the part's edge that a use went into, or PL_NONE */
    int *valence;   /* how many kept edges end at each draft vertex */
    int *vertex_of; /* the part's number for each draft vertex, or PL_NONE */
} Tracer;

static bool is_seam(const PlBuild *build, int id) {
    const PlUse *use = &build->uses[id];
    return use->twin != PL_NONE && build->face_of[use->piece] == build->face_of[build->uses[use->twin].piece];
}

static const PlDraftEdge *edge_of_use(const PlBuild *build, int id) {
    return pl_draft_edge(build->draft, build->uses[id].edge);
}

static int end_vertex(const PlBuild *build, int id) {
    return edge_of_use(build, id)->vertices[!build->uses[id].reversed];
}

static PlDraftPoint point_of_use(const PlBuild *build, int id, int i) {
    return pl_draft_point(build->draft, build->uses[id].edge, build->uses[id].reversed, i);
}

static PlCurve curve_of_use(const PlBuild *build, int id) {
    PlCurve curve = edge_of_use(build, id)->curve;
    if (build->uses[id].reversed)
        curve.axis = pl_vec_negate(curve.axis);
    return curve;
}

/* At a seam the loop crosses into the next piece, and goes on from there. */
static void link_past_seams(Tracer *tracer) {
    const PlBuild *build = tracer->build;
    for (int id = 0; id < build->n_uses; id++) {
        if (is_seam(build, id))
            continue;
        int next = build->uses[id].next;
        for (int steps = 0; steps < build->n_uses && is_seam(build, next); steps++)
            next = build->uses[build->uses[next].twin].next;
        tracer->next[id] = is_seam(build, next) ? id : next;
        if (build->uses[id].twin < id) {
            tracer->valence[edge_of_use(build, id)->vertices[0]]++;
            tracer->valence[edge_of_use(build, id)->vertices[1]]++;
        }
    }
}

static bool same_curve(const PlBuild *build, int a, int b) {
    PlCurve first = curve_of_use(build, a), second = curve_of_use(build, b);
    double tolerance = build->draft->tolerance;
    if (first.kind != second.kind || first.kind == PL_CURVE_SPLINE ||
        pl_vec_distance(first.axis, second.axis) > build->draft->angle_tolerance)
        return false;
    return first.kind == PL_CURVE_LINE || (fabs(first.radius - second.radius) <= tolerance &&
                                           pl_vec_distance(first.origin, second.origin) <= tolerance);
}

/* Whether use `a` and its successor are one edge. Two exact surfaces meet in one curve, whatever its pieces
 * look like alone; on a mesh or an open rim, a line can really run into an arc. */
static bool runs_on(const Tracer *tracer, int a) {
    const PlBuild *build = tracer->build;
    int b = tracer->next[a], twin_a = build->uses[a].twin, twin_b = build->uses[b].twin;
    bool open = twin_a == PL_NONE;
    if (tracer->valence[end_vertex(build, a)] != 2 || open != (twin_b == PL_NONE) ||
        (!open && tracer->next[twin_b] != twin_a))
        return false;
    if (same_curve(build, a, b))
        return true;
    bool splines = edge_of_use(build, a)->curve.kind == PL_CURVE_SPLINE &&
                   edge_of_use(build, b)->curve.kind == PL_CURVE_SPLINE;
    return (splines || !(open || build->draft->from_mesh)) &&
           pl_vec_angle(point_of_use(build, a, -1).tangent, point_of_use(build, b, 0).tangent) <=
               build->draft->smooth_angle;
}

static int vertex_at(Tracer *tracer, int draft_vertex, PlVec3 point) {
    PlPart *part = tracer->part;
    if (tracer->vertex_of[draft_vertex] == PL_NONE) {
        tracer->vertex_of[draft_vertex] = part->n_vertices;
        part->vertices[part->n_vertices++] = point;
    }
    return tracer->vertex_of[draft_vertex];
}

/* Makes one edge of a run of uses, which it follows forward. */
static int add_edge(Tracer *tracer, const int *run, int count) {
    const PlBuild *build = tracer->build;
    PlPart *part = tracer->part;
    int id = part->n_edges++;
    PlEdge *edge = &part->edges[id];
    *edge = (PlEdge){curve_of_use(build, run[0]), .faces = {PL_NONE, PL_NONE}, .coedges = {PL_NONE, PL_NONE},
                     .samples = {part->n_samples}};
    for (int k = 0; k < count; k++) {
        if (k > 0 && !same_curve(build, run[k - 1], run[k]))
            edge->curve = (PlCurve){PL_CURVE_SPLINE};
        for (int i = k > 0; i < edge_of_use(build, run[k])->points.count; i++) {
            PlDraftPoint point = point_of_use(build, run[k], i);
            part->samples[part->n_samples++] = (PlSample){point.point, point.tangent};
        }
        if (build->uses[run[k]].twin != PL_NONE)
            tracer->edge_of[build->uses[run[k]].twin] = id;
    }
    edge->samples.count = part->n_samples - edge->samples.first;
    int start = edge_of_use(build, run[0])->vertices[build->uses[run[0]].reversed];
    edge->vertices[0] = vertex_at(tracer, start, part->samples[edge->samples.first].point);
    edge->vertices[1] =
        vertex_at(tracer, end_vertex(build, run[count - 1]), part->samples[part->n_samples - 1].point);
    return id;
}

static void add_coedge(Tracer *tracer, int face, const int *run, int count) {
    PlPart *part = tracer->part;
    bool reversed = tracer->edge_of[run[0]] != PL_NONE;
    int edge = reversed ? tracer->edge_of[run[0]] : add_edge(tracer, run, count);
    part->edges[edge].faces[reversed] = face;
    part->edges[edge].coedges[reversed] = part->n_coedges;
    part->coedges[part->n_coedges++] = (PlCoedge){edge, part->n_loops, face, PL_NONE, reversed};
}

/* `ring` has room for twice the loop's uses, so that a run may pass the place where tracing began. */
static void add_loop(Tracer *tracer, int face, int first, int *ring, bool *traced) {
    PlPart *part = tracer->part;
    int count = 0, start = 0;
    for (int id = first; !traced[id]; id = tracer->next[id]) {
        traced[id] = true;
        ring[count++] = id;
    }
    memcpy(ring + count, ring, count * sizeof(int));
    while (start < count && runs_on(tracer, ring[start + count - 1]))
        start++;

    PlLoop loop = {face, {part->n_coedges}};
    for (int from = start, i = start; i < start + count; i++) {
        if (i + 1 == start + count || !runs_on(tracer, ring[i])) {
            add_coedge(tracer, face, ring + from, i + 1 - from);
            from = i + 1;
        }
    }
    loop.coedges.count = part->n_coedges - loop.coedges.first;
    part->loops[part->n_loops++] = loop;
}

static void add_loops(Tracer *tracer) {
    const PlBuild *build = tracer->build;
    PlPart *part = tracer->part;
    g_autofree int *ring = g_new(int, 2 * (gsize)build->n_uses);
    g_autofree bool *traced = g_new0(bool, build->n_uses);
    PL_EACH_FACE(id, part) {
        PlFace *face = &part->faces[id];
        face->loops.first = part->n_loops;
        face->coedges.first = part->n_coedges;
        for (int piece = build->first_piece[id]; piece != PL_NONE; piece = build->next_piece[piece])
            for (int use = build->first_use[piece]; use < build->first_use[piece + 1]; use++)
                if (!traced[use] && tracer->next[use] != PL_NONE)
                    add_loop(tracer, id, use, ring, traced);
        face->loops.count = part->n_loops - face->loops.first;
        face->coedges.count = part->n_coedges - face->coedges.first;
    }
}

void pl_build_boundary(PlBuild *build) {
    PlPart *part = build->part;
    int n_vertices = 0, n_edges = 0;
    gsize n_samples = 0;
    for (int id = 0; id < build->n_uses; id++) {
        const PlDraftEdge *edge = edge_of_use(build, id);
        n_vertices = MAX(n_vertices, 1 + MAX(edge->vertices[0], edge->vertices[1]));
        n_edges += build->uses[id].twin < id;
        n_samples += build->uses[id].twin < id ? edge->points.count : 0;
    }
    part->loops = g_new(PlLoop, build->n_uses);
    part->coedges = g_new(PlCoedge, build->n_uses);
    part->edges = g_new(PlEdge, n_edges);
    part->vertices = g_new(PlVec3, n_vertices);
    part->samples = g_new(PlSample, n_samples);

    g_autofree int *next = pl_ids_new(build->n_uses), *edge_of = pl_ids_new(build->n_uses);
    g_autofree int *valence = g_new0(int, n_vertices), *vertex_of = pl_ids_new(n_vertices);
    Tracer tracer = {build, part, next, edge_of, valence, vertex_of};
    link_past_seams(&tracer);
    add_loops(&tracer);

    part->closed = part->n_faces > 0;
    for (int id = 0; id < part->n_coedges; id++) {
        part->coedges[id].neighbour = pl_coedge_edge(part, id)->faces[!part->coedges[id].reversed];
        part->closed &= part->coedges[id].neighbour != PL_NONE;
    }
}
