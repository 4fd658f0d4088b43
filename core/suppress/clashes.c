/* An edit fills or empties the wedge between each blend and its supports. No face that it leaves alone may
 * reach into one, such as the wall of a hole that runs under a fillet: the kernel checks each face by itself
 * and would not notice. */
#include "core/base/sets.h"
#include "core/model/query.h"
#include "core/suppress/plan.h"

/* A wedge is at most this many times as high as between flat supports. */
#define HEIGHT_RATIO 2.0

/* A point lies over a blend if it is no further to its side than this share of its size, which covers the
 * coarseness of its triangles. */
#define SIDE_SHARE 0.02

/* The shortest step along a line, as a share of the blend's size. */
#define LEAST_STEP 0.005

/* A ray passes through at most this many faces of the edit itself. */
#define MAX_PASSES 16

typedef struct {
    const PlPlan *plan;
    GHashTable *borders;
    int face;       /* the removed one */
    GArray *bounds; /* of int: the faces whose surfaces close the wedge */
    double height;
    PlBox box;
    bool entered;
} Wedge;

/* Stands for a face that borders on the region of a removed one, and so changes with it. */
static gpointer border_key(const PlPlan *plan, int removed, int face) {
    return GSIZE_TO_POINTER((gsize)pl_sets_find(plan->regions, removed) * plan->surfaces.part->n_faces +
                            face + 1);
}

static bool is_bystander(const PlPlan *plan, GHashTable *borders, int removed, int face) {
    return !plan->removed[face] && !g_hash_table_contains(borders, border_key(plan, removed, face));
}

/* How far a point lies within the wedge. Outside it is negative, and no further than the wedge is away. */
static double depth_in(const Wedge *wedge, PlVec3 point) {
    const PlPlan *plan = wedge->plan;
    double sign = plan->blends->faces[wedge->face].convex ? 1 : -1;
    PlHit foot = pl_face_nearest(plan->surfaces.part, wedge->face, point);
    PlVec3 rise = pl_vec_sub(point, foot.point);
    double depth = wedge->height - pl_vec_length(rise);
    if (depth < 0)
        return depth;
    PlVec3 below = pl_vec_step(point, foot.normal, -pl_vec_dot(rise, foot.normal));
    foot = pl_face_nearest(plan->surfaces.part, wedge->face, below);
    double aside = pl_vec_length(pl_vec_reject(pl_vec_sub(below, foot.point), foot.normal));
    depth = MIN(depth, sign * pl_vec_dot(pl_vec_sub(point, foot.point), foot.normal));
    depth = MIN(depth, SIDE_SHARE * pl_plan_scale(plan, wedge->face) - aside);
    PL_EACH_ID(bound, wedge->bounds) {
        PlNode on = pl_surfaces_foot(&plan->surfaces, bound, point);
        depth = fmin(depth, sign * pl_vec_dot(pl_vec_sub(on.point, point), on.normal));
    }
    return depth;
}

/* A step as long as the distance to the wedge cannot pass it, however thin the triangle is. */
static void try_triangle(int triangle, gpointer data) {
    Wedge *wedge = data;
    const PlPart *part = wedge->plan->surfaces.part;
    const int *nodes = part->triangles[triangle].nodes;
    double least = LEAST_STEP * pl_plan_scale(wedge->plan, wedge->face);
    for (int i = 0; i < 3; i++) {
        PlVec3 from = part->nodes[nodes[i]].point, to = part->nodes[nodes[(i + 1) % 3]].point;
        double length = pl_vec_distance(from, to);
        for (double way = 0; way < length && !wedge->entered;) {
            double depth = depth_in(wedge, pl_vec_lerp(from, to, way / length));
            wedge->entered = depth > PL_PAIR_SLACK(part->tolerance);
            way += fmax(-depth, least);
        }
    }
}

static void try_face(int face, gpointer data) {
    Wedge *wedge = data;
    const PlPart *part = wedge->plan->surfaces.part;
    PlBox box = part->faces[face].box;
    if (!wedge->entered && is_bystander(wedge->plan, wedge->borders, wedge->face, face) &&
        -depth_in(wedge, pl_box_centre(box)) < pl_box_diagonal(box) / 2)
        pl_face_walk_triangles(part, face, wedge->box, try_triangle, wedge);
}

