/* The sides of a pocket, counted on the solid from the faces that it reports. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* Its sides are its own walls and any others round its floor but those of a boss, as seen along `axis`: a
 * slope under a wall is the same side, and so are the pieces of a wall that a cut has parted. */
int pl_pocket_count_sides(const PlReading *reading, const PlFeature *pocket, PlVec3 axis);

G_END_DECLS
