/* A thread: a section that a screw motion carries along itself. */
#include "core/proof/turned/forms.h"

const char *pl_prove_thread(const PlClaim *claim) {
    const PlPart *part = claim->part;
    const GArray *faces = claim->feature->faces;
    PlRange radii = pl_faces_radii(part, faces, claim->position, claim->axis);
    if (!pl_claim_has_diameter(claim, PL_PARAM_MINOR_DIAMETER, radii.low) ||
        !pl_claim_has_diameter(claim, PL_PARAM_MAJOR_DIAMETER, radii.high) ||
        !pl_claim_runs_back(claim, pl_faces_levels(part, faces, claim->position, claim->axis),
                            pl_claim_number(claim, PL_PARAM_LENGTH)))
        return "a size is not reached";
    if ((pl_faces_outwardness(part, faces, claim->position, claim->axis) < 0) !=
        pl_feature_flag(claim->feature, PL_PARAM_INTERNAL))
        return "its metal lies on the other side";

    double pitch = pl_claim_number(claim, PL_PARAM_PITCH), reach = PL_PITCH_PLAY * pitch + claim->slack;
    double lead =
        pitch * (pl_claim_states(claim, PL_PARAM_STARTS) ? pl_claim_number(claim, PL_PARAM_STARTS) : 1);
    double hand = pl_feature_word(claim->feature, PL_PARAM_HAND) == PL_WORD_RIGHT ? 1 : -1;
    PlScrew step = {claim->position, claim->axis, 0, pitch},
            half_step = {claim->position, claim->axis, 0, pitch / 2};
    if (pl_share_repeated(part, faces, step, reach) < PL_REPEATED_SHARE ||
        pl_share_repeated(part, faces, half_step, reach) >= PL_REPEATED_SHARE)
        return "it has another pitch";

    /* Over a quarter of a pitch, the other hand is furthest off. */
    PlScrew screw = {claim->position, claim->axis, hand * PL_PI / 2 * pitch / lead, pitch / 4};
    PlScrew half_turn = {claim->position, claim->axis, hand * PL_PI, lead / 2};
    double length = pl_claim_number(claim, PL_PARAM_LENGTH);
    return pl_share_repeated(part, faces, screw, reach) >= PL_REPEATED_SHARE &&
                   (length < lead || pl_share_repeated(part, faces, half_turn, reach) >= PL_REPEATED_SHARE)
               ? NULL
               : "a nut would not turn on it";
}
