/* Ribs: the cross sections of a strip, from one of its sides to the other. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* A fraction near the middle of an edge, but on no line of symmetry, where a rib would end on a vertex or a
 * ray graze a face. */
#define PL_OFF_MIDDLE 0.4371

typedef struct {
    int coedges[2];      /* the strip's own, where the rib starts and ends */
    double fractions[2]; /* along those coedges */
    PlSample ends[2];    /* turned as those coedges are */
    double skew; /* the sine of its angle to the ball's section: zero unless the far edge ended too soon */
} PlRib;

/* Leaves a coedge at right angles, and follows its face to the nearest edge on the far side. */
bool pl_rib_find(const PlPart *part, int coedge, double fraction, PlRib *rib);

/* Of the ball that touches the face at both ends: positive where the face is convex. */
double pl_rib_radius(const PlRib *rib);

/* The direction into a face from a sample of one of its coedges. */
static inline PlVec3 pl_sample_inward(const PlSample *sample) {
    return pl_vec_cross(sample->normals[0], sample->tangent);
}

G_END_DECLS
