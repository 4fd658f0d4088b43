/* Feelers: rays that start in the air beside a feature's edges. Edges belong to the shape, so the same rays
 * are cast in any pose and however the faces were triangulated. */
#pragma once

#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/proof/claim.h"

G_BEGIN_DECLS

/* How far a feeler keeps from faces, in a feature whose least size is `size`. */
static inline double pl_feeler_gap(const PlClaim *claim, double size) {
    /* A fiftieth of a small feature, and never more than the stroke of an engraved letter leaves. */
    const double share = 0.02, most = 0.1;
    return fmin(share * size, most) + claim->slack;
}

/* A place `gap` off a face and as far in from near the middle of one of its coedges, with the face's normal
 * there.
 */
static inline PlNode pl_feeler_start(const PlPart *part, int coedge, double gap) {
    PlSample middle = pl_coedge_sample_at(part, coedge, PL_OFF_MIDDLE);
    PlVec3 inward = pl_vec_cross(middle.normals[0], middle.tangent);

    /* Triangles cut across a curved edge, so the place keeps clear of its chord too. */
    double sag = pl_edge_sag(part, part->coedges[coedge].edge);
    return (PlNode){pl_vec_step(pl_vec_step(middle.point, inward, gap), middle.normals[0], gap + sag),
                    middle.normals[0]};
}

/* The first face within `length` that the ray meets from the air. */
static inline bool pl_feeler_cast(const PlClaim *claim, PlVec3 from, PlVec3 direction, double length,
                                  PlHit *hit) {
    return length > 0 && pl_part_cast_ray(claim->part, from, direction, 0, length, PL_NONE, hit) &&
           pl_vec_dot(hit->normal, direction) < 0;
}

G_END_DECLS
