/* Cuts the thin webs that an offcut hangs on by. A web is a stretch of triangles with the far skin just
 * behind them. The prism behind each is taken out of the mesh, and the walls round it are carried on down to
 * that skin. */
#include "core/mesh/repair/steps.h"
#include "core/model/query/tree.h"

/* The two skins of a web face opposite ways within this cosine. */
#define OPPOSITE (-0.9)

/* A web ends where the surface turns by this much: at a wall, at a round that leads to one, or at its free
 * edge. */
#define RIM_TURN PL_RADIANS(2)

/* A triangle that five planes have cut has at most so many corners. */
#define MAX_CORNERS 8

typedef struct {
    PlVec3 point, normal; /* the normal points out of the prism */
} Bound;

typedef struct {
    PlMesh *mesh;
    double thickest;
    PlBoxTree *tree;
    int *behind; /* for each triangle of a web, the one of the far skin behind its middle; else PL_NONE */
    int *webs;   /* sets of those triangles */
} Cutter;

typedef struct {
    int count;
    PlVec3 corners[MAX_CORNERS + 1];
} Polygon;

static PlBox triangle_box(const PlMesh *mesh, int triangle) {
    PlBox box = pl_box_empty();
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
        box = pl_box_add(box, pl_mesh_point(mesh, side));
    return box;
}

static double height_over(const PlMesh *mesh, int triangle, PlVec3 point) {
    return pl_vec_dot(pl_vec_sub(point, pl_mesh_point(mesh, 3 * triangle)), pl_mesh_normal(mesh, triangle));
}

/* The foot of a point on the far skin. Neighbouring prisms share their sides, since they all stand square to
 * it. */
static PlVec3 foot_on(const PlMesh *mesh, int skin, PlVec3 point) {
    return pl_vec_step(point, pl_mesh_normal(mesh, skin), -height_over(mesh, skin, point));
}

typedef struct {
    const Cutter *cutter;
    int triangle;
} Look;

static void try_skin(int skin, gpointer data) {
    const Look *look = data;
    const PlMesh *mesh = look->cutter->mesh;
    PlVec3 normal = pl_mesh_normal(mesh, skin), middle = pl_mesh_centre(mesh, look->triangle);
    if (pl_vec_dot(normal, pl_mesh_normal(mesh, look->triangle)) > OPPOSITE)
        return;
    for (int k = 0; k < 3; k++) {
        double depth = -height_over(mesh, skin, pl_mesh_point(mesh, 3 * look->triangle + k));
        PlVec3 inward = pl_vec_unit(pl_vec_cross(normal, pl_mesh_along(mesh, 3 * skin + k)));
        if (depth <= 0 || depth > look->cutter->thickest + mesh->precision ||
            pl_vec_dot(pl_vec_sub(middle, pl_mesh_point(mesh, 3 * skin + k)), inward) < -mesh->precision)
            return;
    }
    look->cutter->behind[look->triangle] = skin;
}

/* Positive if convex. */
static double turn_at(const PlMesh *mesh, int side) {
    return pl_vec_turn(pl_mesh_normal(mesh, side / 3), pl_mesh_normal(mesh, mesh->twins[side] / 3),
                       pl_vec_unit(pl_mesh_along(mesh, side)));
}

static bool is_rim(const Cutter *cutter, int side) {
    return cutter->behind[side / 3] != PL_NONE && cutter->behind[cutter->mesh->twins[side] / 3] == PL_NONE;
}

static bool is_wall_foot(const Cutter *cutter, int side) {
    return is_rim(cutter, side) && turn_at(cutter->mesh, side) < 0;
}

static void keep_webs(Cutter *cutter, const bool *kept) {
    for (int i = 0; i < cutter->mesh->n_triangles; i++)
        if (!kept[pl_sets_find(cutter->webs, i)])
            cutter->behind[i] = PL_NONE;
}

