#include "core/flatten/path.h"

/* A span that bulges less than this is straight. */
static const double LEAST_BULGE = 1e-9;

PlPath *pl_path_new(void) {
    PlPath *path = g_new0(PlPath, 1);
    path->vertices = g_array_new(false, false, sizeof(PlPathVertex));
    return path;
}

void pl_path_free(PlPath *path) {
    if (!path)
        return;
    g_array_unref(path->vertices);
    g_free(path);
}

static PlPathVertex *vertex(const PlPath *path, guint i) {
    return &g_array_index(path->vertices, PlPathVertex, i);
}

static void add_corner(PlPath *path, PlVec2 point, int face) {
    PlPathVertex corner = {point, 0, face};
    g_array_append_val(path->vertices, corner);
}

void pl_path_add(PlPath *path, PlPathSpan span, double gap) {
    if (path->vertices->len == 0 ||
        pl_vec2_distance(vertex(path, path->vertices->len - 1)->point, span.from) > gap)
        add_corner(path, span.from, span.face);
    PlPathVertex *last = vertex(path, path->vertices->len - 1);
    last->bulge = fabs(span.bulge) < LEAST_BULGE ? 0 : span.bulge;
    last->face = span.face;
    add_corner(path, span.to, span.face);
}

void pl_path_close(PlPath *path, double gap) {
    guint count = path->vertices->len;
    if (count > 1 && pl_vec2_distance(vertex(path, 0)->point, vertex(path, count - 1)->point) <= gap)
        g_array_set_size(path->vertices, count - 1);
    path->closed = true;
}

void pl_path_reverse(PlPath *path) {
    g_autoptr(PlPath) reversed = pl_path_new();
    for (int i = pl_path_count(path) - 1; i >= 0; i--) {
        PlPathSpan span = pl_path_span(path, i);
        pl_path_add(reversed, (PlPathSpan){span.to, span.from, -span.bulge, span.face}, 0);
    }
    if (path->closed)
        pl_path_close(reversed, 0);
    GArray *old = path->vertices;
    path->vertices = reversed->vertices;
    reversed->vertices = old;
}

int pl_path_count(const PlPath *path) {
    return MAX(0, (int)path->vertices->len - !path->closed);
}

PlPathSpan pl_path_span(const PlPath *path, int i) {
    const PlPathVertex *from = vertex(path, i), *to = vertex(path, (i + 1) % path->vertices->len);
    return (PlPathSpan){from->point, to->point, from->bulge, from->face};
}

double pl_path_area(const PlPath *path) {
    double area = 0;
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        PlVec2 origin = vertex(path, 0)->point;
        area += pl_vec2_cross(pl_vec2_sub(span.from, origin), pl_vec2_sub(span.to, origin)) / 2;
        if (span.bulge != 0) {
            PlArc arc = pl_span_arc(span);
            area += arc.radius * arc.radius * (arc.sweep - sin(arc.sweep)) / 2;
        }
    }
    return area;
}

double pl_path_length(const PlPath *path) {
    double length = 0;
    PL_EACH_SPAN(i, path)
        length += pl_span_length(pl_path_span(path, i));
    return length;
}

PlBox pl_path_box(const PlPath *path) {
    PlBox box = pl_box_empty();
    PL_EACH_SPAN(i, path)
        box = pl_box_union(box, pl_span_box(pl_path_span(path, i)));
    return box;
}

bool pl_path_is_circle(const PlPath *path, PlArc *circle) {
    if (!path->closed || path->vertices->len != 2 ||
        fabs(vertex(path, 0)->bulge * vertex(path, 1)->bulge - 1) > LEAST_BULGE)
        return false;
    *circle = pl_span_arc(pl_path_span(path, 0));
    circle->sweep = copysign(2 * PL_PI, circle->sweep);
    return true;
}

bool pl_path_contains(const PlPath *path, PlVec2 point) {
    double winding = 0;
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        PlVec2 from = pl_vec2_sub(span.from, point), to = pl_vec2_sub(span.to, point);
        double turn = atan2(pl_vec2_cross(from, to), pl_vec2_dot(from, to));

        /* From within its circle, an arc is always seen to turn its own way. */
        if (span.bulge != 0 && turn * span.bulge < 0) {
            PlArc arc = pl_span_arc(span);
            if (pl_vec2_distance(point, arc.centre) < arc.radius)
                turn += copysign(2 * PL_PI, span.bulge);
        }
        winding += turn;
    }
    return path->closed && fabs(winding) > PL_PI;
}

PlArc pl_span_arc(PlPathSpan span) {
    PlVec2 chord = pl_vec2_sub(span.to, span.from);
    PlVec2 centre = pl_vec2_step(pl_vec2_step(span.from, chord, 0.5), pl_vec2_left(chord),
                                 (1 - span.bulge * span.bulge) / (4 * span.bulge));
    PlVec2 spoke = pl_vec2_sub(span.from, centre);
    return (PlArc){centre, pl_vec2_length(spoke), atan2(spoke.y, spoke.x), 4 * atan(span.bulge)};
}

