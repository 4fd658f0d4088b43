#include "core/proof/sharp.h"

#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/model/query/round.h"

enum {
    MOST_CROSSINGS = 3, /* a chamfer with a round along each side */
    NEWTON_STEPS = 8,
};

/* An edge that turns by more than this is where a strip ends, and none of its sides. */
static const double STEEPEST_SIDE = PL_RADIANS(85);

/* The two sides of a strip run the same way by this cosine, even round a tight corner. */
static const double SIDES_ALIKE = 0.93;

/* Faces that turn by more than this would meet too far off to mean anything: their strip is a crest. */
static const double SHARPEST_EDGE = PL_RADIANS(150);

/* The same on an outside edge, where the sharp one would soon stand out of the part. */
static const double SHARPEST_RIDGE = PL_RADIANS(122);

/* The sharp edge lies within this many gaps of its strip: twice what SHARPEST_EDGE needs. */
static const double MOST_GAPS = 4;

/* Surfaces that cross at less than this sine are nearly tangent, and where they meet is ill defined. */
static const double LEAST_CROSSING = 0.11;

/* A rib to the strip's other side. Something may have cut into that, so one that ends smoothly is preferred.
 */
static bool find_crossing(const PlPart *part, int coedge, PlRib *best) {
    static const double fractions[] = {PL_OFF_MIDDLE, 0.11, 0.79};
    bool found = false, blend = pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
    for (guint i = 0; i < G_N_ELEMENTS(fractions); i++) {
        PlRib rib;
        if (!pl_rib_find(part, coedge, fractions[i], &rib) ||
            pl_vec_dot(rib.ends[0].tangent, rib.ends[1].tangent) > -SIDES_ALIKE)
            continue;
        bool sure = !blend || pl_coedge_edge(part, rib.coedges[1])->convexity == PL_EDGE_SMOOTH;
        *best = sure || !found ? rib : *best;
        found = true;
        if (sure)
            break;
    }
    return found;
}

/* Crosses the strip that `coedge` belongs to. Adds the turn on the way, and that at its far edge. */
static int cross_strip(const PlPart *part, int coedge, double *turn, double *gap) {
    PlRib rib;
    if (!find_crossing(part, coedge, &rib))
        return PL_NONE;
    const PlEdge *far = pl_coedge_edge(part, rib.coedges[1]);
    PlVec3 chord = pl_vec_sub(rib.ends[1].point, rib.ends[0].point);
    double bend = pl_vec_angle(rib.ends[0].normals[0], rib.ends[1].normals[0]);
    *turn = copysign(bend, -pl_vec_dot(chord, rib.ends[0].normals[0])) +
            (far->convexity == PL_EDGE_SMOOTH ? 0 : far->angle);
    *gap = pl_vec_length(chord);
    return fabs(far->angle) < STEEPEST_SIDE ? pl_coedge_twin(part, rib.coedges[1]) : PL_NONE;
}

PlBeyond pl_sharp_beyond(const PlReading *reading, int coedge, PlPast past) {
    const PlPart *part = reading->part;
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    bool smooth = edge->convexity == PL_EDGE_SMOOTH;
    PlBeyond beyond = {part->coedges[coedge].neighbour, PL_NONE, smooth ? 0 : edge->angle, 0};
    if (!pl_sharp_passes(reading, beyond.face, past) ||
        (!smooth &&
         (fabs(edge->angle) >= STEEPEST_SIDE || pl_sharp_passes(reading, beyond.face, PL_PAST_BLENDS))))
        return beyond;

    /* Strips are crossed for as long as they turn the same way. */
    double gap = 0;
    for (int i = 0, at = pl_coedge_twin(part, coedge); i < MOST_CROSSINGS; i++) {
        double turn, width;
        at = cross_strip(part, at, &turn, &width);
        if (at == PL_NONE)
            break;
        gap += width;
        if (fabs(turn) > PL_SMOOTH_ANGLE) {
            if (turn * beyond.turn < 0 || (i > 0 && fabs(beyond.turn + turn) > SHARPEST_EDGE))
                break;
            beyond = (PlBeyond){part->coedges[at].face, at, beyond.turn + turn, gap};
        }
        if (!pl_sharp_passes(reading, part->coedges[at].face, past))
            break;
    }
    return beyond;
}

