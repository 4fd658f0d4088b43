/* What stands on a face: a prism or a volume of revolution of metal, or a piece of a ball. */
#include "core/base/ids.h"
#include "core/model/query/round.h"
#include "core/proof/feeler.h"
#include "core/proof/forms.h"
#include "core/proof/prism.h"
#include "core/proof/sharp.h"

/* Something may hang over this share of a boss's foot: less than one side of any but a long, thin one. */
static const double MOST_COVERED_SHARE = 0.03;

/* Its own walls; where it shares them with the boss on the other side, those round its top. */
static void list_faces(const PlClaim *claim, GArray *walls, GArray *tops) {
    PL_EACH_ID(face, claim->feature->faces)
        pl_ids_add(claim->reading->faces[face].face_class == PL_CLASS_WALL ? walls : tops, face);
    if (walls->len > 0)
        return;
    PL_EACH_ID(top, tops) {
        PL_EACH_FACE_COEDGE(coedge, claim->part, top) {
            int wall = pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS).face;
            if (wall != PL_NONE && !claim->part->faces[wall].surface.hollow &&
                pl_face_is_round(claim->part, wall, claim->position, claim->axis))
                pl_ids_add(walls, wall);
        }
    }
}

/* A boss has a free top and air round it. A turned diameter may end at a shoulder. */
static const char *prove_stands_free(const PlClaim *claim, const GArray *walls, const PlBlock *block,
                                     bool round) {
    const PlPart *part = claim->part;
    double gap = pl_feeler_gap(claim, fmin(pl_block_size(block, PL_UP), pl_block_size(block, PL_ACROSS))),
           feet = 0, covered = 0;
    PL_EACH_ID(wall, walls) {
        PL_EACH_FACE_COEDGE(coedge, part, wall) {
            PlBeyond beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS);

            if (beyond.turn >= 0 || pl_claim_owns(claim, beyond.face) ||
                pl_coedge_side(part, coedge, claim->axis) <= 0)
                continue;
            PlVec3 from = pl_feeler_start(part, coedge, gap).point;
            PlHit hit;
            bool met = pl_feeler_cast(claim, from, claim->axis,
                                      block->high[PL_UP] - pl_vec_dot(from, claim->axis) + gap, &hit);
            feet += pl_coedge_edge(part, coedge)->length;
            if (met &&
                (pl_claim_owns(claim, hit.face) ? pl_vec_dot(hit.normal, claim->axis) < -PL_MOST_BACK_DRAFT
                                                : !round))
                covered += pl_coedge_edge(part, coedge)->length;
        }
    }
    return feet > 0 && covered <= MOST_COVERED_SHARE * feet ? NULL : "it does not stand free";
}

static const char *prove_diameter(const PlClaim *claim, const GArray *walls) {
    double radius = pl_claim_number(claim, PL_PARAM_DIAMETER) / 2, widest = 0;
    PL_EACH_ID(wall, walls) {
        const PlSurface *surface = &claim->part->faces[wall].surface;
        if (!pl_face_is_round(claim->part, wall, claim->position, claim->axis))
            return "a wall is not round its axis";
        if (surface->kind == PL_SURFACE_CYLINDER &&
            (surface->hollow || !pl_claim_agrees(claim, surface->radius, radius)))
            return "a wall has another diameter";
        widest = fmax(widest,
                      pl_sharp_section(claim->reading, wall, claim->position, claim->axis, PL_PAST_CHAMFERS)
                          .radii.high);
    }
    if (pl_faces_sweep(claim->part, (const int *)walls->data, (int)walls->len, claim->position, claim->axis) <
        PL_LEAST_ROUND_SWEEP)
        return "the wall goes too little of the way round";
    PL_EACH_ID(face, claim->feature->faces)
        if (claim->part->faces[face].surface.kind == PL_SURFACE_PLANE &&
            pl_sharp_section(claim->reading, face, claim->position, claim->axis, PL_PAST_BLENDS).radii.high >
                radius + claim->slack)
            return "its top reaches past its diameter";
    return pl_claim_agrees(claim, widest, radius) ? NULL : "no wall has the diameter";
}

const char *pl_prove_boss(const PlClaim *claim) {
    const PlParam *along = pl_feature_param(claim->feature, PL_PARAM_LENGTH_AXIS);
    g_autoptr(GArray) walls = pl_id_list_new();
    g_autoptr(GArray) tops = pl_id_list_new();
    list_faces(claim, walls, tops);
    g_auto(PlPrism) prism = pl_prism_new(claim->reading, walls, tops, claim->axis, true);
    PlBlock block = pl_prism_block(&prism, along ? along->vector : claim->axis);
    double height = pl_claim_number(claim, PL_PARAM_HEIGHT);
    if (!(height > claim->slack) || !pl_claim_agrees(claim, pl_block_size(&block, PL_UP), height) ||
        (along &&
         (!pl_claim_agrees(claim, pl_block_size(&block, PL_ALONG), pl_claim_number(claim, PL_PARAM_LENGTH)) ||
          !pl_claim_agrees(claim, pl_block_size(&block, PL_ACROSS), pl_claim_number(claim, PL_PARAM_WIDTH)))))
        return "a size is not reached";
    if (!pl_claim_agrees(claim, pl_vec_dot(claim->position, claim->axis), block.high[PL_UP]) ||
        !pl_block_holds(&block, claim->position, claim->slack))
        return "it lies elsewhere";
    const char *flaw = along ? NULL : prove_diameter(claim, walls);
    flaw = flaw ? flaw : prove_stands_free(claim, walls, &block, !along);
    return flaw ? flaw : pl_prove_details(claim);
}

const char *pl_prove_ball(const PlClaim *claim) {
    bool convex = pl_feature_flag(claim->feature, PL_PARAM_CONVEX);
    double radius = pl_claim_number(claim, PL_PARAM_RADIUS), rim = INFINITY;
    PlVec3 pole = convex ? claim->axis : pl_vec_negate(claim->axis);
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *ball = &claim->part->faces[face].surface;
        if (ball->kind != PL_SURFACE_SPHERE || ball->hollow == convex ||
            !pl_claim_agrees(claim, ball->radius, radius) ||
            pl_vec_distance(ball->origin, claim->position) > claim->slack)
            return "a face is not on the ball";
        rim = fmin(rim, pl_sharp_reach(claim->reading, face, pole, PL_PAST_BLENDS).low);
    }
    double height = pl_vec_dot(claim->position, pole) + radius - rim;
    if (pl_claim_states(claim, PL_PARAM_INTERNAL_ANGLE) &&
        !pl_claim_agrees(
            claim, radius * (1 - cos(PL_RADIANS(pl_claim_number(claim, PL_PARAM_INTERNAL_ANGLE)))), height))
        return "its rim lies at another angle";
    return pl_claim_agrees(claim, height, pl_claim_number(claim, convex ? PL_PARAM_HEIGHT : PL_PARAM_DEPTH))
               ? NULL
               : "a size is not reached";
}