double pl_span_length(PlPathSpan span) {
    double chord = pl_vec2_distance(span.from, span.to), half = 2 * atan(span.bulge);
    return span.bulge == 0 ? chord : chord * half / sin(half);
}

/* The share of an arc's sweep at which it passes an angle: over 1 where it does not. */
static double arc_fraction(const PlArc *arc, double angle) {
    double turn = fmod(copysign(1, arc->sweep) * (angle - arc->start) + 4 * PL_PI, 2 * PL_PI);
    return turn / fabs(arc->sweep);
}

PlBox pl_span_box(PlPathSpan span) {
    PlBox box = pl_box_add(pl_box_empty(), pl_vec(span.from.x, span.from.y, 0));
    box = pl_box_add(box, pl_vec(span.to.x, span.to.y, 0));
    if (span.bulge == 0)
        return box;
    PlArc arc = pl_span_arc(span);
    for (int quarter = 0; quarter < 4; quarter++) {
        double fraction = arc_fraction(&arc, quarter * PL_PI / 2);
        if (fraction < 1) {
            PlVec2 crest = pl_span_point(span, fraction);
            box = pl_box_add(box, pl_vec(crest.x, crest.y, 0));
        }
    }
    return box;
}

PlVec2 pl_span_point(PlPathSpan span, double fraction) {
    PlVec2 chord = pl_vec2_sub(span.to, span.from);
    if (span.bulge == 0)
        return pl_vec2_step(span.from, chord, fraction);
    double half = 2 * atan(span.bulge), lean = (fraction - 1) * half;
    return pl_vec2_step(span.from, pl_vec2_turn(chord, pl_vec2(cos(lean), sin(lean))),
                        sin(fraction * half) / sin(half));
}

PlVec2 pl_span_direction(PlPathSpan span, double fraction) {
    double lean = (fraction - 0.5) * 4 * atan(span.bulge);
    return pl_vec2_turn(pl_vec2_unit(pl_vec2_sub(span.to, span.from)), pl_vec2(cos(lean), sin(lean)));
}

double pl_span_nearest(PlPathSpan span, PlVec2 point) {
    if (span.bulge == 0) {
        PlVec2 chord = pl_vec2_sub(span.to, span.from);
        double along =
            pl_vec2_dot(pl_vec2_sub(point, span.from), chord) / fmax(pl_vec2_dot(chord, chord), PL_TINY);
        return CLAMP(along, 0, 1);
    }
    PlArc arc = pl_span_arc(span);
    double fraction = arc_fraction(&arc, atan2(point.y - arc.centre.y, point.x - arc.centre.x));
    if (fraction <= 1)
        return fraction;
    return pl_vec2_distance(point, span.from) < pl_vec2_distance(point, span.to) ? 0 : 1;
}

double pl_span_distance(PlPathSpan span, PlVec2 point) {
    return pl_vec2_distance(point, pl_span_point(span, pl_span_nearest(span, point)));
}

PlPathSpan pl_span_part(PlPathSpan span, double from, double to) {
    return (PlPathSpan){pl_span_point(span, from), pl_span_point(span, to),
                        tan((to - from) * atan(span.bulge)), span.face};
}

int pl_span_steps(PlPathSpan span, double sag) {
    double steps = sqrt(pl_span_length(span) * fabs(4 * atan(span.bulge)) / (8 * sag));
    return steps > 1 ? (int)ceil(fmin(steps, G_MAXINT16)) : 1;
}

void pl_span_cross_line(PlPathSpan span, PlVec2 point, PlVec2 direction, double sag, GArray *crossings) {
    int steps = pl_span_steps(span, sag);
    PlVec2 to = pl_vec2_sub(span.from, point);
    for (int k = 1; k <= steps; k++) {
        PlVec2 from = to;
        to = pl_vec2_sub(k == steps ? span.to : pl_span_point(span, (double)k / steps), point);
        double before = pl_vec2_cross(direction, from), after = pl_vec2_cross(direction, to);
        if ((before < 0) == (after < 0))
            continue;
        PlVec2 at = pl_vec2_step(from, pl_vec2_sub(to, from), before / (before - after));
        g_array_append_vals(crossings, &(PlCrossing){pl_vec2_dot(at, direction), after < 0}, 1);
    }
}

PlRange pl_path_cross_line(const PlPath *path, PlVec2 point, PlVec2 direction, double sag) {
    g_autoptr(GArray) crossings = g_array_new(false, false, sizeof(PlCrossing));
    PL_EACH_SPAN(i, path)
        pl_span_cross_line(pl_path_span(path, i), point, direction, sag, crossings);
    PlRange range = pl_range_empty();
    for (guint i = 0; i < crossings->len; i++)
        range = pl_range_add(range, g_array_index(crossings, PlCrossing, i).along);
    return range;
}
