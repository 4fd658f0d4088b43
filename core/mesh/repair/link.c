/* Which triangles are neighbours, and which way they face. */
#include "core/mesh/repair/steps.h"

#include <stdlib.h>

/* Sides at one point are sorted by insertion up to this many. */
#define SHORT_LIST 24

/* Triangles this near in angle about an edge lie on each other. */
#define COINCIDENT_ANGLE 1e-4

typedef struct {
    int far, side; /* the higher-numbered end, and the side */
} Entry;

typedef void (*EdgeFunc)(PlMesh *mesh, const Entry *uses, int count, gpointer data);

static int compare_entries(const void *a, const void *b) {
    const Entry *first = a, *second = b;
    return first->far != second->far ? first->far - second->far : first->side - second->side;
}

static void sort_entries(Entry *entries, int count) {
    if (count > SHORT_LIST) {
        qsort(entries, count, sizeof *entries, compare_entries);
        return;
    }
    for (int i = 1; i < count; i++) {
        Entry entry = entries[i];
        int at = i;
        for (; at > 0 && entries[at - 1].far > entry.far; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

/* Calls `visit` for each edge, with all the sides that run along it. */
static void each_edge(PlMesh *mesh, EdgeFunc visit, gpointer data) {
    int n_sides = 3 * mesh->n_triangles;
    g_autofree int *near = g_new(int, n_sides + 1);
    for (int side = 0; side < n_sides; side++)
        near[side] = MIN(mesh->corners[side], pl_mesh_end(mesh, side));
    g_auto(PlGroups) groups = pl_groups_new(near, n_sides, mesh->n_points);
    int most = 1;
    for (int point = 0; point < mesh->n_points; point++)
        most = MAX(most, pl_groups_span(&groups, point).count);

    g_autofree Entry *entries = g_new(Entry, most);
    for (int point = 0; point < mesh->n_points; point++) {
        PlSpan span = pl_groups_span(&groups, point);
        for (int i = 0; i < span.count; i++) {
            int side = groups.items[span.first + i];
            entries[i] = (Entry){MAX(mesh->corners[side], pl_mesh_end(mesh, side)), side};
        }
        sort_entries(entries, span.count);
        for (int first = 0, i = 1; i <= span.count; i++) {
            if (i == span.count || entries[i].far != entries[first].far) {
                visit(mesh, entries + first, i - first, data);
                first = i;
            }
        }
    }
}

typedef struct {
    int crowded;   /* edges of more than two triangles */
    bool disagree; /* some neighbours run the same way along their edge */
} Survey;

static void pair_simple(PlMesh *mesh, const Entry *uses, int count, gpointer data) {
    Survey *survey = data;
    survey->crowded += count > 2;
    if (count == 2) {
        pl_mesh_pair(mesh, uses[0].side, uses[1].side);
        survey->disagree |= mesh->corners[uses[0].side] == mesh->corners[uses[1].side];
    }
    for (int i = 0; count != 2 && i < count; i++)
        mesh->twins[uses[i].side] = PL_NONE;
}

/* Spreads the first triangle's sense over its shell, then follows whichever sense has more of the area. */
static int orient_shell(PlMesh *mesh, int first, signed char *sense, int *queue) {
    int count = 0, flipped = 0;
    double agreeing = 0;
    queue[count++] = first;
    sense[first] = 1;
    for (int i = 0; i < count; i++) {
        int triangle = queue[i];
        agreeing += sense[triangle] * pl_mesh_area(mesh, triangle);
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int twin = mesh->twins[side];
            if (twin == PL_NONE || sense[twin / 3])
                continue;
            sense[twin / 3] = (signed char)(mesh->corners[twin] == mesh->corners[side] ? -sense[triangle]
                                                                                       : sense[triangle]);
            queue[count++] = twin / 3;
        }
    }
    for (int i = 0; i < count; i++) {
        if ((sense[queue[i]] < 0) != (agreeing < 0)) {
            pl_mesh_flip(mesh, queue[i]);
            flipped++;
        }
    }
    return flipped;
}

static int orient(PlMesh *mesh) {
    g_autofree signed char *sense = g_new0(signed char, mesh->n_triangles);
    g_autofree int *queue = g_new(int, mesh->n_triangles);
    int flipped = 0;
    for (int triangle = 0; triangle < mesh->n_triangles; triangle++)
        if (!sense[triangle])
            flipped += orient_shell(mesh, triangle, sense, queue);

    /* A one-sided shell is cut where the two senses meet. */
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (mesh->twins[side] != PL_NONE && mesh->corners[mesh->twins[side]] == mesh->corners[side])
            mesh->twins[side] = PL_NONE;
    return flipped;
}

/* One of the triangles round an edge. Going round, the material begins at one that `opens`. */
typedef struct {
    double angle;
    int side;
    bool opens;
} Blade;

typedef struct {
    int *shell_of, *shell_size;
} Shells;

static int compare_blades(const void *a, const void *b) {
    const Blade *first = a, *second = b;
    if (first->angle != second->angle)
        return first->angle < second->angle ? -1 : 1;
    return first->side - second->side;
}

/* Where more run one way than the other, the one in the smallest shell is a fin. Returns its place. */
static int find_fin(const Blade *blades, int count, const Shells *shells) {
    int balance = 0, fin = PL_NONE, least = G_MAXINT;
    for (int i = 0; i < count; i++)
        balance += blades[i].opens ? 1 : -1;
    for (int i = 0; balance != 0 && i < count; i++) {
        int size = shells->shell_size[shells->shell_of[blades[i].side / 3]];
        if (blades[i].opens == (balance > 0) && size <= least) {
            least = size;
            fin = i;
        }
    }
    return fin;
}

static void pair_crowded(PlMesh *mesh, const Entry *uses, int count, gpointer data) {
    if (count <= 2)
        return;
    int start = mesh->corners[uses[0].side];
    PlVec3 axis = pl_vec_unit(pl_mesh_along(mesh, uses[0].side)), zero = pl_vec_perpendicular(axis);
    g_autofree Blade *blades = g_new(Blade, count);
    for (int i = 0; i < count; i++) {
        int side = uses[i].side;
        PlVec3 out = pl_vec_sub(pl_mesh_point(mesh, pl_side_previous(side)), mesh->points[start]);
        bool opens = mesh->corners[side] != start;

        /* Where two bodies touch, one ends before the next begins. */
        blades[i] = (Blade){pl_vec_turn(zero, out, axis) + (opens ? COINCIDENT_ANGLE : 0), side, opens};
    }
    int fin = find_fin(blades, count, data);
    if (fin != PL_NONE)
        blades[fin] = blades[--count];
    qsort(blades, count, sizeof *blades, compare_blades);

    /* They pair off like brackets, which takes two turns since the first may be a closing one. */
    g_autofree int *waiting = g_new(int, count);
    for (int i = 0, depth = 0; i < 2 * count; i++) {
        const Blade *blade = &blades[i % count];
        if (blade->opens && i < count)
            waiting[depth++] = blade->side;
        else if (!blade->opens && depth > 0 && mesh->twins[blade->side] == PL_NONE)
            pl_mesh_pair(mesh, blade->side, waiting[--depth]);
    }
}

int pl_repair_link(PlMesh *mesh, PlRepairs *repairs) {
    Survey survey = {0};
    each_edge(mesh, pair_simple, &survey);
    if (survey.disagree)
        repairs->counts[PL_REPAIR_FLIPPED] += orient(mesh);
    if (survey.crowded > 0) {
        int n_shells;
        g_autofree int *shell_of = pl_mesh_number_shells(mesh, &n_shells);
        g_autofree int *shell_size = g_new0(int, n_shells);
        for (int i = 0; i < mesh->n_triangles; i++)
            shell_size[shell_of[i]]++;
        each_edge(mesh, pair_crowded, &(Shells){shell_of, shell_size});
    }
    return survey.crowded;
}

/* A triangle by its corners in ascending order. */
typedef struct {
    int corners[3], triangle;
    bool forward; /* that order is its own */
} Key;

static int compare_keys(const void *a, const void *b) {
    const Key *first = a, *second = b;
    for (int i = 0; i < 3; i++)
        if (first->corners[i] != second->corners[i])
            return first->corners[i] - second->corners[i];
    return first->triangle - second->triangle;
}

static Key make_key(const PlMesh *mesh, int triangle) {
    int side = 3 * triangle;
    for (int other = side + 1; other < 3 * triangle + 3; other++)
        side = mesh->corners[other] < mesh->corners[side] ? other : side;
    int b = pl_mesh_end(mesh, side), c = mesh->corners[pl_side_previous(side)];
    return (Key){{mesh->corners[side], MIN(b, c), MAX(b, c)}, triangle, b < c};
}

static void mark_odd(PlMesh *mesh, const Entry *uses, int count, gpointer data) {
    bool *odd = data;
    for (int i = 0; count % 2 == 1 && i < count; i++)
        odd[uses[i].side / 3] = true;
}

/* Two triangles back to back both stay where they are the touching walls of two bodies, which leaves an even
 * number at each of their edges. Not so in a mesh that has every triangle both ways. */
void pl_repair_drop_repeats(PlMesh *mesh, PlRepairs *repairs) {
    int count = mesh->n_triangles, n_backs = 0;
    g_autofree Key *keys = g_new(Key, count + 1);
    g_autofree bool *odd = g_new0(bool, count + 1), *repeated = g_new0(bool, count + 1),
                    *back = g_new0(bool, count + 1);
    for (int i = 0; i < count; i++)
        keys[i] = make_key(mesh, i);
    qsort(keys, count, sizeof *keys, compare_keys);
    each_edge(mesh, mark_odd, odd);
    for (int first = 0, i = 1; i < count; i++) {
        int triangle = keys[i].triangle;
        Key same = keys[i];
        same.triangle = keys[first].triangle;
        if (compare_keys(&same, &keys[first]) != 0)
            first = i;
        else if (i == first + 1 && same.forward != keys[first].forward && !odd[triangle])
            n_backs += back[triangle] = true;
        else
            repeated[triangle] = true;
    }
    for (int i = 0; 2.2 * n_backs > count && i < count; i++)
        repeated[i] |= back[i];
    repairs->counts[PL_REPAIR_REPEATED] += pl_mesh_remove(mesh, repeated);
}
