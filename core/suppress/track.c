/* Making tracks: exactly where both surfaces share a symmetry, and otherwise by tracing. */
#include "core/suppress/track.h"

/* Surfaces share a direction or an axis when they agree to this angle, and to this share of the tolerance. */
#define EXACT_ANGLE 1e-6
#define EXACT_SHARE 0.01

/* Faces whose normals differ by less touch rather than cross, and their meeting cannot be traced. */
#define TOUCHING PL_RADIANS(0.5)

/* The most that a traced track turns from one station to the next, and its steps in units of its scale. */
#define MAX_STEP_TURN PL_RADIANS(8)
#define FIRST_STEP 0.25
#define LEAST_STEP 1e-3
#define BLIND_STEP 0.07
#define MAX_STATIONS 4096

/* Points for each traced step when a spline is made: a cubic through them strays by about 1e-8 of its radius.
 */
#define POINTS_PER_STEP 4
#define MIN_SPLINE_STEPS 3
#define MAX_SPLINE_POINTS 1024

static PlStation *station(const PlTrack *track, guint i) {
    return &g_array_index(track->stations, PlStation, i);
}

/* Along the meeting of the two faces, as long as the sine of the angle between them. */
static PlVec3 heading(const PlTrack *track, PlVec3 point) {
    return pl_vec_cross(pl_surfaces_foot(track->surfaces, track->faces[0], point).normal,
                        pl_surfaces_foot(track->surfaces, track->faces[1], point).normal);
}

static PlVec3 agreeing(PlVec3 direction, PlVec3 with) {
    return pl_vec_dot(direction, with) < 0 ? pl_vec_negate(direction) : direction;
}

/* The straight line of a cylinder or cone through a point of it; otherwise zero. */
static PlVec3 ruling(const PlSurface *surface, PlVec3 point) {
    if (surface->kind == PL_SURFACE_CONE)
        return pl_vec_unit(pl_vec_sub(point, surface->origin));
    return surface->kind == PL_SURFACE_CYLINDER ? surface->axis : pl_vec(0, 0, 0);
}

static bool holds_line(const PlSurface *surface, PlVec3 point, PlVec3 direction) {
    if (surface->kind == PL_SURFACE_PLANE)
        return fabs(pl_vec_dot(surface->axis, direction)) <= EXACT_ANGLE;
    PlVec3 own = ruling(surface, point);
    return pl_vec_length(own) > 0 && pl_vec_parallel(own, direction, EXACT_ANGLE);
}

static bool turns_about(const PlSurface *surface, const PlCurve *circle, double tolerance) {
    bool parallel = pl_vec_parallel(surface->axis, circle->axis, EXACT_ANGLE);
    double off = pl_axis_distance(circle->origin, circle->axis, surface->origin);
    if (surface->kind == PL_SURFACE_PLANE)
        return parallel;
    return surface->kind != PL_SURFACE_FREEFORM && off <= EXACT_SHARE * tolerance &&
           (parallel || surface->kind == PL_SURFACE_SPHERE);
}

/* The line or circle through the track's origin that lies on both surfaces, either way round; else a spline.
 */
static PlCurve exact_curve(const PlTrack *track) {
    const PlSurface *a = pl_surfaces_get(track->surfaces, track->faces[0]);
    const PlSurface *b = pl_surfaces_get(track->surfaces, track->faces[1]);
    const PlSurface *curved = a->kind > b->kind ? a : b, *other = curved == a ? b : a;
    PlVec3 along = curved->kind == PL_SURFACE_PLANE ? pl_vec_unit(pl_vec_cross(a->axis, b->axis))
                                                    : ruling(curved, track->origin);
    if (pl_vec_length(along) > 0 && holds_line(other, track->origin, along))
        return (PlCurve){PL_CURVE_LINE, track->origin, along};

    PlCurve circle = {PL_CURVE_CIRCLE, curved->origin, curved->axis};
    if (curved->kind == PL_SURFACE_SPHERE)
        circle.axis =
            other->kind == PL_SURFACE_SPHERE ? pl_vec_unit(pl_vec_sub(a->origin, b->origin)) : other->axis;
    PlVec3 spoke = pl_axis_spoke(circle.origin, circle.axis, track->origin);
    circle.origin = pl_vec_sub(track->origin, spoke);
    circle.radius = pl_vec_length(spoke);
    double tolerance = track->surfaces->part->tolerance;
    bool round = curved->kind != PL_SURFACE_PLANE && circle.radius > tolerance &&
                 turns_about(a, &circle, tolerance) && turns_about(b, &circle, tolerance);
    return round ? circle : (PlCurve){PL_CURVE_SPLINE};
}

