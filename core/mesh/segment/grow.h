/* Grows regions over the patches, one seed at a time. Private to this folder. */
#pragma once

#include "core/mesh/segment/candidate.h"

/* Facets may turn by this much in a coarse mesh of a tight bend. */
#define PL_COARSE_TURN PL_RADIANS(62)

/* A mesher makes the facets of one surface alike within this ratio of area. */
#define PL_LIKE_AREA 3

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    PlRegionGrade grade; /* of the regions that it makes */
    PlCandidate candidate;
    bool *taken;
    int *owner;   /* each patch's region */
    int *seen_in; /* the last trial that each patch was refused in */
    GArray *refused;
    PlDeviation *deviations;
    double chord;   /* the most that a facet of any surface so far hangs: the mesher allowed that much */
    guint hopeless; /* after a failure: so many of the candidate's first members would fail as seeds too */
} PlGrower;

typedef struct {
    PlSeedShape shape;
    int corners;
    unsigned kinds; /* that it may start as */
    bool bands;     /* takes a single row of facets even among others like it */
} PlSeed;

PlGrower *pl_grower_new(PlSegments *segments, bool rough);

/* Gives the triangles to the new regions, and frees the grower. */
void pl_grower_finish(PlGrower *grower);

/* Makes a region from a seed at this patch, if it can. */
bool pl_grower_try(PlGrower *grower, int patch, PlSeed seed);
