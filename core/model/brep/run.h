/* A freeform surface that is a run of planes and cylinders, side by side along one direction. */
#pragma once

#include "core/model/tessellate/tessellate.h"

/* More stretches than this are a curve drawn with arcs, and no bent skin. */
#define PL_MOST_RUN_STRETCHES 64

/* The straight line where one stretch meets the next. */
typedef struct {
    PlNode node;
    double at; /* the parameter there */
} PlRunJoint;

typedef struct {
    const PlChart *chart;
    int across;   /* the parameter that runs over the stretches: 0 or 1 */
    double level; /* a value of the other */
    PlVec3 along; /* the direction of the joints; with the normal, it has the later stretch to its left */
    int count;
    PlSurface surfaces[PL_MOST_RUN_STRETCHES];
    PlRunJoint joints[PL_MOST_RUN_STRETCHES]; /* each before its stretch; the first is not used */
} PlSurfaceRun;

/* From the nodes of a triangulated face. */
bool pl_surface_run_find(const PlChart *chart, const PlDraftFace *face, PlSurfaceRun *run);

/* The parameter of a point. */
double pl_surface_run_locate(const PlSurfaceRun *run, PlVec3 point);
