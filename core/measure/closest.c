/* Nearest points on edges and faces within their borders. */
#include "core/measure/measure.h"
#include "core/model/query.h"

/* The search for the closest pair starts from at most this many points of each item. */
#define MAX_STARTS 48

/* And then goes back and forth between the two until it gains less than this many millimetres. */
#define SETTLED 1e-9
#define MAX_ROUNDS 400

/* The share of its radius within which an arc's chords lie, with room to spare. */
#define ARC_BAND 0.02

static void keep_nearer(PlVec3 *best, PlVec3 candidate, PlVec3 point) {
    if (pl_vec_distance(candidate, point) < pl_vec_distance(*best, point))
        *best = candidate;
}

static PlVec3 edge_nearest(const PlPart *part, int id, PlVec3 point) {
    const PlEdge *edge = &part->edges[id];
    const PlSample *samples = part->samples + edge->samples.first;
    PlVec3 start = samples[0].point, end = samples[edge->samples.count - 1].point, best = start;
    if (edge->curve.kind == PL_CURVE_LINE)
        return pl_segment_project(start, end, point);
    if (edge->curve.kind == PL_CURVE_SPLINE) {
        for (int i = 1; i < edge->samples.count; i++)
            keep_nearer(&best, pl_segment_project(samples[i - 1].point, samples[i].point, point), point);
        return best;
    }

    /* On an arc it is the foot on the circle if that lies within the sweep, and otherwise an end. */
    const PlCurve *circle = &edge->curve;
    PlVec3 outward = pl_axis_spoke(circle->origin, circle->axis, point);
    double turn = pl_vec_turn(pl_vec_sub(start, circle->origin), outward, circle->axis);
    if (pl_vec_length(outward) > PL_TINY &&
        fmod(turn + 2 * PL_PI, 2 * PL_PI) * circle->radius <= edge->length)
        return pl_curve_project(circle, point);
    keep_nearer(&best, end, point);
    return best;
}

/* The nearest point of a face's border, and the coedge that it is on: PL_NONE for a face without a border. */
static PlVec3 border_nearest(const PlPart *part, int face, PlVec3 point, int *nearest) {
    PlVec3 best = point;
    double least = INFINITY;
    *nearest = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (pl_vec_distance(part->vertices[edge->vertices[0]], point) - edge->length > least)
            continue;
        PlVec3 candidate = edge_nearest(part, part->coedges[coedge].edge, point);
        if (pl_vec_distance(candidate, point) < least) {
            least = pl_vec_distance(candidate, point);
            best = candidate;
            *nearest = coedge;
        }
    }
    return best;
}

/* Whether a point of a face's endless surface lies within its border. */
static bool is_on_face(const PlPart *part, int face, PlVec3 point) {
    int coedge;
    PlVec3 border = border_nearest(part, face, point, &coedge);
    if (coedge == PL_NONE)
        return true;

    /* Triangles cut across arcs, so beside one the arc itself decides: the face lies to its left. */
    const PlCurve *curve = &pl_coedge_edge(part, coedge)->curve;
    double away = pl_vec_distance(border, point);
    if (curve->kind == PL_CURVE_CIRCLE && away < ARC_BAND * curve->radius &&
        pl_vec_distance(pl_curve_project(curve, point), border) < SETTLED) {
        PlVec3 left = pl_vec_cross(pl_surface_normal(&part->faces[face].surface, border),
                                   pl_curve_tangent(curve, border));
        return (pl_vec_dot(left, pl_vec_sub(point, border)) > 0) != part->coedges[coedge].reversed;
    }
    return pl_vec_distance(pl_face_nearest(part, face, point).point, point) < away / 2;
}

static PlVec3 face_nearest(const PlPart *part, int face, PlVec3 point) {
    const PlSurface *surface = &part->faces[face].surface;
    if (surface->kind == PL_SURFACE_FREEFORM)
        return pl_face_nearest(part, face, point).point;
    PlVec3 foot = pl_surface_project(surface, point);
    int coedge;
    return is_on_face(part, face, foot) ? foot : border_nearest(part, face, point, &coedge);
}

PlVec3 pl_item_nearest(const PlItem *item, PlVec3 point) {
    if (item->kind == PL_ITEM_POINT)
        return item->point;
    PlTransform into_part = pl_transform_invert(&item->placement);
    point = pl_transform_point(&into_part, point);
    return pl_transform_point(&item->placement, item->kind == PL_ITEM_EDGE
                                                    ? edge_nearest(item->part, item->id, point)
                                                    : face_nearest(item->part, item->id, point));
}

/* Tries points spread over `from`, and keeps in `pair` the closest so far: its own, then that of `to`. */
static void try_starts(const PlItem *from, const PlItem *to, PlVec3 *own, PlVec3 *other) {
    if (from->kind == PL_ITEM_POINT)
        return;
    const PlPart *part = from->part;
    PlSpan span = from->kind == PL_ITEM_EDGE ? part->edges[from->id].samples : part->faces[from->id].nodes;
    for (int i = 0; i < span.count; i += span.count / MAX_STARTS + 1) {
        PlVec3 start = from->kind == PL_ITEM_EDGE ? part->samples[span.first + i].point
                                                  : part->nodes[span.first + i].point;
        start = pl_transform_point(&from->placement, start);
        PlVec3 across = pl_item_nearest(to, start), back = pl_item_nearest(from, across);
        if (pl_vec_distance(back, across) < pl_vec_distance(*own, *other) - SETTLED) {
            *own = back;
            *other = across;
        }
    }
}

void pl_items_closest(const PlItem *a, const PlItem *b, PlVec3 points[2]) {
    points[1] = pl_item_nearest(b, a->point);
    points[0] = pl_item_nearest(a, points[1]);
    try_starts(a, b, &points[0], &points[1]);
    try_starts(b, a, &points[1], &points[0]);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        double before = pl_vec_distance(points[0], points[1]);
        points[1] = pl_item_nearest(b, points[0]);
        points[0] = pl_item_nearest(a, points[1]);
        if (before - pl_vec_distance(points[0], points[1]) < SETTLED)
            break;
    }
}
