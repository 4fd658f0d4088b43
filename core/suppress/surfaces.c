#include "core/suppress/track.h"

/* Newton's method settles in a few steps, to far below any tolerance, or not at all. */
#define MAX_STEPS 16
#define SETTLED 1e-9

/* The squared sine of an angle between normals that is too small to divide by. */
#define TANGENT 1e-8

/* A point of a spline takes this many times as long to find as one of a true surface. */
#define FREEFORM_WORK 50

const PlSurface *pl_surfaces_get(const PlSurfaces *surfaces, int face) {
    int wall = face - surfaces->part->n_faces;
    return wall < 0 ? &surfaces->part->faces[face].surface : &g_array_index(surfaces->walls, PlSurface, wall);
}

PlNode pl_surfaces_foot(const PlSurfaces *surfaces, int face, PlVec3 point) {
    const PlSurface *surface = pl_surfaces_get(surfaces, face);
    *surfaces->work += surface->kind == PL_SURFACE_FREEFORM ? FREEFORM_WORK : 1;
    if (surface->kind == PL_SURFACE_FREEFORM)
        return pl_solid_foot(surfaces->solid, face, point);
    return (PlNode){pl_surface_project(surface, point), pl_surface_normal(surface, point)};
}

bool pl_surfaces_same(const PlSurfaces *surfaces, int face, int other, PlVec3 near) {
    return face == other || pl_surface_same(pl_surfaces_get(surfaces, face), pl_surfaces_get(surfaces, other),
                                            near, surfaces->part->tolerance, surfaces->part->angle_tolerance);
}

/* Each step goes to the nearest point of the line in which the two tangent planes meet. */
bool pl_surfaces_settle(const PlSurfaces *surfaces, int left, int right, PlVec3 *point) {
    for (int i = 0;; i++) {
        PlNode a = pl_surfaces_foot(surfaces, left, *point), b = pl_surfaces_foot(surfaces, right, *point);
        double off_a = pl_vec_dot(pl_vec_sub(a.point, *point), a.normal);
        double off_b = pl_vec_dot(pl_vec_sub(b.point, *point), b.normal);
        double cosine = pl_vec_dot(a.normal, b.normal), determinant = 1 - cosine * cosine;
        double off = MAX(fabs(off_a), fabs(off_b));
        if (off < SETTLED || determinant < TANGENT || i == MAX_STEPS)
            return MAX(pl_vec_distance(a.point, *point), pl_vec_distance(b.point, *point)) <=
                   surfaces->part->tolerance;
        *point = pl_vec_step(pl_vec_step(*point, a.normal, (off_a - cosine * off_b) / determinant), b.normal,
                             (off_b - cosine * off_a) / determinant);
    }
}
