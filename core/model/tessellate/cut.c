/* Cuts a periodic chart open. */
#include "core/base/order.h"
#include "core/model/tessellate/steps.h"

#include <stdlib.h>

/* A period is searched for a gap in this many steps. */
#define GAP_BINS 720

int pl_domain_count_turns(const PlDomain *domain) {
    double travel = 0;
    for (guint i = 0; i < domain->segments->len; i++)
        travel += step_along(domain, *segment_at(domain, i), 0);
    return (int)lround(travel / period(domain, 0));
}

/* Brings a periodic coordinate of every point into the period that begins at `start`. */
static void reduce(PlDomain *domain, int axis, double start) {
    for (guint i = 0; i < domain->points->len; i++) {
        double *value = along(&pl_domain_point(domain, i)->at, axis);
        *value -= period(domain, axis) * floor((*value - start) / period(domain, axis));
    }
}

static double enclosed_area(const PlDomain *domain) {
    double area = 0;
    for (guint i = 0; i < domain->segments->len; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        area -= step_along(domain, segment, 0) *
                (pl_domain_point(domain, segment.from)->at.y + pl_domain_point(domain, segment.to)->at.y) / 2;
    }
    return area;
}

bool pl_domain_open_y(PlDomain *domain) {
    bool passed[GAP_BINS] = {false};
    double bin = period(domain, 1) / GAP_BINS;
    reduce(domain, 1, 0);
    for (guint i = 0; i < domain->segments->len; i++) {
        double step = step_along(domain, *segment_at(domain, i), 1);
        double low = pl_domain_point(domain, segment_at(domain, i)->from)->at.y + MIN(step, 0);
        for (int k = (int)floor(low / bin - 0.5); k <= (int)floor((low + fabs(step)) / bin + 0.5); k++)
            passed[(k + GAP_BINS) % GAP_BINS] = true;
    }
    for (int k = 0; k < GAP_BINS; k++) {
        if (!passed[k] && passed[(k + GAP_BINS - 1) % GAP_BINS]) {
            reduce(domain, 1, (k + 0.5) * bin);
            if (pl_domain_count_turns(domain) == 0 && enclosed_area(domain) > 0)
                return true;
        }
    }
    return false;
}

/* The middle of the widest stretch of x that holds no point. */
static double widest_gap(PlDomain *domain) {
    guint count = domain->points->len;
    g_autofree double *xs = g_new(double, count + 1);
    reduce(domain, 0, 0);
    for (guint i = 0; i < count; i++)
        xs[i] = pl_domain_point(domain, i)->at.x;
    qsort(xs, count, sizeof *xs, pl_order_doubles);
    xs[count] = xs[0] + period(domain, 0);
    guint widest = 0;
    for (guint i = 1; i < count; i++)
        widest = xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest] ? i : widest;
    return (xs[widest] + xs[widest + 1]) / 2;
}

/* Where a segment passes the cut. It has a point on either bank: the left one, and the next. */
typedef struct {
    double y; /* first, for pl_order_doubles() */
    int left;
    int opens; /* 1 if the face lies above, -1 if below */
} Crossing;

static int add_on_both_banks(PlDomain *domain, double start, double y, PlNode node) {
    int left = add_point(domain, pl_vec2(start, y), node, false);
    add_point(domain, pl_vec2(start + period(domain, 0), y), node, false);
    return left;
}

/* Both banks' points stand in space on an end of the segment, so the neighbouring face meets no new node. */
static void cut_segments(PlDomain *domain, double start, GArray *crossings) {
    for (guint i = 0, count = domain->segments->len; i < count; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        PlDomainPoint from = *pl_domain_point(domain, segment.from),
                      to = *pl_domain_point(domain, segment.to);
        if (fabs(to.at.x - from.at.x) <= period(domain, 0) / 2)
            continue;
        bool rightward = to.at.x < from.at.x;
        double share =
            (start + (rightward ? period(domain, 0) : 0) - from.at.x) / step_along(domain, segment, 0);
        double y = from.at.y + share * (to.at.y - from.at.y);
        Crossing crossing = {y, add_on_both_banks(domain, start, y, rightward ? from.node : to.node),
                             rightward ? 1 : -1};
        segment_at(domain, i)->to = crossing.left + rightward;
        add_segment(domain, crossing.left + !rightward, segment.to);
        g_array_append_val(crossings, crossing);
    }
}

static void close_banks(PlDomain *domain, double start, Crossing low, Crossing high) {
    int n_steps = MAX(1, (int)ceil((high.y - low.y) * domain->scale.y));
    for (int i = 1, below = low.left; i <= n_steps; i++) {
        PlVec2 at = {start, low.y + (high.y - low.y) * i / n_steps};
        int above = i == n_steps ? high.left : add_on_both_banks(domain, start, at.y, evaluate(domain, at));
        add_segment(domain, above, below);
        add_segment(domain, below + 1, above + 1);
        below = above;
    }
}

bool pl_domain_open_x(PlDomain *domain) {
    double start = widest_gap(domain);
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(Crossing));
    reduce(domain, 0, start);
    cut_segments(domain, start, crossings);
    pl_domain_choose_scale(domain);
    g_array_sort(crossings, pl_order_doubles);
    int depth = 0, most = 0;
    for (guint i = 0; i < crossings->len; i++) {
        if (depth > 0)
            close_banks(domain, start, g_array_index(crossings, Crossing, i - 1),
                        g_array_index(crossings, Crossing, i));
        depth += g_array_index(crossings, Crossing, i).opens;
        most = MAX(most, depth);
    }
    domain->backward = depth == 0 && most == 0 && crossings->len > 0;
    return depth == 0 && !domain->backward;
}
