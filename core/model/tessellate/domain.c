#include "core/model/tessellate/domain.h"

#include <stdlib.h>

/* A boundary point this near a pole, in millimetres, is on it. Vertices there are often written loosely. */
#define POLE_REACH (5 * PL_LENGTH_TOLERANCE)
/* A direction in which the surface does not turn still spans this many units. */
#define LEAST_SPAN 0.5
#define TURN_SAMPLES 12
/* A direction gets at most this many times the nodes that its turning asks for. */
#define MOST_CROWDING 16
/* A period is searched for a gap in this many steps. */
#define GAP_BINS 720

static double *along(PlVec2 *v, int axis) {
    return axis ? &v->y : &v->x;
}

static PlVec2 chart_order(const PlDomain *domain, PlVec2 v) {
    return domain->swapped ? pl_vec2(v.y, v.x) : v;
}

static double range_end(const PlDomain *domain, int axis, int side) {
    PlVec2 end = chart_order(domain, side < 0 ? domain->chart->low : domain->chart->high);
    return *along(&end, axis);
}

static double period(const PlDomain *domain, int axis) {
    return domain->chart->periodic[axis != domain->swapped]
               ? range_end(domain, axis, 1) - range_end(domain, axis, -1)
               : 0;
}

static PlNode evaluate(const PlDomain *domain, PlVec2 at) {
    return domain->chart->evaluate(domain->chart, chart_order(domain, at));
}

PlNode pl_domain_evaluate(const PlDomain *domain, PlVec2 at) {
    at = pl_vec2(at.x / domain->scale.x, at.y / domain->scale.y);
    if (domain->pole_side)
        at = pl_vec2(atan2(at.y, at.x) * period(domain, 0) / (2 * PL_PI),
                     range_end(domain, 1, domain->pole_side) - domain->pole_side * pl_vec2_length(at));
    return evaluate(domain, at);
}

static PlDomainSegment *segment_at(const PlDomain *domain, guint i) {
    return &g_array_index(domain->segments, PlDomainSegment, i);
}

static int add_point(PlDomain *domain, PlVec2 at, PlNode node, bool pole) {
    g_array_append_vals(domain->points, &(PlDomainPoint){at, node, pole}, 1);
    return (int)domain->points->len - 1;
}

static void add_segment(PlDomain *domain, int from, int to) {
    g_array_append_vals(domain->segments, &(PlDomainSegment){from, to}, 1);
}

/* Reflects the plane's sense of left and right. */
static void turn_over(PlDomain *domain) {
    domain->mirrored = !domain->mirrored;
    for (guint i = 0; i < domain->segments->len; i++)
        *segment_at(domain, i) = (PlDomainSegment){segment_at(domain, i)->to, segment_at(domain, i)->from};
}

static void swap_axes(PlDomain *domain) {
    domain->swapped = !domain->swapped;
    for (guint i = 0; i < domain->points->len; i++)
        pl_domain_point(domain, i)->at =
            pl_vec2(pl_domain_point(domain, i)->at.y, pl_domain_point(domain, i)->at.x);
    turn_over(domain);
}

static void lay_out_loops(PlDomain *domain, const PlDraft *draft, const PlDraftFace *face) {
    const PlChart *chart = domain->chart;
    int loop_start = 0;
    PlVec2 uv;
    for (guint k = 0; k < face->coedges->len; k++) {
        PlDraftCoedge use = g_array_index(face->coedges, PlDraftCoedge, k);
        int n_steps = pl_draft_edge(draft, use.edge)->points.count - 1;
        for (int i = 0; i < n_steps; i++) {
            PlNode node = {pl_draft_point(draft, use.edge, use.reversed, i).point, chart->surface.axis};
            uv = chart->locate(chart, node.point, (int)domain->points->len > loop_start ? &uv : NULL);
            if (chart->surface.kind != PL_SURFACE_PLANE)
                node.normal = chart->evaluate(chart, uv).normal;
            int point = add_point(domain, uv, node, false);
            add_segment(domain, point, use.ends_loop && i + 1 == n_steps ? loop_start : point + 1);
        }
        loop_start = use.ends_loop ? (int)domain->points->len : loop_start;
    }
}

