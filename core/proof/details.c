/* The lesser sizes of a prism: each must be that of one of its faces, or of a fillet beside one. */
#include "core/base/ids.h"
#include "core/model/query/rib.h"
#include "core/proof/forms.h"
#include "core/proof/sides.h"

/* The share by which a freeform fillet's radius may differ from its mean, where it was measured. */
static const double FREEFORM_RADIUS_SHARE = 0.1;

enum {
    MOST_PAIRED = 16 /* faces of a section that are tried against each other */
};

bool pl_face_has_fillet(const PlClaim *claim, int face, double radius) {
    const PlPart *part = claim->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int fillet = part->coedges[coedge].neighbour;
        if (fillet == PL_NONE || claim->reading->faces[fillet].face_class != PL_CLASS_BLEND)
            continue;
        const PlSurface *surface = &part->faces[fillet].surface;
        PlRib rib;
        if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_TORUS
                ? surface->hollow && pl_claim_agrees(claim,
                                                     surface->kind == PL_SURFACE_TORUS ? surface->minor_radius
                                                                                       : surface->radius,
                                                     radius)
                : pl_rib_find(part, pl_coedge_twin(part, coedge), 0.5, &rib) &&
                      fabs(pl_rib_radius(&rib) + radius) <= FREEFORM_RADIUS_SHARE * radius + claim->slack)
            return true;
    }
    return false;
}

static bool has_fillet(const PlClaim *claim, PlParamId radius) {
    PL_EACH_ID(face, claim->feature->faces)
        if (pl_face_has_fillet(claim, face, pl_claim_number(claim, radius)))
            return true;
    return false;
}

static bool has_cylinder(const PlClaim *claim, double radius) {
    PL_EACH_ID(face, claim->feature->faces)
        if (claim->part->faces[face].surface.kind == PL_SURFACE_CYLINDER &&
            pl_claim_agrees(claim, claim->part->faces[face].surface.radius, radius))
            return true;
    return false;
}

/* Whether two own planes have the stated angle or distance between them. */
static bool has_pair(const PlClaim *claim, PlParamId param) {
    const GArray *faces = claim->feature->faces;
    for (guint i = 0; i < MIN(faces->len, MOST_PAIRED); i++) {
        const PlSurface *first = &claim->part->faces[pl_ids_get(faces, i)].surface;
        PL_EACH_ID(other, faces) {
            const PlFace *second = &claim->part->faces[other];
            if (first->kind != PL_SURFACE_PLANE || second->surface.kind != PL_SURFACE_PLANE)
                continue;
            double angle = PL_PI - pl_vec_angle(first->axis, second->surface.axis);
            if (param == PL_PARAM_ANGLE
                    ? pl_claim_has_angle(claim, param, angle)
                    : angle <= claim->square &&
                          pl_claim_agrees(claim, pl_surface_distance(first, second->centroid),
                                          pl_claim_number(claim, param)))
                return true;
        }
    }
    return false;
}

static bool walls_have_slope(const PlClaim *claim) {
    PL_EACH_ID(face, claim->feature->faces)
        if (claim->reading->faces[face].face_class == PL_CLASS_WALL &&
            !pl_claim_has_angle(claim, PL_PARAM_SLOPE,
                                asin(pl_vec_dot(pl_face_interior(claim->part, face).normal, claim->axis))))
            return false;
    return true;
}

const char *pl_prove_details(const PlClaim *claim) {
    if ((pl_claim_states(claim, PL_PARAM_ORTHOGONAL_RADIUS) &&
         !has_fillet(claim, PL_PARAM_ORTHOGONAL_RADIUS)) ||
        (pl_claim_states(claim, PL_PARAM_PLANAR_RADIUS) && !has_fillet(claim, PL_PARAM_PLANAR_RADIUS)))
        return "no fillet has the radius";
    if ((pl_claim_states(claim, PL_PARAM_RADIUS) &&
         !has_cylinder(claim, pl_claim_number(claim, PL_PARAM_RADIUS))) ||
        (claim->feature->type == PL_FEATURE_POCKET && pl_claim_states(claim, PL_PARAM_DIAMETER) &&
         !has_cylinder(claim, pl_claim_number(claim, PL_PARAM_DIAMETER) / 2)))
        return "no cylinder has the radius";
    if ((pl_claim_states(claim, PL_PARAM_ANGLE) && !has_pair(claim, PL_PARAM_ANGLE)) ||
        (pl_claim_states(claim, PL_PARAM_NECK_WIDTH) && !has_pair(claim, PL_PARAM_NECK_WIDTH)))
        return "no two sides have the size between them";
    if (pl_claim_states(claim, PL_PARAM_SIDES) &&
        pl_claim_number(claim, PL_PARAM_SIDES) !=
            pl_pocket_count_sides(claim->reading, claim->feature, claim->axis))
        return "it has another number of sides";
    return pl_claim_states(claim, PL_PARAM_SLOPE) && !walls_have_slope(claim) ? "a wall has another slope"
                                                                              : NULL;
}
