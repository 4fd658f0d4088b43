/* Constrained Delaunay triangulation of a plane region, in near-linear time. Points are snapped to an integer
 * grid so that every test is exact. The region is where the segments wind round once or more, so they may
 * come in any order, and may touch, repeat or cancel. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

/* Side `h` of the triangulation belongs to triangle h / 3, which lies to its left. */
typedef struct {
    int vertex;    /* where it starts */
    int twin;      /* the same edge in the neighbouring triangle, or -1 */
    int crossings; /* segments that run along it, less those that run against it */
    bool fixed;
} PlHalfEdge;

typedef struct {
    gint64 x, y;
    int side; /* one that starts here */
    int same; /* itself, or an earlier vertex on the same grid point */
} PlGridVertex;

typedef struct {
    PlVec2 origin;
    double scale;
    int n_vertices, n_sides, room;
    PlGridVertex *vertices; /* the caller's points, three that enclose them, then those inserted */
    PlHalfEdge *sides;
    int *windings; /* of each triangle, after pl_delaunay_wind() */
    GArray *stack;
    int n_given;
    int n_detours; /* how often two segments crossed, and one was led round an end of the other */
} PlDelaunay;

/* The points must be finite. */
PlDelaunay *pl_delaunay_new(const PlVec2 *points, int count);
void pl_delaunay_free(PlDelaunay *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlDelaunay, pl_delaunay_free)

/* Adds a segment with the region to its left. Fails where it is hopelessly tangled with others. */
bool pl_delaunay_add_segment(PlDelaunay *mesh, int from, int to);

/* Finds each triangle's winding, once all segments are in. Fails if they do not form closed loops. */
bool pl_delaunay_wind(PlDelaunay *mesh);

/* Adds a point near side `near`, and returns its vertex, or -1 if it is not strictly inside the region. */
int pl_delaunay_insert(PlDelaunay *mesh, PlVec2 point, int near);

static inline int pl_side_next(int side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

static inline int pl_side_previous(int side) {
    return side % 3 == 0 ? side + 2 : side - 1;
}
