/* A coaxial stack of faces, described as a hole with its counterbore, countersink and further steps. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* Other readings of the same faces, for when the first fails its proof. They may be combined. */
typedef enum {
    PL_BORE_BLIND = 1 << 0,  /* a face that is not its own stops it */
    PL_BORE_TURNED = 1 << 1, /* its mouth is the other end */
    PL_N_BORE_READINGS = 1 << 2,
} PlBoreReading;

/* Adds a hole, counterbored hole or countersunk hole with its parameters, place and marks. Further steps,
 * grooves and small chamfers become its children.
 *
 * `faces`, in any order, are hollow cylinders, cones, spheres and tori round one axis, the flat rings and the
 * bottom between them, and the flat of a D. They are claimed with the machined classes; a caller that wants
 * other classes claims them again. Where the stack could be entered from either end, its mouth is the end
 * that faces `toward`.
 *
 * Returns NULL, and changes nothing, when there is no cylinder or cone among the faces. */
PlFeature *pl_bore_propose(PlReading *reading, const int *faces, int count, PlVec3 toward, int parent,
                           unsigned way);

/* Its first reading. */
static inline PlFeature *pl_bore_add(PlReading *reading, const int *faces, int count, PlVec3 toward,
                                     int parent) {
    return pl_bore_propose(reading, faces, count, toward, parent, 0);
}

G_END_DECLS
