/* First guesses by linear algebra, and the choice of the simplest shape. */
#include "core/geometry/fit/fit.h"

#include "core/geometry/fit/linear.h"

/* A radius this many times the size of the points' cloud is a straight line in rounding error. */
#define FLAT_RATIO 1e6

/* A first guess that is this close, in millimetres, needs no rival. */
#define GOOD_GUESS 1e-6

typedef struct {
    const PlVec3 *points, *normals;
    int count;
    PlVec3 middle;
    PlEigen axes;
} Cloud;

static Cloud gather(const PlVec3 *points, const PlVec3 *normals, int count) {
    Cloud cloud = {points, normals, count};
    cloud.axes = pl_principal_axes(points, count, &cloud.middle);
    return cloud;
}

static double cloud_size(const Cloud *cloud) {
    return sqrt(cloud->axes.values[2] / cloud->count);
}

/* Adds a point to the algebraic fit of a circle, whose equation is linear in its centre. */
static void circle_add(PlLeastSquares *system, PlVec2 p) {
    pl_least_squares_add(system, (double[PL_MAX_UNKNOWNS]){1, 2 * p.x, 2 * p.y}, pl_vec2_dot(p, p));
}

static bool circle_solve(const PlLeastSquares *system, PlVec2 *centre, double *radius) {
    double x[PL_MAX_UNKNOWNS] = {0};
    bool regular = pl_least_squares_solve(system, 0, x);
    *centre = pl_vec2(x[1], x[2]);
    *radius = sqrt(MAX(x[0] + pl_vec2_dot(*centre, *centre), 0));
    return regular;
}

static bool guess_cylinder_along(const Cloud *cloud, PlVec3 axis, PlSurface *surface) {
    PlVec3 x = pl_vec_perpendicular(axis), y = pl_vec_cross(axis, x);
    PlLeastSquares system = {.unknowns = 3};
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 offset = pl_vec_sub(cloud->points[i], cloud->middle);
        circle_add(&system, pl_vec2(pl_vec_dot(offset, x), pl_vec_dot(offset, y)));
    }
    PlVec2 centre;
    *surface = (PlSurface){PL_SURFACE_CYLINDER, .axis = axis};
    bool found = circle_solve(&system, &centre, &surface->radius);
    surface->origin = pl_vec_step(pl_vec_step(cloud->middle, x, centre.x), y, centre.y);
    return found;
}

static PlEigen normal_axes(const Cloud *cloud) {
    PlSymmetric scatter = {0};
    for (int i = 0; i < cloud->count; i++)
        pl_symmetric_add(&scatter, cloud->normals[i], 1);
    return pl_symmetric_eigen(&scatter);
}

static bool guess_sphere(const Cloud *cloud, PlSurface *surface) {
    PlLeastSquares system = {.unknowns = 4};
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 p = pl_vec_sub(cloud->points[i], cloud->middle);
        pl_least_squares_add(&system, (double[PL_MAX_UNKNOWNS]){1, 2 * p.x, 2 * p.y, 2 * p.z},
                             pl_vec_dot(p, p));
    }
    double x[PL_MAX_UNKNOWNS] = {0};
    bool regular = pl_least_squares_solve(&system, 0, x);
    PlVec3 centre = {x[1], x[2], x[3]};
    *surface = (PlSurface){PL_SURFACE_SPHERE, pl_vec_add(cloud->middle, centre), pl_vec(0, 0, 1),
                           sqrt(MAX(x[0] + pl_vec_dot(centre, centre), 0))};
    return regular;
}

/* The moment of a point's normal line about the cloud's middle. */
static PlVec3 moment(const Cloud *cloud, int i) {
    return pl_vec_cross(pl_vec_sub(cloud->points[i], cloud->middle), cloud->normals[i]);
}

/* Every normal line of a surface of revolution meets its axis, which is linear in the axis's direction and
 * moment. With the moment eliminated, the directions come out as eigenvectors, the best one first. */
static PlEigen revolution_directions(const Cloud *cloud) {
    PlEigen normals = normal_axes(cloud);
    PlSymmetric left = {0};
    PlVec3 shares[3] = {0};
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 weights = pl_eigen_solve(&normals, cloud->normals[i]), m = moment(cloud, i);
        shares[0] = pl_vec_step(shares[0], m, weights.x);
        shares[1] = pl_vec_step(shares[1], m, weights.y);
        shares[2] = pl_vec_step(shares[2], m, weights.z);
    }
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 n = cloud->normals[i], m = moment(cloud, i);
        m = pl_vec_step(pl_vec_step(pl_vec_step(m, shares[0], -n.x), shares[1], -n.y), shares[2], -n.z);
        pl_symmetric_add(&left, m, 1);
    }
    return pl_symmetric_eigen(&left);
}

