/* What stands on a skin round an axis: a piece of hardware, or the collar of a hole. */
#include "core/proof/sheet/forms.h"
#include "core/proof/sheet/skin.h"

/* Whether the feature ends just so far from its position, along its axis or against it. */
static bool reaches(const PlClaim *claim, double distance, bool either_way) {
    double low = INFINITY, high = -INFINITY, level = pl_vec_dot(claim->position, claim->axis);
    PL_EACH_ID(face, claim->feature->faces)
        pl_face_extent(claim->part, face, claim->axis, &low, &high);
    return pl_claim_agrees(claim, high - level, distance) ||
           (either_way && pl_claim_agrees(claim, level - low, distance));
}

/* Whether an own face has metal inside a cylinder of this diameter, or leaves the skin in such a circle. */
static bool has_round_side(const PlClaim *claim, double diameter) {
    const PlPart *part = claim->part;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = pl_claim_surface(claim, face);
        if (surface->kind == PL_SURFACE_CYLINDER && !surface->hollow &&
            pl_claim_agrees(claim, 2 * surface->radius, diameter) &&
            pl_surface_axis_distance(surface, claim->position) <= PL_PAIR_SLACK(claim->slack))
            return true;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            if (pl_claim_side(claim, part->coedges[coedge].neighbour) != PL_SIDE_NONE &&
                edge->convexity != PL_EDGE_CONVEX && edge->curve.kind == PL_CURVE_CIRCLE &&
                pl_claim_agrees(claim, 2 * edge->curve.radius, diameter) &&
                pl_axis_distance(claim->position, claim->axis, edge->curve.origin) <=
                    PL_PAIR_SLACK(claim->slack))
                return true;
        }
    }
    return false;
}

static bool has_flats(const PlClaim *claim, double across) {
    int count = 0;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = pl_claim_surface(claim, face);
        count += surface->kind == PL_SURFACE_PLANE &&
                 fabs(pl_vec_dot(surface->axis, claim->axis)) <= claim->square &&
                 pl_claim_agrees(claim, -2 * pl_surface_distance(surface, claim->position), across);
    }
    return count >= 2;
}

const char *pl_prove_hardware(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    bool stands = false;
    PL_EACH_ID(border, borders) {
        const PlSurface *skin = pl_claim_surface(claim, claim->part->coedges[border].face);
        stands |= skin->kind == PL_SURFACE_PLANE && pl_vec_angle(skin->axis, claim->axis) <= claim->square &&
                  pl_claim_agrees(claim, pl_surface_distance(skin, claim->position), 0);
    }
    if (!stands)
        return "it does not stand on a skin";
    if (!reaches(claim, pl_claim_number(claim, PL_PARAM_HEIGHT), false))
        return "it does not end at its height";
    if (pl_claim_states(claim, PL_PARAM_ACROSS))
        return has_flats(claim, pl_claim_number(claim, PL_PARAM_ACROSS)) ? NULL : "its flats lie elsewhere";
    return has_round_side(claim, pl_claim_number(claim, PL_PARAM_DIAMETER)) ? NULL
                                                                            : "no side has the diameter";
}

const char *pl_prove_collar(const PlClaim *claim) {
    if (!pl_claim_states(claim, PL_PARAM_COLLAR_HEIGHT))
        return NULL;
    if (!reaches(claim, claim->reading->thickness / 2 + pl_claim_number(claim, PL_PARAM_COLLAR_HEIGHT), true))
        return "its collar does not end at the height";
    return has_round_side(claim, pl_claim_number(claim, PL_PARAM_COLLAR_DIAMETER))
               ? NULL
               : "its collar has another diameter";
}
