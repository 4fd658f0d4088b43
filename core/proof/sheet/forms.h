/* The proofs of the forms that are made in sheet. Each returns what is untrue of the claim, or NULL. */
#pragma once

#include "core/proof/claim.h"

G_BEGIN_DECLS

const char *pl_prove_web(const PlClaim *claim);
const char *pl_prove_wall(const PlClaim *claim);
const char *pl_prove_offset(const PlClaim *claim);
const char *pl_prove_level(const PlClaim *claim);
const char *pl_prove_opening(const PlClaim *claim);
const char *pl_prove_notch(const PlClaim *claim);
const char *pl_prove_corner(const PlClaim *claim);
const char *pl_prove_pressing(const PlClaim *claim);
const char *pl_prove_dart(const PlClaim *claim);
const char *pl_prove_hardware(const PlClaim *claim);
const char *pl_prove_collar(const PlClaim *claim);
const char *pl_prove_bevel(const PlClaim *claim);
const char *pl_prove_chain(const PlClaim *claim);

G_END_DECLS
