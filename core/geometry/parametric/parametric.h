/* Curves and surfaces as files define them: by a point for each parameter. They last only until a part is
 * built. Each is one block, to be freed with g_free(), and borrows those that it is made from. */
#pragma once

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

G_BEGIN_DECLS

/* The highest degree of a spline. The kernel's is the same. */
#define PL_MAX_DEGREE 25

typedef struct {
    PlVec3 point, velocity;
} PlCurveJet;

typedef struct {
    PlVec3 point, du, dv;
} PlSurfaceJet;

typedef struct {
    double low, high; /* either may be infinite */
    bool closed;      /* its ends meet, and a parameter may be in any period */
    int n_spans;      /* of a spline; otherwise one */
} PlParamRange;

typedef struct PlParamCurve PlParamCurve;
struct PlParamCurve {
    PlCurveJet (*derive)(const PlParamCurve *curve, double t);
    double (*locate)(const PlParamCurve *curve, PlVec3 point); /* where there is a formula, else NULL */
    PlParamRange range;
    PlCurve shape; /* a spline unless it is declared a line or a circle */
};

/* The stretch from `first` to `last`, which may run backward. */
typedef struct {
    const PlParamCurve *curve;
    double first, last;
} PlCurvePiece;

/* Its normal is du cross dv. Along an infinite range it is straight. */
typedef struct PlParamSurface PlParamSurface;
struct PlParamSurface {
    PlSurfaceJet (*derive)(const PlParamSurface *surface, PlVec2 uv);
    PlParamRange ranges[2];
};

/* One direction of a spline: `n_poles + degree + 1` values, each repeated as often as it counts. */
typedef struct {
    int degree, n_poles;
    const double *values;
} PlKnots;

typedef struct {
    PlVec3 point;
    double weight;
} PlPole;

/* The conics lie in the frame's xy plane, with the parameters of ISO 10303-42. */
PlParamCurve *pl_param_line(PlVec3 origin, PlVec3 velocity);
PlParamCurve *pl_param_ellipse(const PlTransform *frame, double a, double b);
PlParamCurve *pl_param_hyperbola(const PlTransform *frame, double a, double b);
PlParamCurve *pl_param_parabola(const PlTransform *frame, double focus);

/* The pieces end to end, one unit of parameter for each. */
PlParamCurve *pl_param_chain(const PlCurvePiece *pieces, int count);

/* Moved by `distance` along its tangent cross `direction`. */
PlParamCurve *pl_param_offset_curve(const PlParamCurve *basis, double distance, PlVec3 direction);

/* These two copy their arguments, and give NULL if the knots or weights make no spline.
 * A surface's poles come row by row, with u counting the rows. */
PlParamCurve *pl_param_spline_curve(PlKnots knots, const PlPole *poles);
PlParamSurface *pl_param_spline_surface(PlKnots u, PlKnots v, const PlPole *poles);

/* u runs along the profile, and v along the direction. */
PlParamSurface *pl_param_extrusion(const PlParamCurve *profile, PlVec3 direction);

/* u turns about the unit vector `axis`, and v runs along the profile. */
PlParamSurface *pl_param_revolution(const PlParamCurve *profile, PlVec3 origin, PlVec3 axis);

PlParamSurface *pl_param_offset_surface(const PlParamSurface *basis, double distance);

/* Marks a bounded curve closed if its ends meet. */
void pl_param_curve_find_closure(PlParamCurve *curve);

/* The parameter of the curve's nearest point. */
double pl_param_curve_locate(const PlParamCurve *curve, PlVec3 point);

/* From one point of the curve to another: forward round a closed curve, and all the way if they are one. */
PlCurvePiece pl_param_curve_between(const PlParamCurve *curve, PlVec3 start, PlVec3 end);

/* Into the first period of a closed range, or to the nearer end of an open one. */
static inline double pl_range_bring_in(const PlParamRange *range, double t) {
    if (t >= range->low && t <= range->high)
        return t;
    double period = range->high - range->low;
    return range->closed    ? t - period * floor((t - range->low) / period)
           : t < range->low ? range->low
                            : range->high;
}

static inline PlCurveJet pl_param_curve_at(const PlParamCurve *curve, double t) {
    return curve->derive(curve, pl_range_bring_in(&curve->range, t));
}

/* At a fraction, 0 to 1, of its parameters, with the velocity by that fraction. */
static inline PlCurveJet pl_curve_piece_at(const PlCurvePiece *piece, double fraction) {
    double span = piece->last - piece->first;
    PlCurveJet jet = pl_param_curve_at(piece->curve, piece->first + fraction * span);
    jet.velocity = pl_vec_scale(jet.velocity, span);
    return jet;
}

G_END_DECLS