/* A point of the line along `axis` that comes nearest to meeting every normal line. */
static PlVec3 revolution_origin(const Cloud *cloud, PlVec3 axis) {
    PlSymmetric matrix = {0};
    PlVec3 right = {0};
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 side = pl_vec_cross(cloud->normals[i], axis);
        pl_symmetric_add(&matrix, side, 1);
        right = pl_vec_step(right, side, pl_vec_dot(side, pl_vec_sub(cloud->points[i], cloud->middle)));
    }
    PlEigen eigen = pl_symmetric_eigen(&matrix);
    return pl_vec_add(cloud->middle, pl_vec_reject(pl_eigen_solve(&eigen, right), axis));
}

/* Fits a line (for a cone) or a circle (for a torus) to the points' profile about an axis. */
static bool guess_revolved(const Cloud *cloud, PlSurfaceKind kind, PlVec3 axis, PlSurface *surface) {
    PlVec3 origin = revolution_origin(cloud, axis);
    double base = pl_vec_distance(origin, cloud->middle);
    PlLeastSquares circle = {.unknowns = 3};
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 offset = pl_vec_sub(cloud->points[i], origin);
        circle_add(&circle,
                   pl_vec2(pl_vec_length(pl_vec_reject(offset, axis)) - base, pl_vec_dot(offset, axis)));
    }
    *surface = (PlSurface){kind, .axis = axis};
    if (kind == PL_SURFACE_TORUS) {
        PlVec2 centre;
        bool found = circle_solve(&circle, &centre, &surface->minor_radius);
        surface->origin = pl_vec_step(origin, axis, centre.y);
        surface->radius = base + centre.x;
        return found;
    }

    /* The circle's normal equations hold the profile's moments, and so its principal direction. */
    double n = cloud->count, away = circle.matrix[1][0] / (2 * n);
    double across = circle.matrix[1][1] / 4 - n * away * away, along = circle.matrix[2][2] / 4;
    double angle = atan2(circle.matrix[2][1] / 2, along - across) / 2;
    if (fabs(angle) < PL_TINY)
        return false;
    surface->origin = pl_vec_step(origin, axis, -(base + away) / tan(angle));
    surface->axis = pl_vec_scale(axis, copysign(1, angle));
    surface->half_angle = fabs(angle);
    return true;
}

/* Refines the best of the guesses about several axes. A cone's normals also lie on a circle about its axis.
 */
static double fit_revolved(const Cloud *cloud, PlSurfaceKind kind, PlSurface *surface) {
    PlEigen directions = revolution_directions(cloud);
    PlVec3 mean;
    PlVec3 *axes = directions.vectors;
    if (kind == PL_SURFACE_CONE)
        axes[1] = pl_principal_axes(cloud->normals, cloud->count, &mean).vectors[0];
    double best = INFINITY;
    for (int i = 0; i < (kind == PL_SURFACE_CONE ? 2 : 3) && best > GOOD_GUESS; i++) {
        PlSurface guess;
        if (!guess_revolved(cloud, kind, axes[i], &guess))
            continue;
        double error = pl_fit_refine(&guess, cloud->points, cloud->count, false);
        if (error < best) {
            best = error;
            *surface = guess;
        }
    }
    return best;
}

static double fit_unoriented(const Cloud *cloud, PlSurfaceKind kind, PlSurface *surface) {
    bool guessed = false;
    switch (kind) {
    case PL_SURFACE_PLANE:
        *surface = (PlSurface){kind, cloud->middle, cloud->axes.vectors[0]};
        return pl_fit_error(surface, cloud->points, cloud->count);
    case PL_SURFACE_CYLINDER:
        guessed = guess_cylinder_along(cloud, normal_axes(cloud).vectors[0], surface);
        break;
    case PL_SURFACE_SPHERE:
        guessed = guess_sphere(cloud, surface);
        break;
    case PL_SURFACE_CONE:
    case PL_SURFACE_TORUS:
        return fit_revolved(cloud, kind, surface);
    case PL_SURFACE_FREEFORM:
        break;
    }
    return guessed ? pl_fit_refine(surface, cloud->points, cloud->count, false) : INFINITY;
}

