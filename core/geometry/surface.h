/* Unbounded surfaces by their true shape. Normals point out of the material. */
#pragma once

#include "core/geometry/transform.h"

G_BEGIN_DECLS

typedef enum {
    PL_SURFACE_PLANE,
    PL_SURFACE_CYLINDER,
    PL_SURFACE_CONE,
    PL_SURFACE_SPHERE,
    PL_SURFACE_TORUS,
    PL_SURFACE_FREEFORM, /* known only by its face's triangles and their normals */
} PlSurfaceKind;

typedef struct {
    PlSurfaceKind kind;
    PlVec3 origin; /* a point of the plane or of the cylinder's axis; the cone's apex; otherwise the centre */
    PlVec3 axis;   /* the plane's normal; on a cone, from the apex into the opening; otherwise either way */
    double radius; /* of a cylinder or sphere; of a torus's centre circle, negative for its spindle */
    double minor_radius; /* of a torus's tube */
    double half_angle;   /* between a cone's axis and its side */
    bool hollow; /* the material lies outside, as round a bore or a concave fillet; never on a plane */
} PlSurface;

/* The word that reports use, such as "cylinder". */
const char *pl_surface_kind_name(PlSurfaceKind kind);

/* The next three are for every kind but freeform. Distance is negative on the material's side. */
double pl_surface_distance(const PlSurface *surface, PlVec3 point);
PlVec3 pl_surface_normal(const PlSurface *surface, PlVec3 point);
PlVec3 pl_surface_project(const PlSurface *surface, PlVec3 point);

/* The same three as in axis.h, about the axis of a cylinder, cone or torus. */
static inline PlVec3 pl_surface_spoke(const PlSurface *surface, PlVec3 point) {
    return pl_axis_spoke(surface->origin, surface->axis, point);
}

static inline double pl_surface_axis_distance(const PlSurface *surface, PlVec3 point) {
    return pl_axis_distance(surface->origin, surface->axis, point);
}

static inline PlVec3 pl_surface_axis_foot(const PlSurface *surface, PlVec3 point) {
    return pl_axis_foot(surface->origin, surface->axis, point);
}

/* Whether two surfaces are one, with the material on the same side, in the neighbourhood of `near`. */
bool pl_surface_same(const PlSurface *a, const PlSurface *b, PlVec3 near, double tolerance, double angle);

PlSurface pl_surface_transform(const PlSurface *surface, const PlTransform *transform);

/* The same surface with the material on its other side. */
PlSurface pl_surface_flip(const PlSurface *surface);

G_END_DECLS
