/* The boundary profile of ISO 14649-10: the outline that a cutter follows round a pocket, slot, step or boss.
 */
#pragma once

#include "core/feature/profile.h"
#include "core/feature/reading.h"

G_BEGIN_DECLS

/* The feature's walls and the rounds between them, seen along its axis, in the plane of its position. A
 * sloped wall gives its upper edge. Each stroke's `face` is its wall. On a sheet it is a copy of a cutout's
 * or a bead's contour. NULL for any other feature.
 */
PlProfile *pl_feature_boundary(const PlReading *reading, const PlFeature *feature);

G_END_DECLS
