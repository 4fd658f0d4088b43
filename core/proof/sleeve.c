#include "core/proof/sleeve.h"

#include "core/model/query.h"
#include "core/model/query/round.h"

enum {
    MOST_CORNERS = 5 /* of a triangle that two planes have cut */
};

typedef struct {
    const PlClaim *claim;
    const PlSleeve *sleeve;
    PlTransform into; /* to coordinates in which z is the depth */
    PlBox box;
    bool met;
} Push;

/* Keeps what lies deeper than `depth`, or shallower if `way` is -1. */
static int clip(PlVec3 *corners, int count, double depth, int way) {
    PlVec3 kept[MOST_CORNERS];
    int n_kept = 0;
    for (int i = 0; i < count; i++) {
        PlVec3 from = corners[i], to = corners[(i + 1) % count];
        double before = way * (from.z - depth), after = way * (to.z - depth);
        if (before >= 0 && n_kept < MOST_CORNERS)
            kept[n_kept++] = from;
        if ((before >= 0) != (after >= 0) && n_kept < MOST_CORNERS)
            kept[n_kept++] = pl_vec_lerp(from, to, before / (before - after));
    }
    memcpy(corners, kept, n_kept * sizeof(PlVec3));
    return n_kept;
}

/* The least and the greatest distance of a convex polygon from the z axis. */
static PlRange measure_radii(const PlVec3 *corners, int count) {
    PlRange radii = pl_range_empty();
    int left = 0, right = 0;
    for (int i = 0; i < count; i++) {
        PlVec3 from = pl_vec(corners[i].x, corners[i].y, 0),
               to = pl_vec(corners[(i + 1) % count].x, corners[(i + 1) % count].y, 0);
        radii = pl_range_add(radii, pl_vec_length(from));
        radii = pl_range_add(radii, pl_vec_length(pl_segment_project(from, to, pl_vec(0, 0, 0))));
        left += pl_vec_cross(from, to).z > PL_TINY;
        right += pl_vec_cross(from, to).z < -PL_TINY;
    }
    return left == count || right == count ? pl_range_add(radii, 0) : radii;
}

static void try_triangle(int triangle, gpointer data) {
    Push *push = data;
    const PlPart *part = push->claim->part;
    PlVec3 corners[MOST_CORNERS];
    for (int i = 0; i < 3; i++)
        corners[i] = pl_transform_point(&push->into, part->nodes[part->triangles[triangle].nodes[i]].point);
    PlVec3 normal =
        pl_vec_unit(pl_vec_cross(pl_vec_sub(corners[1], corners[0]), pl_vec_sub(corners[2], corners[0])));
    const PlSleeve *sleeve = push->sleeve;
    PlRange depths = normal.z < -PL_SMOOTH_ANGLE  ? sleeve->floors
                     : normal.z > PL_SMOOTH_ANGLE ? sleeve->ceilings
                                                  : (PlRange){sleeve->floors.low, sleeve->ceilings.high};
    if (push->met || depths.low >= depths.high)
        return;
    PlRange radii = measure_radii(corners, clip(corners, clip(corners, 3, depths.low, 1), depths.high, -1));
    push->met = radii.low < sleeve->radii.high && radii.high > sleeve->radii.low;
}

/* A blend, or a chamfer of the feature's own: the sharp part has neither. */
static bool is_finish(const PlClaim *claim, int face) {
    const PlReading *reading = claim->reading;
    int owner = reading->faces[face].feature;
    return reading->faces[face].face_class == PL_CLASS_BLEND ||
           (reading->faces[face].face_class == PL_CLASS_CHAMFER && owner != PL_NONE &&
            pl_reading_feature(reading, owner)->parent == claim->feature->id);
}

static void try_face(int id, gpointer data) {
    Push *push = data;
    const PlClaim *claim = push->claim;
    const PlFace *face = &claim->part->faces[id];
    if (push->met || is_finish(claim, id) ||
        (pl_claim_owns(claim, id) && (!push->sleeve->own_faces || face->surface.kind == PL_SURFACE_TORUS)))
        return;

    /* A plate's two sides are passed without a look at their many triangles, and so is a wider bore. */
    if (face->surface.kind == PL_SURFACE_PLANE &&
        pl_vec_parallel(face->surface.axis, claim->axis, claim->part->angle_tolerance)) {
        PlRange depths =
            pl_vec_dot(face->surface.axis, claim->axis) > 0 ? push->sleeve->floors : push->sleeve->ceilings;
        double depth = pl_transform_point(&push->into, pl_surface_project(&face->surface, claim->position)).z;
        if (depth < depths.low || depth > depths.high)
            return;
    }
    if (face->surface.kind == PL_SURFACE_CYLINDER && face->surface.radius > push->sleeve->radii.high &&
        pl_face_is_round(claim->part, id, claim->position, claim->axis))
        return;
    pl_face_walk_triangles(claim->part, id, push->box, try_triangle, push);
}

bool pl_sleeve_meets_metal(const PlClaim *claim, const PlSleeve *sleeve) {
    if (sleeve->radii.low >= sleeve->radii.high)
        return false;
    PlVec3 inward = pl_vec_negate(claim->axis);
    PlTransform frame = pl_transform_frame(claim->position, inward, pl_vec_perpendicular(inward));
    PlRange depths = pl_range_union(sleeve->floors, sleeve->ceilings);
    double radius = sleeve->radii.high;
    PlBox box = {{-radius, -radius, depths.low}, {radius, radius, depths.high}};
    Push push = {claim, sleeve, pl_transform_invert(&frame), pl_transform_box(&frame, box), false};
    pl_part_walk_faces(claim->part, push.box, try_face, &push);
    return push.met;
}
