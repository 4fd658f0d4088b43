/* A keyway: a slot along a shaft or a bore, whose sides lie alike on either side of the axis. */
#include "core/model/query.h"
#include "core/proof/sharp.h"
#include "core/proof/turned/sizes.h"

/* A notch that is shorter along the axis than this share of its width holds no key. */
static const double SHORTEST_KEYWAY = 0.5;

/* A key sits up to 0.7 of its width deep, and a Woodruff key 2.6. A deeper slot is a slit. */
static const double DEEPEST_KEYWAY = 1.1, DEEPEST_WOODRUFF = 3;

/* The cylinder that a flat side runs along and opens in, or NULL. */
static const PlSurface *find_host(const PlReading *reading, int side, double width) {
    const PlPart *part = reading->part;
    const PlFace *wall = &part->faces[side];
    PL_EACH_FACE_COEDGE(coedge, part, side) {
        PlBeyond beyond = pl_sharp_beyond(reading, coedge, PL_PAST_CHAMFERS);
        const PlSurface *host = beyond.turn > 0 ? &part->faces[beyond.face].surface : NULL;
        if (host && host->kind == PL_SURFACE_CYLINDER &&
            host->radius > width / 2 + PL_SIZE_SLACK(part->tolerance) &&
            fabs(pl_vec_dot(host->axis, wall->surface.axis)) <= PL_SIZE_SLACK(part->angle_tolerance) &&
            fabs(pl_surface_distance(&wall->surface, pl_surface_axis_foot(host, wall->centroid)) -
                 width / 2) <= PL_SIZE_SLACK(part->tolerance) &&
            pl_range_size(pl_face_reach(part, side, host->axis)) >= SHORTEST_KEYWAY * width)
            return host;
    }
    return NULL;
}

double pl_keyway_depth(const PlReading *reading, const PlFeature *slot, PlVec3 points[2]) {
    const PlPart *part = reading->part;
    const PlSurface *host = NULL;
    PlVec3 out = {0, 0, 0}, centre = {0, 0, 0}, first = {0, 0, 0};
    bool paired = false;
    PL_EACH_ID(face, slot->faces) {
        const PlFace *side = &part->faces[face];
        const PlSurface *found = side->surface.kind == PL_SURFACE_PLANE
                                     ? find_host(reading, face, pl_feature_number(slot, PL_PARAM_WIDTH))
                                     : NULL;
        paired |= found && pl_vec_dot(first, side->surface.axis) < -cos(PL_SMOOTH_ANGLE);
        if (!found || host)
            continue;
        host = found;
        first = side->surface.axis;
        centre = pl_surface_axis_foot(host, side->centroid);
        out = pl_vec_unit(pl_vec_reject(pl_vec_sub(side->centroid, centre), first));
    }
    if (!host || !paired)
        return NAN;

    /* The bottom is a flat that looks toward the mouth, or the arc of a Woodruff cutter. */
    PlVec3 up = host->hollow ? pl_vec_negate(out) : out;
    double bottom = INFINITY;
    PL_EACH_ID(face, slot->faces) {
        const PlSurface *floor = &part->faces[face].surface;
        if (floor->kind == PL_SURFACE_PLANE
                ? pl_vec_dot(floor->axis, up) > cos(PL_SMOOTH_ANGLE)
                : floor->kind == PL_SURFACE_CYLINDER && pl_vec_parallel(floor->axis, first, PL_SMOOTH_ANGLE))
            bottom = fmin(bottom, pl_face_levels(part, face, centre, up).low);
    }
    double depth = (host->hollow ? -host->radius : host->radius) - bottom;
    double deepest =
        pl_feature_number(slot, PL_PARAM_WIDTH) *
        (pl_feature_has_word(slot, PL_PARAM_ENDS, PL_WORD_WOODRUFF) ? DEEPEST_WOODRUFF : DEEPEST_KEYWAY);
    if (!(depth > part->tolerance && depth < fmin(host->radius, deepest)))
        return NAN;
    if (points) {
        points[0] = pl_vec_step(centre, out, host->radius);
        points[1] = pl_vec_step(points[0], up, -depth);
    }
    return depth;
}