/* Whether the chart's edge at one end of y collapses to a point, and which. */
static bool find_pole(const PlDomain *domain, int side, PlVec3 *pole) {
    double y = range_end(domain, 1, side), low = range_end(domain, 0, -1), high = range_end(domain, 0, 1);
    if (period(domain, 1) > 0 || !isfinite(y) || !isfinite(high - low))
        return false;
    *pole = evaluate(domain, pl_vec2(low, y)).point;
    for (int i = 1; i < 3; i++)
        if (pl_vec_distance(*pole, evaluate(domain, pl_vec2(low + (high - low) * i / 3, y)).point) >
            POLE_REACH)
            return false;
    return true;
}

/* Marks the boundary points on the pole at that end of y, and says whether there were any.
 * The two poles of a torus can be one point: the neighbouring boundary points tell them apart. */
static bool mark_pole(PlDomain *domain, int side) {
    PlVec3 pole;
    if (!find_pole(domain, side, &pole))
        return false;
    double y = range_end(domain, 1, side), other = range_end(domain, 1, -side);
    PlVec3 other_pole;
    bool shared = find_pole(domain, -side, &other_pole) && pl_vec_distance(pole, other_pole) <= POLE_REACH;
    bool touched = false;
    for (guint i = 0; i < domain->segments->len; i++) {
        PlDomainPoint *point = pl_domain_point(domain, segment_at(domain, i)->from);
        double next_y = pl_domain_point(domain, segment_at(domain, i)->to)->at.y;
        if (pl_vec_distance(point->node.point, pole) <= POLE_REACH &&
            !(shared && fabs(next_y - y) > fabs(next_y - other))) {
            point->at.y = y;
            touched = point->pole = true;
        }
    }
    return touched;
}

/* A pole on the boundary of a region that is not polar becomes a stretch of the chart's edge. */
static void spread_poles(PlDomain *domain) {
    guint count = domain->segments->len;
    g_autofree int *arrival = g_new0(int, domain->points->len);
    for (guint i = 0; i < count; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        PlDomainPoint *point = pl_domain_point(domain, segment.to);
        if (point->pole) {
            PlVec2 at = {pl_domain_point(domain, segment.from)->at.x, point->at.y};
            PlNode node = {point->node.point, evaluate(domain, at).normal};
            segment_at(domain, i)->to = arrival[segment.to] = add_point(domain, at, node, true);
        }
    }
    for (guint i = 0; i < count; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        PlDomainPoint *point = pl_domain_point(domain, segment.from);
        if (point->pole) {
            point->at.x = pl_domain_point(domain, segment.to)->at.x;
            point->node.normal = evaluate(domain, point->at).normal;
            add_segment(domain, arrival[segment.from], segment.from);
        }
    }
}

static double step_along(const PlDomain *domain, PlDomainSegment segment, int axis) {
    double step = *along(&pl_domain_point(domain, segment.to)->at, axis) -
                  *along(&pl_domain_point(domain, segment.from)->at, axis);
    return period(domain, axis) > 0 ? remainder(step, period(domain, axis)) : step;
}

static int count_turns(const PlDomain *domain) {
    double travel = 0;
    for (guint i = 0; i < domain->segments->len; i++)
        travel += step_along(domain, *segment_at(domain, i), 0);
    return (int)lround(travel / period(domain, 0));
}

static PlBox bounds(const PlDomain *domain) {
    PlBox box = pl_box_empty();
    for (guint i = 0; i < domain->points->len; i++)
        box = pl_box_add(box, pl_vec(pl_domain_point(domain, i)->at.x, pl_domain_point(domain, i)->at.y, 0));
    return box;
}

/* The most that three lines across the box, along one axis, measure and turn. */
typedef struct {
    double length, path_turn, normal_turn;
} Course;