static void direct_curve(PlTrack *track, PlVec3 toward) {
    if (pl_vec_dot(pl_curve_tangent(&track->curve, track->origin), toward) < 0)
        track->curve.axis = pl_vec_negate(track->curve.axis);
}

static PlTrack *new_track(const PlSurfaces *surfaces, int left, int right, PlVec3 origin, double scale) {
    PlTrack *track = g_new(PlTrack, 1);
    *track = (PlTrack){surfaces, {left, right}, .origin = origin, .scale = scale};
    track->curve = exact_curve(track);
    return track;
}

static void start_stations(PlTrack *track, PlVec3 tangent) {
    PlStation first = {track->origin, tangent, 0};
    track->stations = g_array_new(false, false, sizeof(PlStation));
    g_array_append_val(track->stations, first);
}

PlTrack *pl_track_new(const PlSurfaces *surfaces, int left, int right, PlVec3 origin, PlVec3 toward,
                      double scale) {
    PlTrack *track = new_track(surfaces, left, right, origin, scale);
    PlVec3 along = heading(track, origin);
    if (track->curve.kind != PL_CURVE_SPLINE)
        direct_curve(track, toward);
    else if (pl_vec_length(along) > TOUCHING)
        start_stations(track, agreeing(pl_vec_unit(along), toward));
    else
        g_clear_pointer(&track, pl_track_free);
    return track;
}

/* Moves a guessed station onto the track. Where the faces only touch, the guess is all that there is. */
static bool correct(const PlTrack *track, PlStation *guess) {
    if (pl_vec_length(heading(track, guess->point)) <= TOUCHING)
        return false;
    PlVec3 point = guess->point;
    if (!pl_surfaces_settle(track->surfaces, track->faces[0], track->faces[1], &point))
        return false;
    guess->point = point;
    guess->tangent = agreeing(pl_vec_unit(heading(track, point)), guess->tangent);
    return true;
}

static double arc_between(const PlStation *a, const PlStation *b) {
    return pl_sample_distance(&(PlSample){a->point, a->tangent}, &(PlSample){b->point, b->tangent});
}

PlTrack *pl_track_new_along(const PlSurfaces *surfaces, int edge, double scale, double *length) {
    const PlEdge *whole = &surfaces->part->edges[edge];
    const PlSample *samples = &surfaces->part->samples[whole->samples.first],
                   *last = &samples[whole->samples.count - 1];
    PlTrack *track = new_track(surfaces, whole->faces[0], whole->faces[1], samples->point, scale);
    bool smooth = whole->convexity == PL_EDGE_SMOOTH;
    if (smooth && track->curve.kind != whole->curve.kind)
        track->curve = whole->curve;
    *length = whole->length;

    if (track->curve.kind != PL_CURVE_SPLINE) {
        direct_curve(track, samples->tangent);
        PlStation end;
        pl_track_at(track, *length, &end);
        *length += pl_vec_dot(pl_vec_sub(last->point, end.point), end.tangent);
        return track;
    }
    start_stations(track, samples->tangent);
    for (const PlSample *sample = samples + 1; sample <= last; sample++) {
        const PlStation *before = station(track, track->stations->len - 1);
        PlStation next = {sample->point, sample->tangent};
        *length = next.place = before->place + arc_between(before, &next);
        g_array_append_val(track->stations, next);
    }
    return track;
}

void pl_track_free(PlTrack *track) {
    if (track->stations)
        g_array_unref(track->stations);
    g_free(track);
}

