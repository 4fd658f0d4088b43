/* A point and an axis: the line through `origin` along the unit vector `axis`. */
#pragma once

#include "core/geometry/vec.h"

/* The way from the axis out to the point, square to the axis. */
static inline PlVec3 pl_axis_spoke(PlVec3 origin, PlVec3 axis, PlVec3 point) {
    return pl_vec_reject(pl_vec_sub(point, origin), axis);
}

static inline double pl_axis_distance(PlVec3 origin, PlVec3 axis, PlVec3 point) {
    return pl_vec_length(pl_axis_spoke(origin, axis, point));
}

/* The point of the axis that is nearest. */
static inline PlVec3 pl_axis_foot(PlVec3 origin, PlVec3 axis, PlVec3 point) {
    return pl_vec_sub(point, pl_axis_spoke(origin, axis, point));
}
