/* A coaxial stack of faces, described as a hole with its counterbore, countersink and further steps. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* Adds a hole, counterbored hole or countersunk hole with its parameters, place and marks. Further steps,
 * grooves and small chamfers become its children.
 *
 * `faces`, in any order, are hollow cylinders, cones and spheres round one axis, the flat rings and the
 * bottom between them, and any rounds on their edges. All but the rounds are claimed, with the machined
 * classes; a caller that wants other classes claims them again. Where the stack could be entered from either
 * end, its mouth is the end that faces `toward`.
 *
 * Returns NULL, and changes nothing, when there is no cylinder or cone among the faces. */
PlFeature *pl_bore_add(PlReading *reading, const int *faces, int count, PlVec3 toward, int parent);

G_END_DECLS
