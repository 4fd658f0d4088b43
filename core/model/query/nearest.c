#include "core/model/query/index.h"

/* The most that the way from a triangle to a point over it leans from the true normal. */
#define MAX_LEAN (2 * PL_CHORD_ANGLE)

typedef struct {
    const PlPart *part;
    PlVec3 point;
    PlHit hit; /* its distance is the reach of the search, and its triangle is PL_NONE until one is found */
} Search;

PlVec3 pl_triangle_project(const PlPart *part, int triangle, PlVec3 point) {
    PlVec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = pl_triangle_corner(part, triangle, i);
    PlVec3 normal =
        pl_vec_unit(pl_vec_cross(pl_vec_sub(corners[1], corners[0]), pl_vec_sub(corners[2], corners[0])));

    /* The foot is on an edge that the point lies outside of, or else in the triangle's plane. */
    PlVec3 foot = pl_vec_add(corners[0], pl_vec_reject(pl_vec_sub(point, corners[0]), normal));
    double least = INFINITY;
    for (int i = 0; i < 3; i++) {
        PlVec3 a = corners[i], b = corners[(i + 1) % 3];
        if (pl_vec_dot(pl_vec_cross(pl_vec_sub(b, a), pl_vec_sub(point, a)), normal) > 0)
            continue;
        PlVec3 on_edge = pl_segment_project(a, b, point);
        double distance = pl_vec_distance(on_edge, point);
        if (distance < least) {
            least = distance;
            foot = on_edge;
        }
    }
    return foot;
}

static void try_triangle(int item, gpointer data) {
    Search *search = data;
    int triangle = search->part->faces[search->hit.face].triangles.first + item;
    PlVec3 foot = pl_triangle_project(search->part, triangle, search->point);
    double distance = pl_vec_distance(foot, search->point);
    if (distance <= search->hit.distance) {
        search->hit.triangle = triangle;
        search->hit.point = foot;
        search->hit.distance = distance;
    }
}

static PlHit nearest_on_triangles(const PlPart *part, int face, PlVec3 point, double reach) {
    Search search = {part, point, {.face = face, .triangle = PL_NONE, .distance = reach}};
    const PlBoxTree *tree = pl_index_triangles(part, face);
    if (tree)
        pl_box_tree_walk_near(tree, point, &search.hit.distance, try_triangle, &search);
    for (int item = 0; !tree && item < part->faces[face].triangles.count; item++)
        try_triangle(item, &search);
    return search.hit;
}

/* Whether the point lies over the triangles that it is nearest to, not beside their rim. */
static bool lies_over(const PlSurface *surface, PlVec3 point, const PlHit *hit) {
    return pl_vec_parallel(pl_vec_unit(pl_vec_sub(point, hit->point)), pl_surface_normal(surface, hit->point),
                           MAX_LEAN);
}

/* The hit's triangle is PL_NONE when the face is out of reach. */
static PlHit nearest_on_face(const PlPart *part, int face, PlVec3 point, double reach) {
    const PlSurface *surface = &part->faces[face].surface;
    double slack = pl_index_slack(&part->faces[face]);
    if (surface->kind != PL_SURFACE_FREEFORM && fabs(pl_surface_distance(surface, point)) > reach)
        return (PlHit){.face = face, .triangle = PL_NONE, .distance = reach};
    PlHit hit = nearest_on_triangles(part, face, point, reach + slack);
    if (hit.triangle == PL_NONE)
        return hit;

    /* On a curved surface the true foot is the answer, provided that it falls within the face. */
    if (surface->kind != PL_SURFACE_FREEFORM && surface->kind != PL_SURFACE_PLANE &&
        lies_over(surface, point, &hit)) {
        PlVec3 foot = pl_surface_project(surface, point);
        PlHit under = pl_vec_distance(foot, point) <= PL_LENGTH_TOLERANCE
                          ? hit
                          : nearest_on_triangles(part, face, foot, slack);
        if (under.triangle != PL_NONE && lies_over(surface, foot, &under)) {
            hit.triangle = under.triangle;
            hit.point = foot;
        }
    }
    pl_hit_settle(part, &hit);
    hit.distance = pl_vec_distance(hit.point, point);
    return hit;
}

PlHit pl_face_nearest(const PlPart *part, int face, PlVec3 point) {
    return nearest_on_face(part, face, point, INFINITY);
}

static void try_face(int face, gpointer data) {
    Search *search = data;
    PlHit hit = nearest_on_face(search->part, face, search->point, search->hit.distance);
    if (hit.triangle != PL_NONE && hit.distance <= search->hit.distance)
        search->hit = hit;
}

bool pl_part_nearest(const PlPart *part, PlVec3 point, double reach, PlHit *hit) {
    Search search = {part, point, {.face = PL_NONE, .triangle = PL_NONE, .distance = reach}};
    pl_box_tree_walk_near(pl_index_faces(part), point, &search.hit.distance, try_face, &search);
    if (hit && search.hit.face != PL_NONE)
        *hit = search.hit;
    return search.hit.face != PL_NONE;
}
