/* A blend: what a ball leaves that rolls between two faces, or comes to rest in a corner. */
#include "core/proof/blend.h"

#include "core/base/ids.h"
#include "core/geometry/block.h"
#include "core/model/query/rib.h"
#include "core/proof/forms.h"

/* The share by which the radius may vary along a blend that is called constant, where it is only fitted. */
static const double RADIUS_SHARE = 0.1;

/* The share by which the length of a chain may differ from that of its sides, which mitres make unequal. */
static const double LENGTH_SHARE = 0.1;

/* An edge runs along a strip when it follows the ball by this cosine. */
static const double ALONG_STRIP = 0.9;

/* A strip is an arc of the outline when both its supports are less than this share of it. */
static const double LEAST_SUPPORT_SHARE = 1 / 3.0;

/* The share of the part's volume that the wedge of a strip may be if it is larger than its supports, and that
 * of any chain: only the corner of a thin shell comes near. */
static const double MOST_LARGE_WEDGE = 0.04;
static const double MOST_WEDGE = 0.5;

bool pl_blend_is_slight(const PlPart *part, int face, double support_area, double wedge) {
    double share = support_area / part->faces[face].area;
    return share >= 1 || (share >= LEAST_SUPPORT_SHARE && wedge <= MOST_LARGE_WEDGE * part->volume);
}

bool pl_blend_changes_little(const PlPart *part, double wedge) {
    return wedge <= MOST_WEDGE * part->volume;
}

static bool has_radius(const PlClaim *claim, double radius, double share) {
    bool variable = pl_feature_flag(claim->feature, PL_PARAM_VARIABLE);
    double mean = pl_claim_number(claim, PL_PARAM_RADIUS);
    double low = variable ? pl_claim_number(claim, PL_PARAM_MIN_RADIUS) : mean,
           high = variable ? pl_claim_number(claim, PL_PARAM_MAX_RADIUS) : mean;
    radius *= pl_feature_flag(claim->feature, PL_PARAM_CONVEX) ? 1 : -1;
    return low <= mean + claim->slack && mean <= high + claim->slack &&
           radius >= low * (1 - share) - claim->slack && radius <= high * (1 + share) + claim->slack;
}

/* The way that the ball rolled at a point of a cylinder or torus; zero on any other face. */
static PlVec3 rolling_at(const PlSurface *surface, PlVec3 point) {
    if (surface->kind == PL_SURFACE_TORUS)
        return pl_vec_unit(pl_vec_cross(surface->axis, pl_vec_sub(point, surface->origin)));
    return surface->kind == PL_SURFACE_CYLINDER ? surface->axis : pl_vec(0, 0, 0);
}

/* Whether a ball of the radius, touching the face across a smooth edge, also touches on the far side. */
static bool is_rolled(const PlClaim *claim, int face) {
    const PlPart *part = claim->part;
    const PlSurface *surface = &part->faces[face].surface;
    bool exact = surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_TORUS;
    double radius = (surface->kind == PL_SURFACE_TORUS ? surface->minor_radius : surface->radius) *
                    (surface->hollow ? -1 : 1);
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        if (pl_coedge_edge(part, coedge)->convexity != PL_EDGE_SMOOTH)
            continue;
        if (exact && has_radius(claim, radius, RADIUS_SHARE))
            return true;
        for (int station = 1; station < 4; station++) {
            PlRib rib;
            if (pl_rib_find(part, coedge, station / 4.0, &rib) &&
                has_radius(claim, pl_rib_radius(&rib), RADIUS_SHARE))
                return true;
        }
    }
    return false;
}

/* Half the length of the edges that run along the face. On a freeform one that is only known to be at most
 * half of all its edges. */
static PlRange measure_length(const PlPart *part, int face) {
    const PlSurface *surface = &part->faces[face].surface;
    PlRange length = {0, 0};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        const PlSample *middle = &part->samples[edge->samples.first + edge->samples.count / 2];
        PlVec3 rolling = rolling_at(surface, middle->point);
        double along = fabs(pl_vec_dot(rolling, middle->tangent));
        length.low += along > ALONG_STRIP && edge->convexity == PL_EDGE_SMOOTH ? edge->length / 2 : 0;
        length.high += along > 1 - ALONG_STRIP || pl_vec_length(rolling) == 0 ? edge->length / 2 : 0;
    }
    return length;
}

/* A chain is slight if any of its faces is: the ball goes on through places where it leaves little of the
 * supports. */
static bool has_slight_face(const PlClaim *claim, double area, double wedge) {
    const PlPart *part = claim->part;
    PL_EACH_ID(face, claim->feature->faces)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            if (pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH &&
                pl_blend_is_slight(part, face, part->faces[part->coedges[coedge].neighbour].area,
                                   wedge * part->faces[face].area / area))
                return true;
    return false;
}

static const char *prove_strip(const PlClaim *claim) {
    PlRange length = {0, 0};
    double rolled = 0, whole = 0;
    PL_EACH_ID(face, claim->feature->faces) {
        PlRange own = measure_length(claim->part, face);
        length = (PlRange){length.low + own.low, length.high + own.high};
        whole += claim->part->faces[face].area;
        rolled += is_rolled(claim, face) ? claim->part->faces[face].area : 0;
    }
    if (rolled < (1 - RADIUS_SHARE) * whole)
        return "no ball of the radius left it";
    double radius = pl_claim_number(claim, PL_PARAM_RADIUS), stated = pl_claim_number(claim, PL_PARAM_LENGTH);
    if (radius > pl_largest_blend(claim->part))
        return "it is not small beside the part";

    /* The stated sizes give only a mean turn, so the wedge has the benefit of the doubt. */
    double wedge = PL_HALF_SHARE(pl_blend_wedge(radius, fmin(whole / (radius * stated), PL_PI / 2), stated));
    if (!has_slight_face(claim, whole, wedge))
        return "it is not small beside the faces that it joins";
    if (!pl_blend_changes_little(claim->part, wedge))
        return "the part would have another shape without it";
    return stated >= (1 - LENGTH_SHARE) * length.low - claim->slack &&
                   stated <= (1 + LENGTH_SHARE) * length.high + claim->slack
               ? NULL
               : "it has another length";
}

/* A corner patch lies among strips, or is the ball itself. */
static const char *prove_corner(const PlClaim *claim) {
    const PlPart *part = claim->part;
    bool among_strips = false;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *ball = &part->faces[face].surface;
        if (pl_claim_states(claim, PL_PARAM_RADIUS) &&
            (ball->kind != PL_SURFACE_SPHERE ||
             !has_radius(claim, ball->hollow ? -ball->radius : ball->radius, 0)))
            return "it is no piece of the ball";
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int other = part->coedges[coedge].neighbour;
            among_strips |= other != PL_NONE && !pl_claim_owns(claim, other) &&
                            claim->reading->faces[other].face_class == PL_CLASS_BLEND;
        }
    }
    return among_strips ? NULL : "no blend ends on it";
}

const char *pl_prove_blend(const PlClaim *claim) {
    return pl_claim_states(claim, PL_PARAM_LENGTH) ? prove_strip(claim) : prove_corner(claim);
}
