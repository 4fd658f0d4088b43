/* The proof of each form. Each returns what is untrue of the claim, or NULL. */
#pragma once

#include "core/proof/claim.h"

G_BEGIN_DECLS

G_END_DECLS
