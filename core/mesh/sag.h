/* How far a mesh's triangles may hang from the smooth surface that they stand for. */
#pragma once

#include "core/model/part.h"

/* One for each of the part's triangles, from the turns to its neighbours alone: the part's faces have no say.
 * Free it with g_free(). */
float *pl_part_sags(const PlPart *part);
