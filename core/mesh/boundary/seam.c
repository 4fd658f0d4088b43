#include "core/mesh/boundary/seam.h"

#include "core/geometry/fit/fit.h"

#define NEWTON_STEPS 4

/* Surfaces that meet at less than this may be tangent: the border between them is then vague. */
#define NEARLY_TANGENT PL_RADIANS(45)

/* Axes are square or parallel within this. */
#define SECTION_ANGLE PL_RADIANS(3)

/* Below this sine, the crossing of two surfaces is too vague to aim for. */
#define LEAST_SINE 0.005
#define LEAST_ROUGH_SINE 0.2

/* A point is moved by at most so many tolerances, beyond the length of a side. */
#define REACH_TOLERANCES 10

/* Points on two fitted surfaces follow their curve within so many times the mesh's precision. */
#define CURVE_PRECISIONS 4

/* A curve is judged by so many points or more, since three lie on a circle whatever the curve is, */
#define LEAST_POINTS 5
/* and by no more than so many. */
#define MOST_POINTS 96

/* Samples of a rough spline are so many tolerances apart or more. */
#define SPLINE_SPACING 3

/* A border that turns by this much at so many of its points, and this share of them, follows the triangles,
 * and no edge of the part.
 */
#define ZIGZAG_TURN PL_RADIANS(35)
#define LEAST_ZIGZAGS 6
#define ZIGZAG_SHARE 0.25

/* Taubin's smoothing: each round draws the points towards their neighbours and pushes them back a little
 * further, which takes out zigzags and does not shrink a ring. */
#define SMOOTHING_ROUNDS 30
#define DRAW 0.6
#define PUSH (-0.62)

static PlVec3 normal_gap(const PlSeam *seam, PlVec3 point) {
    return pl_vec_sub(pl_surface_normal(seam->surfaces[0], point),
                      pl_surface_normal(seam->surfaces[1], point));
}

/* Where a fillet runs on into a torus or ball, the two touch in a plane section: square to a cylinder through
 * the other's centre, or through the axis of a torus and the other's centre. The normals are no guide there,
 * since they also agree along the fillet's edges. Returns that plane's normal, or zero. */
static PlVec3 section_normal(const PlSurface *tube, const PlSurface *other, double tolerance) {
    bool ball = other->kind == PL_SURFACE_SPHERE;
    if (!ball && other->kind != PL_SURFACE_TORUS)
        return pl_vec(0, 0, 0);
    if (tube->kind == PL_SURFACE_CYLINDER &&
        (ball || fabs(pl_vec_dot(tube->axis, other->axis)) < SECTION_ANGLE))
        return tube->axis;
    PlVec3 across = pl_vec_cross(tube->axis, pl_vec_sub(other->origin, tube->origin));
    if (tube->kind == PL_SURFACE_TORUS && (ball || pl_vec_parallel(tube->axis, other->axis, SECTION_ANGLE)) &&
        pl_vec_length(across) > REACH_TOLERANCES * tolerance)
        return pl_vec_unit(across);
    return pl_vec(0, 0, 0);
}

/* The radius of the ball that sweeps a cylinder or torus, else infinity. */
static double ball_radius(const PlSurface *surface) {
    return surface->kind == PL_SURFACE_TORUS      ? surface->minor_radius
           : surface->kind == PL_SURFACE_CYLINDER ? surface->radius
                                                  : INFINITY;
}

/* Where two tangent surfaces touch, near the point. */
static PlVec3 find_touch(const PlSeam *seam, PlVec3 point) {
    for (int k = 0; k < 2; k++) {
        PlVec3 normal = section_normal(seam->surfaces[k], seam->surfaces[!k], seam->tolerance),
               centre = seam->surfaces[!k]->origin;
        if (pl_vec_dot(normal, normal) > 0)
            return pl_surface_project(seam->surfaces[k],
                                      pl_vec_add(centre, pl_vec_reject(pl_vec_sub(point, centre), normal)));
    }

    /* Along a fillet's edge, its ball touches the other surface at the foot of the ball's centre. */
    const PlSurface *first = seam->surfaces[0], *second = seam->surfaces[1];
    bool second_rolls = first->kind == second->kind
                            ? ball_radius(second) < ball_radius(first)
                            : second->kind == PL_SURFACE_TORUS || isinf(ball_radius(first));
    const PlSurface *tube = seam->surfaces[second_rolls], *other = seam->surfaces[!second_rolls];
    if (isinf(ball_radius(tube)))
        return pl_vec_lerp(pl_surface_project(first, point), pl_surface_project(second, point), 0.5);
    double inwards = tube->hollow ? ball_radius(tube) : -ball_radius(tube);
    return pl_surface_project(
        other, pl_vec_step(pl_surface_project(tube, point), pl_surface_normal(tube, point), inwards));
}

