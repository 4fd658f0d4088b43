/* Replaces a run of points by lines and arcs. */
#include "core/flatten/paths/paths.h"

/* The bulge of three quarters of a turn: the ends of a longer arc are too close to fix it well. */
static const double MOST_BULGE = 2.42;

PlPathSpan pl_span_through(PlVec2 from, PlVec2 through, PlVec2 to) {
    PlVec2 before = pl_vec2_sub(through, from), after = pl_vec2_sub(to, through);
    double turn = atan2(pl_vec2_cross(before, after), pl_vec2_dot(before, after));
    return (PlPathSpan){from, to, tan(turn / 2), -1};
}

static bool passes(PlPathSpan span, const PlVec2 *points, int last, double tolerance) {
    for (int i = 1; i < last; i++)
        if (!(pl_span_distance(span, points[i]) <= tolerance))
            return false;
    return true;
}

/* The line, else the arc, from the first point to the one numbered `last`. */
static bool fit_span(const PlVec2 *points, int last, double tolerance, PlPathSpan *span) {
    PlPathSpan tried = {points[0], points[last], 0, -1};
    if (!passes(tried, points, last, tolerance)) {
        tried = pl_span_through(points[0], points[last / 2], points[last]);

        /* Some arc passes any three points, so it takes more to show that this is one. */
        if (last < 3 || fabs(tried.bulge) > MOST_BULGE || !passes(tried, points, last, tolerance))
            return false;
    }
    *span = tried;
    return true;
}

void pl_legs_fit(GArray *legs, const PlVec2 *points, int count, double tolerance, int face, bool loose) {
    for (int first = 0; first < count - 1;) {
        /* Double the reach until it fails, then halve the difference. */
        PlPathSpan span = {points[first], points[first + 1], 0, -1};
        int good = 1, bad = count - first;
        for (int reach = 4; good + 1 < bad;) {
            int last = MIN(reach, bad - 1);
            if (fit_span(points + first, last, tolerance, &span))
                good = last;
            else
                bad = last;
            reach = bad == count - first ? 2 * good : (good + bad + 1) / 2;
        }
        span.face = face;
        pl_legs_add(legs, span, loose);
        first += good;
    }
}
