#include "core/geometry/surface.h"

const char *pl_surface_kind_name(PlSurfaceKind kind) {
    static const char *const names[] = {"plane", "cylinder", "cone", "sphere", "torus", "freeform"};
    return names[kind];
}

static PlVec3 unit_or(PlVec3 v, PlVec3 otherwise) {
    double length = pl_vec_length(v);
    return length > PL_TINY ? pl_vec_scale(v, 1 / length) : otherwise;
}

/* The signed distance of `point`, and the normal at its foot, as if the surface were not hollow. */
static double locate(const PlSurface *surface, PlVec3 point, PlVec3 *normal) {
    PlVec3 offset = pl_vec_sub(point, surface->origin), axis = surface->axis;
    if (surface->kind == PL_SURFACE_PLANE || surface->kind == PL_SURFACE_FREEFORM) {
        *normal = axis;
        return pl_vec_dot(offset, axis);
    }
    if (surface->kind == PL_SURFACE_SPHERE) {
        *normal = unit_or(offset, pl_vec(0, 0, 1));
        return pl_vec_length(offset) - surface->radius;
    }

    PlVec3 across = pl_vec_reject(offset, axis);
    double away = pl_vec_length(across);
    PlVec3 outward = away > PL_TINY ? pl_vec_scale(across, 1 / away) : pl_vec_perpendicular(axis);
    if (surface->kind == PL_SURFACE_CYLINDER) {
        *normal = outward;
        return away - surface->radius;
    }
    if (surface->kind == PL_SURFACE_CONE) {
        *normal =
            pl_vec_step(pl_vec_scale(outward, cos(surface->half_angle)), axis, -sin(surface->half_angle));
        return pl_vec_dot(offset, *normal);
    }
    PlVec3 from_tube = pl_vec_step(offset, outward, -surface->radius);
    *normal = unit_or(from_tube, outward);
    return pl_vec_length(from_tube) - surface->minor_radius;
}

double pl_surface_distance(const PlSurface *surface, PlVec3 point) {
    PlVec3 normal;
    double distance = locate(surface, point, &normal);
    return surface->hollow ? -distance : distance;
}

PlVec3 pl_surface_normal(const PlSurface *surface, PlVec3 point) {
    PlVec3 normal;
    locate(surface, point, &normal);
    return surface->hollow ? pl_vec_negate(normal) : normal;
}

PlVec3 pl_surface_project(const PlSurface *surface, PlVec3 point) {
    PlVec3 normal;
    double distance = locate(surface, point, &normal);
    return pl_vec_step(point, normal, -distance);
}

bool pl_surface_same(const PlSurface *a, const PlSurface *b, PlVec3 near, double tolerance, double angle) {
    if (a->kind != b->kind || a->hollow != b->hollow || a->kind == PL_SURFACE_FREEFORM)
        return false;
    if (a->kind != PL_SURFACE_SPHERE && !pl_vec_parallel(a->axis, b->axis, angle))
        return false;
    if (fabs(pl_surface_distance(a, near) - pl_surface_distance(b, near)) > tolerance)
        return false;

    switch (a->kind) {
    case PL_SURFACE_PLANE:
        return pl_vec_dot(a->axis, b->axis) > 0;
    case PL_SURFACE_CYLINDER:
        return fabs(a->radius - b->radius) <= tolerance &&
               pl_vec_distance(pl_surface_axis_foot(a, near), pl_surface_axis_foot(b, near)) <= tolerance;
    case PL_SURFACE_CONE:
        return pl_vec_dot(a->axis, b->axis) > 0 && fabs(a->half_angle - b->half_angle) <= angle &&
               pl_vec_distance(pl_surface_axis_foot(a, near), pl_surface_axis_foot(b, near)) <= tolerance;
    default:
        return fabs(a->radius - b->radius) <= tolerance &&
               fabs(a->minor_radius - b->minor_radius) <= tolerance &&
               pl_vec_distance(a->origin, b->origin) <= tolerance;
    }
}

PlSurface pl_surface_transform(const PlSurface *surface, const PlTransform *transform) {
    PlSurface moved = *surface;
    moved.origin = pl_transform_point(transform, surface->origin);
    moved.axis = pl_transform_direction(transform, surface->axis);
    return moved;
}

PlSurface pl_surface_flip(const PlSurface *surface) {
    PlSurface flipped = *surface;
    if (surface->kind == PL_SURFACE_PLANE)
        flipped.axis = pl_vec_negate(surface->axis);
    else if (surface->kind != PL_SURFACE_FREEFORM)
        flipped.hollow = !surface->hollow;
    return flipped;
}
