/* Lines and conics. */
#include "core/geometry/parametric/parametric.h"

typedef struct {
    PlParamCurve curve;
    PlVec3 origin, x, y; /* the axes have the lengths that the formula asks for */
} Conic;

static const PlParamRange ENDLESS = {-INFINITY, INFINITY, false, 1};

static PlCurveJet combine(const PlParamCurve *curve, PlVec2 at, PlVec2 velocity) {
    const Conic *conic = (const Conic *)curve;
    return (PlCurveJet){pl_vec_step(pl_vec_step(conic->origin, conic->x, at.x), conic->y, at.y),
                        pl_vec_step(pl_vec_scale(conic->x, velocity.x), conic->y, velocity.y)};
}

static double coordinate(const PlParamCurve *curve, PlVec3 point, bool along_y) {
    const Conic *conic = (const Conic *)curve;
    PlVec3 axis = along_y ? conic->y : conic->x;
    return pl_vec_dot(pl_vec_sub(point, conic->origin), axis) / pl_vec_dot(axis, axis);
}

static PlCurveJet derive_line(const PlParamCurve *curve, double t) {
    return combine(curve, pl_vec2(t, 0), pl_vec2(1, 0));
}

static double locate_line(const PlParamCurve *curve, PlVec3 point) {
    return coordinate(curve, point, false);
}

static PlCurveJet derive_ellipse(const PlParamCurve *curve, double t) {
    return combine(curve, pl_vec2(cos(t), sin(t)), pl_vec2(-sin(t), cos(t)));
}

static double locate_ellipse(const PlParamCurve *curve, PlVec3 point) {
    return pl_range_bring_in(&curve->range,
                             atan2(coordinate(curve, point, true), coordinate(curve, point, false)));
}

static PlCurveJet derive_hyperbola(const PlParamCurve *curve, double t) {
    return combine(curve, pl_vec2(cosh(t), sinh(t)), pl_vec2(sinh(t), cosh(t)));
}

static double locate_hyperbola(const PlParamCurve *curve, PlVec3 point) {
    return asinh(coordinate(curve, point, true));
}

static PlCurveJet derive_parabola(const PlParamCurve *curve, double t) {
    return combine(curve, pl_vec2(t * t, t), pl_vec2(2 * t, 1));
}

static double locate_parabola(const PlParamCurve *curve, PlVec3 point) {
    return coordinate(curve, point, true);
}

static PlParamCurve *new_conic(PlParamCurve curve, const PlTransform *frame, double a, double b) {
    Conic conic = {curve, frame->origin, pl_vec_scale(frame->x, a), pl_vec_scale(frame->y, b)};
    return g_memdup2(&conic, sizeof conic);
}

PlParamCurve *pl_param_line(PlVec3 origin, PlVec3 velocity) {
    PlParamCurve line = {derive_line, locate_line, ENDLESS, {PL_CURVE_LINE, origin, pl_vec_unit(velocity)}};
    return new_conic(line, &(PlTransform){.x = velocity, .origin = origin}, 1, 0);
}

PlParamCurve *pl_param_ellipse(const PlTransform *frame, double a, double b) {
    PlCurve shape = {a == b ? PL_CURVE_CIRCLE : PL_CURVE_SPLINE, frame->origin, frame->z, a};
    return new_conic((PlParamCurve){derive_ellipse, locate_ellipse, {0, 2 * PL_PI, true, 1}, shape}, frame, a,
                     b);
}

PlParamCurve *pl_param_hyperbola(const PlTransform *frame, double a, double b) {
    return new_conic((PlParamCurve){derive_hyperbola, locate_hyperbola, ENDLESS, {PL_CURVE_SPLINE}}, frame, a,
                     b);
}

PlParamCurve *pl_param_parabola(const PlTransform *frame, double focus) {
    return new_conic((PlParamCurve){derive_parabola, locate_parabola, ENDLESS, {PL_CURVE_SPLINE}}, frame,
                     focus, 2 * focus);
}