/* The surface of a coedge's face; if that is freeform, its tangent plane at the sample nearest to `near`. */
static PlSurface surface_beside(const PlPart *part, int coedge, PlVec3 near, PlVec3 *touch) {
    PlSample best = pl_coedge_sample(part, coedge, 0);
    for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
        PlSample sample = pl_coedge_sample(part, coedge, i);
        best = pl_vec_distance(sample.point, near) < pl_vec_distance(best.point, near) ? sample : best;
    }
    *touch = pl_vec_step(best.point, best.tangent, pl_vec_dot(pl_vec_sub(near, best.point), best.tangent));
    return (PlSurface){PL_SURFACE_PLANE, best.point, best.normals[0]};
}

static PlSurface surface_of(const PlPart *part, int coedge, PlVec3 near) {
    const PlSurface *surface = &part->faces[part->coedges[coedge].face].surface;
    PlVec3 touch;
    return surface->kind != PL_SURFACE_FREEFORM ? *surface : surface_beside(part, coedge, near, &touch);
}

/* Moves a point to where three surfaces meet, if they do so within `reach` and at plain angles. */
static bool meet(const PlSurface surfaces[3], PlVec3 *point, double reach, double tolerance) {
    PlVec3 at = *point;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        PlVec3 normals[3];
        double gaps[3];
        for (int i = 0; i < 3; i++) {
            gaps[i] = pl_surface_distance(&surfaces[i], at);
            normals[i] = pl_surface_normal(&surfaces[i], at);
        }
        double volume = pl_vec_dot(normals[0], pl_vec_cross(normals[1], normals[2]));
        if (fabs(volume) < LEAST_CROSSING || pl_vec_distance(at, *point) > reach)
            return false;
        if (fabs(gaps[0]) + fabs(gaps[1]) + fabs(gaps[2]) <= PL_NEGLIGIBLE(tolerance)) {
            *point = at;
            return true;
        }
        for (int i = 0; i < 3; i++)
            at = pl_vec_step(at, pl_vec_cross(normals[(i + 1) % 3], normals[(i + 2) % 3]), -gaps[i] / volume);
    }
    return false;
}

static bool is_crest(const PlBeyond *beyond) {
    return beyond->coedge != PL_NONE && (beyond->turn > SHARPEST_RIDGE || beyond->turn < -SHARPEST_EDGE);
}

/* On a mesh, one freeform ring may join a floor's single edge to all its walls. Returns the wall's coedge
 * that is nearest to the point; for any other strip, the far one as it is. */
static int far_beside(const PlPart *part, int coedge, int far, PlVec3 point) {
    const PlCoedge *own = &part->coedges[pl_coedge_twin(part, coedge)],
                   *other = &part->coedges[pl_coedge_twin(part, far)];
    if (!part->from_mesh || own->face != other->face || own->loop == other->loop)
        return far;
    double least = INFINITY;
    PL_EACH_COEDGE(side, part, other->loop) {
        for (int i = 1; i < pl_coedge_edge(part, side)->samples.count; i++) {
            PlVec3 foot = pl_segment_project(pl_coedge_sample(part, side, i - 1).point,
                                             pl_coedge_sample(part, side, i).point, point);
            if (pl_vec_distance(foot, point) < least &&
                pl_coedge_edge(part, side)->convexity == PL_EDGE_SMOOTH) {
                least = pl_vec_distance(foot, point);
                far = pl_coedge_twin(part, side);
            }
        }
    }
    return far;
}

