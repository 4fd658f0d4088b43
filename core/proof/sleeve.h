/* A pin or a sleeve that is pushed into the part. It is held against the triangles themselves, so nothing
 * slips between samples. */
#pragma once

#include "core/geometry/block.h"
#include "core/proof/claim.h"

G_BEGIN_DECLS

/* A pin is thinner than its hole by this share: more than a chord of a coarse mesh cuts off. */
#define PL_PIN_PLAY 0.05

/* About the claim's axis. Depths run from its position against the axis, into the part. */
typedef struct {
    PlRange radii; /* from zero for a pin */
    /* Where faces count that look toward the mouth, and those that look away from it. */
    PlRange floors, ceilings;
    bool own_faces; /* whether the claim's own count too, but for the round at a bore's bottom */
} PlSleeve;

/* Whether a face other than a blend reaches into the sleeve. */
bool pl_sleeve_meets_metal(const PlClaim *claim, const PlSleeve *sleeve);

G_END_DECLS
