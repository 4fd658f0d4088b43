/* A ring of air: a groove round a shaft, in a bore, or in a face. */
#include "core/proof/ring.h"

#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/model/query/round.h"
#include "core/proof/forms.h"
#include "core/proof/sharp.h"
#include "core/proof/sleeve.h"

static bool is_listed(const GArray *faces, int face) {
    PL_EACH_ID(listed, faces)
        if (listed == face)
            return true;
    return false;
}

/* How far out, or in if `way` is -1, the lower side rises. A side that runs into a shoulder has no rim. */
static double find_rim(const PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis, int way) {
    const PlPart *part = reading->part;
    double sides[2] = {-INFINITY, -INFINITY};
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            PlBeyond beyond = pl_sharp_beyond(reading, coedge, PL_PAST_CHAMFERS);
            if (is_listed(faces, beyond.face) || beyond.turn < 0)
                continue;
            PlSample sample = pl_sharp_sample(part, coedge, &beyond, pl_coedge_sample_at(part, coedge, 0.5));
            double lean = pl_vec_dot(sample.normals[0], axis);
            if (fabs(lean) > PL_SMOOTH_ANGLE)
                sides[lean > 0] = fmax(sides[lean > 0], way * pl_axis_distance(origin, axis, sample.point));
        }
    }
    return way *
           (isfinite(sides[0]) && isfinite(sides[1]) ? fmin(sides[0], sides[1]) : fmax(sides[0], sides[1]));
}

PlRing pl_ring_measure(const PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis,
                       bool inner) {
    PlRing ring = {inner ? 0 : INFINITY, find_rim(reading, faces, origin, axis, inner ? -1 : 1),
                   pl_range_empty()};
    PL_EACH_ID(face, faces) {
        const PlSurface *surface = &reading->part->faces[face].surface;
        PlHalfSection section = pl_sharp_section(reading, face, origin, axis, PL_PAST_CHAMFERS);
        ring.root = inner ? fmax(ring.root, section.radii.high) : fmin(ring.root, section.radii.low);

        /* A sloping side counts as far as the rim. */
        if (surface->kind == PL_SURFACE_CONE && section.radii.low < ring.rim &&
            ring.rim < section.radii.high) {
            PlVec3 level = pl_vec_step(surface->origin, surface->axis, ring.rim / tan(surface->half_angle));
            bool widens = pl_vec_dot(surface->axis, axis) > 0;
            *(widens == inner ? &section.along.low : &section.along.high) =
                pl_vec_dot(pl_vec_sub(level, origin), axis);
        }
        ring.along = pl_range_union(ring.along, section.along);
    }
    return ring;
}

/* Two countersinks that face each other across a gap are no groove. */
static bool is_unbroken(const PlClaim *claim) {
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(PlRange));
    PL_EACH_ID(face, claim->feature->faces) {
        PlRange span = pl_sharp_reach(claim->reading, face, claim->axis, PL_PAST_CHAMFERS);
        g_array_append_val(spans, span);
    }
    g_array_sort(spans, pl_order_doubles);
    double reached = g_array_index(spans, PlRange, 0).high;
    for (guint i = 1; i < spans->len; i++) {
        if (g_array_index(spans, PlRange, i).low > reached + claim->slack)
            return false;
        reached = fmax(reached, g_array_index(spans, PlRange, i).high);
    }
    return true;
}

static const char *prove_air(const PlClaim *claim, PlRange radii, PlRange depths) {
    double play = PL_PIN_PLAY * pl_range_size(radii) + (1 - cos(PL_CHORD_ANGLE)) * radii.high + claim->slack;
    depths = (PlRange){depths.low + claim->slack, depths.high - claim->slack};
    PlSleeve sleeve = {{radii.low + play, radii.high - play}, depths, depths, false};
    return pl_sleeve_meets_metal(claim, &sleeve) ? "a sleeve meets metal" : NULL;
}

static const char *prove_in_face(const PlClaim *claim) {
    PlHalfSection all = {pl_range_empty(), pl_range_empty()};
    PL_EACH_ID(face, claim->feature->faces) {
        PlHalfSection section = pl_sharp_section(claim->reading, face, claim->position,
                                                 pl_vec_negate(claim->axis), PL_PAST_CHAMFERS);
        all = (PlHalfSection){pl_range_union(all.along, section.along),
                              pl_range_union(all.radii, section.radii)};
    }
    if (!pl_claim_agrees(claim, all.along.low, 0) ||
        !pl_claim_agrees(claim, all.along.high, pl_claim_number(claim, PL_PARAM_DEPTH)) ||
        !pl_claim_agrees(claim, pl_range_size(all.radii), pl_claim_number(claim, PL_PARAM_WIDTH)) ||
        !pl_claim_agrees(claim, all.radii.low + all.radii.high,
                         pl_claim_number(claim, PL_PARAM_LENGTH) / PL_PI))
        return "a size is not reached";
    return prove_air(claim, all.radii, all.along);
}

const char *pl_prove_ring(const PlClaim *claim) {
    const GArray *faces = claim->feature->faces;
    PL_EACH_ID(face, faces) {
        const PlSurface *surface = &claim->part->faces[face].surface;
        if (surface->kind == PL_SURFACE_PLANE
                ? !pl_vec_parallel(surface->axis, claim->axis, claim->square)
                : !pl_face_is_round(claim->part, face, claim->position, claim->axis))
            return "a face is not round its axis";
    }
    if (pl_feature_flag(claim->feature, PL_PARAM_THROUGH))
        return "it has a floor";
    if (!pl_claim_states(claim, PL_PARAM_DIAMETER))
        return prove_in_face(claim);

    if (!is_unbroken(claim))
        return "it has no bottom";
    double root = pl_claim_number(claim, PL_PARAM_DIAMETER) / 2,
           width = pl_claim_number(claim, PL_PARAM_WIDTH);
    for (int inner = 0; inner < 2; inner++) {
        PlRing ring = pl_ring_measure(claim->reading, faces, claim->position, claim->axis, inner);
        if (pl_claim_agrees(claim, ring.root, root) &&
            pl_claim_agrees(claim, inner ? root - ring.rim : ring.rim - root,
                            pl_claim_number(claim, PL_PARAM_DEPTH)) &&
            pl_claim_agrees(claim, ring.along.low, -width / 2) &&
            pl_claim_agrees(claim, ring.along.high, width / 2))
            return fabs(ring.rim - root) > claim->slack
                       ? prove_air(claim, (PlRange){fmin(root, ring.rim), fmax(root, ring.rim)}, ring.along)
                       : "it has no depth";
    }
    return "a size is not reached";
}
