/* Strips: narrow planes and cones that take the place of an edge, each one face of a chamfer. */
#pragma once

#include "core/recognize/machined/measure.h"

G_BEGIN_DECLS

/* A chamfer turns from each of its two neighbours by at least this, and by at most a right angle less it. */
#define PL_LEAST_CHAMFER_TURN PL_JUST_UNDER(PL_RADIANS(12))

typedef struct {
    int sides[2];       /* coedges along its two neighbours; PL_NONE when the face is no chamfer */
    double setbacks[2]; /* on each neighbour, from the edge that it replaces */
    double turns[2];
    PlVec3 points[2], corner; /* on each side and on the lost edge, in one section */
    bool convex, equal;
} PlStrip;

/* Measures a plane or a cone between its two longest sides. */
PlStrip pl_find_strip(const PlSurvey *survey, int face);

/* Measures a plane at 45 degrees to two sides of the stock against those, whatever is left of them. */
bool pl_find_bare_strip(const PlSurvey *survey, int face, PlStrip *strip);

G_END_DECLS
