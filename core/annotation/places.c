#include "core/annotation/places.h"

#include "core/geometry/tolerance.h"
#include "core/model/query.h"

/* Of the points of a callout, so many are tried for the nearest to the part. */
#define MAX_ANCHOR_TRIES 2000

/* Of an annotation's faces, and of a face's triangles, so many are tried for a place in sight. */
#define MAX_TRIES 12

bool pl_annotation_anchor(const PlAnnotations *set, int id, const PlPart *part, PlNode *anchor) {
    const PlAnnotation *annotation = pl_annotation_at(set, id);
    int largest = PL_NONE;
    PL_EACH_ID(face, annotation->faces)
        largest = largest == PL_NONE || part->faces[face].area > part->faces[largest].area ? face : largest;
    if (largest != PL_NONE) {
        *anchor = pl_face_interior(part, largest);
        return true;
    }
    if (annotation->graphics->len == 0)
        return false;

    /* A leader ends at the part. */
    const PlGraphic *graphic = pl_graphic_at(set, pl_ids_get(annotation->graphics, 0));
    const GArray *points = graphic->points->len > 0 ? graphic->points : graphic->triangles;
    double reach = INFINITY;
    *anchor = (PlNode){g_array_index(points, PlVec3, 0), {0, 0, 1}};
    for (guint i = 0; i < points->len; i += 1 + points->len / MAX_ANCHOR_TRIES) {
        PlHit hit;
        if (pl_part_nearest(part, g_array_index(points, PlVec3, i), reach, &hit)) {
            reach = hit.distance;
            *anchor = (PlNode){hit.point, hit.normal};
        }
    }
    return true;
}

static bool is_in_sight(const PlPart *part, PlNode place, PlVec3 toward) {
    PlHit hit;
    return pl_vec_dot(place.normal, toward) > 0 &&
           !pl_part_cast_ray(part, place.point, toward, PL_CLEAR_MARGIN(part->tolerance), INFINITY, PL_NONE,
                             &hit);
}

static bool find_in_sight(const PlPart *part, const GArray *faces, PlVec3 toward, PlNode *place) {
    for (guint i = 0; i < faces->len; i += 1 + faces->len / MAX_TRIES) {
        int face = pl_ids_get(faces, i);
        PlSpan span = part->faces[face].triangles;
        *place = pl_face_interior(part, face);
        for (int k = 0; k < span.count && !is_in_sight(part, *place, toward);
             k += 1 + span.count / MAX_TRIES) {
            const int *ids = part->triangles[span.first + k].nodes;
            PlVec3 side = pl_vec_lerp(part->nodes[ids[0]].point, part->nodes[ids[1]].point, 0.5);
            PlHit hit = pl_face_nearest(part, face, pl_vec_lerp(side, part->nodes[ids[2]].point, 1.0 / 3));
            *place = (PlNode){hit.point, hit.normal};
        }
        if (is_in_sight(part, *place, toward))
            return true;
    }
    return false;
}

bool pl_annotation_find_in_sight(const PlAnnotations *set, int id, const PlPart *part, PlVec3 toward,
                                 PlNode *place) {
    const GArray *faces = pl_annotation_at(set, id)->faces;
    return faces->len > 0 ? find_in_sight(part, faces, toward, place)
                          : pl_annotation_anchor(set, id, part, place) && is_in_sight(part, *place, toward);
}
