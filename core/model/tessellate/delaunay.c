#include "core/model/tessellate/delaunay.h"

#include "core/base/order.h"

#include <stdlib.h>

/* With the enclosing triangle, coordinates stay under 2^30, so the circle test fits in 128 bits. */
#define GRID_BITS 26
#define GRID (G_GINT64_CONSTANT(1) << GRID_BITS)
#define MAX_DETOURS 32

static gint64 orient(const PlDelaunay *mesh, int a, int b, int c) {
    const PlGridVertex *p = &mesh->vertices[a], *q = &mesh->vertices[b], *r = &mesh->vertices[c];
    return (q->x - p->x) * (r->y - p->y) - (q->y - p->y) * (r->x - p->x);
}

static gint64 dot_from(const PlDelaunay *mesh, int a, int b, int c) {
    const PlGridVertex *p = &mesh->vertices[a], *q = &mesh->vertices[b], *r = &mesh->vertices[c];
    return (q->x - p->x) * (r->x - p->x) + (q->y - p->y) * (r->y - p->y);
}

static bool in_circle(const PlDelaunay *mesh, int a, int b, int c, int d) {
    return (__int128)dot_from(mesh, d, a, a) * orient(mesh, d, b, c) +
               (__int128)dot_from(mesh, d, b, b) * orient(mesh, d, c, a) +
               (__int128)dot_from(mesh, d, c, c) * orient(mesh, d, a, b) >
           0;
}

static int start_of(const PlDelaunay *mesh, int side) {
    return mesh->sides[side].vertex;
}

static int end_of(const PlDelaunay *mesh, int side) {
    return mesh->sides[pl_side_next(side)].vertex;
}

static int apex_of(const PlDelaunay *mesh, int side) {
    return mesh->sides[pl_side_previous(side)].vertex;
}

static void set_side(PlDelaunay *mesh, int side, PlHalfEdge value) {
    mesh->sides[side] = value;
    mesh->vertices[value.vertex].side = side;
    if (value.twin >= 0)
        mesh->sides[value.twin].twin = side;
}

/* Swaps the diagonal of the two triangles at `side`. Afterwards `side` and the one after its old twin
 * face the vertex that was opposite `side`. */
static void flip(PlDelaunay *mesh, int side) {
    int twin = mesh->sides[side].twin, before = pl_side_previous(side), twin_before = pl_side_previous(twin);
    PlHalfEdge near = mesh->sides[before], far = mesh->sides[twin_before];
    set_side(mesh, side, far);
    set_side(mesh, twin, near);
    mesh->sides[before] = (PlHalfEdge){near.vertex, twin_before};
    mesh->sides[twin_before] = (PlHalfEdge){far.vertex, before};
    mesh->vertices[start_of(mesh, pl_side_next(side))].side = pl_side_next(side);
    mesh->vertices[start_of(mesh, pl_side_next(twin))].side = pl_side_next(twin);
}

static void push(PlDelaunay *mesh, int side) {
    g_array_append_val(mesh->stack, side);
}

static int pop(PlDelaunay *mesh) {
    return g_array_index(mesh->stack, int, --mesh->stack->len);
}

static bool is_illegal(const PlDelaunay *mesh, int side) {
    int twin = mesh->sides[side].twin;
    return twin >= 0 && !mesh->sides[side].fixed &&
           in_circle(mesh, start_of(mesh, side), end_of(mesh, side), apex_of(mesh, side),
                     apex_of(mesh, twin));
}

/* Flips the stacked sides until all are Delaunay. After an insertion only those that face the new vertex
 * matter. */
static void legalise(PlDelaunay *mesh, bool all_round) {
    while (mesh->stack->len > 0) {
        int side = pop(mesh), twin = mesh->sides[side].twin;
        if (!is_illegal(mesh, side))
            continue;
        flip(mesh, side);
        push(mesh, side);
        push(mesh, pl_side_next(twin));
        if (all_round) {
            push(mesh, twin);
            push(mesh, pl_side_next(side));
        }
    }
}

