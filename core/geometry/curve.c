#include "core/geometry/curve.h"

PlVec3 pl_curve_project(const PlCurve *curve, PlVec3 point) {
    PlVec3 across = pl_axis_spoke(curve->origin, curve->axis, point);
    if (curve->kind == PL_CURVE_LINE)
        return pl_vec_sub(point, across);
    PlVec3 outward =
        pl_vec_length(across) > PL_TINY ? pl_vec_unit(across) : pl_vec_perpendicular(curve->axis);
    return pl_vec_step(curve->origin, outward, curve->radius);
}

PlVec3 pl_curve_tangent(const PlCurve *curve, PlVec3 point) {
    if (curve->kind == PL_CURVE_LINE)
        return curve->axis;
    return pl_vec_unit(pl_vec_cross(curve->axis, pl_vec_sub(point, curve->origin)));
}

PlCurve pl_curve_transform(const PlCurve *curve, const PlTransform *transform) {
    return (PlCurve){curve->kind, pl_transform_point(transform, curve->origin),
                     pl_transform_direction(transform, curve->axis), curve->radius};
}

PlVec3 pl_segment_project(PlVec3 a, PlVec3 b, PlVec3 point) {
    PlVec3 along = pl_vec_sub(b, a);
    double squared = pl_vec_dot(along, along);
    double t = squared > 0 ? pl_vec_dot(pl_vec_sub(point, a), along) / squared : 0;
    return pl_vec_step(a, along, CLAMP(t, 0, 1));
}