static Course survey(const PlDomain *domain, PlBox box, int axis) {
    Course most = {0};
    for (int line = 0; line < 3; line++) {
        Course course = {0};
        PlNode nodes[TURN_SAMPLES + 1];
        for (int i = 0; i <= TURN_SAMPLES; i++) {
            PlVec2 share = {0.1 + 0.4 * line, 0.1 + 0.4 * line};
            *along(&share, axis) = (double)i / TURN_SAMPLES;
            nodes[i] = evaluate(domain, pl_vec2(box.min.x + share.x * (box.max.x - box.min.x),
                                                box.min.y + share.y * (box.max.y - box.min.y)));
            if (i > 0) {
                course.length += pl_vec_distance(nodes[i - 1].point, nodes[i].point);
                course.normal_turn += pl_vec_angle(nodes[i - 1].normal, nodes[i].normal);
            }
            if (i > 1)
                course.path_turn += pl_vec_angle(pl_vec_sub(nodes[i - 1].point, nodes[i - 2].point),
                                                 pl_vec_sub(nodes[i].point, nodes[i - 1].point));
        }
        most = (Course){MAX(most.length, course.length), MAX(most.path_turn, course.path_turn),
                        MAX(most.normal_turn, course.normal_turn)};
    }
    return most;
}

static double turn_in_units(Course course) {
    return MAX(LEAST_SPAN, MAX(course.path_turn, course.normal_turn) / PL_CHORD_ANGLE);
}

/* On a thin fillet round a wide curve, chords along it must sag less than its rows of nodes lie apart,
 * or the triangles fold over each other. */
static double span_in_units(Course course, Course across) {
    double row_spacing = across.length / turn_in_units(across);
    double unfolded = sqrt(course.length * course.path_turn / MAX(2 * row_spacing, PL_TINY));
    return MAX(turn_in_units(course), MIN(unfolded, MOST_CROWDING * turn_in_units(course)));
}

static void choose_scale(PlDomain *domain) {
    PlBox box = bounds(domain);
    PlVec2 size = {MAX(box.max.x - box.min.x, PL_TINY), MAX(box.max.y - box.min.y, PL_TINY)};
    PlSurfaceKind kind = domain->chart->surface.kind;
    if (kind == PL_SURFACE_TORUS || kind == PL_SURFACE_FREEFORM) {
        Course x = survey(domain, box, 0), y = survey(domain, box, 1);
        domain->scale = pl_vec2(span_in_units(x, y) / size.x, span_in_units(y, x) / size.y);
    } else {
        domain->scale =
            pl_vec2(1 / PL_CHORD_ANGLE, kind == PL_SURFACE_SPHERE ? 1 / PL_CHORD_ANGLE : LEAST_SPAN / size.y);
    }
}

static void make_polar(PlDomain *domain, int side, bool pole_on_boundary) {
    double pole_y = range_end(domain, 1, side);
    if (!pole_on_boundary)
        add_point(domain, pl_vec2(0, pole_y), evaluate(domain, pl_vec2(0, pole_y)), true);
    choose_scale(domain);
    domain->scale.x = domain->scale.y;
    for (guint i = 0; i < domain->points->len; i++) {
        PlVec2 *at = &pl_domain_point(domain, i)->at;
        double angle = at->x * 2 * PL_PI / period(domain, 0);
        *at = pl_vec2_scale(pl_vec2(cos(angle), sin(angle)), fabs(at->y - pole_y));
    }
    domain->pole_side = side;
    if (side < 0)
        turn_over(domain);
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

/* Opens a periodic y where no segment passes and the face is not: elsewhere the area comes out negative. */
static bool open_y(PlDomain *domain) {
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
            if (count_turns(domain) == 0 && enclosed_area(domain) > 0)
                return true;
        }
    }
    return false;
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The middle of the widest stretch of x that holds no point. */
static double widest_gap(PlDomain *domain) {
    guint count = domain->points->len;
    g_autofree double *xs = g_new(double, count + 1);
    reduce(domain, 0, 0);
    for (guint i = 0; i < count; i++)
        xs[i] = pl_domain_point(domain, i)->at.x;
    qsort(xs, count, sizeof *xs, compare_doubles);
    xs[count] = xs[0] + period(domain, 0);
    guint widest = 0;
    for (guint i = 1; i < count; i++)
        widest = xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest] ? i : widest;
    return (xs[widest] + xs[widest + 1]) / 2;
}