PlSample pl_sharp_sample(const PlPart *part, int coedge, const PlBeyond *beyond, PlSample sample) {
    if (beyond->coedge == PL_NONE)
        return sample;
    int far = far_beside(part, coedge, beyond->coedge, sample.point);
    PlSurface surfaces[] = {surface_of(part, coedge, sample.point),
                            surface_of(part, far, sample.point),
                            {PL_SURFACE_PLANE, sample.point, sample.tangent}};

    /* The search starts where two planes would meet. Faces that never do reach as far as their strip. */
    PlVec3 outward = pl_vec_negate(pl_sample_inward(&sample)), touch;
    PlVec3 point = pl_vec_step(sample.point, outward,
                               beyond->gap / 2 / cos(fmin(fabs(beyond->turn), SHARPEST_EDGE) / 2));
    if (is_crest(beyond) || !meet(surfaces, &point, MOST_GAPS * beyond->gap, part->tolerance)) {
        surface_beside(part, far, sample.point, &touch);
        sample.point = pl_surface_project(&surfaces[0], touch);
        return sample;
    }
    PlVec3 own = pl_surface_normal(&surfaces[0], point), other = pl_surface_normal(&surfaces[1], point);
    PlVec3 tangent = pl_vec_unit(pl_vec_cross(own, other));
    return (PlSample){
        point, pl_vec_dot(tangent, sample.tangent) < 0 ? pl_vec_negate(tangent) : tangent, {own, other}};
}

/* Whether a strip ends on the coedge's face, and leaves its section there as a notch or a flare. */
static bool is_strip_end(const PlReading *reading, int coedge, const PlBeyond *beyond, PlPast past) {
    return beyond->coedge == PL_NONE && pl_sharp_passes(reading, beyond->face, past) &&
           pl_coedge_edge(reading->part, coedge)->convexity != PL_EDGE_SMOOTH;
}

/* Moves the end of an edge to where it meets the next one on the sharp part. `way` is 1 or -1 round the loop.
 */
static void reach_corner(const PlReading *reading, int coedge, const PlBeyond *beyond, int way, PlPast past,
                         PlVec3 *end) {
    const PlPart *part = reading->part;
    double reach = beyond->gap;
    int next = coedge;
    PlBeyond third;
    for (int i = 0; i < MOST_CROSSINGS; i++) {
        next = way > 0 ? pl_coedge_next(part, next) : pl_coedge_previous(part, next);
        if (reach == 0 && !pl_sharp_passes(reading, part->coedges[next].neighbour, past))
            return;
        third = pl_sharp_beyond(reading, next, past);
        if (!is_strip_end(reading, next, &third, past))
            break;
        reach += pl_coedge_edge(part, next)->length;
    }

    /* A fillet in the corner between two walls is itself where their rims end. */
    int second = beyond->coedge != PL_NONE ? beyond->coedge : pl_coedge_twin(part, coedge);
    if (reach == 0 || next == coedge || second == PL_NONE || third.face == PL_NONE || is_crest(beyond) ||
        is_crest(&third) ||
        (reach == beyond->gap && third.coedge != PL_NONE && third.turn * beyond->turn < 0))
        return;
    PlSurface surfaces[] = {
        surface_of(part, coedge, *end), surface_of(part, second, *end),
        surface_of(part, third.coedge != PL_NONE ? third.coedge : pl_coedge_twin(part, next), *end)};
    meet(surfaces, end, 2 * (reach + third.gap), part->tolerance);
}

void pl_sharp_trace(const PlReading *reading, int coedge, const PlBeyond *beyond, PlPast past,
                    GArray *samples) {
    const PlPart *part = reading->part;
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    if (is_strip_end(reading, coedge, beyond, past))
        return;
    int count = edge->samples.count;
    g_array_set_size(samples, samples->len + count + 1);
    PlSample *traced = &g_array_index(samples, PlSample, samples->len - count - 1);
    for (int i = 0; i < count; i++) {
        traced[i] = pl_sharp_sample(part, coedge, beyond, pl_coedge_sample(part, coedge, i));
        if (part->from_mesh && edge->curve.kind == PL_CURVE_SPLINE)
            traced[i].tangent = pl_vec(0, 0, 0);
    }
    reach_corner(reading, coedge, beyond, -1, past, &traced[0].point);
    reach_corner(reading, coedge, beyond, 1, past, &traced[count - 1].point);
    traced[count] = (PlSample){traced[count - 1].point};
}

/* The sharp edges that lie beyond a face's own, or NULL when there are none. */
static GArray *trace_beyond(const PlReading *reading, int face, PlPast past) {
    GArray *samples = NULL;
    PL_EACH_FACE_COEDGE(coedge, reading->part, face) {
        PlBeyond beyond = pl_sharp_beyond(reading, coedge, past);
        if (beyond.coedge == PL_NONE)
            continue;
        samples = samples ? samples : g_array_new(false, false, sizeof(PlSample));
        pl_sharp_trace(reading, coedge, &beyond, past, samples);
    }
    return samples;
}