/* Walks to the triangle that holds the vertex, and returns a side of it: the one it lies on, if any. */
static int locate(const PlDelaunay *mesh, int vertex, int side) {
    for (int steps = 0; steps < mesh->n_sides && side >= 0; steps++) {
        int found = side, exit = -1;
        for (int i = 0; i < 3 && exit < 0; i++) {
            side = pl_side_next(side);
            gint64 turn = orient(mesh, start_of(mesh, side), end_of(mesh, side), vertex);
            exit = turn < 0 ? side : -1;
            found = turn == 0 ? side : found;
        }
        if (exit < 0)
            return found;
        side = mesh->sides[exit].twin;
    }
    return -1;
}

static int vertex_on_same_point(const PlDelaunay *mesh, int vertex, int side) {
    for (int i = 0; i < 3; i++, side = pl_side_next(side))
        if (dot_from(mesh, vertex, start_of(mesh, side), start_of(mesh, side)) == 0)
            return start_of(mesh, side);
    return -1;
}

/* Replaces the triangle at `side`, and its neighbour too if the vertex lies on that side, by a fan. */
static void split(PlDelaunay *mesh, int vertex, int side) {
    int twin = mesh->sides[side].twin, count = 3;
    PlHalfEdge rim[4] = {mesh->sides[pl_side_next(side)], mesh->sides[pl_side_previous(side)],
                         mesh->sides[side]};
    int firsts[4] = {side - side % 3, mesh->n_sides, mesh->n_sides + 3};
    if (orient(mesh, start_of(mesh, side), end_of(mesh, side), vertex) == 0) {
        rim[2] = mesh->sides[pl_side_next(twin)];
        rim[3] = mesh->sides[pl_side_previous(twin)];
        firsts[count++] = twin - twin % 3;
    }
    mesh->n_sides += 6;
    for (int i = 0; i < count; i++) {
        int after = (i + 1) % count, before = (i + count - 1) % count;
        mesh->windings[firsts[i] / 3] = mesh->windings[side / 3];
        set_side(mesh, firsts[i], rim[i]);
        mesh->sides[firsts[i] + 1] = (PlHalfEdge){rim[after].vertex, firsts[after] + 2};
        mesh->sides[firsts[i] + 2] = (PlHalfEdge){vertex, firsts[before] + 1};
        push(mesh, firsts[i]);
    }
    mesh->vertices[vertex].side = firsts[0] + 2;
    legalise(mesh, false);
}

static void make_room(PlDelaunay *mesh, int n_vertices) {
    if (n_vertices <= mesh->room)
        return;
    mesh->room = MAX(n_vertices, 2 * mesh->room);
    mesh->vertices = g_renew(PlGridVertex, mesh->vertices, mesh->room);
    mesh->sides = g_renew(PlHalfEdge, mesh->sides, 6 * (gsize)mesh->room);
    mesh->windings = g_renew(int, mesh->windings, 2 * (gsize)mesh->room);
}

static PlGridVertex snap(const PlDelaunay *mesh, PlVec2 point, int vertex) {
    return (PlGridVertex){llround((point.x - mesh->origin.x) * mesh->scale),
                          llround((point.y - mesh->origin.y) * mesh->scale), -1, vertex};
}

/* Points go in as ever larger random rounds, which keeps flips few, and along a Z-order curve within a round,
 * which keeps walks short. The key holds the round, the place on the curve and the point's number. */
static guint64 insertion_key(const PlGridVertex *vertex, int id) {
    guint32 hash = (guint32)id * 0x9e3779b1U;
    hash = (hash ^ hash >> 15) * 0x85ebca6bU;
    guint64 key = 15 - __builtin_clz(hash | 1) / 2;
    for (int bit = GRID_BITS; bit > GRID_BITS - 14; bit--)
        key = key << 2 | (vertex->x >> bit & 1) << 1 | (vertex->y >> bit & 1);
    return key << 32 | (guint32)id;
}

static int compare_keys(const void *a, const void *b) {
    return PL_ORDER(*(const guint64 *)a, *(const guint64 *)b);
}