static PlVec3 find_crossing(const PlSeam *seam, PlVec3 point) {
    bool planes = seam->surfaces[0]->kind == PL_SURFACE_PLANE && seam->surfaces[1]->kind == PL_SURFACE_PLANE;
    double least_sine = seam->rough && !planes ? LEAST_ROUGH_SINE : LEAST_SINE;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        double a = pl_surface_distance(seam->surfaces[0], point),
               b = pl_surface_distance(seam->surfaces[1], point);
        if (i > 0 && fabs(a) + fabs(b) < seam->precision / 100)
            break;
        PlVec3 first = pl_surface_normal(seam->surfaces[0], point),
               second = pl_surface_normal(seam->surfaces[1], point);
        double cosine = pl_vec_dot(first, second), squared_sine = 1 - cosine * cosine;
        if (squared_sine < least_sine * least_sine)
            break;
        point = pl_vec_step(pl_vec_step(point, first, (b * cosine - a) / squared_sine), second,
                            (a * cosine - b) / squared_sine);
    }
    return point;
}

static const PlSurface *fitted_surface(const PlSegments *segments, int region) {
    const PlSurface *surface = region == PL_NONE ? NULL : &pl_segments_region(segments, region)->surface;
    return surface && surface->kind != PL_SURFACE_FREEFORM ? surface : NULL;
}

static bool is_fitted(const PlSeam *seam) {
    return seam->surfaces[0] && seam->surfaces[1];
}

/* Two surfaces are tangent when, at the border's ends and middle, they touch where their normals agree. */
PlSeam pl_seam_new(const PlSegments *segments, int left, int right, const PlVec3 *points, int count) {
    PlSeam seam = {{fitted_surface(segments, left), fitted_surface(segments, right)},
                   segments->mesh->precision,
                   pl_segments_tolerance(segments)};
    for (int i = 1; i < count; i++)
        seam.reach = MAX(seam.reach, pl_vec_distance(points[i - 1], points[i]));
    for (int k = 0; k < 2; k++)
        if (seam.surfaces[k])
            seam.tolerance = MAX(seam.tolerance, pl_segments_region(segments, k ? right : left)->tolerance);
    seam.rough = segments->roughness > 0;
    seam.reach += REACH_TOLERANCES * seam.tolerance + sqrt(segments->roughness * segments->size);
    if (!is_fitted(&seam))
        return seam;
    double tolerance =
        MAX(pl_segments_region(segments, left)->tolerance, pl_segments_region(segments, right)->tolerance);
    int touches = 0;
    for (int k = 0; k < 3; k++) {
        PlVec3 point = points[k * (count - 1) / 2];
        if (pl_vec_length(normal_gap(&seam, point)) > NEARLY_TANGENT)
            continue;
        point = find_touch(&seam, point);
        touches += pl_vec_length(normal_gap(&seam, point)) < PL_SMOOTH_ANGLE &&
                   fabs(pl_surface_distance(seam.surfaces[0], point) -
                        pl_surface_distance(seam.surfaces[1], point)) <= tolerance &&
                   pl_vec_distance(point, points[k * (count - 1) / 2]) <= seam.reach;
    }
    seam.tangent = touches >= 2;
    return seam;
}

PlVec3 pl_seam_project(const PlSeam *seam, PlVec3 point) {
    const PlSurface *only = seam->surfaces[seam->surfaces[0] == NULL];
    PlVec3 moved = !only              ? point
                   : !is_fitted(seam) ? pl_surface_project(only, point)
                   : seam->tangent    ? find_touch(seam, point)
                                      : find_crossing(seam, point);
    return pl_vec_distance(moved, point) <= seam->reach ? moved : point;
}

static PlCurve fit_simplest(const PlVec3 *points, int count, int least_for_circle, double tolerance) {
    for (PlCurveKind kind = PL_CURVE_LINE;
         kind <= (count < least_for_circle ? PL_CURVE_LINE : PL_CURVE_CIRCLE); kind++) {
        PlCurve curve;
        if (pl_fit_curve(kind, points, count, &curve) <= tolerance)
            return curve;
    }
    return (PlCurve){PL_CURVE_SPLINE};
}

/* Between two fitted surfaces, points can be added where the mesh has too few. */
static PlCurve fit_border(const PlSeam *seam, const PlVec3 *points, int count) {
    PlVec3 found[MOST_POINTS + 1];
    int wanted = MIN(is_fitted(seam) && count < LEAST_POINTS ? 1 + 4 * (count - 1) : count, MOST_POINTS + 1);
    for (int i = 0; i < wanted; i++) {
        double place = (double)i * (count - 1) / (wanted - 1);
        int before = MIN((int)place, count - 2);
        found[i] = pl_seam_project(seam, wanted > count
                                             ? pl_vec_lerp(points[before], points[before + 1], place - before)
                                             : points[lround(place)]);
    }
    PlCurve curve = fit_simplest(found, wanted, LEAST_POINTS - 1, CURVE_PRECISIONS * seam->precision);
    return curve.kind == PL_CURVE_SPLINE ? fit_simplest(found, wanted, LEAST_POINTS, seam->tolerance) : curve;
}

