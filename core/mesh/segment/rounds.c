/* A mesher gives a shallow bend or fillet a single facet, or a single ring of them. It shows as a narrow
 * strip that meets the faces on both sides at the same slight angle, and it becomes the round that is tangent
 * to both. */
#include "core/mesh/segment/steps.h"

/* The strip meets its neighbours within these angles, which agree within this share. */
#define LEAST_KINK PL_RADIANS(0.5)
#define MOST_KINK PL_RADIANS(13)
#define KINK_SHARE 0.03

/* A flat neighbour is so many times as wide as the strip. Otherwise they are facets of one curve. */
#define WIDER 2

/* One of the strip's two long borders. */
typedef struct {

    PlVec3 point, normal; /* a corner of the strip on it, and the neighbour's normal there */
    double kink;
} Flank;

static bool is_strip(const PlPatchwork *work, int id) {
    const PlRegion *region = pl_segments_region(work->segments, id);
    const PlPatch *patch = &work->patches[id];
    if (region->surface.kind == PL_SURFACE_CONE)
        return region->grade == PL_REGION_EXACT && patch->n_triangles <= patch->corners.count;
    return region->grade == PL_REGION_FACET && patch->corners.count == 4;
}

/* A neighbour is a flank when it has two corners of the strip or more, and the same slight kink at them all.
 */
static bool find_flank(const PlPatchwork *work, int id, const PlContact *contact, Flank *flank) {
    const PlRegion *own = pl_segments_region(work->segments, id),
                   *beyond = pl_segments_region(work->segments, contact->patch);
    bool narrow = pl_patch_width(&work->patches[contact->patch]) < WIDER * pl_patch_width(&work->patches[id]);
    if (fabsf(contact->turn) > PL_SHARP_TURN || (beyond->grade == PL_REGION_FACET && narrow))
        return false;
    int count = 0;
    PL_EACH_IN_SPAN(i, work->patches[id].corners) {
        PlVec3 point = pl_patchwork_corner(work, i), normal = pl_surface_normal(&beyond->surface, point);
        if (fabs(pl_surface_distance(&beyond->surface, point)) > beyond->tolerance)
            continue;
        double kink = pl_vec_angle(normal, pl_surface_normal(&own->surface, point));
        if (kink < LEAST_KINK || kink > MOST_KINK || (count > 0 && fabs(kink / flank->kink - 1) > KINK_SHARE))
            return false;
        *flank = (Flank){point, normal, kink};
        count++;
    }
    return count >= 2;
}

/* Turns the flank about the cone's axis, into the half plane that holds `towards`. */
static Flank turn_flank(Flank flank, const PlSurface *cone, PlVec3 towards) {
    PlVec3 offset = pl_vec_sub(flank.point, cone->origin);
    double angle = pl_vec_turn(offset, pl_vec_sub(towards, cone->origin), cone->axis);
    flank.point = pl_vec_add(cone->origin, pl_vec_rotate(offset, cone->axis, angle));
    flank.normal = pl_vec_rotate(flank.normal, cone->axis, angle);
    return flank;
}

static void make_round(PlRegion *region, Flank first, Flank second) {
    PlSurface strip = region->surface;
    if (strip.kind == PL_SURFACE_CONE)
        second = turn_flank(second, &strip, first.point);
    double turn = pl_vec_angle(first.normal, second.normal);
    if (fabs(first.kink / second.kink - 1) > KINK_SHARE ||
        fabs(turn / (first.kink + second.kink) - 1) > KINK_SHARE)
        return;

    /* The normals at the two ends of a chord differ by the chord over the radius. */
    PlVec3 swing = pl_vec_sub(second.normal, first.normal);
    double radius = pl_vec_dot(pl_vec_sub(second.point, first.point), swing) / pl_vec_dot(swing, swing);
    PlVec3 centre = pl_vec_step(first.point, first.normal, -radius);
    PlSurface round = {PL_SURFACE_CYLINDER, centre, pl_vec_unit(pl_vec_cross(first.normal, second.normal)),
                       fabs(radius), .hollow = radius < 0};
    if (strip.kind == PL_SURFACE_CONE) {
        PlVec3 across = pl_axis_spoke(strip.origin, strip.axis, centre);
        double side = copysign(1, pl_vec_dot(across, pl_vec_sub(first.point, strip.origin)));
        round = (PlSurface){PL_SURFACE_TORUS, pl_vec_sub(centre, across),
                            strip.axis,       side * pl_vec_length(across),
                            fabs(radius),     .hollow = radius < 0};
    }
    *region = (PlRegion){round,
                         PL_REGION_IMPLIED,
                         region->support,
                         region->tolerance,
                         region->sag + (float)(fabs(radius) * (1 - cos(turn / 2))),
                         region->tilt + (float)turn / 2};
}

void pl_segment_rounds(PlSegments *segments) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    for (int id = 0; id < work->count; id++) {
        if (!is_strip(work, id))
            continue;
        Flank flanks[3];
        int count = 0;
        PL_EACH_IN_SPAN(i, work->patches[id].contacts)
            count += count < 3 && find_flank(work, id, &work->contacts[i], &flanks[count]);
        if (count == 2)
            make_round(pl_segments_region(segments, id), flanks[0], flanks[1]);
    }
}
