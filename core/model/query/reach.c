/* What reaches into a box, and how far faces reach. */
#include "core/model/query/index.h"

void pl_part_walk_faces(const PlPart *part, PlBox box, PlVisitFunc visit, gpointer data) {
    pl_box_tree_walk_box(pl_index_faces(part), box, visit, data);
}

typedef struct {
    int first;
    PlVisitFunc visit;
    gpointer data;
} Relay;

static void relay_triangle(int item, gpointer data) {
    const Relay *relay = data;
    relay->visit(relay->first + item, relay->data);
}

void pl_face_walk_triangles(const PlPart *part, int face, PlBox box, PlVisitFunc visit, gpointer data) {
    const PlBoxTree *tree = pl_index_triangles(part, face);
    Relay relay = {part->faces[face].triangles.first, visit, data};
    if (tree)
        pl_box_tree_walk_box(tree, box, relay_triangle, &relay);
    else
        PL_EACH_TRIANGLE(triangle, part, face)
            visit(triangle, data);
}

/* The level of a ball's or a ring's crest along `direction`, if the face has that crest; else `otherwise`. */
static double find_crest(const PlPart *part, int face, PlVec3 direction, double otherwise) {
    const PlFace *whole = &part->faces[face];
    const PlSurface *surface = &whole->surface;
    PlVec3 centre = surface->origin;
    double radius = surface->radius;
    if (surface->kind == PL_SURFACE_TORUS) {
        PlVec3 out = pl_vec_reject(direction, surface->axis);
        if (pl_vec_length(out) <= part->angle_tolerance)
            out = pl_surface_spoke(surface, pl_face_interior(part, face).point);
        centre = pl_vec_step(centre, pl_vec_unit(out), surface->radius);
        radius = surface->minor_radius;
    }
    PlVec3 crest = pl_vec_step(centre, direction, radius);
    double gain = pl_vec_dot(crest, direction) - otherwise;
    bool missed = gain > PL_NEGLIGIBLE(part->tolerance) && gain < pl_index_slack(whole);
    return missed && pl_face_nearest(part, face, crest).distance <= part->tolerance ? otherwise + gain
                                                                                    : otherwise;
}

PlRange pl_face_reach(const PlPart *part, int face, PlVec3 direction) {
    const PlFace *whole = &part->faces[face];
    PlRange range = pl_range_empty();
    pl_face_extent(part, face, direction, &range.low, &range.high);
    if (whole->surface.kind != PL_SURFACE_SPHERE && whole->surface.kind != PL_SURFACE_TORUS)
        return range;
    return (PlRange){-find_crest(part, face, pl_vec_negate(direction), -range.low),
                     find_crest(part, face, direction, range.high)};
}

static double box_reach(PlBox box, PlVec3 direction) {
    return pl_vec_dot(direction,
                      pl_vec(direction.x > 0 ? box.max.x : box.min.x, direction.y > 0 ? box.max.y : box.min.y,
                             direction.z > 0 ? box.max.z : box.min.z));
}

double pl_part_reach(const PlPart *part, PlVec3 direction) {
    /* The vertices come near, which spares most faces a closer look. */
    double furthest = -INFINITY;
    for (int vertex = 0; vertex < part->n_vertices && !part->from_mesh; vertex++)
        furthest = MAX(furthest, pl_vec_dot(part->vertices[vertex], direction));
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        if (face->nodes.count > 0 && box_reach(face->box, direction) + pl_index_slack(face) >
                                         furthest + PL_NEGLIGIBLE(part->tolerance))
            furthest = fmax(furthest, pl_face_reach(part, id, direction).high);
    }
    return furthest;
}
