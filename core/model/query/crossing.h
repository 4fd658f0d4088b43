/* Exact places on edges: the nearest to a point, and where a section leaves a face. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* The fraction, 0 to 1, at which a coedge's true curve comes nearest to the point. */
double pl_coedge_locate(const PlPart *part, int coedge, PlVec3 point);

static inline PlSample pl_coedge_nearest(const PlPart *part, int coedge, PlVec3 point) {
    return pl_coedge_sample_at(part, coedge, pl_coedge_locate(part, coedge, point));
}

/* Crosses a face in the plane that is square to a sample of one of its coedges. Returns the coedge by which
 * that section leaves it first, or PL_NONE. */
int pl_face_cross(const PlPart *part, int face, const PlSample *start, PlSample *end);

/* The turn of the arc that leaves `start` along its face and passes through the point: 0 to 2 pi. */
double pl_arc_turn(const PlSample *start, PlVec3 point);

/* A section across one face. */
typedef struct {
    double turn; /* of the normal: positive where the face is convex */
    double radius;
    bool circular; /* its ends and their normals lie on one circle */
} PlCrossArc;

PlCrossArc pl_arc_measure(const PlSample *start, const PlSample *end);

/* How far a coedge's direction turns, in all. */
double pl_coedge_turning(const PlPart *part, int coedge);

G_END_DECLS
