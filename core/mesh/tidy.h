/* A rough mesh as it is drawn. */
#pragma once

#include "core/model/part.h"

/* A place for each node: on its face's surface, and on the edge where it is shared with another face. So
 * faces end in their clean curves, and noise buries no edge. NULL unless the part is a rough mesh. Free it
 * with g_free(). */
PlVec3 *pl_part_tidy_points(const PlPart *part);