PlDelaunay *pl_delaunay_new(const PlVec2 *points, int count) {
    PlDelaunay *mesh = g_new0(PlDelaunay, 1);
    PlBox box = pl_box_empty();
    for (int i = 0; i < count; i++)
        box = pl_box_add(box, pl_vec(points[i].x, points[i].y, 0));
    mesh->origin = pl_vec2(box.min.x, box.min.y);
    mesh->scale = GRID / MAX(MAX(box.max.x - box.min.x, box.max.y - box.min.y), PL_TINY);
    mesh->stack = g_array_sized_new(FALSE, FALSE, sizeof(int), 64);
    mesh->n_given = count;
    mesh->n_vertices = count + 3;
    make_room(mesh, mesh->n_vertices);

    mesh->vertices[count] = (PlGridVertex){-2 * GRID, -2 * GRID, 0, count};
    mesh->vertices[count + 1] = (PlGridVertex){8 * GRID, -2 * GRID, 1, count + 1};
    mesh->vertices[count + 2] = (PlGridVertex){-2 * GRID, 8 * GRID, 2, count + 2};
    for (; mesh->n_sides < 3; mesh->n_sides++)
        mesh->sides[mesh->n_sides] = (PlHalfEdge){count + mesh->n_sides, -1};
    mesh->windings[0] = 0;

    g_autofree guint64 *order = g_new(guint64, count + 1);
    for (int i = 0; i < count; i++) {
        mesh->vertices[i] = snap(mesh, points[i], i);
        order[i] = insertion_key(&mesh->vertices[i], i);
    }
    qsort(order, count, sizeof *order, compare_keys);
    for (int i = 0, side = 0; i < count; i++) {
        int vertex = (int)(order[i] & G_MAXUINT32);
        side = locate(mesh, vertex, side);
        int same = vertex_on_same_point(mesh, vertex, side);
        if (same >= 0)
            mesh->vertices[vertex].same = same;
        else
            split(mesh, vertex, side);
    }
    return mesh;
}

void pl_delaunay_free(PlDelaunay *mesh) {
    g_free(mesh->vertices);
    g_free(mesh->sides);
    g_free(mesh->windings);
    g_array_unref(mesh->stack);
    g_free(mesh);
}

/* The side from `from` that runs toward `to`, or else the one whose triangle that way passes through. */
static int side_toward(const PlDelaunay *mesh, int from, int to) {
    int side = mesh->vertices[from].side;
    while (orient(mesh, from, end_of(mesh, side), to) < 0 || orient(mesh, from, apex_of(mesh, side), to) >= 0)
        side = mesh->sides[pl_side_previous(side)].twin;
    return side;
}

static int side_between(const PlDelaunay *mesh, int a, int b) {
    return a < mesh->n_given ? side_toward(mesh, a, b) : mesh->sides[side_toward(mesh, b, a)].twin;
}

static bool parts(const PlDelaunay *mesh, int from, int to, int a, int b) {
    gint64 first = orient(mesh, from, to, a), second = orient(mesh, from, to, b);
    return (first < 0 && second > 0) || (first > 0 && second < 0);
}

/* Sloan's method: flip the stacked edges, each a pair of vertices, until none crosses the segment. */
static void clear_way(PlDelaunay *mesh, int from, int to) {
    for (guint next = 0; next < mesh->stack->len; next += 2) {
        int a = g_array_index(mesh->stack, int, next), b = g_array_index(mesh->stack, int, next + 1);
        int side = side_between(mesh, a, b), c = apex_of(mesh, side),
            d = apex_of(mesh, mesh->sides[side].twin);
        bool convex = parts(mesh, c, d, a, b);
        if (convex)
            flip(mesh, side);
        if (!convex || parts(mesh, from, to, c, d)) {
            push(mesh, convex ? c : a);
            push(mesh, convex ? d : b);
        }
    }
    mesh->stack->len = 0;
}

/* Stacks the edges that the segment crosses, and returns the first vertex that it reaches.
 * If a fixed side is in the way, returns that in `blocker` instead, and stacks nothing. */
static int trace(PlDelaunay *mesh, int from, int to, int side, int *blocker) {
    for (side = pl_side_next(side); !mesh->sides[side].fixed;) {
        int twin = mesh->sides[side].twin;
        push(mesh, start_of(mesh, side));
        push(mesh, end_of(mesh, side));
        gint64 turn = orient(mesh, from, to, apex_of(mesh, twin));
        if (turn == 0)
            return apex_of(mesh, twin);
        side = turn > 0 ? pl_side_next(twin) : pl_side_previous(twin);
    }
    mesh->stack->len = 0;
    *blocker = side;
    return from;
}

