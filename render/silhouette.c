#include "render/silhouette.h"

/* Pixels: on a smaller face the edges already cover the silhouette. */
#define MIN_FACE_SIZE 8

/* The cosine at which a face counts as turned away. At zero, a wall that runs along the line of sight would
 * turn to and fro with its rounding errors. */
#define TURNED_AWAY 2e-3

typedef struct {
    const PlPart *part;
    const PlTransform *placement;
    PlVec3 eye; /* in the part's coordinates: a point in perspective, otherwise a direction */
    bool perspective;
    GArray *facings; /* scratch, of double: for each node of a face, above zero if it faces the eye */
    GArray *lines;
} Tracer;

static PlVec3 toward_eye(const Tracer *tracer, PlVec3 point) {
    return tracer->perspective ? pl_vec_unit(pl_vec_sub(tracer->eye, point)) : tracer->eye;
}

/* The line follows the normals, not the flat triangles, which turn away in steps and would leave ticks. */
static void trace_triangle(const Tracer *tracer, const PlTriangle *triangle, const double facings[3]) {
    const PlNode *nodes = tracer->part->nodes;
    PlVec3 ends[2] = {{0}}, outward = {0};
    for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3;
        const PlNode *from = &nodes[triangle->nodes[i]], *to = &nodes[triangle->nodes[next]];
        outward = pl_vec_add(outward, from->normal);
        if ((facings[i] > 0) != (facings[next] > 0))
            ends[facings[i] > 0] =
                pl_vec_lerp(from->point, to->point, facings[i] / (facings[i] - facings[next]));
    }

    /* On a solid, the side that faces the eye must be the nearer one: otherwise the line is behind it. */
    PlVec3 toward_front = pl_vec_cross(pl_vec_sub(ends[1], ends[0]), outward);
    if (tracer->part->closed && pl_vec_dot(toward_front, toward_eye(tracer, ends[0])) <= 0)
        return;
    for (int i = 0; i < 2; i++)
        ends[i] = pl_transform_point(tracer->placement, ends[i]);
    g_array_append_vals(tracer->lines, ends, 2);
}

static void trace_face(const Tracer *tracer, const PlFace *face) {
    double *of_node = (double *)(void *)g_array_set_size(tracer->facings, face->nodes.count)->data;
    for (int i = 0; i < face->nodes.count; i++) {
        const PlNode *node = &tracer->part->nodes[face->nodes.first + i];
        of_node[i] = pl_vec_dot(node->normal, toward_eye(tracer, node->point)) - TURNED_AWAY;
    }
    PL_EACH_IN_SPAN(id, face->triangles) {
        const PlTriangle *triangle = &tracer->part->triangles[id];
        double facings[3];
        for (int i = 0; i < 3; i++)
            facings[i] = of_node[triangle->nodes[i] - face->nodes.first];
        if ((facings[0] > 0) != (facings[1] > 0) || (facings[0] > 0) != (facings[2] > 0))
            trace_triangle(tracer, triangle, facings);
    }
}

void pl_silhouette_trace(GArray *lines, const PlPart *part, const PlTransform *placement,
                         const PlCamera *camera) {
    PlTransform into_part = pl_transform_invert(placement);
    PlVec3 eye = pl_vec_step(camera->frame.origin, camera->frame.z, pl_camera_distance(camera));
    g_autoptr(GArray) facings = g_array_new(FALSE, FALSE, sizeof(double));
    Tracer tracer = {
        .part = part,
        .placement = placement,
        .eye = camera->perspective ? pl_transform_point(&into_part, eye)
                                   : pl_transform_direction(&into_part, camera->frame.z),
        .perspective = camera->perspective,
        .facings = facings,
        .lines = lines,
    };
    double least = MIN_FACE_SIZE * camera->span / camera->height;
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        if (face->surface.kind != PL_SURFACE_PLANE && pl_box_diagonal(face->box) >= least)
            trace_face(&tracer, face);
    }
}