/* For each removed face, the faces between which its bridges lay sharp edges. */
static GPtrArray *list_bounds(const PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    PL_EACH_FACE(face, part)
        g_ptr_array_add(lists, pl_id_list_new());
    for (guint i = 0; i < plan->bridges->len; i++) {
        const PlBridge *bridge = &g_array_index(plan->bridges, PlBridge, i);
        for (int end = 0; end < 2 && !bridge->to_island; end++) {
            const PlTrack *track =
                pl_plan_strand(plan, bridge->strands.first + end * (bridge->strands.count - 1))->track;
            g_array_append_vals(lists->pdata[part->coedges[bridge->places[end].coedge].neighbour],
                                track->faces, 2);
        }
    }
    return lists;
}

/* A corner lies within the supports of the strips that meet in it. */
static GArray *find_bounds(const PlPart *part, const GPtrArray *lists, int face) {
    GArray *bounds = g_array_copy(lists->pdata[face]);
    bool has_own = bounds->len > 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const GArray *others = lists->pdata[part->coedges[coedge].neighbour];
        g_array_append_vals(bounds, others->data, has_own ? 0 : others->len);
    }
    return bounds;
}

static bool is_entered(const PlPlan *plan, GHashTable *borders, const GPtrArray *lists, int face) {
    const PlPart *part = plan->surfaces.part;
    const PlBlendFace *blend = &plan->blends->faces[face];
    g_autoptr(GArray) bounds = find_bounds(part, lists, face);
    double size = MAX(pl_plan_scale(plan, face), blend->max_radius);
    Wedge wedge = {plan, borders, face, bounds, size * MAX(1, HEIGHT_RATIO * (1 / cos(blend->turn / 2) - 1))};
    wedge.box = pl_box_grow(part->faces[face].box, wedge.height);
    if (blend->kind != PL_BLEND_NONE && bounds->len > 0)
        pl_part_walk_faces(part, wedge.box, try_face, &wedge);
    return wedge.entered;
}

static bool is_blocked(const PlPlan *plan, GHashTable *borders, int removed, PlVec3 from, PlVec3 to) {
    const PlPart *part = plan->surfaces.part;
    PlVec3 direction = pl_vec_unit(pl_vec_sub(to, from));
    double length = pl_vec_distance(from, to) - part->tolerance;
    PlHit hit = {.face = PL_NONE};
    for (int i = 0; i < MAX_PASSES && pl_part_cast_ray(part, from, direction, hit.distance + part->tolerance,
                                                       length, hit.face, &hit);
         i++)
        if (is_bystander(plan, borders, removed, hit.face))
            return true;
    return false;
}

/* A sharp edge may run through the middle of a triangle. */
static bool is_pierced(const PlPlan *plan, GHashTable *borders, const PlStrand *strand) {
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(PlVec3));
    if (strand->track && strand->edge == PL_NONE && strand->ends[1].place > strand->ends[0].place)
        pl_track_sample(strand->track, strand->ends[0].place, strand->ends[1].place, points);
    for (guint i = 1; i < points->len; i++)
        if (is_blocked(plan, borders, strand->blame, g_array_index(points, PlVec3, i - 1),
                       g_array_index(points, PlVec3, i)))
            return true;
    return false;
}

void pl_plan_find_clashes(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    g_autoptr(GHashTable) borders = g_hash_table_new(NULL, NULL);
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (pl_plan_is_rim(plan, coedge))
            g_hash_table_add(borders,
                             border_key(plan, part->coedges[coedge].neighbour, part->coedges[coedge].face));

    g_autoptr(GPtrArray) lists = list_bounds(plan);
    PL_EACH_FACE(face, part)
        if (plan->removed[face] && is_entered(plan, borders, lists, face))
            pl_plan_add_fault(plan, PL_FAULT_CLASH, &face, 1);
    for (int id = 0; id < (int)plan->strands->len; id++)
        if (is_pierced(plan, borders, pl_plan_strand(plan, id)))
            pl_plan_add_fault(plan, PL_FAULT_CLASH, &pl_plan_strand(plan, id)->blame, 1);
}