static void set_crossings(PlDelaunay *mesh, int side, int crossings, bool fixed) {
    PlHalfEdge *along = &mesh->sides[side], *against = &mesh->sides[along->twin];
    along->crossings = crossings;
    against->crossings = -crossings;
    along->fixed = against->fixed = fixed;
}

static bool add_segment(PlDelaunay *mesh, int from, int to, int weight, int *detours_left);

/* Of two segments that cross, bends one through an end of the other: whichever way sweeps the least area. */
static bool detour(PlDelaunay *mesh, int from, int to, int weight, int blocker, int *detours_left) {
    int a = start_of(mesh, blocker), b = end_of(mesh, blocker), crossings = mesh->sides[blocker].crossings;
    int their_end = llabs(orient(mesh, from, to, a)) < llabs(orient(mesh, from, to, b)) ? a : b;
    int our_end = llabs(orient(mesh, a, b, from)) < llabs(orient(mesh, a, b, to)) ? from : to;
    mesh->n_detours++;
    if (--*detours_left < 0)
        return false;
    if (llabs(orient(mesh, from, to, their_end)) <= llabs(orient(mesh, a, b, our_end)))
        return add_segment(mesh, from, their_end, weight, detours_left) &&
               add_segment(mesh, their_end, to, weight, detours_left);
    set_crossings(mesh, blocker, 0, false);
    return add_segment(mesh, a, our_end, crossings, detours_left) &&
           add_segment(mesh, our_end, b, crossings, detours_left) &&
           add_segment(mesh, from, to, weight, detours_left);
}

static bool add_segment(PlDelaunay *mesh, int from, int to, int weight, int *detours_left) {
    while (from != to) {
        int side = side_toward(mesh, from, to), reached = end_of(mesh, side), blocker = -1;
        if (orient(mesh, from, reached, to) != 0) {
            reached = trace(mesh, from, to, side, &blocker);
            if (blocker >= 0)
                return detour(mesh, from, to, weight, blocker, detours_left);
            clear_way(mesh, from, reached);
            side = side_toward(mesh, from, reached);
        }
        set_crossings(mesh, side, mesh->sides[side].crossings + weight, true);
        from = reached;
    }
    return true;
}

bool pl_delaunay_add_segment(PlDelaunay *mesh, int from, int to) {
    int detours_left = MAX_DETOURS;
    return add_segment(mesh, mesh->vertices[from].same, mesh->vertices[to].same, 1, &detours_left);
}

bool pl_delaunay_wind(PlDelaunay *mesh) {
    /* Mend what the segments' flips have spoiled. */
    for (int side = 0; side < mesh->n_sides; side++) {
        push(mesh, side);
        legalise(mesh, true);
    }

    /* Flood from the outside, counting the segments crossed. */
    for (int triangle = 0; triangle < mesh->n_sides / 3; triangle++)
        mesh->windings[triangle] = G_MININT;
    int first = mesh->vertices[mesh->n_given].side / 3;
    bool closed = true;
    mesh->windings[first] = 0;
    for (push(mesh, first); mesh->stack->len > 0;) {
        int triangle = pop(mesh);
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int twin = mesh->sides[side].twin,
                winding = mesh->windings[triangle] - mesh->sides[side].crossings;
            if (twin >= 0 && mesh->windings[twin / 3] == G_MININT) {
                mesh->windings[twin / 3] = winding;
                push(mesh, twin / 3);
            }
            closed &= twin < 0 || mesh->windings[twin / 3] == winding;
        }
    }
    return closed;
}

int pl_delaunay_insert(PlDelaunay *mesh, PlVec2 point, int near) {
    int vertex = mesh->n_vertices;
    make_room(mesh, vertex + 1);
    mesh->vertices[vertex] = snap(mesh, point, vertex);
    int side = locate(mesh, vertex, near);
    if (side < 0 || mesh->windings[side / 3] <= 0 || vertex_on_same_point(mesh, vertex, side) >= 0 ||
        (mesh->sides[side].fixed && orient(mesh, start_of(mesh, side), end_of(mesh, side), vertex) == 0))
        return -1;
    mesh->n_vertices++;
    split(mesh, vertex, side);
    return vertex;
}
