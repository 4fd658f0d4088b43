/* Grooves that run round a shaft or a bore. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* Adds the looped slot that faces round an axis make, if it can be proved. `inner` says that it lies in a
 * bore. */
bool pl_ring_add(PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis, bool inner, int parent);

G_END_DECLS
