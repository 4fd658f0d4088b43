/* Paths of lines and arcs in the plane, held as DXF holds them. Millimetres. */
#pragma once

#include "core/geometry/block.h"

#include <glib.h>

G_BEGIN_DECLS

/* A corner, and the span from it to the next one. */
typedef struct {
    PlVec2 point;
    double bulge; /* the tangent of a quarter of the span's turn: zero on a line, positive anticlockwise */
    int face;     /* the face of the part that the span stands for, or -1 */
} PlPathVertex;

/* A closed path does not repeat its first corner. A circle is two half turns. */
typedef struct {
    GArray *vertices; /* of PlPathVertex */
    bool closed;
} PlPath;

/* One line or arc of a path. */
typedef struct {
    PlVec2 from, to;
    double bulge;
    int face;
} PlPathSpan;

typedef struct {
    PlVec2 centre;
    double radius;
    double start, sweep; /* radians; the sweep is positive anticlockwise */
} PlArc;

PlPath *pl_path_new(void);
void pl_path_free(PlPath *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPath, pl_path_free)

/* Appends a span to an open path, after a straight one if it starts further than `gap` from the end. */
void pl_path_add(PlPath *path, PlPathSpan span, double gap);
/* Joins the end to the start in the same way. */
void pl_path_close(PlPath *path, double gap);
void pl_path_reverse(PlPath *path);

int pl_path_count(const PlPath *path);
PlPathSpan pl_path_span(const PlPath *path, int i);
#define PL_EACH_SPAN(i, path) for (int i = 0, i##_end = pl_path_count(path); i < i##_end; i++)

/* Positive when a closed path runs anticlockwise. */
double pl_path_area(const PlPath *path);
double pl_path_length(const PlPath *path);
/* Exact on arcs. Its z is zero. */
PlBox pl_path_box(const PlPath *path);
bool pl_path_is_circle(const PlPath *path, PlArc *circle);
/* Whether a closed path winds round the point. */
bool pl_path_contains(const PlPath *path, PlVec2 point);

/* For a span whose bulge is not zero. */
PlArc pl_span_arc(PlPathSpan span);
double pl_span_length(PlPathSpan span);
PlBox pl_span_box(PlPathSpan span);
/* The point, and the unit direction of travel, at a fraction of the length. */
PlVec2 pl_span_point(PlPathSpan span, double fraction);
PlVec2 pl_span_direction(PlPathSpan span, double fraction);
/* The fraction, 0 to 1, at which the span comes nearest to the point. */
double pl_span_nearest(PlPathSpan span, PlVec2 point);
double pl_span_distance(PlPathSpan span, PlVec2 point);
PlPathSpan pl_span_part(PlPathSpan span, double from, double to);
/* How many equal chords stay within `sag` of it. */
int pl_span_steps(PlPathSpan span, double sag);

/* Where a line crosses a span. */
typedef struct {
    double along;
    bool to_left; /* of the span, which on a contour is into the metal */
} PlCrossing;

/* Appends a PlCrossing for each place where the endless line from `point` along the unit `direction` crosses
 * the span, with an arc taken as chords within `sag`. One at a corner counts for one of its spans. */
void pl_span_cross_line(PlPathSpan span, PlVec2 point, PlVec2 direction, double sag, GArray *crossings);

/* How far along such a line its first and last crossings of the path lie. */
PlRange pl_path_cross_line(const PlPath *path, PlVec2 point, PlVec2 direction, double sag);

/* A quarter turn anticlockwise. */
static inline PlVec2 pl_vec2_left(PlVec2 v) {
    return pl_vec2(-v.y, v.x);
}

/* The zero vector becomes the x axis. */
static inline PlVec2 pl_vec2_unit(PlVec2 v) {
    double length = pl_vec2_length(v);
    return length > PL_TINY ? pl_vec2_scale(v, 1 / length) : pl_vec2(1, 0);
}

/* a + s * b */
static inline PlVec2 pl_vec2_step(PlVec2 a, PlVec2 b, double s) {
    return pl_vec2(a.x + s * b.x, a.y + s * b.y);
}

/* `v` turned as far as the unit vector `turn` is from the x axis. */
static inline PlVec2 pl_vec2_turn(PlVec2 v, PlVec2 turn) {
    return pl_vec2(v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x);
}

G_END_DECLS
