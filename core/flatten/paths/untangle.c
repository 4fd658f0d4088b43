/* The edge of a flange that runs round the inside of a tight corner doubles back on itself when it is laid
 * flat. This cuts off such a loop, which its cusps tell from a true overlap. */
#include "core/flatten/paths/paths.h"

/* A loop has at most this many spans. */
static const int LONGEST_LOOP = 12;

/* The cosine of the least turn that makes a cusp. */
static const double CUSP = -0.85;

/* Finds the fractions at which two spans cross. */
static bool find_crossing(PlPathSpan a, PlPathSpan b, double tolerance, double *on_a, double *on_b) {
    int steps_a = pl_span_steps(a, PL_CHORD_SHARE(tolerance)),
        steps_b = pl_span_steps(b, PL_CHORD_SHARE(tolerance));
    for (int i = 0; i < steps_a; i++) {
        PlVec2 from = pl_span_point(a, (double)i / steps_a),
               along = pl_vec2_sub(pl_span_point(a, (i + 1.0) / steps_a), from);
        for (int k = 0; k < steps_b; k++) {
            PlVec2 start = pl_span_point(b, (double)k / steps_b),
                   across = pl_vec2_sub(pl_span_point(b, (k + 1.0) / steps_b), start);
            double area = pl_vec2_cross(along, across);
            if (fabs(area) < PL_TINY)
                continue;
            double s = pl_vec2_cross(pl_vec2_sub(start, from), across) / area,
                   t = pl_vec2_cross(pl_vec2_sub(start, from), along) / area;
            if (s >= 0 && s <= 1 && t >= 0 && t <= 1) {
                *on_a = (i + s) / steps_a;
                *on_b = (k + t) / steps_b;
                return true;
            }
        }
    }
    return false;
}

static bool ends_in_cusp(const PlPath *path, int i) {
    int count = pl_path_count(path);
    return pl_vec2_dot(pl_span_direction(pl_path_span(path, i % count), 1),
                       pl_span_direction(pl_path_span(path, (i + 1) % count), 0)) < CUSP;
}

/* The path without the shortest loop round the cusp at the end of a span, or NULL. */
static PlPath *cut_loop(const PlPath *path, int cusp, double tolerance) {
    int count = pl_path_count(path);
    for (int length = 2; length <= MIN(LONGEST_LOOP, count / 2); length++) {
        for (int first = count + cusp; first > count + cusp - length; first--) {
            PlPathSpan a = pl_path_span(path, first % count),
                       b = pl_path_span(path, (first + length) % count);
            double on_a, on_b;
            if (!find_crossing(a, b, tolerance, &on_a, &on_b))
                continue;
            g_autoptr(GArray) legs = pl_legs_new();
            pl_legs_add(legs, pl_span_part(b, on_b, 1), false);
            for (int i = first + length + 1; i < first + count; i++)
                pl_legs_add(legs, pl_path_span(path, i % count), false);
            pl_legs_add(legs, pl_span_part(a, 0, on_a), false);
            return pl_path_from_legs(legs, true, tolerance);
        }
    }
    return NULL;
}

PlPath *pl_path_untangle(PlPath *path, double tolerance) {
    for (int i = 0; i < pl_path_count(path); i++) {
        PlPath *shorter = ends_in_cusp(path, i) ? cut_loop(path, i, tolerance) : NULL;
        if (shorter && pl_path_count(shorter) < pl_path_count(path)) {
            pl_path_free(path);
            path = g_steal_pointer(&shorter);
            i = -1;
        }
        pl_path_free(shorter);
    }
    return path;
}
