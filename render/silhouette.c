#include "render/silhouette.h"

#include "core/base/order.h"

/* Pixels: on a smaller face the edges already cover the silhouette. */
#define MIN_FACE_SIZE 8

/* The cosine below which a node is seen edge on. */
#define GRAZING 0.1

enum {
    FRONT = 1,
    BACK = 2
};

/* A triangle's side, and which way that triangle faces. */
typedef struct {
    const PlVec3 *low, *high; /* places, not nodes: a face has two nodes at each place along a seam */
    int facing;
    bool rising; /* the triangle runs along it from `low` to `high` */
} Side;

typedef struct {
    const PlPart *part;
    const PlTransform *placement;
    PlVec3 eye; /* in the part's coordinates: a point in perspective, otherwise a direction */
    bool perspective;
    GByteArray *facings; /* scratch: for a face's triangles, then for its nodes */
    GArray *sides;       /* scratch: of Side */
    GArray *lines;
} Tracer;

static PlVec3 toward_eye(const Tracer *tracer, PlVec3 point) {
    return tracer->perspective ? pl_vec_sub(tracer->eye, point) : tracer->eye;
}

static int facing(const Tracer *tracer, const PlTriangle *triangle) {
    const PlNode *nodes = tracer->part->nodes, *first = &nodes[triangle->nodes[0]];
    PlVec3 normal = pl_vec_cross(pl_vec_sub(nodes[triangle->nodes[1]].point, first->point),
                                 pl_vec_sub(nodes[triangle->nodes[2]].point, first->point));

    /* A sliver has no direction of its own, and takes that of its corner. */
    if (pl_vec_dot(normal, normal) < PL_TINY * PL_TINY)
        normal = first->normal;
    return pl_vec_dot(normal, toward_eye(tracer, first->point)) > PL_TINY ? FRONT : BACK;
}

static bool is_grazed(const Tracer *tracer, const PlNode *node) {
    PlVec3 sight = toward_eye(tracer, node->point);
    double along = pl_vec_dot(node->normal, sight);
    return along * along < GRAZING * GRAZING * pl_vec_dot(sight, sight);
}

static int compare_places(const PlVec3 *a, const PlVec3 *b) {
    double difference = a->x != b->x ? a->x - b->x : a->y != b->y ? a->y - b->y : a->z - b->z;
    return PL_ORDER(difference, 0);
}

static int compare_sides(gconstpointer first, gconstpointer second) {
    const Side *a = first, *b = second;
    int order = compare_places(a->low, b->low);
    return order != 0 ? order : compare_places(a->high, b->high);
}

static void trace_face(Tracer *tracer, const PlFace *face) {
    const PlTriangle *triangles = tracer->part->triangles + face->triangles.first;
    g_byte_array_set_size(tracer->facings, face->triangles.count + face->nodes.count);
    guint8 *of_triangle = tracer->facings->data, *of_node = of_triangle + face->triangles.count;
    const PlNode *nodes = tracer->part->nodes;

    /* Note at each node which ways its triangles face. One on a seam has only half of them, so its normal
     * counts too. */
    for (int i = 0; i < face->nodes.count; i++)
        of_node[i] = is_grazed(tracer, &nodes[face->nodes.first + i]) ? FRONT | BACK : 0;
    for (int i = 0; i < face->triangles.count; i++) {
        of_triangle[i] = facing(tracer, &triangles[i]);
        for (int corner = 0; corner < 3; corner++)
            of_node[triangles[i].nodes[corner] - face->nodes.first] |= of_triangle[i];
    }

    /* Only a side between two nodes that have both kinds can be on the silhouette. */
    g_array_set_size(tracer->sides, 0);
    for (int i = 0; i < face->triangles.count; i++) {
        for (int corner = 0; corner < 3; corner++) {
            int a = triangles[i].nodes[corner], b = triangles[i].nodes[(corner + 1) % 3];
            if ((of_node[a - face->nodes.first] & of_node[b - face->nodes.first]) != (FRONT | BACK))
                continue;
            bool rising = compare_places(&nodes[a].point, &nodes[b].point) < 0;
            Side side = {&nodes[rising ? a : b].point, &nodes[rising ? b : a].point, of_triangle[i], rising};
            g_array_append_val(tracer->sides, side);
        }
    }

    /* It is on it when its two triangles face opposite ways, and runs as the front one does. */
    g_array_sort(tracer->sides, compare_sides);
    for (guint i = 1; i < tracer->sides->len; i++) {
        const Side *side = &g_array_index(tracer->sides, Side, i);
        if (compare_sides(side - 1, side) != 0 || side[-1].facing == side->facing)
            continue;
        bool rising = side->rising == (side->facing == FRONT);
        PlVec3 ends[2];
        ends[!rising] = pl_transform_point(tracer->placement, *side->low);
        ends[rising] = pl_transform_point(tracer->placement, *side->high);
        g_array_append_vals(tracer->lines, ends, 2);
    }
}

void pl_silhouette_trace(GArray *lines, const PlPart *part, const PlTransform *placement,
                         const PlCamera *camera) {
    PlTransform into_part = pl_transform_invert(placement);
    PlVec3 eye = pl_vec_step(camera->frame.origin, camera->frame.z, pl_camera_distance(camera));
    g_autoptr(GByteArray) facings = g_byte_array_new();
    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(Side));
    Tracer tracer = {
        .part = part,
        .placement = placement,
        .eye = camera->perspective ? pl_transform_point(&into_part, eye)
                                   : pl_transform_direction(&into_part, camera->frame.z),
        .perspective = camera->perspective,
        .facings = facings,
        .sides = sides,
        .lines = lines,
    };
    double least = MIN_FACE_SIZE * camera->span / camera->height;
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        if (face->surface.kind != PL_SURFACE_PLANE && face->triangles.count > 1 &&
            pl_box_diagonal(face->box) >= least)
            trace_face(&tracer, face);
    }
}
