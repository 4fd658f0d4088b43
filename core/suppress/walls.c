/* Each wall is found as a straight line in the strip's section, and swept along the edge that it lies under.
 */
#include "core/suppress/walls.h"

/* A round and a fillet that meet more steeply than this were cut into an upright step. Flatter ones ease a
 * slope. */
#define STEEP_STEP PL_JUST_OVER(PL_RADIANS(45))

/* Sweeps the line that passes through a point of a section, with the given normal, along an edge. */
static bool sweep(const PlPart *part, int coedge, PlVec3 point, PlVec3 normal, PlSurface *wall) {
    const PlCurve *path = &pl_coedge_edge(part, coedge)->curve;
    *wall = (PlSurface){PL_SURFACE_PLANE, point, normal};
    if (path->kind != PL_CURVE_CIRCLE)
        return path->kind == PL_CURVE_LINE;

    PlVec3 spoke = pl_axis_spoke(path->origin, path->axis, point), foot = pl_vec_sub(point, spoke);
    double radius = pl_vec_length(spoke), out = pl_vec_dot(normal, spoke) / radius,
           up = pl_vec_dot(normal, path->axis);
    if (fabs(out) <= part->angle_tolerance)
        wall->axis = pl_vec_scale(path->axis, copysign(1, up));
    else if (fabs(up) <= part->angle_tolerance)
        *wall = (PlSurface){PL_SURFACE_CYLINDER, foot, path->axis, radius, .hollow = out < 0};
    else
        *wall = (PlSurface){PL_SURFACE_CONE, pl_vec_step(foot, path->axis, radius * out / up),
                            pl_vec_scale(path->axis, copysign(1, -out * up)),
                            .half_angle = atan(fabs(up / out)), .hollow = out < 0};
    return true;
}

/* It stood square to the support. */
bool pl_wall_under_cliff(const PlPart *part, const PlRib *rib, PlSurface *wall) {
    const PlSample *cliff = &rib->ends[1];
    PlVec3 normal = pl_vec_unit(pl_vec_cross(rib->ends[0].normals[0], cliff->tangent));
    return sweep(part, rib->coedges[1], cliff->point,
                 pl_vec_dot(normal, cliff->normals[0]) < 0 ? pl_vec_negate(normal) : normal, wall);
}

static PlVec3 ball_centre(const PlRib *rib) {
    return pl_vec_step(rib->ends[0].point, rib->ends[0].normals[0], -pl_rib_radius(rib));
}

/* Two rounds or two fillets that cross have swallowed the wall that touches both. */
static bool touch_both(const PlPart *part, const PlRib *first, const PlRib *second, PlSurface *wall) {
    PlVec3 centre = ball_centre(first), between = pl_vec_sub(ball_centre(second), centre),
           across = pl_vec_unit(between);
    PlVec3 out =
        pl_vec_unit(pl_vec_reject(pl_vec_add(first->ends[1].normals[0], second->ends[0].normals[0]), across));
    double lean = (pl_rib_radius(first) - pl_rib_radius(second)) / pl_vec_length(between);
    if (!(fabs(lean) < 1))
        return false;
    out = pl_vec_step(pl_vec_scale(across, lean), out, sqrt(1 - lean * lean));
    return sweep(part, first->coedges[1], pl_vec_step(centre, out, pl_rib_radius(first)), out, wall);
}

bool pl_wall_between(const PlPart *part, const PlRib *first, const PlRib *second, PlSurface *wall) {
    const PlSample *common = &first->ends[1];
    PlVec3 level = first->ends[0].normals[0];
    if (pl_coedge_edge(part, first->coedges[1])->convexity != PL_EDGE_SMOOTH)
        return pl_rib_radius(first) * pl_rib_radius(second) > 0 && touch_both(part, first, second, wall);
    double slope = pl_vec_angle(level, common->normals[0]);
    if (pl_vec_angle(level, second->ends[1].normals[0]) <= PL_SMOOTH_ANGLE && slope > STEEP_STEP &&
        slope < PL_PI / 2)
        return pl_wall_under_cliff(part, first, wall);
    return sweep(part, first->coedges[1], common->point, common->normals[0], wall);
}
