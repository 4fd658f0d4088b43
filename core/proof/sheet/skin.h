/* What the proofs on sheet share: the skins as the reading labels them, and the dimensions that it draws. */
#pragma once

#include "core/base/ids.h"
#include "core/proof/sheet/forms.h"

G_BEGIN_DECLS

/* A freeform face is known only by its triangles, which give its radius and its thickness to about this
 * share. */
#define PL_ROUGH_SHARE 0.15

static inline PlSide pl_claim_side(const PlClaim *claim, int face) {
    return face == PL_NONE ? PL_SIDE_NONE : claim->reading->faces[face].side;
}

static inline const PlSurface *pl_claim_surface(const PlClaim *claim, int face) {
    return &claim->part->faces[face].surface;
}

/* The same as pl_claim_agrees(), with more room. True where the size is not stated. */
static inline bool pl_claim_allows(const PlClaim *claim, PlParamId param, double length, double room) {
    return !pl_claim_states(claim, param) ||
           fabs(pl_claim_number(claim, param) - length) <= claim->slack + room;
}

/* Whether the face belongs to the feature, or to one under it. */
bool pl_claim_includes(const PlClaim *claim, int face);

/* The coedges of other features' skin faces along the feature's own faces: where it stands, or is cut. */
GArray *pl_claim_list_borders(const PlClaim *claim);

/* Adds those along one face. */
void pl_claim_add_borders(const PlClaim *claim, int face, GArray *borders);

/* Whether the metal behind a face is, at some place, as thick as the sheet. */
bool pl_claim_is_gauged(const PlClaim *claim, int face);

/* The dimension that is drawn for a size, or NULL. */
const PlMark *pl_claim_mark(const PlClaim *claim, PlParamId param);

static inline PlVec3 pl_mark_direction(const PlMark *mark) {
    return pl_vec_unit(pl_vec_sub(mark->points[1], mark->points[0]));
}

G_END_DECLS
