#include "core/flatten/gauge.h"

/* The search for the least distance starts from this many places of an arc. */
#define N_SAMPLES 17

static PlFlatSpot spot_on(const PlPath *path, PlPathSpan span, PlVec2 point) {
    PlFlatSpot spot = {PL_ITEM_EDGE, pl_span_point(span, pl_span_nearest(span, point)), {span.from, span.to}};
    PlArc circle;
    if (pl_path_is_circle(path, &circle))
        spot.arc = (PlArc){circle.centre, circle.radius, 0, 2 * PL_PI};
    else if (span.bulge != 0)
        spot.arc = pl_span_arc(span);
    return spot;
}

PlFlatSpot pl_flat_snap(const PlFlat *flat, PlVec2 point, double corner_reach, double reach) {
    PlFlatSpot corner = {PL_ITEM_POINT, point}, edge = corner, hole = corner;
    bool at_corner = false;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlPath *path = pl_flat_item(flat, id)->path;
        PlArc circle;
        bool round = pl_path_is_circle(path, &circle);
        double from_centre = round ? pl_vec2_distance(point, circle.centre) : 0;
        if (round && from_centre > circle.radius + reach)
            continue;
        if (round && from_centre < circle.radius &&
            (hole.kind == PL_ITEM_POINT || circle.radius < hole.arc.radius))
            hole = spot_on(path, pl_path_span(path, 0), point);
        PL_EACH_SPAN(i, path) {
            PlPathSpan span = pl_path_span(path, i);
            for (int end = 0; end < 2 && !round; end++) {
                PlVec2 place = end ? span.to : span.from;
                if (pl_vec2_distance(place, point) < corner_reach) {
                    corner_reach = pl_vec2_distance(place, point);
                    corner.point = place;
                    at_corner = true;
                }
            }
            if (pl_span_distance(span, point) < reach) {
                reach = pl_span_distance(span, point);
                edge = spot_on(path, span, point);
            }
        }
    }
    return at_corner ? corner : edge.kind == PL_ITEM_EDGE ? edge : hole;
}

/* A part of one edge, so that a spot is measured by the same rules as the solid. */
typedef struct {
    PlPart part;
    PlEdge edge;
    PlVec3 vertices[2];
    PlSample samples[N_SAMPLES];
} Wire;

static PlVec3 lift(PlVec2 point) {
    return pl_vec(point.x, point.y, 0);
}

static PlItem make_item(const PlFlatSpot *spot, Wire *wire) {
    PlItem item = {spot->kind, lift(spot->point), &wire->part, 0, pl_transform_identity()};
    const PlArc *arc = &spot->arc;
    PlVec3 from = lift(spot->ends[0]), to = lift(spot->ends[1]);
    wire->edge = (PlEdge){.curve = {PL_CURVE_LINE, from, pl_vec_unit(pl_vec_sub(to, from))},
                          .vertices = {0, 1},
                          .samples = {0, N_SAMPLES},
                          .length = pl_vec_distance(from, to)};
    if (arc->radius > 0) {
        wire->edge.curve =
            (PlCurve){PL_CURVE_CIRCLE, lift(arc->centre), {0, 0, copysign(1, arc->sweep)}, arc->radius};
        wire->edge.length = fabs(arc->sweep) * arc->radius;
    }
    for (int i = 0; i < N_SAMPLES; i++) {
        double share = (double)i / (N_SAMPLES - 1), angle = arc->start + share * arc->sweep;
        wire->samples[i] = (PlSample){
            arc->radius > 0 ? lift(pl_vec2_step(arc->centre, pl_vec2(cos(angle), sin(angle)), arc->radius))
                            : pl_vec_lerp(from, to, share)};
    }
    wire->vertices[0] = wire->samples[0].point;
    wire->vertices[1] = wire->samples[N_SAMPLES - 1].point;
    wire->part = (PlPart){.edges = &wire->edge, .vertices = wire->vertices, .samples = wire->samples};
    return item;
}

static bool is_same(const PlFlatSpot *a, const PlFlatSpot *b) {
    if (a->kind != b->kind || a->arc.radius != b->arc.radius)
        return false;
    if (a->kind == PL_ITEM_POINT)
        return pl_vec2_distance(a->point, b->point) < PL_LENGTH_TOLERANCE;
    if (a->arc.radius > 0)
        return pl_vec2_distance(a->arc.centre, b->arc.centre) == 0 && a->arc.start == b->arc.start;
    return pl_vec2_distance(a->ends[0], b->ends[0]) + pl_vec2_distance(a->ends[1], b->ends[1]) == 0;
}

PlMeasurement pl_flat_measure(const PlFlatSpot *spot, const PlFlatSpot *other) {
    Wire wires[2];
    bool alone = !other || is_same(spot, other);
    PlItem first = make_item(spot, &wires[0]), second = make_item(alone ? spot : other, &wires[1]);
    PlMeasurement measurement = alone ? pl_measure_size(&first) : pl_measure_between(&first, &second);
    measurement.planar = true;
    return measurement;
}
