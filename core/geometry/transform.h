/* Rigid motions. */
#pragma once

#include "core/geometry/axis.h"

#include <glib.h>

G_BEGIN_DECLS

/* Where the three axes and the origin go. */
typedef struct {
    PlVec3 x, y, z, origin;
} PlTransform;

PlTransform pl_transform_identity(void);

/* A turn about the unit vector `axis` through the origin, then a shift. */
PlTransform pl_transform_turn(PlVec3 axis, double angle, PlVec3 shift);

/* The frame at `origin` with this z axis, and its x axis as near to `x` as is square to z. */
PlTransform pl_transform_frame(PlVec3 origin, PlVec3 z, PlVec3 x);

/* `first`, then `second`. */
PlTransform pl_transform_then(const PlTransform *first, const PlTransform *second);
PlTransform pl_transform_invert(const PlTransform *transform);
PlBox pl_transform_box(const PlTransform *transform, PlBox box);

static inline PlVec3 pl_transform_direction(const PlTransform *transform, PlVec3 v) {
    return pl_vec_step(pl_vec_step(pl_vec_scale(transform->x, v.x), transform->y, v.y), transform->z, v.z);
}

static inline PlVec3 pl_transform_point(const PlTransform *transform, PlVec3 point) {
    return pl_vec_add(pl_transform_direction(transform, point), transform->origin);
}

G_END_DECLS