/* Where a segment passes the cut. It has a point on either bank: the left one, and the next. */
typedef struct {
    double y; /* first, for compare_doubles() */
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

/* Cuts a periodic x open, and closes the region along both banks of the cut. */
static bool open_x(PlDomain *domain) {
    double start = widest_gap(domain);
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(Crossing));
    reduce(domain, 0, start);
    cut_segments(domain, start, crossings);
    choose_scale(domain);
    g_array_sort(crossings, compare_doubles);
    int depth = 0;
    for (guint i = 0; i < crossings->len; i++) {
        if (depth > 0)
            close_banks(domain, start, g_array_index(crossings, Crossing, i - 1),
                        g_array_index(crossings, Crossing, i));
        depth += g_array_index(crossings, Crossing, i).opens;
    }
    return depth == 0;
}

static bool flatten_patch(PlDomain *domain) {
    bool touched = false;
    for (int tries = 0; tries < 2 && !touched; tries++) {
        swap_axes(domain);
        touched = mark_pole(domain, -1);
        touched |= mark_pole(domain, 1);
    }
    if (touched)
        spread_poles(domain);
    choose_scale(domain);
    return true;
}

static bool flatten_ring(PlDomain *domain) {
    if (!open_y(domain)) {
        swap_axes(domain);
        if (!open_y(domain))
            return false;
    }
    return open_x(domain);
}

static bool flatten_tube(PlDomain *domain) {
    bool low = mark_pole(domain, -1), high = mark_pole(domain, 1);
    if (low && high) {
        spread_poles(domain);
        return open_x(domain);
    }

    /* A boundary that goes round the axis on balance has a pole inside it. */
    bool sphere = domain->chart->surface.kind == PL_SURFACE_SPHERE;
    int side = low ? -1 : high || sphere ? 1 : count_turns(domain);
    if (side == 0)
        return open_x(domain);
    PlVec3 pole;
    if (abs(side) > 1 || !find_pole(domain, side, &pole))
        return false;
    make_polar(domain, side, low || high);
    return true;
}

static bool all_finite(const PlDomain *domain) {
    for (guint i = 0; i < domain->points->len; i++)
        if (!isfinite(pl_vec2_length(pl_domain_point(domain, i)->at)))
            return false;
    return true;
}

bool pl_domain_init(PlDomain *domain, const PlDraft *draft, const PlDraftFace *face, const PlChart *chart) {
    *domain = (PlDomain){chart, .scale = {1, 1}, .points = g_array_new(FALSE, FALSE, sizeof(PlDomainPoint)),
                         .segments = g_array_new(FALSE, FALSE, sizeof(PlDomainSegment))};
    lay_out_loops(domain, draft, face);
    if (domain->points->len == 0 || !all_finite(domain))
        return false;
    if (chart->mirrored)
        turn_over(domain);
    if (chart->surface.kind == PL_SURFACE_PLANE)
        return true;

    if (chart->periodic[1] && !chart->periodic[0])
        swap_axes(domain);
    bool flat = period(domain, 0) == 0   ? flatten_patch(domain)
                : period(domain, 1) == 0 ? flatten_tube(domain)
                                         : flatten_ring(domain);
    for (guint i = 0; i < domain->points->len; i++) {
        PlVec2 *at = &pl_domain_point(domain, i)->at;
        *at = pl_vec2(at->x * domain->scale.x, at->y * domain->scale.y);
    }
    return flat && all_finite(domain);
}

void pl_domain_clear(PlDomain *domain) {
    g_array_unref(domain->points);
    g_array_unref(domain->segments);
}
