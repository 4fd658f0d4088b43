#include "core/flatten/trace.h"

/* The most faces that meet in a vertex. */
static const int MOST_FACES_AT_VERTEX = 64;

/* Points mapped for each of an edge's own steps, and the fewest for any edge that may come out curved. */
static const int SUBDIVISIONS = 6, FEWEST_POINTS = 24;

/* A coedge, or the corner at its start, in the blank. */
typedef struct {
    int coedge;
    int piece; /* PL_NONE when it runs through several */
    bool corner;
    bool after_fold; /* the inside of a sharp bend lies before it, and opens into a strip */
    PlVec2 ends[2];
    PlVec2 shifts[2]; /* by which its ends give way to its neighbours */
} Stretch;

int pl_border_next(const PlSheet *sheet, const bool *inside, int coedge) {
    const PlPart *part = sheet->part;
    int next = pl_coedge_next(part, coedge);
    for (int i = 0; i < MOST_FACES_AT_VERTEX && part->coedges[next].neighbour != PL_NONE &&
                    inside[part->coedges[next].neighbour] && !sheet->seams[part->coedges[next].edge];
         i++)
        next = pl_coedge_next(part, pl_coedge_twin(part, next));
    return next;
}

static PlVec2 map_point(const PlUnfolding *unfolding, const Stretch *stretch, PlVec3 point) {
    int piece = stretch->piece != PL_NONE
                    ? stretch->piece
                    : pl_unfolding_locate(unfolding, unfolding->part->coedges[stretch->coedge].face, point);
    return pl_unfolding_map(unfolding, piece, point).point;
}

static void add_stretch(const PlUnfolding *unfolding, GArray *stretches, int coedge, bool corner,
                        bool after_fold) {
    const PlPart *part = unfolding->part;
    int face = part->coedges[coedge].face;
    Stretch stretch = {coedge, unfolding->sheet->faces[face].piece, corner, after_fold};
    if (stretch.piece == PL_NONE) {
        stretch.piece = pl_unfolding_locate(unfolding, face, pl_coedge_sample_at(part, coedge, 0.5).point);
        for (int i = 0; i < 2 && stretch.piece != PL_NONE; i++)
            if (pl_unfolding_locate(unfolding, face,
                                    pl_coedge_sample_at(part, coedge, 0.02 + 0.96 * i).point) !=
                stretch.piece)
                stretch.piece = PL_NONE;
    }
    stretch.ends[0] = map_point(unfolding, &stretch, part->vertices[pl_coedge_start(part, coedge)]);
    stretch.ends[1] = corner ? stretch.ends[0]
                             : map_point(unfolding, &stretch, part->vertices[pl_coedge_end(part, coedge)]);
    g_array_append_val(stretches, stretch);
}

/* Turns about the vertex between two coedges. Each wall that it passes has a place for it, and two sharp
 * bends that meet there put those places apart. Returns whether it last crossed the inside of a sharp bend.
 */
static bool add_corners(const PlUnfolding *unfolding, GArray *stretches, int from, int to) {
    const PlPart *part = unfolding->part;
    bool folded = false;
    int next = pl_coedge_next(part, from);
    for (int i = 0; i < MOST_FACES_AT_VERTEX && next != to && part->coedges[next].neighbour != PL_NONE; i++) {
        int piece = unfolding->sheet->faces[part->coedges[next].face].piece, edge = part->coedges[next].edge;
        if (i > 0 && piece != PL_NONE && unfolding->pieces[piece].chart->kind == PL_CHART_PLANE) {
            add_stretch(unfolding, stretches, next, true, folded);
            folded = false;
        }
        folded |= unfolding->sheet->folds[edge] != PL_NONE && part->edges[edge].convexity == PL_EDGE_CONCAVE;
        next = pl_coedge_next(part, pl_coedge_twin(part, next));
    }
    return folded;
}

static bool is_pliable(const PlUnfolding *unfolding, const Stretch *stretch) {
    if (stretch->corner || stretch->piece == PL_NONE)
        return false;
    const PlPlacement *placement = &unfolding->pieces[stretch->piece];
    return placement->stretched || placement->pressed || placement->chart->kind == PL_CHART_FREEFORM;
}

