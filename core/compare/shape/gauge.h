/* One part, indexed for the questions that a comparison asks of it. It belongs to one thread. */
#pragma once

#include "core/compare/comparison.h"
#include "core/model/query.h"
#include "core/model/query/tree.h"

typedef struct {
    const PlReading *reading;
    const PlPart *part;
    PlVec3 centre;      /* of its area */
    double radius;      /* from the centre to its farthest node */
    double edge_length; /* of all its edges */
    int web;            /* the root feature of a sheet, or PL_NONE */
    PlVec3 *keys;       /* for each edge, a point that does not depend on its direction or its samples */
    double *rims;       /* for each face, how far its true boundary may lie from its triangles */
    double *gives;      /* for each face, how far the shape that it stands for may lie from its surface */
    PlBoxTree *key_tree, *face_tree;
    PlBoxTree *edge_tree;  /* made on first use */
    float *sags;           /* of a mesh's triangles, likewise */
    PlBoxTree *chord_tree; /* of those triangles with their sags */
} PlGauge;

/* The two revisions of a part. */
typedef struct {
    PlGauge *sides[2];
    double tolerance;
} PlPair;

PlGauge *pl_gauge_new(const PlReading *reading);
void pl_gauge_free(PlGauge *gauge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlGauge, pl_gauge_free)

/* The centre of the part's area. */
PlVec3 pl_part_centre(const PlPart *part);

/* The edge of `gauge` on which an edge of `other` falls, end for end, when it is moved; or PL_NONE. */
int pl_gauge_find_edge(const PlGauge *gauge, const PlGauge *other, int edge, const PlTransform *motion,
                       double tolerance);

/* Of the edges of `face` that run along `tangent`, the nearest to the point; or PL_NONE.
 * `*distance` gives the reach, and is set to the distance found. */
int pl_gauge_nearest_edge(PlGauge *gauge, int face, PlVec3 point, PlVec3 tangent, double *distance);
