/* Whether a mesh and a solid differ, by distance alone. A mesh's vertices must lie on the solid, and the
 * solid must keep within the sag of the mesh's triangles. The surfaces that were fitted to the mesh play no
 * part. */
#pragma once

#include "core/compare/shape/gauge.h"

static inline bool pl_pair_is_mixed(const PlPair *pair) {
    return pair->sides[PL_OLD]->part->from_mesh != pair->sides[PL_NEW]->part->from_mesh;
}

/* Whether any of a face of `own` leaves `other` when it is moved. One of the two is a mesh. */
bool pl_distance_face_strays(PlGauge *own, int face, const PlTransform *motion, PlGauge *other,
                             double tolerance);
