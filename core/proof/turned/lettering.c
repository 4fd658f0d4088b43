/* Lettering on a machined part: strokes of one depth or height, in one surface. */
#include "core/proof/turned/forms.h"

PlRange pl_face_relief(const PlPart *part, int face, const PlSurface *host) {
    PlRange relief = pl_range_empty();
    PL_EACH_FACE_COEDGE(coedge, part, face)
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, coedge)->samples)
            relief = pl_range_add(relief, pl_surface_distance(host, part->samples[sample].point));
    return relief;
}

/* The one face round all the strokes, or PL_NONE. `outlines` gets the number of its loops that they fill. */
static int find_host(const PlClaim *claim, int *outlines) {
    const PlPart *part = claim->part;
    int host = PL_NONE;
    PL_EACH_ID(face, claim->feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_claim_owns(claim, next))
                continue;
            if (next == PL_NONE || (host != PL_NONE && next != host))
                return PL_NONE;
            host = next;
            int twin = pl_coedge_twin(part, coedge);
            *outlines += twin == part->loops[part->coedges[twin].loop].coedges.first;
        }
    }
    return host;
}

const char *pl_prove_lettering(const PlClaim *claim) {
    const PlPart *part = claim->part;
    int outlines = 0, host = find_host(claim, &outlines);
    if (host == PL_NONE || part->faces[host].surface.kind == PL_SURFACE_FREEFORM)
        return "it lies in no one face";
    if (outlines != (int)pl_claim_number(claim, PL_PARAM_COUNT))
        return "it has another count";
    PlRange relief = pl_range_empty();
    PL_EACH_ID(face, claim->feature->faces)
        relief = pl_range_union(relief, pl_face_relief(part, face, &part->faces[host].surface));
    bool raised = pl_claim_states(claim, PL_PARAM_HEIGHT);
    PlBlock block = pl_faces_block(part, claim->feature->faces,
                                   pl_feature_vector(claim->feature, PL_PARAM_LENGTH_AXIS), claim->axis);
    return pl_claim_agrees(claim, relief.low, raised ? 0 : -pl_claim_number(claim, PL_PARAM_DEPTH)) &&
                   pl_claim_agrees(claim, relief.high,
                                   raised ? pl_claim_number(claim, PL_PARAM_HEIGHT) : 0) &&
                   pl_claim_agrees(claim, pl_block_size(&block, PL_ALONG),
                                   pl_claim_number(claim, PL_PARAM_LENGTH)) &&
                   pl_claim_agrees(claim, pl_block_size(&block, PL_ACROSS),
                                   pl_claim_number(claim, PL_PARAM_WIDTH)) &&
                   pl_vec_distance(pl_block_point(&block, 0.5, 0.5, 1), claim->position) <= claim->slack
               ? NULL
               : "a size is not reached";
}
