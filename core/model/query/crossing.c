#include "core/model/query/crossing.h"

#include "core/model/query/rib.h"

/* The chord and the normals of a circular section tell the same turn to within this. */
static const double CIRCULAR = PL_RADIANS(0.5);

/* Steps that move a place from an edge's chord to its curve. */
#define REFINEMENTS 3

static double off_plane(const PlSample *origin, PlVec3 point) {
    return pl_vec_dot(pl_vec_sub(point, origin->point), origin->tangent);
}

double pl_arc_turn(const PlSample *start, PlVec3 point) {
    PlVec3 chord = pl_vec_sub(point, start->point);
    return 2 * atan2(fabs(pl_vec_dot(chord, start->normals[0])), pl_vec_dot(chord, pl_sample_inward(start)));
}

static double arc_length(const PlSample *start, PlVec3 point) {
    double half = pl_arc_turn(start, point) / 2, chord = pl_vec_distance(start->point, point);
    return half > PL_TINY ? chord * half / fmax(sin(half), PL_TINY) : chord;
}

static PlSample refine_crossing(const PlPart *part, int coedge, double fraction, const PlSample *origin) {
    PlSample sample = pl_coedge_sample_at(part, coedge, fraction);
    for (int i = 0; i < REFINEMENTS && pl_coedge_edge(part, coedge)->curve.kind != PL_CURVE_LINE; i++) {
        double slope = pl_vec_dot(sample.tangent, origin->tangent) * pl_coedge_edge(part, coedge)->length;
        fraction = CLAMP(fraction - off_plane(origin, sample.point) / fmin(slope, -PL_TINY), 0, 1);
        sample = pl_coedge_sample_at(part, coedge, fraction);
    }
    return sample;
}

int pl_face_cross(const PlPart *part, int face, const PlSample *start, PlSample *end) {
    int exit = PL_NONE;
    double nearest = INFINITY;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        PlSample before = pl_coedge_sample(part, coedge, 0);
        double travelled = 0;
        for (int i = 1; i < edge->samples.count; i++) {
            PlSample after = pl_coedge_sample(part, coedge, i);
            double from = off_plane(start, before.point), to = off_plane(start, after.point);
            double step = pl_sample_distance(&before, &after);
            if (from >= 0 && to < 0) {
                PlSample crossing = refine_crossing(
                    part, coedge, (travelled + step * from / (from - to)) / edge->length, start);
                if (arc_length(start, crossing.point) < nearest) {
                    nearest = arc_length(start, crossing.point);
                    exit = coedge;
                    *end = crossing;
                }
            }
            travelled += step;
            before = after;
        }
    }
    return exit;
}

double pl_coedge_locate(const PlPart *part, int coedge, PlVec3 point) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    const PlSample *samples = &part->samples[edge->samples.first];
    double best = INFINITY, best_along = 0, along = 0;
    for (int i = 1; i < edge->samples.count; i++) {
        PlVec3 foot = pl_segment_project(samples[i - 1].point, samples[i].point, point);
        if (pl_vec_distance(foot, point) < best) {
            best = pl_vec_distance(foot, point);
            best_along = along + pl_vec_distance(samples[i - 1].point, foot);
        }
        along += pl_vec_distance(samples[i - 1].point, samples[i].point);
    }

    /* From the chord to the true curve. */
    double fraction = best_along / fmax(along, PL_TINY);
    for (int step = 0; step < REFINEMENTS && edge->curve.kind != PL_CURVE_LINE; step++) {
        PlSample near = pl_edge_sample_at(part, part->coedges[coedge].edge, fraction);
        double slide = pl_vec_dot(pl_vec_sub(point, near.point), near.tangent);
        if (edge->curve.kind == PL_CURVE_CIRCLE)
            slide = edge->curve.radius * pl_vec_turn(pl_vec_sub(near.point, edge->curve.origin),
                                                     pl_vec_sub(point, edge->curve.origin), edge->curve.axis);
        fraction = CLAMP(fraction + slide / edge->length, 0, 1);
    }
    return part->coedges[coedge].reversed ? 1 - fraction : fraction;
}

PlCrossArc pl_arc_measure(const PlSample *start, const PlSample *end) {
    PlVec3 chord = pl_vec_sub(end->point, start->point);
    double by_chord = copysign(pl_arc_turn(start, end->point), -pl_vec_dot(chord, start->normals[0]));

    /* The normals know the turn better than the chord does, but only up to whole turns. */
    double excess = remainder(
        pl_vec_turn(start->normals[0], end->normals[0], pl_vec_negate(start->tangent)) - by_chord, 2 * PL_PI);
    double turn = by_chord + excess;
    return (PlCrossArc){turn, pl_vec_length(chord) / fmax(2 * fabs(sin(turn / 2)), PL_TINY),
                        fabs(excess) <= CIRCULAR};
}

double pl_coedge_turning(const PlPart *part, int coedge) {
    PlSpan samples = pl_coedge_edge(part, coedge)->samples;
    double turning = 0;
    for (int i = samples.first + 1; i < samples.first + samples.count; i++)
        turning += pl_vec_angle(part->samples[i - 1].tangent, part->samples[i].tangent);
    return turning;
}