/* A stretch that runs on into thick material without a turn is only the back of a web. */
static void find_thin_stretches(Cutter *cutter) {
    const PlMesh *mesh = cutter->mesh;
    for (int i = 0; i < mesh->n_triangles; i++)
        pl_box_tree_walk_near(cutter->tree, pl_mesh_centre(mesh, i),
                              &(double){PL_PAIR_SLACK(cutter->thickest)}, try_skin, &(Look){cutter, i});
    g_autofree bool *kept = g_new(bool, mesh->n_triangles);
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        kept[side / 3] = true;
        if (cutter->behind[side / 3] != PL_NONE && !is_rim(cutter, side))
            pl_sets_join(cutter->webs, side / 3, mesh->twins[side] / 3);
    }
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (is_rim(cutter, side) && fabs(turn_at(mesh, side)) < RIM_TURN)
            kept[pl_sets_find(cutter->webs, side / 3)] = false;

    /* Where both skins end at walls, one of them is enough. */
    for (int i = 0; i < mesh->n_triangles; i++) {
        int skin = cutter->behind[i];
        if (skin != PL_NONE && cutter->behind[skin] != PL_NONE && kept[pl_sets_find(cutter->webs, i)] &&
            pl_sets_find(cutter->webs, skin) != pl_sets_find(cutter->webs, i))
            kept[pl_sets_find(cutter->webs, skin)] = false;
    }
    keep_webs(cutter, kept);
}

/* Parts a polygon at a bound, and returns what is outside. One that lies in the bound is inside if it faces
 * out. */
static Polygon clip(Polygon *polygon, PlVec3 facing, Bound bound, double precision) {
    Polygon parts[2] = {{0}, {0}};
    double heights[MAX_CORNERS + 1];
    bool in = false, out = false;
    for (int i = 0; i < polygon->count; i++) {
        heights[i] = pl_vec_dot(pl_vec_sub(polygon->corners[i], bound.point), bound.normal);
        heights[i] = fabs(heights[i]) <= precision ? 0 : heights[i];
        in |= heights[i] < 0;
        out |= heights[i] > 0;
    }
    if (!in || !out)
        parts[out || (!in && pl_vec_dot(facing, bound.normal) < 0)] = *polygon;
    for (int i = 0; in && out && i < polygon->count; i++) {
        int next = (i + 1) % polygon->count;
        for (int k = 0; k < 2; k++) {
            if (k ? heights[i] >= 0 : heights[i] <= 0)
                parts[k].corners[parts[k].count++] = polygon->corners[i];
            if (heights[i] * heights[next] < 0)
                parts[k].corners[parts[k].count++] = pl_vec_lerp(polygon->corners[i], polygon->corners[next],
                                                                 heights[i] / (heights[i] - heights[next]));
        }
    }
    *polygon = parts[0];
    return parts[1];
}

/* What is left of one triangle, as triangles of three corners each. */
typedef struct {
    const Cutter *cutter;
    PlVec3 facing;
    GArray *pieces; /* of Polygon */
    bool cut;
} Remains;

static void add_pieces(GArray *pieces, const Polygon *polygon) {
    for (int i = 2; i < polygon->count; i++)
        g_array_append_vals(
            pieces, &(Polygon){3, {polygon->corners[0], polygon->corners[i - 1], polygon->corners[i]}}, 1);
}

static void take_out_prism(int web, gpointer data) {
    Remains *remains = data;
    const PlMesh *mesh = remains->cutter->mesh;
    int skin = remains->cutter->behind[web];
    if (skin == PL_NONE)
        return;
    PlVec3 down = pl_mesh_normal(mesh, skin);
    Bound bounds[5] = {{pl_mesh_point(mesh, 3 * web), pl_mesh_normal(mesh, web)},
                       {pl_mesh_point(mesh, 3 * skin), down}};
    for (int k = 0; k < 3; k++)
        bounds[2 + k] = (Bound){pl_mesh_point(mesh, 3 * web + k),
                                pl_vec_unit(pl_vec_cross(down, pl_mesh_along(mesh, 3 * web + k)))};
    for (guint i = remains->pieces->len; i-- > 0;) {
        Polygon inside = g_array_index(remains->pieces, Polygon, i), outside[5];
        for (int k = 0; k < 5; k++)
            outside[k] = clip(&inside, remains->facing, bounds[k], mesh->precision);
        if (inside.count == 0)
            continue;
        remains->cut = true;
        g_array_remove_index_fast(remains->pieces, i);
        for (int k = 0; k < 5; k++)
            add_pieces(remains->pieces, &outside[k]);
    }
}

