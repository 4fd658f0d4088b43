/* Joins legs into the simplest path that they describe. */
#include "core/flatten/paths/paths.h"

/* The ends of a longer arc are too close to fix it well. */
static const double LONGEST_SWEEP = 1.75 * PL_PI;

static PlLeg *leg_at(const GArray *legs, guint i) {
    return &g_array_index(legs, PlLeg, i);
}

static bool lies_on(PlPathSpan span, PlPathSpan carrier, double tolerance) {
    for (int i = 0; i <= 4; i++)
        if (pl_span_distance(carrier, pl_span_point(span, i / 4.0)) > tolerance)
            return false;
    return true;
}

/* Makes one leg of two that follow each other along a line or circle, or that cancel in part. */
static bool merge(PlLeg *first, const PlLeg *second, double tolerance) {
    PlPathSpan a = first->span, b = second->span;
    bool first_longer = pl_span_length(a) >= pl_span_length(b);
    PlLeg merged = first_longer ? *first : *second;
    if (pl_vec2_dot(pl_span_direction(a, 1), pl_span_direction(b, 0)) < 0) {
        if (!(first->loose || second->loose) ||
            !lies_on(first_longer ? b : a, merged.span, PL_PAIR_SLACK(tolerance)))
            return false;
        merged.span = first_longer ? pl_span_part(a, 0, pl_span_nearest(a, b.to))
                                   : pl_span_part(b, pl_span_nearest(b, a.from), 1);
    } else {
        double sweep = 4 * (atan(a.bulge) + atan(b.bulge));
        merged.span = (PlPathSpan){a.from, b.to, tan(sweep / 4), merged.span.face};
        if ((a.bulge == 0) != (b.bulge == 0) || fabs(sweep) > LONGEST_SWEEP ||
            !lies_on(a, merged.span, tolerance) || !lies_on(b, merged.span, tolerance))
            return false;
    }
    *first = merged;
    return true;
}

static void push(GArray *stack, PlLeg leg, double tolerance) {
    while (pl_span_length(leg.span) > tolerance) {
        if (stack->len == 0 || !merge(leg_at(stack, stack->len - 1), &leg, tolerance)) {
            g_array_append_val(stack, leg);
            return;
        }
        leg = *leg_at(stack, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
    }
}

static PlVec2 point_along(const PlPath *path, double distance) {
    int i = 0;
    for (; i + 1 < pl_path_count(path) && distance > pl_span_length(pl_path_span(path, i)); i++)
        distance -= pl_span_length(pl_path_span(path, i));
    PlPathSpan span = pl_path_span(path, i);
    return pl_span_point(span, distance / fmax(pl_span_length(span), PL_TINY));
}

PlPath *pl_path_new_circle(PlVec2 centre, double radius, int face) {
    PlPath *path = pl_path_new();
    PlVec2 west = pl_vec2(centre.x - fabs(radius), centre.y),
           east = pl_vec2(centre.x + fabs(radius), centre.y);
    pl_path_add(path, (PlPathSpan){west, east, copysign(1, radius), face}, 0);
    pl_path_add(path, (PlPathSpan){east, west, copysign(1, radius), face}, 0);
    pl_path_close(path, 0);
    return path;
}

/* The circle that a closed path follows, or NULL. */
static PlPath *as_circle(const PlPath *path, double tolerance) {
    if (pl_path_count(path) < 2)
        return NULL;
    double third = pl_path_length(path) / 3;
    PlPathSpan through =
        pl_span_through(point_along(path, 0), point_along(path, third), point_along(path, 2 * third));
    if (!(fabs(through.bulge) > 1))
        return NULL;
    PlArc arc = pl_span_arc(through);
    PL_EACH_SPAN(i, path)
        for (int k = 0; k < 4; k++)
            if (fabs(pl_vec2_distance(pl_span_point(pl_path_span(path, i), k / 4.0), arc.centre) -
                     arc.radius) > tolerance)
                return NULL;
    return pl_path_new_circle(arc.centre, copysign(arc.radius, arc.sweep), pl_path_span(path, 0).face);
}

PlPath *pl_path_from_legs(const GArray *legs, bool closed, double tolerance) {
    g_autoptr(GArray) stack = pl_legs_new();
    for (guint i = 0; i < legs->len; i++)
        push(stack, *leg_at(legs, i), tolerance);

    /* A closed path may have started in the middle of a line or arc. */
    guint first = 0;
    while (closed && stack->len > first + 2) {
        PlLeg last = *leg_at(stack, stack->len - 1);
        if (!merge(&last, leg_at(stack, first), tolerance))
            break;
        first++;
        g_array_set_size(stack, stack->len - 1);
        if (pl_span_length(last.span) > tolerance)
            *leg_at(stack, --first) = last;
    }

    g_autoptr(PlPath) path = pl_path_new();
    for (guint i = first; i < stack->len; i++)
        pl_path_add(path, leg_at(stack, i)->span, PL_SIZE_SLACK(tolerance));
    if (!closed)
        return g_steal_pointer(&path);
    pl_path_close(path, PL_SIZE_SLACK(tolerance));
    PlPath *circle = as_circle(path, PL_PAIR_SLACK(tolerance));
    return circle ? circle : g_steal_pointer(&path);
}
