/* A gusset: a plate of metal that stands on edge in a corner. */
#include "core/model/query.h"
#include "core/proof/sharp.h"
#include "core/proof/turned/forms.h"

/* 1 or -1 for a flat that looks along `across` or against it, but for draft; else zero. */
static int side_of(const PlPart *part, int face, PlVec3 across) {
    const PlSurface *surface = &part->faces[face].surface;
    double facing = surface->kind == PL_SURFACE_PLANE ? pl_vec_dot(surface->axis, across) : 0;
    return fabs(facing) < cos(PL_SQUARE_AS_FORGED) ? 0 : facing > 0 ? 1 : -1;
}

PlBlock pl_gusset_block(const PlReading *reading, const GArray *faces, PlVec3 along, PlVec3 up) {
    PlBlock block = pl_block_new(along, up);
    PL_EACH_ID(face, faces) {
        if (side_of(reading->part, face, block.axes[PL_ACROSS]) == 0)
            continue;
        for (int i = 0; i < 3; i++) {
            double middle = pl_vec_dot(reading->part->faces[face].centroid, block.axes[i]);
            PlRange reach = i == PL_ACROSS ? (PlRange){middle, middle}
                                           : pl_sharp_reach(reading, face, block.axes[i], PL_PAST_BLENDS);
            block.low[i] = fmin(block.low[i], reach.low);
            block.high[i] = fmax(block.high[i], reach.high);
        }
    }
    return block;
}

/* Whether inside corners hold a side both from below and from behind. */
static bool is_braced(const PlClaim *claim, int side, PlVec3 along) {
    bool below = false, behind = false;
    PL_EACH_FACE_COEDGE(coedge, claim->part, side) {
        if (pl_sharp_beyond(claim->reading, coedge, PL_PAST_BLENDS).turn >= 0)
            continue;
        PlSample middle = pl_coedge_sample_at(claim->part, coedge, 0.5);
        PlVec3 inward = pl_vec_cross(middle.normals[0], middle.tangent);
        below |= pl_vec_dot(inward, claim->axis) > G_SQRT2 / 2;
        behind |= pl_vec_dot(inward, along) > G_SQRT2 / 2;
    }
    return below && behind;
}

const char *pl_prove_gusset(const PlClaim *claim) {
    const PlPart *part = claim->part;
    PlVec3 along = pl_feature_vector(claim->feature, PL_PARAM_LENGTH_AXIS);
    PlBlock block = pl_gusset_block(claim->reading, claim->feature->faces, along, claim->axis);
    double thickness = pl_claim_number(claim, PL_PARAM_THICKNESS);
    if (!pl_claim_agrees(claim, pl_block_size(&block, PL_ALONG), pl_claim_number(claim, PL_PARAM_LENGTH)) ||
        !pl_claim_agrees(claim, pl_block_size(&block, PL_UP), pl_claim_number(claim, PL_PARAM_HEIGHT)) ||
        !pl_claim_agrees(claim, pl_block_size(&block, PL_ACROSS), thickness) ||
        pl_vec_distance(pl_block_point(&block, 0.5, 0.5, 1), claim->position) > claim->slack)
        return "a size is not reached";
    PL_EACH_ID(face, claim->feature->faces) {
        int side = side_of(part, face, block.axes[PL_ACROSS]);
        if (side == 0)
            continue;
        if (!is_braced(claim, face, along))
            return "it braces no corner";
        PlHit hit;
        if (!pl_part_cast_ray(part, pl_face_interior(part, face).point,
                              pl_vec_scale(block.axes[PL_ACROSS], -side), claim->slack, 2 * thickness, face,
                              &hit) ||
            !(pl_claim_owns(claim, hit.face) || pl_sharp_passes(claim->reading, hit.face, PL_PAST_CHAMFERS)))
            return "it is not solid";
    }
    return NULL;
}
