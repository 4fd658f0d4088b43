/* Tells a tangle of faces, which closes but is no solid, from a part. */
#include "core/recognize/machined/families.h"

enum {
    SAMPLES = 64,       /* faces that are tried */
    MOST_OVERLAPS = 100 /* boxes of faces that hold a point of another, on average, before rays grow slow */
};

/* The share of a tangle's faces, at least, that look at the back of another. In a solid none does. */
static const double LEAST_BURIED = 0.25;

static int sampled_face(const PlPart *part, int sample) {
    return (int)((gint64)sample * part->n_faces / SAMPLES);
}

static int count_boxes_round(const PlPart *part, PlVec3 point) {
    int count = 0;
    PL_EACH_FACE(face, part) {
        const PlBox *box = &part->faces[face].box;
        count += point.x >= box->min.x && point.x <= box->max.x && point.y >= box->min.y &&
                 point.y <= box->max.y && point.z >= box->min.z && point.z <= box->max.z;
    }
    return count;
}

static bool is_buried(const PlPart *part, int face) {
    PlNode node = pl_face_interior(part, face);
    PlHit hit;
    return pl_part_cast_ray(part, node.point, node.normal, part->tolerance, INFINITY, face, &hit) &&
           pl_vec_dot(hit.normal, node.normal) > 0;
}

bool pl_is_tangle(const PlPart *part) {
    if (part->n_faces <= MOST_OVERLAPS)
        return false;
    gint64 overlaps = 0;
    for (int i = 0; i < SAMPLES; i++)
        overlaps += count_boxes_round(part, part->faces[sampled_face(part, i)].centroid);
    if (overlaps <= (gint64)MOST_OVERLAPS * SAMPLES)
        return false;

    /* Long slanting fins overlap in their boxes too, but they do not cross. */
    int buried = 0;
    for (int i = 0; i < SAMPLES; i++)
        buried += is_buried(part, sampled_face(part, i));
    return buried >= LEAST_BURIED * SAMPLES;
}
