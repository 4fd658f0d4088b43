/* Where on a curve a point lies. */
#include "core/geometry/parametric/parametric.h"

/* A search starts from the nearest of so many chords for each span, within these bounds. */
#define CHORDS_A_SPAN 4
#define FEWEST_CHORDS 16
#define MOST_CHORDS 4096
#define MAX_STEPS 30

/* Points this near, in millimetres, differ only by how they were rounded. */
#define ROUNDING 1e-7

/* A curve is closed when its gap is also under this share of its size, which a very short one's is not. */
#define GAP_SHARE 0.01

void pl_param_curve_find_closure(PlParamCurve *curve) {
    PlCurvePiece whole = {curve, curve->range.low, curve->range.high};
    PlVec3 start = pl_curve_piece_at(&whole, 0).point;
    double gap = pl_vec_distance(start, curve->derive(curve, whole.last).point);
    curve->range.closed = gap < PL_LENGTH_TOLERANCE &&
                          gap < GAP_SHARE * pl_vec_distance(start, pl_curve_piece_at(&whole, 0.5).point);
}

static double nearest_chord(const PlParamCurve *curve, PlVec3 point) {
    const PlParamRange *range = &curve->range;
    int count = CLAMP(CHORDS_A_SPAN * MIN(range->n_spans, MOST_CHORDS), FEWEST_CHORDS, MOST_CHORDS);
    double step = (range->high - range->low) / count, least = INFINITY, best = range->low;
    PlVec3 from = curve->derive(curve, range->low).point;
    for (int i = 0; i < count; i++) {
        PlVec3 to = curve->derive(curve, MIN(range->low + (i + 1) * step, range->high)).point;
        PlVec3 foot = pl_segment_project(from, to, point);
        if (pl_vec_distance(foot, point) < least) {
            least = pl_vec_distance(foot, point);
            best =
                range->low + step * (i + pl_vec_distance(from, foot) / (pl_vec_distance(from, to) + PL_TINY));
        }
        from = to;
    }
    return best;
}

/* Steps along the tangent, halved when they overshoot. */
static double descend(const PlParamCurve *curve, PlVec3 point, double t) {
    double least = INFINITY, best = t, step = 0;
    for (int i = 0; i < MAX_STEPS; i++) {
        PlCurveJet jet = pl_param_curve_at(curve, t);
        PlVec3 miss = pl_vec_sub(point, jet.point);
        if (pl_vec_length(miss) < least) {
            double speed = pl_vec_length(jet.velocity) + PL_TINY;
            least = pl_vec_length(miss);
            best = pl_range_bring_in(&curve->range, t);
            step = pl_vec_dot(miss, jet.velocity) / (speed * speed);
            if (fabs(step) * speed < ROUNDING / 100)
                break;
        } else {
            step /= 2;
        }
        t = best + step;
    }
    return best;
}

double pl_param_curve_locate(const PlParamCurve *curve, PlVec3 point) {
    if (curve->shape.kind != PL_CURVE_SPLINE)
        return curve->locate(curve, point);
    if (curve->locate)
        return descend(curve, point, curve->locate(curve, point));
    if (!isfinite(curve->range.high - curve->range.low))
        return descend(curve, point, 0);
    for (int end = 0; end < 2; end++) {
        double t = end ? curve->range.high : curve->range.low;
        if (pl_vec_distance(curve->derive(curve, t).point, point) < ROUNDING)
            return t;
    }
    return descend(curve, point, nearest_chord(curve, point));
}

PlCurvePiece pl_param_curve_between(const PlParamCurve *curve, PlVec3 start, PlVec3 end) {
    double period = curve->range.high - curve->range.low;
    bool round = pl_vec_distance(start, end) < ROUNDING;
    PlCurvePiece piece = {curve, pl_param_curve_locate(curve, start)};
    if (!curve->range.closed && round && isfinite(period))
        return (PlCurvePiece){curve, curve->range.low, curve->range.high};
    piece.last = round ? piece.first : pl_param_curve_locate(curve, end);
    if (curve->range.closed && piece.last <= piece.first)
        piece.last += piece.last + period > piece.first ? period : 2 * period;
    return piece;
}
