/* Levenberg-Marquardt descent on the true distances of points from a curved surface. */
#include "core/geometry/fit/fit.h"
#include "core/geometry/fit/linear.h"

#define MAX_STEPS 40
#define FIRST_DAMPING 1e-10
#define MAX_DAMPING 1.0

/* A step that leaves more than this share of the squared error is the last. */
#define STALLED 0.98

/* Distances below this, in millimetres, are rounding error. */
#define EXACT 1e-12

/* A cone is held by its radius at `origin`, since a slender one's apex is too far off to steer by. */
typedef struct {
    PlSurfaceKind kind;
    bool keep_axis;
    PlTransform frame;
    double radius;
    double second; /* a cone's half angle, or a torus's minor radius */
} Shape;

/* The unknowns come in this order: two shifts across the axis, the radius, the second size, the shift along
 * the axis (which a sphere has in the second size's place), and two tilts. */
static int count_sizes(const Shape *shape) {
    return shape->kind == PL_SURFACE_CYLINDER ? 3 : shape->kind == PL_SURFACE_TORUS ? 5 : 4;
}

/* The distance of a point, given in the shape's frame, and how it changes with each unknown. */
static double differentiate(const Shape *shape, PlVec2 slope, PlVec3 p, double *row) {
    double away = MAX(sqrt(p.x * p.x + p.y * p.y), PL_TINY), distance = away - shape->radius;
    PlVec2 normal = {1, 0};
    row[2] = -1;
    if (shape->kind == PL_SURFACE_CONE) {
        normal = pl_vec2(slope.x, -slope.y);
        row[2] = -slope.x;
        row[3] = -distance * slope.y - p.z * slope.x;
        distance = distance * slope.x - p.z * slope.y;
    } else if (shape->kind == PL_SURFACE_SPHERE) {
        double length = sqrt(away * away + p.z * p.z);
        normal = pl_vec2(away / length, p.z / length);
        row[3] = -normal.y;
        distance = length - shape->radius;
    } else if (shape->kind == PL_SURFACE_TORUS) {
        double length = MAX(sqrt(distance * distance + p.z * p.z), PL_TINY);
        normal = pl_vec2(distance / length, p.z / length);
        row[2] = -normal.x;
        row[3] = -1;
        row[4] = -normal.y;
        distance = length - shape->second;
    }
    PlVec3 n = {normal.x * p.x / away, normal.x * p.y / away, normal.y};
    int tilt = count_sizes(shape);
    row[0] = -n.x;
    row[1] = -n.y;
    row[tilt] = p.z * n.y - p.y * n.z;
    row[tilt + 1] = p.x * n.z - p.z * n.x;
    return distance;
}

/* Returns the sum of the squared distances. */
static double linearise(const Shape *shape, const PlVec3 *points, int count, PlLeastSquares *system) {
    *system = (PlLeastSquares){.unknowns = count_sizes(shape) + (shape->keep_axis ? 0 : 2)};
    PlVec2 slope = {cos(shape->second), sin(shape->second)};
    const PlTransform *frame = &shape->frame;
    double sum = 0;
    for (int i = 0; i < count; i++) {
        PlVec3 offset = pl_vec_sub(points[i], frame->origin);
        PlVec3 local = {pl_vec_dot(offset, frame->x), pl_vec_dot(offset, frame->y),
                        pl_vec_dot(offset, frame->z)};
        double row[PL_MAX_UNKNOWNS] = {0}, distance = differentiate(shape, slope, local, row);
        pl_least_squares_add(system, row, -distance);
        sum += distance * distance;
    }
    return sum;
}

static Shape advance(Shape shape, const double *step) {
    bool sphere = shape.kind == PL_SURFACE_SPHERE;
    double along = sphere ? step[3] : shape.kind == PL_SURFACE_TORUS ? step[4] : 0;
    int tilt = count_sizes(&shape);
    PlVec3 origin = pl_transform_point(&shape.frame, pl_vec(step[0], step[1], along));
    PlVec3 axis = pl_transform_direction(&shape.frame, pl_vec(step[tilt + 1], -step[tilt], 1));
    shape.frame = pl_transform_frame(origin, pl_vec_unit(axis), shape.frame.x);
    shape.radius += step[2];
    if (!sphere && shape.kind != PL_SURFACE_CYLINDER)
        shape.second += step[3];
    return shape;
}

