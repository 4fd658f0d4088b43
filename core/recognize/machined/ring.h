/* Grooves that run round a shaft or a bore. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef enum {
    PL_RING_ON_SHAFT,
    PL_RING_IN_BORE,
    PL_RING_IN_FACE, /* that looks along the axis */
} PlRingPlace;

/* Round with a ring's tube for a bottom, a dovetail if a side hangs over, a V if one slopes, and else square.
 */
PlWord pl_ring_name_profile(const PlPart *part, const GArray *faces, PlVec3 axis, PlRingPlace place);

/* Adds the looped slot that faces round an axis make, if it can be proved. `inner` says that it lies in a
 * bore. */
bool pl_ring_add(PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis, bool inner, int parent);

G_END_DECLS
