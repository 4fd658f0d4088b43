/* The section of a groove that runs round a shaft or a bore, on the sharp part. */
#pragma once

#include "core/feature/reading.h"
#include "core/geometry/block.h"

G_BEGIN_DECLS

typedef struct {
    double root;   /* the radius of its bottom */
    double rim;    /* of the lower of its two sides */
    PlRange along; /* at that rim, from the origin */
} PlRing;

/* `inner` says that it lies in a bore. */
PlRing pl_ring_measure(const PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis, bool inner);

G_END_DECLS
