/* Finding the pose in which two revisions of a part are to be compared. */
#pragma once

#include "core/compare/shape/overlay.h"

/* The comparison in the best pose, or NULL when the job was cancelled. `*overlay` is set to that pose's.
 * Among equally good poses it takes the one that is nearest to `rest`. */
PlPartComparison *pl_register(const PlPair *pair, const PlTransform *rest, const PlJob *job,
                              PlOverlay **overlay);

/* Whether some reflection of the new part is the old one. */
bool pl_register_is_mirror(const PlPair *pair);