/* Adds a station at the front or back: the longest step that keeps to the same branch and turns little. */
static bool trace(PlTrack *track, bool ahead) {
    guint count = track->stations->len;
    PlStation from = *station(track, ahead ? count - 1 : 0);
    double step = FIRST_STEP * track->scale, sign = ahead ? 1 : -1;
    if (count > 1)
        step = MAX(step, 2 * fabs(from.place - station(track, ahead ? count - 2 : 1)->place));
    for (; !track->ended[ahead] && count < MAX_STATIONS && step >= LEAST_STEP * track->scale; step /= 2) {
        PlVec3 guess = pl_vec_step(from.point, from.tangent, sign * step);
        PlStation next = {guess, from.tangent};
        if (correct(track, &next) && pl_vec_angle(from.tangent, next.tangent) <= MAX_STEP_TURN &&
            pl_vec_distance(guess, next.point) <= step * MAX_STEP_TURN) {
            next.place = from.place + sign * arc_between(&from, &next);
            g_array_insert_val(track->stations, ahead ? count : 0, next);
            return true;
        }
    }

    /* A mitre ends where its faces come to touch, which tracing can near but not reach: go straight on a
     * little. */
    if (track->ended[ahead])
        return false;
    track->ended[ahead] = true;
    step = sign * BLIND_STEP * track->scale;
    PlStation beyond = {pl_vec_step(from.point, from.tangent, step), from.tangent, from.place + step};
    g_array_insert_val(track->stations, ahead ? count : 0, beyond);
    return true;
}

/* The station before a place, which has another after it. */
static guint find_step(const PlTrack *track, double place) {
    guint low = 0, high = track->stations->len - 1;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(station(track, middle)->place <= place ? &low : &high) = middle;
    }
    return low;
}

bool pl_track_at(PlTrack *track, double place, PlStation *at) {
    const PlCurve *curve = &track->curve;
    if (curve->kind == PL_CURVE_LINE) {
        *at = (PlStation){pl_vec_step(track->origin, curve->axis, place), curve->axis, place};
        return true;
    }
    if (curve->kind == PL_CURVE_CIRCLE) {
        PlVec3 spoke =
            pl_vec_rotate(pl_vec_sub(track->origin, curve->origin), curve->axis, place / curve->radius);
        *at = (PlStation){pl_vec_add(curve->origin, spoke), pl_vec_unit(pl_vec_cross(curve->axis, spoke)),
                          place};
        return true;
    }

    while (place < station(track, 0)->place)
        if (!trace(track, false))
            return false;
    while (place > station(track, track->stations->len - 1)->place || track->stations->len < 2)
        if (!trace(track, true))
            return false;
    const PlStation *a = station(track, find_step(track, place)), *b = a + 1;
    double length = b->place - a->place, t = (place - a->place) / MAX(length, PL_TINY), s = 1 - t;
    PlVec3 point = pl_vec_lerp(a->point, b->point, t * t * (3 - 2 * t));
    point = pl_vec_step(pl_vec_step(point, a->tangent, length * t * s * s), b->tangent, -length * t * t * s);
    *at = (PlStation){point, pl_vec_unit(pl_vec_lerp(a->tangent, b->tangent, t)), place};
    correct(track, at);
    return true;
}

void pl_track_sample(PlTrack *track, double from, double to, GArray *points) {
    double span = fabs(to - from), step = span;
    PlStation at;
    if (!pl_track_at(track, from, &at) || !pl_track_at(track, to, &at))
        return;
    if (track->curve.kind == PL_CURVE_CIRCLE)
        step = MIN(span / 2, PL_CHORD_ANGLE * track->curve.radius);
    if (track->curve.kind == PL_CURVE_SPLINE) {
        /* Space them evenly, as closely as the sharpest turn needs. */
        step = span / MIN_SPLINE_STEPS;
        for (guint i = find_step(track, MIN(from, to)); i <= find_step(track, MAX(from, to)); i++) {
            const PlStation *a = station(track, i), *b = a + 1;
            step = MIN(step, (b->place - a->place) * MAX_STEP_TURN /
                                 MAX(pl_vec_angle(a->tangent, b->tangent), PL_TINY));
        }
        step /= POINTS_PER_STEP;
    }
    int count = (int)CLAMP(ceil(span / MAX(step, PL_TINY)), 1, MAX_SPLINE_POINTS);
    for (int i = 0; i <= count; i++)
        if (pl_track_at(track, i < count ? from + (to - from) * i / count : to, &at))
            g_array_append_val(points, at.point);
}
