/* The part's own bounds: a flat face, its outline along one direction, and a sealed void. */
#include "core/base/ids.h"
#include "core/model/query.h"
#include "core/model/query/round.h"
#include "core/proof/forms.h"
#include "core/proof/prism.h"
#include "core/proof/sharp.h"

const char *pl_prove_plane(const PlClaim *claim) {
    const PlPart *part = claim->part;
    if (claim->feature->faces->len == 0)
        return "it has no faces";
    const PlFace *first = &part->faces[pl_ids_get(claim->feature->faces, 0)];
    PL_EACH_ID(face, claim->feature->faces)
        if (part->faces[face].surface.kind != PL_SURFACE_PLANE ||
            pl_vec_angle(part->faces[face].surface.axis, first->surface.axis) > claim->square)
            return "its faces lie in no one plane";
    if (!pl_claim_states(claim, PL_PARAM_DEPTH))
        return NULL;
    double depth =
        pl_part_reach(part, first->surface.axis) - pl_vec_dot(first->centroid, first->surface.axis);
    double tilt = part->angle_tolerance * pl_box_diagonal(part->box);
    return fabs(depth - pl_claim_number(claim, PL_PARAM_DEPTH)) <= claim->slack + tilt
               ? NULL
               : "it lies at another depth";
}

int pl_outline_find_tower(const PlReading *reading, const GArray *walls, PlVec3 axis) {
    const PlPart *part = reading->part;
    int tallest = PL_NONE;
    double height = 0;
    PL_EACH_ID(wall, walls) {
        double own = pl_range_size(pl_face_reach(part, wall, axis));
        tallest = own > height ? wall : tallest;
        height = fmax(height, own);
    }
    if (tallest == PL_NONE || part->faces[tallest].surface.kind != PL_SURFACE_PLANE)
        return PL_NONE;
    PlRange tower = pl_range_empty(), rest = pl_range_empty();
    PL_EACH_ID(wall, walls) {
        PlRange *span = pl_surface_same(&part->faces[tallest].surface, &part->faces[wall].surface,
                                        part->faces[wall].centroid, PL_PAIR_SLACK(part->tolerance),
                                        PL_PAIR_SLACK(part->angle_tolerance))
                            ? &tower
                            : &rest;
        *span = pl_range_union(*span, pl_sharp_reach(reading, wall, axis, PL_PAST_CHAMFERS));
    }
    return rest.low < rest.high && pl_range_size(tower) > PL_TALLEST_WALL_RATIO * pl_range_size(rest)
               ? tallest
               : PL_NONE;
}

const char *pl_prove_outline(const PlClaim *claim) {
    const PlPart *part = claim->part;
    double radius = pl_claim_number(claim, PL_PARAM_DIAMETER) / 2;
    PlRange span = pl_range_empty();
    const PlSurface *widest = NULL;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = &part->faces[face].surface;
        span = pl_range_union(span, pl_sharp_reach(claim->reading, face, claim->axis, PL_PAST_CHAMFERS));
        if (surface->kind == PL_SURFACE_CYLINDER && !surface->hollow &&
            pl_claim_agrees(claim, surface->radius, radius))
            widest = surface;
    }
    span = pl_sharp_clamp(part, span, claim->axis);
    if (!pl_claim_agrees(claim, pl_range_size(span), pl_claim_number(claim, PL_PARAM_DEPTH)))
        return "a size is not reached";
    if (pl_outline_find_tower(claim->reading, claim->feature->faces, claim->axis) != PL_NONE)
        return "one flat alone has the depth";
    if (isnan(radius))
        return NULL;

    /* A diameter is stated of the whole depth, so no other may lie along it. */
    if (!widest || !pl_vec_parallel(widest->axis, claim->axis, claim->square))
        return "no wall has the diameter";
    PL_EACH_ID(face, claim->feature->faces)
        if (part->faces[face].surface.kind == PL_SURFACE_CYLINDER &&
            pl_face_is_round(part, face, widest->origin, widest->axis) &&
            !pl_claim_agrees(claim, part->faces[face].surface.radius, radius))
            return "a wall has another diameter";
    return NULL;
}

const char *pl_prove_void(const PlClaim *claim) {
    static const PlParamId sizes[] = {PL_PARAM_LENGTH, PL_PARAM_WIDTH, PL_PARAM_HEIGHT};
    const PlPart *part = claim->part;
    const PlParam *along = pl_feature_param(claim->feature, PL_PARAM_LENGTH_AXIS);
    PlBlock block = pl_block_new(along ? along->vector : claim->axis, claim->axis);
    PL_EACH_ID(face, claim->feature->faces)
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_BLENDS).face;
            if (!pl_claim_owns(claim, beyond) && !pl_sharp_passes(claim->reading, beyond, PL_PAST_BLENDS))
                return "it has a mouth";
        }
    for (int i = 0; i < 3; i++) {
        PlRange span = pl_range_empty();
        PL_EACH_ID(face, claim->feature->faces)
            span = pl_range_union(span, pl_sharp_reach(claim->reading, face, block.axes[i], PL_PAST_BLENDS));
        if (!pl_claim_agrees(claim, pl_range_size(span), pl_claim_number(claim, sizes[i])) ||
            !pl_claim_agrees(claim, (span.low + span.high) / 2, pl_vec_dot(claim->position, block.axes[i])))
            return "a size is not reached";
    }
    return NULL;
}
