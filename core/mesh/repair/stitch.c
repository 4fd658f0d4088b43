/* Closes cracks: points that nearly coincide, and points that lie on another triangle's side. */
#include "core/mesh/repair/steps.h"

#include "core/base/sets.h"
#include "core/model/query/tree.h"

#include <stdlib.h>

/* A point moves by less than this share of its shortest open side, so that no rim collapses. */
#define OWN_SIDE_SHARE 0.75

/* The two banks of a crack run within 45 degrees of each other. */
#define BANK_COSINE 0.7

/* The searches may visit so many boxes for each open side, and so many more. A mesh that needs more is a
 * tangle of triangles and not a surface with cracks. */
#define VISITS_PER_SIDE 60
#define SPARE_VISITS 5000000

/* So many searches are tried first. If most take this many times their share of the visits, the rest are
 * not begun. */
#define TRIAL_SEARCHES 32
#define HOPELESS_SHARES 4

typedef struct {
    PlMesh *mesh;
    double reach;
    GArray *open;   /* of sides */
    double *leeway; /* how far each point may move; negative if it is on no open side */
    int *moved;     /* the point that each is welded to */
    GArray *landings;
    int seeker;    /* the point, or the open side, that a search is for */
    double search; /* that search's reach */
    gint64 visits_left;
} Stitcher;

/* A point that splits a side. */
typedef struct {
    int side, point;
    double along, gap;
} Landing;

static void find_rims(Stitcher *stitcher) {
    const PlMesh *mesh = stitcher->mesh;
    g_clear_pointer(&stitcher->open, g_array_unref);
    stitcher->open = pl_repair_open_sides(mesh);
    for (int i = 0; i < mesh->n_points; i++)
        stitcher->leeway[i] = -1;
    for (guint i = 0; i < stitcher->open->len; i++) {
        int side = pl_ids_get(stitcher->open, i), ends[] = {mesh->corners[side], pl_mesh_end(mesh, side)};
        double leeway = OWN_SIDE_SHARE * pl_vec_length(pl_mesh_along(mesh, side));
        leeway = MIN(MAX(leeway, mesh->precision), stitcher->reach);
        for (int k = 0; k < 2; k++)
            if (stitcher->leeway[ends[k]] < 0 || leeway < stitcher->leeway[ends[k]])
                stitcher->leeway[ends[k]] = leeway;
    }
}

static void search_near(Stitcher *stitcher, const PlBoxTree *tree, int seeker, int point, PlVisitFunc visit) {
    stitcher->seeker = seeker;
    stitcher->search = stitcher->leeway[point];
    if (stitcher->visits_left > 0)
        pl_box_tree_walk_near(tree, stitcher->mesh->points[point], &stitcher->search, visit, stitcher);
}

static void count_visit(Stitcher *stitcher) {
    if (--stitcher->visits_left <= 0)
        stitcher->search = -1;
}

static void draw_point(int point, gpointer data) {
    Stitcher *stitcher = data;
    const PlVec3 *points = stitcher->mesh->points;
    double gap = pl_vec_distance(points[point], points[stitcher->seeker]);
    if (point > stitcher->seeker && stitcher->moved[point] == point &&
        gap <= MIN(stitcher->leeway[point], stitcher->search))
        stitcher->moved[point] = stitcher->seeker;
    count_visit(stitcher);
}

static int weld_rims(Stitcher *stitcher) {
    PlMesh *mesh = stitcher->mesh;
    g_autofree PlBox *boxes = g_new(PlBox, mesh->n_points);
    for (int i = 0; i < mesh->n_points; i++)
        boxes[i] = stitcher->leeway[i] < 0 ? pl_box_empty() : (PlBox){mesh->points[i], mesh->points[i]};
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, mesh->n_points);
    g_autofree int *moved = stitcher->moved = pl_sets_new(mesh->n_points);
    int welded = 0;
    for (int i = 0; i < mesh->n_points; i++) {
        if (moved[i] != i)
            welded++;
        else if (stitcher->leeway[i] >= 0)
            search_near(stitcher, tree, i, i, draw_point);
    }

    g_autofree bool *collapsed = g_new0(bool, mesh->n_triangles);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        mesh->corners[side] = moved[mesh->corners[side]];
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        collapsed[side / 3] |= mesh->corners[side] == pl_mesh_end(mesh, side);
    pl_mesh_remove(mesh, collapsed);
    return welded;
}

static Landing *last_landing(const Stitcher *stitcher) {
    return &g_array_index(stitcher->landings, Landing, stitcher->landings->len - 1);
}

/* The last landing holds the seeking point, and the nearest side that it has found. */
static void try_landing(int item, gpointer data) {
    Stitcher *stitcher = data;
    const PlMesh *mesh = stitcher->mesh;
    Landing *best = last_landing(stitcher);
    int side = pl_ids_get(stitcher->open, item), point = best->point;
    const int *corners = &mesh->corners[side - side % 3];
    PlVec3 along = pl_mesh_along(mesh, side),
           offset = pl_vec_sub(mesh->points[point], pl_mesh_point(mesh, side));
    double length = pl_vec_length(along);
    along = pl_vec_unit(along);
    double at = pl_vec_dot(offset, along), gap = pl_vec_length(pl_vec_reject(offset, along));
    if (corners[0] != point && corners[1] != point && corners[2] != point && gap < best->gap &&
        gap <= stitcher->search && at > gap && at < length - gap &&
        fabs(pl_vec_dot(along, pl_vec_unit(pl_mesh_along(mesh, stitcher->seeker)))) > BANK_COSINE)
        *best = (Landing){side, point, at, gap};
    count_visit(stitcher);
}

