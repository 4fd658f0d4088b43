/* Sorts shells into bodies: solids with their cavities, open skins, and strays to drop. */
#include "core/mesh/repair/steps.h"

#include <stdlib.h>

/* An open shell with less than this share of the largest shell's area, or of only a few triangles beside a
 * solid, is a stray. */
#define STRAY_SHARE 1e-4
#define STRAY_TRIANGLES 2

/* Neighbours whose normals have this cosine lie back to back. */
#define FOLD_COSINE (-0.99)

/* The smallest bodies of a mesh with more than this many are kept together as one. */
#define MAX_BODIES 500

/* Caps the triangles that are visited to tell which body a cavity lies in. */
#define MAX_CAVITY_WORK 100000000

typedef struct {
    int id, n_triangles, body;
    double area, volume;
    PlBox box;
    bool open;
} Shell;

static int compare_shells(const void *a, const void *b) {
    const Shell *first = a, *second = b;
    return first->area != second->area ? (first->area > second->area ? -1 : 1) : first->id - second->id;
}

static Shell measure_shell(const PlMesh *mesh, const PlGroups *groups, int id) {
    PlSpan span = pl_groups_span(groups, id);
    Shell shell = {id, span.count, PL_NONE, .box = pl_box_empty()};
    PlVec3 apex = pl_mesh_point(mesh, 3 * groups->items[span.first]);
    PL_EACH_IN_SPAN(i, span) {
        int triangle = groups->items[i];
        PlVec3 vector = pl_mesh_area_vector(mesh, triangle);
        shell.area += pl_vec_length(vector);
        shell.volume += pl_vec_dot(vector, pl_vec_sub(pl_mesh_point(mesh, 3 * triangle), apex)) / 3;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            shell.box = pl_box_add(shell.box, pl_mesh_point(mesh, side));
            shell.open |= mesh->twins[side] == PL_NONE;
        }
    }
    return shell;
}

/* Whether the solid angles of a shell's triangles, seen from the point, add up to a whole sphere. */
static bool surrounds(const PlMesh *mesh, const PlGroups *groups, int shell, PlVec3 point) {
    double angle = 0;
    PL_EACH_IN_SPAN(i, pl_groups_span(groups, shell)) {
        PlVec3 to[3];
        for (int k = 0; k < 3; k++)
            to[k] = pl_vec_unit(pl_vec_sub(pl_mesh_point(mesh, 3 * groups->items[i] + k), point));
        angle +=
            2 * atan2(pl_vec_dot(to[0], pl_vec_cross(to[1], to[2])),
                      1 + pl_vec_dot(to[0], to[1]) + pl_vec_dot(to[1], to[2]) + pl_vec_dot(to[2], to[0]));
    }
    return fabs(angle) > 2 * PL_PI;
}

static bool box_holds(PlBox outer, PlBox inner) {
    return pl_box_diagonal(pl_box_union(outer, inner)) <= pl_box_diagonal(outer);
}

/* The body whose solid has this shell inside it, facing the other way. */
static const Shell *find_host(const PlMesh *mesh, const PlGroups *groups, const Shell *shell,
                              const Shell **bodies, int n_bodies, gint64 *work) {
    PlVec3 point = pl_mesh_centre(mesh, groups->items[groups->first[shell->id]]);
    for (int i = n_bodies - 1; !shell->open && i >= 0 && *work < MAX_CAVITY_WORK; i--) {
        const Shell *host = bodies[i];
        if (host->open || host->volume * shell->volume > 0 || !box_holds(host->box, shell->box))
            continue;
        *work += host->n_triangles;
        if (surrounds(mesh, groups, host->id, point))
            return host;
    }
    return NULL;
}

static bool has_no_volume(const PlMesh *mesh, const Shell *shell) {
    return !shell->open && fabs(shell->volume) < mesh->precision * shell->area;
}

/* A closed shell with no volume is a skin with two sides. Parted where it folds back, it is read as a
 * surface. */
static void unfold(PlMesh *mesh, const PlGroups *groups, Shell *shell) {
    PL_EACH_IN_SPAN(i, pl_groups_span(groups, shell->id)) {
        for (int side = 3 * groups->items[i]; side < 3 * groups->items[i] + 3; side++) {
            int twin = mesh->twins[side];
            if (twin != PL_NONE &&
                (!shell->open ||
                 pl_vec_dot(pl_mesh_normal(mesh, side / 3), pl_mesh_normal(mesh, twin / 3)) < FOLD_COSINE)) {
                mesh->twins[side] = mesh->twins[twin] = PL_NONE;
                shell->open = true;
            }
        }
    }
}

static bool is_stray(const PlMesh *mesh, const Shell *shell, const Shell *largest) {
    if (shell == largest)
        return false;
    if (!shell->open)
        return has_no_volume(mesh, shell);
    return shell->area < STRAY_SHARE * largest->area ||
           (!largest->open && shell->n_triangles <= STRAY_TRIANGLES);
}

