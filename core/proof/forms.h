/* The proof of each form. Each returns what is untrue of the claim, or NULL. */
#pragma once

#include "core/proof/claim.h"
#include "core/proof/sharp.h"

G_BEGIN_DECLS

/* A counterbore may break out of the part until only this much of its wall is left. */
#define PL_LEAST_SEAT_SWEEP PL_JUST_UNDER(PL_RADIANS(90))

/* A wall that goes no further round than this is a round slot, or the round end of something. */
#define PL_LEAST_ROUND_SWEEP PL_JUST_OVER(PL_RADIANS(200))

/* A wall that overhangs by less than this sine only has draft from the other side. */
#define PL_MOST_BACK_DRAFT 0.25

const char *pl_prove_bore(const PlClaim *claim);
const char *pl_prove_cut(const PlClaim *claim);
const char *pl_prove_ring(const PlClaim *claim);
const char *pl_prove_boss(const PlClaim *claim);
const char *pl_prove_ball(const PlClaim *claim);
const char *pl_prove_chamfer(const PlClaim *claim);
const char *pl_prove_blend(const PlClaim *claim);
const char *pl_prove_plane(const PlClaim *claim);
const char *pl_prove_outline(const PlClaim *claim);
const char *pl_prove_void(const PlClaim *claim);
const char *pl_prove_pattern(const PlClaim *claim);

/* bore.c: whether a cone under a bore's wall only breaks the corner of a flat at this depth. */
bool pl_is_corner_chamfer(const PlPart *part, PlHalfSection cone, double flat_depth);

/* outside.c: a flat that towers over all the other walls of an outline, as the face of a lug does; or
 * PL_NONE. */
int pl_outline_find_tower(const PlReading *reading, const GArray *walls, PlVec3 axis);

/* details.c: the radii, sides, slope and section angles of a cut or a boss. */
const char *pl_prove_details(const PlClaim *claim);

/* Whether a concave blend of this radius lies beside the face. */
bool pl_face_has_fillet(const PlClaim *claim, int face, double radius);

G_END_DECLS
