/* Probes: points of one part's true surface, with their normals, that are tried against the other part. */
#pragma once

#include "core/compare/shape/gauge.h"

#define PL_MAX_EDGE_PROBES 5

/* Places along a coedge, clear of its ends and moved onto its own face's surface. Returns how many. */
int pl_probe_coedge(const PlPart *part, int coedge, PlSample samples[PL_MAX_EDGE_PROBES]);

/* A probe over a triangle. Number zero is over its middle, and the others spread over it evenly. */
PlNode pl_probe_triangle(const PlPart *part, int face, int triangle, int number);

/* Appends up to `most` PlNode, spread over the face. */
void pl_probe_interior(const PlPart *part, int face, int most, GArray *probes);

/* Appends enough PlNode from the face's inside to tell it from any other face with the same edges. */
void pl_probe_face(const PlPart *part, int face, GArray *probes);

/* Appends the probes of all the face's coedges, as PlNode. */
void pl_probe_boundary(const PlPart *part, int face, GArray *probes);

static inline PlNode pl_probe_move(PlNode probe, const PlTransform *motion) {
    return (PlNode){pl_transform_point(motion, probe.point), pl_transform_direction(motion, probe.normal)};
}

/* Whether the probe faces this way. One whose normal is zero faces every way. */
bool pl_probe_faces(PlNode probe, PlVec3 normal);

/* The face on which the probe lies, facing the same way, or PL_NONE. */
int pl_probe_touch(const PlGauge *gauge, PlNode probe, double tolerance);

/* Whether the probe lies off the face's surface, and not merely beyond the face's edges. */
bool pl_probe_leaves(const PlGauge *gauge, int face, PlNode probe, double tolerance);

/* How far the point lies above the true surface at its hit, where a freeform one is taken as a quadric. */
double pl_probe_height(const PlPart *part, const PlHit *hit, PlVec3 point);

/* The greatest distance from a face, when it is moved, to another part: to the nearest of `targets`, an array
 * of a few of its faces, or else to any face. */
double pl_probe_deviation(const PlPart *part, int face, const PlTransform *motion, const PlPart *other,
                          const GArray *targets);