static PlRange reach_with(const PlPart *part, int face, const GArray *beyond, PlVec3 direction) {
    PlRange range = pl_face_reach(part, face, direction);
    if (beyond)
        pl_samples_extent((const PlSample *)beyond->data, (int)beyond->len, direction, &range.low,
                          &range.high);
    return range;
}

PlRange pl_sharp_reach(const PlReading *reading, int face, PlVec3 direction, PlPast past) {
    g_autoptr(GArray) beyond = trace_beyond(reading, face, past);
    return reach_with(reading->part, face, beyond, direction);
}

PlRange pl_sharp_clamp(const PlPart *part, PlRange reach, PlVec3 direction) {
    return (PlRange){fmax(reach.low, -pl_part_reach(part, pl_vec_negate(direction))),
                     fmin(reach.high, pl_part_reach(part, direction))};
}

int pl_sharp_find_ledge(const PlReading *reading, int wall, PlVec3 inward, double *level) {
    const PlPart *part = reading->part;
    int first = PL_NONE;
    *level = INFINITY;
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        PlBeyond beyond = pl_sharp_beyond(reading, coedge, PL_PAST_BLENDS);
        const PlFace *flat = beyond.turn < 0 ? &part->faces[beyond.face] : NULL;
        if (flat && flat->surface.kind == PL_SURFACE_PLANE &&
            pl_vec_dot(flat->surface.axis, inward) < -cos(PL_SMOOTH_ANGLE) &&
            pl_vec_dot(flat->centroid, inward) < *level) {
            *level = pl_vec_dot(flat->centroid, inward);
            first = coedge;
        }
    }
    return first;
}

/* Of the face's outline and the sharp edges beyond it. */
static PlRange measure_radii(const PlPart *part, int face, const GArray *beyond, PlVec3 origin, PlVec3 axis) {
    PlRange radii = pl_range_empty();
    PL_EACH_FACE_COEDGE(coedge, part, face)
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, coedge)->samples)
            radii = pl_range_add(radii, pl_axis_distance(origin, axis, part->samples[sample].point));
    for (guint i = 0; beyond && i < beyond->len; i++)
        radii = pl_range_add(radii, pl_axis_distance(origin, axis, g_array_index(beyond, PlSample, i).point));
    return radii;
}

PlHalfSection pl_sharp_section(const PlReading *reading, int face, PlVec3 origin, PlVec3 axis, PlPast past) {
    const PlPart *part = reading->part;
    const PlSurface *surface = &part->faces[face].surface;
    g_autoptr(GArray) beyond = trace_beyond(reading, face, past);
    PlRange along = reach_with(part, face, beyond, axis);
    along = (PlRange){along.low - pl_vec_dot(origin, axis), along.high - pl_vec_dot(origin, axis)};

    bool round = pl_face_is_round(part, face, origin, axis);
    double centre = pl_vec_dot(pl_vec_sub(surface->origin, origin), axis);
    if (round && surface->kind == PL_SURFACE_CYLINDER)
        return (PlHalfSection){along, {surface->radius, surface->radius}};
    if (round && surface->kind == PL_SURFACE_CONE) {
        double a = fabs(along.low - centre) * tan(surface->half_angle),
               b = fabs(along.high - centre) * tan(surface->half_angle);
        return (PlHalfSection){along, {fmin(a, b), fmax(a, b)}};
    }

    /* A ring's tube is furthest in or out at the level of its centre. */
    PlRange radii = measure_radii(part, face, beyond, origin, axis);
    if (round && surface->kind == PL_SURFACE_TORUS && along.low < centre - part->tolerance &&
        centre + part->tolerance < along.high) {
        PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
            double out = (pl_axis_distance(origin, axis, part->nodes[node].point) - surface->radius) /
                         surface->minor_radius;
            if (fabs(out) > cos(2 * PL_CHORD_ANGLE))
                radii = pl_range_add(radii, surface->radius + copysign(surface->minor_radius, out));
        }
    }
    return (PlHalfSection){along, radii};
}
