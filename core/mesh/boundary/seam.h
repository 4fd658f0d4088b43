/* The curve along which two regions meet. Private to this folder. */
#pragma once

#include "core/mesh/boundary/boundary.h"

typedef struct {
    const PlSurface *surfaces[2]; /* NULL for a freeform face, or beyond an open rim */
    double precision, tolerance;  /* of a clean surface, and of a rough one */
    double reach;                 /* how far a point may be moved onto the curve */
    bool tangent, rough;
} PlSeam;

/* `points` run along the border, from one end to the other. */
PlSeam pl_seam_new(const PlSegments *segments, int left, int right, const PlVec3 *points, int count);

/* The nearby point that lies on both surfaces, or the same point if there is none. */
PlVec3 pl_seam_project(const PlSeam *seam, PlVec3 point);

/* Fits a line, an arc or a spline to the border, and appends its PlDraftPoints from `ends[0]` to `ends[1]`.
 */
PlCurve pl_seam_sample(const PlSeam *seam, const PlVec3 *points, int count, const PlVec3 ends[2],
                       GArray *samples);

/* Adds a face for each region, with nodes and triangles and as yet no coedges. */
void pl_boundary_add_faces(const PlSegments *segments, PlDraft *draft);
