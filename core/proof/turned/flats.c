/* Flats: planes at one distance from an axis and at equal angles round it, with air in front of them. */
#include "core/model/query.h"
#include "core/proof/turned/forms.h"

const char *pl_prove_flats(const PlClaim *claim) {
    const PlPart *part = claim->part;
    const GArray *faces = claim->feature->faces;
    int count = (int)pl_claim_number(claim, PL_PARAM_COUNT);
    if (count < 2 || count % 2)
        return "a spanner would not hold them";
    g_autofree bool *seen = g_new0(bool, count);
    PlVec3 first = {0, 0, 0};
    int found = 0;
    PL_EACH_ID(face, faces) {
        const PlSurface *plane = &part->faces[face].surface;
        if (plane->kind == PL_SURFACE_PLANE && pl_vec_parallel(plane->axis, claim->axis, claim->square))
            continue;
        PlVec3 centre = pl_axis_foot(claim->position, claim->axis, part->faces[face].centroid);
        if (plane->kind != PL_SURFACE_PLANE || fabs(pl_vec_dot(plane->axis, claim->axis)) > claim->square ||
            !pl_claim_agrees(claim, -2 * pl_surface_distance(plane, centre),
                             pl_claim_number(claim, PL_PARAM_ACROSS)))
            return "a face lies at another distance";
        first = found == 0 ? plane->axis : first;
        double step = 2 * PL_PI / count, turn = pl_vec_turn(first, plane->axis, claim->axis);
        if (fabs(remainder(turn, step)) > claim->square)
            return "it has another count";
        int place = ((int)round(turn / step) + count) % count;
        found += !seen[place];
        seen[place] = true;
        PlNode inside = pl_face_interior(part, face);
        if (pl_part_cast_ray(part, inside.point, inside.normal, claim->slack,
                             pl_claim_number(claim, PL_PARAM_ACROSS) / 4, face, NULL))
            return "metal stands in front of it";
    }
    if (found != count)
        return "it has another count";
    return pl_claim_runs_back(claim, pl_flats_levels(claim->reading, faces, claim->position, claim->axis),
                              pl_claim_number(claim, PL_PARAM_LENGTH))
               ? NULL
               : "a size is not reached";
}
