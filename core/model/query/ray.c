#include "core/model/query/index.h"

/* Newton's method doubles its digits each step, and starts with two. */
#define NEWTON_STEPS 6

/* Millimetres from the true surface at which a hit counts as on it. */
#define ON_SURFACE 1e-10

/* The cosine below which a ray only grazes a surface, so that their crossing is ill defined. */
#define GRAZING 0.02

typedef struct {
    const PlPart *part;
    PlVec3 origin, direction;
    PlVec3 across[2]; /* with the direction, a frame */
    double from, to;
    int skip_face;
    int face;              /* the one being searched */
    double slack, face_to; /* its slack, and `to` with that added */
    PlHit hit;
} Cast;

/* Seen along the ray, each corner lands on the same spot for every triangle that uses it, and an edge's side
 * test is exactly opposite for its two triangles, so no ray slips between them. NAN is a miss. */
static double cross_triangle(const Cast *cast, int triangle) {
    PlVec3 corners[3];
    PlVec2 seen[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = pl_vec_sub(pl_triangle_corner(cast->part, triangle, i), cast->origin);
        seen[i] = pl_vec2(pl_vec_dot(corners[i], cast->across[0]), pl_vec_dot(corners[i], cast->across[1]));
    }
    double u = pl_vec2_cross(seen[1], seen[2]), v = pl_vec2_cross(seen[2], seen[0]);
    double w = pl_vec2_cross(seen[0], seen[1]), sum = u + v + w;
    if (((u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0)) || fabs(sum) < PL_TINY)
        return NAN;
    PlVec3 weighted = pl_vec_step(pl_vec_step(pl_vec_scale(corners[0], u), corners[1], v), corners[2], w);
    return pl_vec_dot(weighted, cast->direction) / sum;
}

/* Slides from a triangle's crossing to the true surface's. A grazing ray keeps the triangle's. */
static double cross_surface(const Cast *cast, double start) {
    const PlSurface *surface = &cast->part->faces[cast->face].surface;
    if (surface->kind == PL_SURFACE_FREEFORM)
        return start;
    double distance = start;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        PlVec3 point = pl_vec_step(cast->origin, cast->direction, distance);
        double gap = pl_surface_distance(surface, point);
        if (fabs(gap) < ON_SURFACE)
            return distance;
        double slope = pl_vec_dot(pl_surface_normal(surface, point), cast->direction);
        if (fabs(slope) < GRAZING)
            break;
        distance -= gap / slope;
    }
    return start;
}

static void try_triangle(int item, gpointer data) {
    Cast *cast = data;
    int triangle = cast->part->faces[cast->face].triangles.first + item;
    double distance = cross_triangle(cast, triangle);
    if (!(distance >= cast->from - cast->slack && distance <= cast->face_to))
        return;
    distance = cross_surface(cast, distance);
    if (distance > cast->from && distance < cast->to) {
        cast->hit = (PlHit){.face = cast->face, .triangle = triangle, .distance = distance};
        cast->to = distance;
        cast->face_to = distance + cast->slack;
    }
}

static void try_face(int id, gpointer data) {
    Cast *cast = data;
    const PlFace *face = &cast->part->faces[id];
    if (id == cast->skip_face)
        return;
    /* A ray that runs in a plane does not meet it. */
    if (face->surface.kind == PL_SURFACE_PLANE &&
        fabs(pl_vec_dot(face->surface.axis, cast->direction)) < PL_TINY)
        return;

    cast->face = id;
    cast->slack = pl_index_slack(face) + cast->part->tolerance;
    cast->face_to = cast->to + cast->slack;
    const PlBoxTree *tree = pl_index_triangles(cast->part, id);
    if (tree) {
        pl_box_tree_walk_ray(tree, cast->origin, cast->direction, cast->from - cast->slack, &cast->face_to,
                             try_triangle, cast);
        return;
    }
    for (int item = 0; item < face->triangles.count; item++)
        try_triangle(item, cast);
}

bool pl_part_cast_ray(const PlPart *part, PlVec3 origin, PlVec3 direction, double from, double to,
                      int skip_face, PlHit *hit) {
    PlVec3 across = pl_vec_perpendicular(direction);
    Cast cast = {.part = part,
                 .origin = origin,
                 .direction = direction,
                 .across = {across, pl_vec_cross(direction, across)},
                 .from = from,
                 .to = to,
                 .skip_face = skip_face,
                 .hit.face = PL_NONE};
    pl_box_tree_walk_ray(pl_index_faces(part), origin, direction, from, &cast.to, try_face, &cast);
    if (cast.hit.face == PL_NONE)
        return false;
    if (hit) {
        *hit = cast.hit;
        hit->point = pl_vec_step(origin, direction, hit->distance);
        pl_hit_settle(part, hit);
    }
    return true;
}

bool pl_part_contains(const PlPart *part, PlVec3 point) {
    /* A ray from inside first meets a face from behind. One may graze an edge, so the best of three decides.
     */
    static const PlVec3 directions[] = {{0.36, 0.48, 0.8}, {-0.864, 0.352, -0.36}, {0.48, -0.64, -0.6}};
    int votes = 0;
    for (int i = 0; i < 3 && ABS(votes) < 2; i++) {
        PlVec3 direction = pl_vec_unit(directions[i]);
        PlHit hit;
        bool met = pl_part_cast_ray(part, point, direction, 0, INFINITY, PL_NONE, &hit);
        votes += met && pl_vec_dot(hit.normal, direction) > 0 ? 1 : -1;
    }
    return votes > 0;
}
