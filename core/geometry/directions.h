/* The few directions that most of a shape follows. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

G_BEGIN_DECLS

typedef struct {
    PlVec3 direction; /* a unit vector, either way round */
    double weight;    /* such as the area that faces it or runs along it */
} PlDirection;

/* Makes directions that are parallel within `angle` one, with all their weight, and lists no more than `most`
 * of them, the heaviest first. Both arrays are of PlDirection; `each` is left sorted. */
GArray *pl_dominant_directions(GArray *each, double angle, guint most);

G_END_DECLS
