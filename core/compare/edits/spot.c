#include "core/compare/edits/spot.h"

#include "core/compare/shape/gauge.h"

PlSpot pl_change_spot(const PlPartComparison *part, const PlChange *change, PlRevision revision) {
    const PlPart *shape = part->readings[revision]->part;
    const GArray *faces = change->faces[revision];
    if (faces->len == 0)
        return (PlSpot){pl_part_centre(shape), pl_box_diagonal(shape->box) / 2};
    PlSpot spot = {0};
    double area = 0;
    for (guint i = 0; i < faces->len; i++) {
        const PlFace *face = &shape->faces[g_array_index(faces, int, i)];
        spot.centre = pl_vec_step(spot.centre, face->centroid, face->area);
        area += face->area;
    }
    spot.centre = pl_vec_scale(spot.centre, 1 / fmax(area, PL_TINY));
    for (guint i = 0; i < faces->len; i++)
        PL_EACH_IN_SPAN(node, shape->faces[g_array_index(faces, int, i)].nodes)
            spot.radius = fmax(spot.radius, pl_vec_distance(shape->nodes[node].point, spot.centre));
    return spot;
}

PlVec3 pl_change_nearest(const PlPartComparison *part, const PlChange *change, PlRevision revision,
                         PlVec3 point) {
    const PlPart *shape = part->readings[revision]->part;
    const GArray *faces = change->faces[revision];
    PlHit best = {.point = point, .distance = INFINITY};
    if (faces->len == 0)
        pl_part_nearest(shape, point, INFINITY, &best);
    for (guint i = 0; i < faces->len; i++) {
        PlHit hit = pl_face_nearest(shape, g_array_index(faces, int, i), point);
        best = hit.distance < best.distance ? hit : best;
    }
    return best.point;
}

int pl_change_pattern(const PlPartComparison *part, const PlChange *change) {
    const PlFeature *feature = pl_change_feature(part, change, PL_OLD);
    bool member = feature && feature->parent != PL_NONE &&
                  pl_reading_feature(part->readings[PL_OLD], feature->parent)->type == PL_FEATURE_PATTERN;
    return member ? feature->parent : PL_NONE;
}

int pl_change_root(const PlPartComparison *part, int index) {
    while (pl_part_comparison_change(part, index)->cause != PL_NONE)
        index = pl_part_comparison_change(part, index)->cause;
    return index;
}

void pl_change_link(PlPartComparison *part, int index, int cause, PlLink link) {
    PlChange *change = pl_change_at(part, index);
    if (change->cause != PL_NONE || cause == PL_NONE || pl_change_root(part, cause) == index)
        return;
    change->cause = cause;
    change->link = link;
}