static Shape shape_near(const PlSurface *surface, PlVec3 middle, bool keep_axis) {
    bool sphere = surface->kind == PL_SURFACE_SPHERE;
    Shape shape = {surface->kind, keep_axis || sphere, .radius = surface->radius,
                   .second = surface->minor_radius};
    PlVec3 origin = surface->origin, axis = sphere ? pl_vec(0, 0, 1) : surface->axis;
    double along = pl_vec_dot(pl_vec_sub(middle, origin), axis);
    if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE)
        origin = pl_vec_step(origin, axis, along);
    if (surface->kind == PL_SURFACE_CONE) {
        shape.radius = along * tan(surface->half_angle);
        shape.second = surface->half_angle;
    }
    shape.frame = pl_transform_frame(origin, axis, pl_vec_perpendicular(axis));
    return shape;
}

/* False when the shape has degenerated. */
static bool store(const Shape *shape, PlSurface *surface) {
    PlSurface result = {shape->kind, shape->frame.origin, shape->frame.z, shape->radius,
                        .hollow = surface->hollow};
    double size = shape->radius;
    if (shape->kind == PL_SURFACE_TORUS) {
        size = result.minor_radius = shape->second;
    } else if (shape->kind == PL_SURFACE_CONE) {
        result.origin = pl_vec_step(result.origin, result.axis, -shape->radius / tan(shape->second));
        result.axis = pl_vec_scale(result.axis, copysign(1, shape->second));
        result.radius = 0;
        result.half_angle = fabs(shape->second);
        size = MIN(result.half_angle, PL_PI / 2 - result.half_angle);
    }
    if (!(size > PL_TINY) || !isfinite(pl_vec_length(result.origin)))
        return false;
    *surface = result;
    return true;
}

static void descend(Shape *shape, const PlVec3 *points, int count) {
    PlLeastSquares system, next_system;
    double error = linearise(shape, points, count, &system), damping = FIRST_DAMPING;
    for (int i = 0; i < MAX_STEPS && damping <= MAX_DAMPING && error > count * EXACT * EXACT; i++) {
        double step[PL_MAX_UNKNOWNS] = {0};
        pl_least_squares_solve(&system, damping, step);
        Shape next = advance(*shape, step);
        double next_error = linearise(&next, points, count, &next_system);

        /* In a curved valley a good step overshoots sideways, and a second one comes back lower. */
        if (next_error * STALLED > error) {
            pl_least_squares_solve(&next_system, damping, step);
            next = advance(next, step);
            next_error = linearise(&next, points, count, &next_system);
        }
        bool stalled = next_error > STALLED * error && next_error * STALLED < error;
        if (next_error < error) {
            *shape = next;
            system = next_system;
            error = next_error;
            damping /= 30;
        } else {
            damping = MAX(damping * 300, FIRST_DAMPING);
        }
        if (stalled)
            break;
    }
}

double pl_fit_error(const PlSurface *surface, const PlVec3 *points, int count) {
    double worst = 0;
    for (int i = 0; i < count; i++) {
        double distance = fabs(pl_surface_distance(surface, points[i]));
        if (!(distance <= worst))
            worst = isnan(distance) ? INFINITY : distance;
    }
    return worst;
}

double pl_fit_refine(PlSurface *surface, const PlVec3 *points, int count, bool keep_axis) {
    if (count < 1 || surface->kind == PL_SURFACE_FREEFORM)
        return INFINITY;
    PlVec3 middle;
    PlVec3 normal = pl_principal_axes(points, count, &middle).vectors[0];
    if (surface->kind == PL_SURFACE_PLANE) {
        surface->origin = middle;
        if (!keep_axis)
            surface->axis = pl_vec_scale(normal, copysign(1, pl_vec_dot(normal, surface->axis)));
    } else {
        Shape shape = shape_near(surface, middle, keep_axis);
        descend(&shape, points, count);
        if (!store(&shape, surface))
            return INFINITY;
    }
    return pl_fit_error(surface, points, count);
}
