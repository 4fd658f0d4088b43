/* The trees behind a part's queries: one over its faces, and one inside each large face that a query reaches.
 */
#pragma once

#include "core/model/query.h"
#include "core/model/query/tree.h"

/* Its items are faces, whose boxes allow for their slack. */
const PlBoxTree *pl_index_faces(const PlPart *part);

/* Its items count from the face's first triangle. NULL when trying every triangle is quicker. */
const PlBoxTree *pl_index_triangles(const PlPart *part, int face);

/* A generous bound on the gap between a face's triangles and its true surface. */
double pl_index_slack(const PlFace *face);

/* Fills in the hit's normal, and moves its point from its triangle straight onto the true surface. */
void pl_hit_settle(const PlPart *part, PlHit *hit);

/* The nearest point of the flat triangle. */
PlVec3 pl_triangle_project(const PlPart *part, int triangle, PlVec3 point);

static inline PlVec3 pl_triangle_corner(const PlPart *part, int triangle, int corner) {
    return part->nodes[part->triangles[triangle].nodes[corner]].point;
}