static void add_sample(GArray *samples, PlVec3 point) {
    PlDraftPoint sample = {point};
    g_array_append_val(samples, sample);
}

/* A rough border wanders to and fro, so its arc is sampled afresh. */
static void sample_arc(const PlCurve *circle, const PlVec3 *points, int count, const PlVec3 ends[2],
                       GArray *samples) {
    PlVec3 start = pl_vec_sub(pl_curve_project(circle, ends[0]), circle->origin), last = start;
    double sweep = 0;
    for (int i = 1; i < count; i++) {
        PlVec3 next = pl_vec_sub(i == count - 1 ? ends[1] : points[i], circle->origin);
        sweep += pl_vec_turn(last, next, circle->axis);
        last = next;
    }
    int steps = (int)ceil(fabs(sweep) / PL_CHORD_ANGLE);
    for (int i = 1; i < steps; i++)
        add_sample(samples,
                   pl_vec_add(circle->origin, pl_vec_rotate(start, circle->axis, sweep * i / steps)));
}

static void sample_points(const PlSeam *seam, const PlVec3 *points, int count, const PlVec3 ends[2],
                          GArray *samples) {
    double spacing = SPLINE_SPACING * seam->tolerance;
    PlVec3 last = ends[0];
    for (int i = 1; i < count - 1; i++) {
        PlVec3 point = pl_seam_project(seam, points[i]);
        PlVec3 onward = pl_vec_sub(points[MIN(i + 2, count - 1)], points[MAX(i - 2, 0)]);
        if (pl_vec_distance(point, last) > spacing && pl_vec_distance(point, ends[1]) > spacing &&
            pl_vec_dot(pl_vec_sub(point, last), onward) >= 0) {
            add_sample(samples, point);
            last = point;
        }
    }
}

static bool zigzags(const PlVec3 *points, int count) {
    int turns = 0;
    for (int i = 2; i < count; i++)
        turns += pl_vec_angle(pl_vec_sub(points[i - 1], points[i - 2]),
                              pl_vec_sub(points[i], points[i - 1])) > ZIGZAG_TURN;
    return turns >= MAX(LEAST_ZIGZAGS, ZIGZAG_SHARE * count);
}

static void smooth_border(PlVec3 *points, int count) {
    for (int step = 0; step < 2 * SMOOTHING_ROUNDS; step++) {
        PlVec3 before = points[0];
        for (int i = 1; i < count - 1; i++) {
            PlVec3 middle = pl_vec_lerp(before, points[i + 1], 0.5);
            before = points[i];
            points[i] = pl_vec_lerp(points[i], middle, step % 2 ? PUSH : DRAW);
        }
    }
}

/* Between two freeform faces only a vertex has a normal that both agree on, so the border keeps to those that
 * are nearest to its smooth course. Returns how many there are. */
static int return_to_vertices(PlVec3 *smoothed, const PlVec3 *points, int count) {
    int kept = 1;
    double before = 0, here = pl_vec_distance(smoothed[1], points[1]);
    for (int i = 1; i < count - 1; i++) {
        double after = pl_vec_distance(smoothed[i + 1], points[i + 1]);
        if (here <= before && here <= after)
            smoothed[kept++] = points[i];
        before = here;
        here = after;
    }
    smoothed[kept] = points[count - 1];
    return kept + 1;
}

/* Two fitted surfaces give the curve themselves. Beside a freeform face, a ragged border is smoothed. */
PlCurve pl_seam_sample(const PlSeam *seam, const PlVec3 *points, int count, const PlVec3 ends[2],
                       GArray *samples) {
    g_autofree PlVec3 *smoothed =
        !is_fitted(seam) && zigzags(points, count) ? g_memdup2(points, count * sizeof *points) : NULL;
    if (smoothed) {
        smooth_border(smoothed, count);
        int kept =
            seam->surfaces[0] || seam->surfaces[1] ? count : return_to_vertices(smoothed, points, count);
        points = kept >= LEAST_POINTS ? smoothed : points;
        count = kept >= LEAST_POINTS ? kept : count;
    }
    PlCurve curve = fit_border(seam, points, count);
    add_sample(samples, ends[0]);
    if (curve.kind == PL_CURVE_CIRCLE && seam->rough)
        sample_arc(&curve, points, count, ends, samples);
    else if (curve.kind != PL_CURVE_LINE)
        sample_points(seam, points, count, ends, samples);
    add_sample(samples, ends[1]);
    return curve;
}