/* Gives a new point to the fan of triangles round the start of `side`. */
static void number_fan(const PlMesh *mesh, int side, int point, int *point_of) {
    for (int at = side; at != PL_NONE && point_of[at] == PL_NONE; at = mesh->twins[pl_side_previous(at)])
        point_of[at] = point;
    for (int at = side; mesh->twins[at] != PL_NONE && point_of[pl_side_next(mesh->twins[at])] == PL_NONE;) {
        at = pl_side_next(mesh->twins[at]);
        point_of[at] = point;
    }
}

/* Copies the triangles. Fans that only touch at a point each get their own. */
static PlMesh *copy_body(const PlMesh *mesh, const int *triangles, int count, int *point_of, int *moved) {
    int n_points = 0;
    for (int i = 0; i < count; i++) {
        moved[triangles[i]] = i;
        for (int side = 3 * triangles[i]; side < 3 * triangles[i] + 3; side++)
            if (point_of[side] == PL_NONE)
                number_fan(mesh, side, n_points++, point_of);
    }
    PlMesh *body = pl_mesh_new(n_points, count, mesh->precision);
    body->n_triangles = count;
    for (int to = 0; to < 3 * count; to++) {
        int side = 3 * triangles[to / 3] + to % 3, twin = mesh->twins[side];
        body->corners[to] = point_of[side];
        body->points[point_of[side]] = pl_mesh_point(mesh, side);
        body->twins[to] = twin == PL_NONE ? PL_NONE : 3 * moved[twin / 3] + twin % 3;
    }
    return body;
}

/* Counts the points that more than one fan shared. */
static int count_pinches(const PlMesh *mesh, const int *body_of, const int *point_of) {
    g_autofree int *first_side = pl_ids_new(mesh->n_points);
    g_autofree bool *pinched = g_new0(bool, mesh->n_points);
    int count = 0;
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        int point = mesh->corners[side], first = first_side[point];
        if (body_of[side / 3] == PL_NONE || pinched[point])
            continue;
        if (first == PL_NONE)
            first_side[point] = side;
        else if (point_of[first] != point_of[side] || body_of[first / 3] != body_of[side / 3])
            count += pinched[point] = true;
    }
    return count;
}

/* Turns solids to face outwards. Returns the number of bodies. */
static int assign_bodies(PlMesh *mesh, const PlGroups *groups, Shell *shells, int n_shells,
                         PlRepairs *repairs) {
    const Shell *bodies[MAX_BODIES];
    int n_bodies = 0;
    gint64 work = 0;
    for (Shell *shell = shells; shell < shells + n_shells; shell++) {
        if (is_stray(mesh, shell, shells)) {
            repairs->counts[PL_REPAIR_STRAY] += shell->n_triangles;
            continue;
        }
        if (has_no_volume(mesh, shell))
            unfold(mesh, groups, shell);
        const Shell *host = find_host(mesh, groups, shell, bodies, n_bodies, &work);
        if (!host && n_bodies < MAX_BODIES)
            bodies[n_bodies++] = shell;
        shell->body = host ? host->body : n_bodies - 1;
        if (shell->open || (host ? host : shell)->volume >= 0)
            continue;
        PL_EACH_IN_SPAN(i, pl_groups_span(groups, shell->id))
            pl_mesh_flip(mesh, groups->items[i]);
        repairs->counts[PL_REPAIR_INSIDE_OUT]++;
    }
    return n_bodies;
}

GPtrArray *pl_repair_split_bodies(PlMesh *mesh, PlRepairs *repairs) {
    int n_shells;
    g_autofree int *body_of = pl_mesh_number_shells(mesh, &n_shells);
    g_auto(PlGroups) groups = pl_groups_new(body_of, mesh->n_triangles, n_shells);
    g_autofree Shell *shells = g_new(Shell, n_shells + 1);
    for (int i = 0; i < n_shells; i++)
        shells[i] = measure_shell(mesh, &groups, i);
    qsort(shells, n_shells, sizeof *shells, compare_shells);
    int n_bodies = assign_bodies(mesh, &groups, shells, n_shells, repairs);
    for (int i = 0; i < n_shells; i++)
        PL_EACH_IN_SPAN(k, pl_groups_span(&groups, shells[i].id))
            body_of[groups.items[k]] = shells[i].body;

    g_auto(PlGroups) members = pl_groups_new(body_of, mesh->n_triangles, n_bodies);
    g_autofree int *point_of = pl_ids_new(3 * mesh->n_triangles), *moved = pl_ids_new(mesh->n_triangles);
    GPtrArray *bodies = g_ptr_array_new_with_free_func((GDestroyNotify)pl_mesh_free);
    for (int body = 0; body < n_bodies; body++) {
        PlSpan span = pl_groups_span(&members, body);
        g_ptr_array_add(bodies, copy_body(mesh, members.items + span.first, span.count, point_of, moved));
    }
    repairs->counts[PL_REPAIR_NON_MANIFOLD] += count_pinches(mesh, body_of, point_of);
    return bodies;
}
