#include "core/compare/shape/distance.h"

#include "core/compare/shape/probe.h"
#include "core/mesh/sag.h"
#include "core/model/query/index.h"

static void index_chords(PlGauge *mesh) {
    const PlPart *part = mesh->part;
    if (mesh->sags)
        return;
    mesh->sags = pl_part_sags(part);
    g_autofree PlBox *boxes = g_new(PlBox, part->n_triangles);
    for (int triangle = 0; triangle < part->n_triangles; triangle++) {
        PlBox box = pl_box_empty();
        for (int i = 0; i < 3; i++)
            box = pl_box_add(box, pl_triangle_corner(part, triangle, i));
        boxes[triangle] = pl_box_grow(box, mesh->sags[triangle]);
    }
    mesh->chord_tree = pl_box_tree_new(boxes, part->n_triangles);
}

typedef struct {
    const PlGauge *gauge;
    PlVec3 point;
    double tolerance;
    double reach; /* negative once the search has succeeded */
    double rim;
    double gap; /* to the nearest triangle that reaches the point only by its sag */
} Search;

static void try_curved_face(int face, gpointer data) {
    Search *search = data;
    const PlPart *part = search->gauge->part;
    if (part->faces[face].surface.kind != PL_SURFACE_PLANE &&
        pl_face_nearest(part, face, search->point).distance <= search->tolerance + search->gauge->rims[face])
        search->reach = -1;
}

/* A mesh sags only where the solid is curved, so an engraving or a small chamfer cannot hide in its sag. */
static bool is_near_curve(const PlGauge *solid, PlVec3 point, double reach) {
    Search search = {solid, point, reach, reach};
    pl_box_tree_walk_near(solid->face_tree, point, &search.reach, try_curved_face, &search);
    return search.reach < 0;
}

static void try_chord(int triangle, gpointer data) {
    Search *search = data;
    double gap =
        pl_vec_distance(pl_triangle_project(search->gauge->part, triangle, search->point), search->point);
    if (gap <= search->tolerance)
        search->reach = -1;
    else if (gap <= search->tolerance + search->rim + search->gauge->sags[triangle])
        search->gap = fmin(search->gap, gap);
}

/* The two parts, and the motion that takes the one whose face is tried to the other. */
typedef struct {
    const PlGauge *mesh, *solid;
    const PlTransform *motion;
    double tolerance;
} Trial;

/* `rim` is how far the point may lie beyond its own face, whose triangles cut across a hole. */
static bool is_on_mesh(const Trial *trial, PlVec3 point, bool curved, double rim) {
    Search search = {
        trial->mesh, pl_transform_point(trial->motion, point), trial->tolerance, trial->tolerance + rim, rim,
        INFINITY};
    pl_box_tree_walk_near(trial->mesh->chord_tree, search.point, &search.reach, try_chord, &search);
    return search.reach < 0 ||
           (isfinite(search.gap) &&
            (curved || is_near_curve(trial->solid, point, search.gap + trial->tolerance)));
}

static bool solid_strays(const Trial *trial, int face) {
    const PlPart *part = trial->solid->part;
    bool curved = part->faces[face].surface.kind != PL_SURFACE_PLANE;
    PL_EACH_IN_SPAN(node, part->faces[face].nodes)
        if (!is_on_mesh(trial, part->nodes[node].point, curved, 0))
            return true;
    PL_EACH_TRIANGLE(triangle, part, face)
        if (!is_on_mesh(trial, pl_probe_triangle(part, face, triangle, 0).point, curved,
                        trial->solid->rims[face]))
            return true;
    return false;
}

/* Each corner lies on a face of the solid that faces the triangle's way: those of a bore that is too wide lie
 * on the faces round it. A sliver may stand steeply, but then all its corners are on the face under its
 * middle. */
static bool has_true_corners(const Trial *trial, const PlVec3 corners[3], int under) {
    PlVec3 normal =
        pl_vec_unit(pl_vec_cross(pl_vec_sub(corners[1], corners[0]), pl_vec_sub(corners[2], corners[0])));
    bool on_one = true, facing = true;
    for (int i = 0; i < 3 && on_one; i++)
        on_one = !pl_probe_leaves(trial->solid, under, (PlNode){corners[i]}, trial->tolerance);
    for (int i = 0; i < 3 && !on_one && facing; i++)
        facing = pl_probe_touch(trial->solid, (PlNode){corners[i], normal}, trial->tolerance) != PL_NONE;
    return facing;
}

static bool is_sliver(const PlVec3 corners[3], double height) {
    double longest = 0;
    for (int i = 0; i < 3; i++)
        longest = fmax(longest, pl_vec_distance(corners[i], corners[(i + 1) % 3]));
    return 2 * pl_triangle_area(corners[0], corners[1], corners[2]) <= height * longest;
}

/* The corners of a chamfer lie on the solid that lacks it, but its middle does not. */
static bool triangle_strays(const Trial *trial, int triangle) {
    PlVec3 corners[3], middle = {0};
    for (int i = 0; i < 3; i++) {
        corners[i] = pl_transform_point(trial->motion, pl_triangle_corner(trial->mesh->part, triangle, i));
        middle = pl_vec_step(middle, corners[i], 1.0 / 3);
    }
    double reach = trial->tolerance + trial->mesh->sags[triangle];
    PlHit hit;
    if (!pl_part_nearest(trial->solid->part, middle, INFINITY, &hit))
        return true;

    /* A freeform face's own triangles sag too, which a touch allows for. */
    bool freeform = trial->solid->part->faces[hit.face].surface.kind == PL_SURFACE_FREEFORM;
    if (hit.distance > trial->tolerance && !is_near_curve(trial->solid, middle, reach) &&
        !(freeform && pl_probe_touch(trial->solid, (PlNode){middle}, reach) != PL_NONE))
        return true;
    bool has_facing = trial->mesh->part->roughness == 0 && !is_sliver(corners, trial->tolerance);
    return has_facing && !has_true_corners(trial, corners, hit.face);
}

static bool mesh_strays(const Trial *trial, int face) {
    const PlPart *part = trial->mesh->part;
    PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
        PlNode vertex = {pl_transform_point(trial->motion, part->nodes[node].point)};
        if (pl_probe_touch(trial->solid, vertex, trial->tolerance) == PL_NONE)
            return true;
    }
    PL_EACH_TRIANGLE(triangle, part, face)
        if (triangle_strays(trial, triangle))
            return true;
    return false;
}

bool pl_distance_face_strays(PlGauge *own, int face, const PlTransform *motion, PlGauge *other,
                             double tolerance) {
    bool of_mesh = own->part->from_mesh;
    PlGauge *mesh = of_mesh ? own : other;
    index_chords(mesh);
    Trial trial = {mesh, of_mesh ? other : own, motion, tolerance + mesh->part->roughness};
    return of_mesh ? mesh_strays(&trial, face) : solid_strays(&trial, face);
}