/* Closes the gap between two stretches at the cost of those that are not exact anyway. */
static void meet(const PlUnfolding *unfolding, Stretch *before, Stretch *after) {
    PlVec2 gap = pl_vec2_sub(after->ends[0], before->ends[1]);
    bool first = is_pliable(unfolding, before), second = is_pliable(unfolding, after);
    if (after->after_fold)
        return;
    if (first)
        before->shifts[1] = pl_vec2_scale(gap, second ? 0.5 : 1);
    if (second)
        after->shifts[0] = pl_vec2_scale(gap, first ? -0.5 : -1);
}

/* Between two samples of a spline. A mesh's edge is straight there. */
static PlVec3 point_between(const PlPart *part, PlSample a, PlSample b, double t) {
    PlVec3 chord = pl_vec_sub(b.point, a.point), point = pl_vec_step(a.point, chord, t);
    if (part->from_mesh)
        return point;
    double length = pl_sample_distance(&a, &b);
    point = pl_vec_step(point, pl_vec_sub(pl_vec_scale(a.tangent, length), chord), t * (1 - t) * (1 - t));
    return pl_vec_step(point, pl_vec_sub(pl_vec_scale(b.tangent, length), chord), -t * t * (1 - t));
}

static void fit_stretch(const PlUnfolding *unfolding, const Stretch *stretch, GArray *legs, int face,
                        bool loose) {
    const PlPart *part = unfolding->part;
    const PlEdge *edge = pl_coedge_edge(part, stretch->coedge);
    int steps = edge->samples.count - 1, each = MAX(SUBDIVISIONS, FEWEST_POINTS / steps), last = steps * each;
    g_autofree PlVec2 *points = g_new(PlVec2, last + 1);
    double travelled = 0;
    PlVec3 previous = pl_coedge_sample(part, stretch->coedge, 0).point;
    for (int i = 0; i < last; i++) {
        PlVec3 point =
            point_between(part, pl_coedge_sample(part, stretch->coedge, i / each),
                          pl_coedge_sample(part, stretch->coedge, i / each + 1), (double)(i % each) / each);
        if (edge->curve.kind == PL_CURVE_CIRCLE)
            point = pl_curve_project(&edge->curve, point);
        travelled += pl_vec_distance(previous, point);
        previous = point;
        double share = travelled / fmax(edge->length, PL_TINY);
        PlVec2 image = i == 0 ? stretch->ends[0] : map_point(unfolding, stretch, point);
        points[i] =
            pl_vec2_step(pl_vec2_step(image, stretch->shifts[0], 1 - share), stretch->shifts[1], share);
    }
    points[last] = pl_vec2_add(stretch->ends[1], stretch->shifts[1]);
    pl_legs_fit(legs, points, last + 1, unfolding->tolerance, face, loose);
}

/* On a flat wall a line or arc is only moved. Returns false for anything else. */
static bool move_stretch(const PlUnfolding *unfolding, const Stretch *stretch, GArray *legs, int face,
                         bool loose) {
    const PlPart *part = unfolding->part;
    const PlCurve *curve = &pl_coedge_edge(part, stretch->coedge)->curve;
    if (stretch->piece == PL_NONE || is_pliable(unfolding, stretch))
        return false;
    const PlChart *chart = unfolding->pieces[stretch->piece].chart;
    if (chart->kind != PL_CHART_PLANE || curve->kind == PL_CURVE_SPLINE)
        return false;
    if (curve->kind == PL_CURVE_LINE) {
        pl_legs_add(legs, (PlPathSpan){stretch->ends[0], stretch->ends[1], 0, face}, loose);
        return true;
    }
    if (!pl_vec_parallel(curve->axis, chart->axis, part->angle_tolerance))
        return false;

    /* In two halves, since it may be a whole circle. */
    PlVec2 points[5] = {[0] = stretch->ends[0], [4] = stretch->ends[1]};
    for (int i = 1; i < 4; i++)
        points[i] = pl_chart_map(chart, pl_coedge_sample_at(part, stretch->coedge, i / 4.0).point).point;
    for (int i = 0; i < 4; i += 2) {
        PlPathSpan half = pl_span_through(points[i], points[i + 1], points[i + 2]);
        half.face = face;
        pl_legs_add(legs, half, loose);
    }
    return true;
}