/* Fills `pieces`, and returns whether a web took any of the triangle. */
static bool cut_triangle(const Cutter *cutter, int triangle, GArray *pieces) {
    const PlMesh *mesh = cutter->mesh;
    Remains remains = {cutter, pl_mesh_normal(mesh, triangle), g_array_set_size(pieces, 0)};
    if (cutter->behind[triangle] != PL_NONE)
        return true;
    add_pieces(pieces, &(Polygon){3,
                                  {pl_mesh_point(mesh, 3 * triangle), pl_mesh_point(mesh, 3 * triangle + 1),
                                   pl_mesh_point(mesh, 3 * triangle + 2)}});
    pl_box_tree_walk_box(cutter->tree,
                         pl_box_grow(triangle_box(mesh, triangle), PL_PAIR_SLACK(cutter->thickest)),
                         take_out_prism, &remains);
    return remains.cut;
}

/* A thin floor stays if its walls would hold together without it. Returns how many webs are left. */
static int keep_bridges(Cutter *cutter, GArray *pieces) {
    const PlMesh *mesh = cutter->mesh;
    g_autofree bool *cut = g_new(bool, mesh->n_triangles), *bridges = g_new0(bool, mesh->n_triangles);
    g_autofree int *bodies = pl_sets_new(mesh->n_triangles), *held = pl_ids_new(mesh->n_triangles);
    for (int i = 0; i < mesh->n_triangles; i++)
        cut[i] = cut_triangle(cutter, i, pieces);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (!cut[side / 3] && !cut[mesh->twins[side] / 3])
            pl_sets_join(bodies, side / 3, mesh->twins[side] / 3);
    int count = 0;
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        if (!is_wall_foot(cutter, side))
            continue;
        int web = pl_sets_find(cutter->webs, side / 3), body = pl_sets_find(bodies, mesh->twins[side] / 3);
        if (held[web] != PL_NONE && held[web] != body && !bridges[web]) {
            bridges[web] = true;
            count++;
        }
        held[web] = body;
    }
    keep_webs(cutter, bridges);
    return count;
}

static PlSoup *cut_out(const Cutter *cutter, GArray *pieces) {
    const PlMesh *mesh = cutter->mesh;
    PlSoup *soup = pl_soup_new();
    for (int triangle = 0; triangle < mesh->n_triangles; triangle++) {
        cut_triangle(cutter, triangle, pieces);
        for (guint i = 0; i < pieces->len; i++) {
            const PlVec3 *corners = g_array_index(pieces, Polygon, i).corners;
            pl_soup_add_triangle(soup, corners[0], corners[1], corners[2]);
        }
    }
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        if (!is_wall_foot(cutter, side))
            continue;
        int skin = cutter->behind[side / 3];
        PlVec3 from = pl_mesh_point(mesh, side), to = pl_mesh_point(mesh, pl_side_next(side));
        pl_soup_add_triangle(soup, from, to, foot_on(mesh, skin, to));
        pl_soup_add_triangle(soup, from, foot_on(mesh, skin, to), foot_on(mesh, skin, from));
    }
    return soup;
}

PlSoup *pl_repair_cut_webs(PlMesh *mesh, double thickest, int *count) {
    g_autofree PlBox *boxes = g_new(PlBox, mesh->n_triangles + 1);
    for (int i = 0; i < mesh->n_triangles; i++)
        boxes[i] = triangle_box(mesh, i);
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, mesh->n_triangles);
    g_autofree int *behind = pl_ids_new(mesh->n_triangles), *webs = pl_sets_new(mesh->n_triangles);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Polygon));
    Cutter cutter = {mesh, thickest, tree, behind, webs};
    find_thin_stretches(&cutter);
    *count = keep_bridges(&cutter, pieces);
    return *count > 0 ? cut_out(&cutter, pieces) : NULL;
}
