#include "core/geometry/transform.h"

PlTransform pl_transform_identity(void) {
    return (PlTransform){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
}

PlTransform pl_transform_turn(PlVec3 axis, double angle, PlVec3 shift) {
    return (PlTransform){pl_vec_rotate(pl_vec(1, 0, 0), axis, angle),
                         pl_vec_rotate(pl_vec(0, 1, 0), axis, angle),
                         pl_vec_rotate(pl_vec(0, 0, 1), axis, angle), shift};
}

PlTransform pl_transform_frame(PlVec3 origin, PlVec3 z, PlVec3 x) {
    z = pl_vec_unit(z);
    x = pl_vec_reject(x, z);
    x = pl_vec_length(x) > sqrt(PL_TINY) ? pl_vec_unit(x) : pl_vec_perpendicular(z);
    return (PlTransform){x, pl_vec_cross(z, x), z, origin};
}

PlTransform pl_transform_then(const PlTransform *first, const PlTransform *second) {
    return (PlTransform){pl_transform_direction(second, first->x), pl_transform_direction(second, first->y),
                         pl_transform_direction(second, first->z), pl_transform_point(second, first->origin)};
}

PlTransform pl_transform_invert(const PlTransform *transform) {
    PlVec3 x = transform->x, y = transform->y, z = transform->z;
    PlTransform inverse = {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
    inverse.origin = pl_vec_negate(pl_transform_direction(&inverse, transform->origin));
    return inverse;
}

PlBox pl_transform_box(const PlTransform *transform, PlBox box) {
    PlBox moved = pl_box_empty();
    for (int i = 0; i < 8 && box.min.x <= box.max.x; i++) {
        PlVec3 corner = {i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                         i & 4 ? box.max.z : box.min.z};
        moved = pl_box_add(moved, pl_transform_point(transform, corner));
    }
    return moved;
}
