/* The faces that blends swallowed whole, and that must be put back for them to go. */
#pragma once

#include "core/model/query/rib.h"

G_BEGIN_DECLS

/* The wall under the cliff edge in which a rib ends. False if it is no true surface. */
bool pl_wall_under_cliff(const PlPart *part, const PlRib *rib, PlSurface *wall);

/* The wall between two strips. The first rib ends on their common edge, where the second starts. */
bool pl_wall_between(const PlPart *part, const PlRib *first, const PlRib *second, PlSurface *wall);

G_END_DECLS