static int compare_landings(const void *a, const void *b) {
    const Landing *first = a, *second = b;
    if (first->side != second->side)
        return first->side - second->side;
    if (first->along != second->along)
        return first->along < second->along ? -1 : 1;
    return first->point - second->point;
}

/* `end` counts two for each open side. */
static void find_landing(Stitcher *stitcher, const PlBoxTree *tree, int end) {
    const PlMesh *mesh = stitcher->mesh;
    int side = pl_ids_get(stitcher->open, end / 2),
        point = end % 2 ? pl_mesh_end(mesh, side) : mesh->corners[side];
    Landing none = {PL_NONE, point, 0, INFINITY};
    g_array_append_val(stitcher->landings, none);
    search_near(stitcher, tree, side, point, try_landing);
    if (last_landing(stitcher)->side == PL_NONE)
        g_array_set_size(stitcher->landings, stitcher->landings->len - 1);
}

/* Whether a spread of the searches shows that the visits would run out. Leaves no landings. */
static bool is_hopeless(const Stitcher *stitcher, const PlBoxTree *tree) {
    int ends = 2 * (int)stitcher->open->len, costly = 0;
    for (int i = 0; i < TRIAL_SEARCHES; i++) {
        Stitcher trial = *stitcher;
        trial.visits_left = HOPELESS_SHARES * stitcher->visits_left / ends + 1;
        find_landing(&trial, tree, (int)((gint64)i * ends / TRIAL_SEARCHES));
        costly += trial.visits_left <= 0;
    }
    g_array_set_size(stitcher->landings, 0);
    return 2 * costly > TRIAL_SEARCHES;
}

/* Both ends of every open side look for the nearest open side that runs alongside. */
static void find_landings(Stitcher *stitcher) {
    const PlMesh *mesh = stitcher->mesh;
    int count = (int)stitcher->open->len;
    g_autofree PlBox *boxes = g_new(PlBox, count + 1);
    for (int i = 0; i < count; i++) {
        int side = pl_ids_get(stitcher->open, i);
        boxes[i] = pl_box_add(pl_box_add(pl_box_empty(), pl_mesh_point(mesh, side)),
                              mesh->points[pl_mesh_end(mesh, side)]);
    }
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, count);
    if (is_hopeless(stitcher, tree))
        stitcher->visits_left = 0;
    for (int end = 0; end < 2 * count; end++)
        find_landing(stitcher, tree, end);
    g_array_sort(stitcher->landings, compare_landings);
}

/* Each landing cuts a new triangle off the start of its side. That takes the side before with it, which has
 * been split already, except that side 2 comes before side 0: `last_side` follows where it went. */
static int split_sides(Stitcher *stitcher) {
    PlMesh *mesh = stitcher->mesh;
    int splits = 0, triangle = PL_NONE, last_side = PL_NONE;
    for (guint i = 0; i < stitcher->landings->len; i++) {
        const Landing *landing = &g_array_index(stitcher->landings, Landing, i);
        if (landing->side / 3 != triangle) {
            triangle = landing->side / 3;
            last_side = 3 * triangle + 2;
        }
        int side = landing->side % 3 == 2 ? last_side : landing->side,
            apex = mesh->corners[pl_side_previous(side)];
        if (landing->point == mesh->corners[side] || landing->point == apex)
            continue;
        int added = pl_mesh_add_triangle(mesh, mesh->corners[side], landing->point, apex);
        mesh->corners[side] = landing->point;
        if (pl_side_previous(side) == last_side)
            last_side = added + 2;
        splits++;
    }
    return splits;
}

bool pl_repair_stitch(PlMesh *mesh, double reach, bool split, PlRepairs *repairs) {
    g_autofree double *leeway = g_new(double, mesh->n_points);
    g_autoptr(GArray) landings = g_array_new(FALSE, FALSE, sizeof(Landing));
    Stitcher stitcher = {mesh, reach, .leeway = leeway, .landings = landings};
    find_rims(&stitcher);
    stitcher.visits_left = (gint64)VISITS_PER_SIDE * stitcher.open->len + SPARE_VISITS;
    int welded = stitcher.open->len > 0 ? weld_rims(&stitcher) : 0;
    if (welded > 0) {
        repairs->counts[PL_REPAIR_WELDED] += welded;
        pl_repair_link(mesh, repairs);
        find_rims(&stitcher);
    }
    if (split && stitcher.open->len > 0)
        find_landings(&stitcher);
    if (landings->len > 0 && stitcher.visits_left > 0) {
        repairs->counts[PL_REPAIR_T_JUNCTION] += split_sides(&stitcher);
        pl_repair_link(mesh, repairs);
    }
    g_array_unref(stitcher.open);
    return stitcher.visits_left > 0;
}
