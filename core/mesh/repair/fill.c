/* Closes the holes of a shell that was meant to be closed. */
#include "core/mesh/repair/steps.h"

/* A hole of so few sides is a lost triangle or two, which may be a large share of a plain part. */
#define PINHOLE_SIDES 6
#define PINHOLE_SHARE 0.15

/* Any other hole is small up to this share of its shell's area. */
#define HOLE_SHARE 0.02

/* Finding the best patch takes the cube of the number of sides. These cap one hole's work, and all of it. */
#define MAX_SIDES 400
#define MAX_WORK 1e9

/* How much more a triangle costs when it carries on none of the triangles beside it. */
#define CREASE_COST 2

typedef struct {
    PlSpan sides;
    int shell;
    bool small;
} Hole;

/* The open side that follows round the rim. */
static int next_open(const PlMesh *mesh, int side) {
    int next = pl_side_next(side);
    for (int steps = 0; steps < mesh->n_triangles && mesh->twins[next] != PL_NONE; steps++)
        next = pl_side_next(mesh->twins[next]);
    return next;
}

/* Walks every rim, and cuts off a hole each time that the walk comes back to a point. */
static void find_holes(const PlMesh *mesh, const GArray *open, GArray *sides, GArray *holes) {
    g_autofree bool *walked = g_new0(bool, 3 * mesh->n_triangles);
    g_autofree int *place = pl_ids_new(mesh->n_points), *path = g_new(int, open->len);
    for (guint i = 0; i < open->len; i++) {
        int length = 0;
        for (int side = pl_ids_get(open, i); !walked[side] && mesh->twins[side] == PL_NONE;
             side = next_open(mesh, side)) {
            walked[side] = true;
            place[mesh->corners[side]] = length;
            path[length++] = side;
            int from = place[pl_mesh_end(mesh, side)];
            if (from == PL_NONE)
                continue;
            Hole hole = {{(int)sides->len, length - from}};
            g_array_append_val(holes, hole);
            g_array_append_vals(sides, path + from, length - from);
            while (length > from)
                place[mesh->corners[path[--length]]] = PL_NONE;
        }
        while (length > 0)
            place[mesh->corners[path[--length]]] = PL_NONE;
    }
}

static double enclosed_area(const PlMesh *mesh, const int *sides, int count) {
    PlVec3 sum = {0}, hub = pl_mesh_point(mesh, sides[0]);
    for (int i = 1; i < count; i++)
        sum = pl_vec_add(
            sum, pl_vec_cross(pl_vec_sub(pl_mesh_point(mesh, sides[i]), hub), pl_mesh_along(mesh, sides[i])));
    return pl_vec_length(sum) / 2;
}

typedef struct {
    PlMesh *mesh;
    const int *sides;
    int count;
    int *apex; /* of the best triangle on the chord from i to j, at [i * count + j] */
} Patch;

/* The cost of the triangle on rim points i < k < j. A lost triangle mostly lay flush with a neighbour. */
static double triangle_cost(const Patch *patch, const PlVec3 *normals, int i, int k, int j) {
    PlVec3 a = pl_mesh_point(patch->mesh, patch->sides[i]);
    PlVec3 vector = pl_vec_cross(pl_vec_sub(pl_mesh_point(patch->mesh, patch->sides[j]), a),
                                 pl_vec_sub(pl_mesh_point(patch->mesh, patch->sides[k]), a));
    double area = pl_vec_length(vector);
    double flush = MAX(pl_vec_dot(vector, normals[i]),
                       MAX(pl_vec_dot(vector, normals[k]), pl_vec_dot(vector, normals[k - 1])));
    flush = MAX(flush, pl_vec_dot(vector, normals[i == 0 && j == patch->count - 1 ? j : j - 1]));
    return area + CREASE_COST * (area - flush);
}

/* Adds the triangles beyond the chord from i to j, and returns the side that runs along it from j to i. */
static int add_triangles(const Patch *patch, int i, int j) {
    PlMesh *mesh = patch->mesh;
    if (j == i + 1)
        return patch->sides[i];
    int k = patch->apex[i * patch->count + j];
    int first = pl_mesh_add_triangle(mesh, mesh->corners[patch->sides[i]], mesh->corners[patch->sides[j]],
                                     mesh->corners[patch->sides[k]]);
    pl_mesh_pair(mesh, first + 1, add_triangles(patch, k, j));
    pl_mesh_pair(mesh, first + 2, add_triangles(patch, i, k));
    return first;
}

/* The cheapest triangulation of the rim, by dynamic programming over its chords. */
static void fill_hole(PlMesh *mesh, const int *sides, int count) {
    g_autofree double *cost = g_new0(double, count *count);
    g_autofree int *apex = g_new(int, count *count);
    g_autofree PlVec3 *normals = g_new(PlVec3, count);
    Patch patch = {mesh, sides, count, apex};
    for (int i = 0; i < count; i++)
        normals[i] = pl_mesh_normal(mesh, sides[i] / 3);
    for (int gap = 2; gap < count; gap++) {
        for (int i = 0, j = gap; j < count; i++, j++) {
            for (int k = i + 1; k < j; k++) {
                double sum =
                    cost[i * count + k] + cost[k * count + j] + triangle_cost(&patch, normals, i, k, j);
                if (k == i + 1 || sum < cost[i * count + j]) {
                    cost[i * count + j] = sum;
                    apex[i * count + j] = k;
                }
            }
        }
    }
    pl_mesh_pair(mesh, sides[count - 1], add_triangles(&patch, 0, count - 1));
}

void pl_repair_fill(PlMesh *mesh, bool pinholes_only, PlRepairs *repairs) {
    g_autoptr(GArray) open = pl_repair_open_sides(mesh);
    if (open->len == 0)
        return;
    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) holes = g_array_new(FALSE, FALSE, sizeof(Hole));
    find_holes(mesh, open, sides, holes);

    int n_shells;
    g_autofree int *shell_of = pl_mesh_number_shells(mesh, &n_shells);
    g_autofree double *area = g_new0(double, n_shells);
    g_autofree bool *stays_open = g_new0(bool, n_shells);
    for (int i = 0; i < mesh->n_triangles; i++)
        area[shell_of[i]] += pl_mesh_area(mesh, i);
    for (guint i = 0; i < holes->len; i++) {
        Hole *hole = &g_array_index(holes, Hole, i);
        const int *rim = &g_array_index(sides, int, hole->sides.first);
        double share = hole->sides.count <= PINHOLE_SIDES ? PINHOLE_SHARE : HOLE_SHARE;
        hole->shell = shell_of[rim[0] / 3];
        hole->small = hole->sides.count <= MAX_SIDES &&
                      enclosed_area(mesh, rim, hole->sides.count) <= share * area[hole->shell];
        stays_open[hole->shell] |= !hole->small;
    }

    /* In a skin that stays open, a hole of more than three sides may be meant. */
    double work = 0;
    for (guint i = 0; i < holes->len && work < MAX_WORK; i++) {
        const Hole *hole = &g_array_index(holes, Hole, i);
        int count = hole->sides.count;
        if (hole->small && count <= (stays_open[hole->shell] ? 3
                                     : pinholes_only         ? PINHOLE_SIDES
                                                             : MAX_SIDES)) {
            fill_hole(mesh, &g_array_index(sides, int, hole->sides.first), count);
            work += pow(count, 3);
            repairs->counts[PL_REPAIR_HOLE]++;
        }
    }
}
