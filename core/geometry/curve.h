/* Unbounded, directed curves by their true shape. */
#pragma once

#include "core/geometry/transform.h"

G_BEGIN_DECLS

typedef enum {
    PL_CURVE_LINE,
    PL_CURVE_CIRCLE,
    PL_CURVE_SPLINE, /* anything else, ellipses too: known only by its edge's samples */
} PlCurveKind;

typedef struct {
    PlCurveKind kind;
    PlVec3 origin; /* a point of the line, or the circle's centre */
    PlVec3 axis;   /* the line's direction, or the normal about which the circle runs anticlockwise */
    double radius;
} PlCurve;

/* The next two are for lines and circles. */
PlVec3 pl_curve_project(const PlCurve *curve, PlVec3 point);
PlVec3 pl_curve_tangent(const PlCurve *curve, PlVec3 point);

PlCurve pl_curve_transform(const PlCurve *curve, const PlTransform *transform);

/* The point of the segment from `a` to `b` that is nearest to `point`. */
PlVec3 pl_segment_project(PlVec3 a, PlVec3 b, PlVec3 point);

G_END_DECLS
