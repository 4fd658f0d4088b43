/* The proofs of turned and formed shapes. Each returns what is untrue of the claim, or NULL. */
#pragma once

#include "core/proof/claim.h"
#include "core/proof/turned/sizes.h"

G_BEGIN_DECLS

/* Of a boss or an outside profile that says it is turned. */
const char *pl_prove_diameter(const PlClaim *claim);

const char *pl_prove_thread(const PlClaim *claim);
const char *pl_prove_teeth(const PlClaim *claim);
const char *pl_prove_flats(const PlClaim *claim);
const char *pl_prove_gusset(const PlClaim *claim);
const char *pl_prove_lettering(const PlClaim *claim);

/* Whether the levels, counted from the claim's position along its axis, run from there back over `length`. */
static inline bool pl_claim_runs_back(const PlClaim *claim, PlRange levels, double length) {
    return pl_claim_agrees(claim, levels.high, 0) && pl_claim_agrees(claim, levels.low, -length);
}

/* Helices and involutes are written as splines, which stray by up to this share of their radius. */
#define PL_SPLINE_STRAY 0.003

/* Whether a stated diameter is twice a radius that was measured on splines. */
static inline bool pl_claim_has_diameter(const PlClaim *claim, PlParamId param, double radius) {
    return fabs(pl_claim_number(claim, param) / 2 - radius) <= claim->slack + PL_SPLINE_STRAY * radius;
}

G_END_DECLS