static double fit_cloud(const Cloud *cloud, PlSurfaceKind kind, PlSurface *surface) {
    *surface = (PlSurface){PL_SURFACE_FREEFORM};
    double error = cloud->count < 3 ? INFINITY : fit_unoriented(cloud, kind, surface);
    if (!isfinite(error) ||
        MAX(fabs(surface->radius), surface->minor_radius) > FLAT_RATIO * cloud_size(cloud))
        return INFINITY;
    double agreement = 0;
    for (int i = 0; i < cloud->count; i++)
        agreement += pl_vec_dot(pl_surface_normal(surface, cloud->points[i]), cloud->normals[i]);
    if (agreement < 0)
        *surface = pl_surface_flip(surface);
    return error;
}

double pl_fit_surface(PlSurfaceKind kind, const PlVec3 *points, const PlVec3 *normals, int count,
                      PlSurface *surface) {
    Cloud cloud = gather(points, normals, count);
    return fit_cloud(&cloud, kind, surface);
}

/* Zero normals, as at a pole, say nothing. */
static bool normals_agree(const Cloud *cloud, const PlSurface *surface, double angle) {
    double least = cos(angle);
    for (int i = 0; i < cloud->count; i++) {
        PlVec3 point = cloud->points[i], normal = cloud->normals[i];
        bool apex =
            surface->kind == PL_SURFACE_CONE && pl_vec_distance(point, surface->origin) < PL_LENGTH_TOLERANCE;
        if (!apex && pl_vec_dot(pl_surface_normal(surface, point), normal) < least * pl_vec_length(normal))
            return false;
    }
    return true;
}

PlSurface pl_fit_true_surface(const PlVec3 *points, const PlVec3 *normals, int count, double tolerance,
                              double angle) {
    static const PlSurfaceKind kinds[] = {PL_SURFACE_PLANE, PL_SURFACE_CYLINDER, PL_SURFACE_SPHERE,
                                          PL_SURFACE_CONE, PL_SURFACE_TORUS};
    Cloud cloud = gather(points, normals, count);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        PlSurface surface;
        if (fit_cloud(&cloud, kinds[i], &surface) <= tolerance && normals_agree(&cloud, &surface, angle))
            return surface;
    }
    return (PlSurface){PL_SURFACE_FREEFORM};
}

static double curve_error(const PlCurve *curve, const Cloud *cloud) {
    double worst = 0;
    for (int i = 0; i < cloud->count; i++)
        worst = MAX(worst, pl_vec_distance(pl_curve_project(curve, cloud->points[i]), cloud->points[i]));
    return worst;
}

double pl_fit_curve(PlCurveKind kind, const PlVec3 *points, int count, PlCurve *curve) {
    *curve = (PlCurve){PL_CURVE_SPLINE};
    if (kind == PL_CURVE_SPLINE || count < (kind == PL_CURVE_LINE ? 2 : 3))
        return INFINITY;
    Cloud cloud = gather(points, NULL, count);
    *curve = (PlCurve){kind, cloud.middle, cloud.axes.vectors[2]};
    if (kind == PL_CURVE_CIRCLE) {
        PlSurface cylinder;
        if (!guess_cylinder_along(&cloud, cloud.axes.vectors[0], &cylinder) ||
            !isfinite(pl_fit_refine(&cylinder, points, count, true)) ||
            cylinder.radius > FLAT_RATIO * cloud_size(&cloud))
            return INFINITY;
        *curve = (PlCurve){kind, cylinder.origin, cylinder.axis, cylinder.radius};
    }

    /* Turn the curve to run the points' way. */
    double advance = 0;
    for (int i = 1; i < count; i++)
        advance += pl_vec_dot(pl_curve_tangent(curve, points[i]), pl_vec_sub(points[i], points[i - 1]));
    if (advance < 0)
        curve->axis = pl_vec_negate(curve->axis);
    return curve_error(curve, &cloud);
}

static bool runs_one_way(const PlCurve *curve, const PlVec3 *points, int count, double tolerance) {
    for (int i = 1; i < count; i++)
        if (pl_vec_dot(pl_curve_tangent(curve, points[i]), pl_vec_sub(points[i], points[i - 1])) < -tolerance)
            return false;
    return true;
}

PlCurve pl_fit_true_curve(const PlVec3 *points, int count, double tolerance) {
    for (PlCurveKind kind = PL_CURVE_LINE; kind < PL_CURVE_SPLINE; kind++) {
        PlCurve curve;
        if (pl_fit_curve(kind, points, count, &curve) <= tolerance &&
            runs_one_way(&curve, points, count, tolerance))
            return curve;
    }
    return (PlCurve){PL_CURVE_SPLINE};
}