double pl_crest_reach(const PlUnfolding *unfolding, int coedge) {
    int face = unfolding->part->coedges[coedge].neighbour;
    if (face == PL_NONE || pl_coedge_edge(unfolding->part, coedge)->convexity != PL_EDGE_SMOOTH ||
        unfolding->sheet->faces[unfolding->part->coedges[coedge].face].skin == PL_SKIN_NONE ||
        unfolding->sheet->faces[face].skin != PL_SKIN_NONE || pl_face_is_pressed(unfolding->reading, face))
        return 0;
    const PlSurface *surface = &unfolding->part->faces[face].surface;
    if (surface->hollow)
        return 0;
    return surface->kind == PL_SURFACE_CYLINDER ? surface->radius
           : surface->kind == PL_SURFACE_TORUS  ? surface->minor_radius
                                                : 0;
}

/* Appends one leg or more. With `to_crest`, those along a fully rounded edge are moved out to its crest. */
static void add_legs(const PlUnfolding *unfolding, const Stretch *stretch, bool to_crest, GArray *legs) {
    const PlCoedge *use = &unfolding->part->coedges[stretch->coedge];
    PlSkin skin = unfolding->sheet->faces[use->face].skin;
    bool on_cut = skin == PL_SKIN_NONE;
    int face = on_cut ? use->face : use->neighbour;
    if (stretch->corner) {
        pl_legs_add(legs, (PlPathSpan){stretch->ends[0], stretch->ends[0], 0, PL_NONE}, true);
        return;
    }
    guint first = legs->len;
    if (!move_stretch(unfolding, stretch, legs, face, on_cut))
        fit_stretch(unfolding, stretch, legs, face, on_cut);

    double reach = to_crest ? pl_crest_reach(unfolding, stretch->coedge) * (skin == PL_SKIN_TOP ? -1 : 1) : 0;
    for (guint i = first; reach != 0 && i < legs->len; i++) {
        PlPathSpan *span = &g_array_index(legs, PlLeg, i).span, before = *span;
        span->from = pl_vec2_step(before.from, pl_vec2_left(pl_span_direction(before, 0)), reach);
        span->to = pl_vec2_step(before.to, pl_vec2_left(pl_span_direction(before, 1)), reach);
    }
}

/* Puts a line in the gap before a leg, if there is one. The last leg comes before the first. */
static void bridge(const PlUnfolding *unfolding, GArray *legs, guint leg, bool loose) {
    PlPathSpan before = g_array_index(legs, PlLeg, (leg > 0 ? leg : legs->len) - 1).span,
               after = g_array_index(legs, PlLeg, leg).span;
    PlLeg gap = {{before.to, after.from, 0, after.face != PL_NONE ? after.face : before.face}, loose};
    if (pl_span_length(gap.span) > PL_SIZE_SLACK(unfolding->tolerance))
        g_array_insert_val(legs, leg, gap);
}

PlPath *pl_trace(const PlUnfolding *unfolding, const int *coedges, int count, const bool *inside,
                 bool closed) {
    g_autoptr(GArray) stretches = g_array_new(false, false, sizeof(Stretch));
    for (int i = 0; i < count; i++) {
        bool folded = inside && (i > 0 || closed) &&
                      add_corners(unfolding, stretches, coedges[(i + count - 1) % count], coedges[i]);
        add_stretch(unfolding, stretches, coedges[i], false, folded);
    }
    Stretch *all = (Stretch *)stretches->data;
    int total = (int)stretches->len;
    for (int i = !closed; i < total; i++)
        meet(unfolding, &all[(i + total - 1) % total], &all[i]);

    g_autoptr(GArray) legs = pl_legs_new();
    for (int i = 0; i < total; i++) {
        guint first = legs->len;
        add_legs(unfolding, &all[i], inside != NULL, legs);
        if (i > 0)
            bridge(unfolding, legs, first, !all[i].after_fold);
    }
    if (closed && total > 0)
        bridge(unfolding, legs, 0, !all[0].after_fold);
    return pl_path_from_legs(legs, closed, unfolding->tolerance);
}
