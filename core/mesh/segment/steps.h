/* The steps of segmentation, in their order. Private to this folder. */
#pragma once

#include "core/base/job.h"
#include "core/mesh/segment/patchwork.h"

/* A CAD system lets the curve where two faces meet leave them by up to so many millimetres. On a small part
 * that would hide detail, so it is held to this share of the size. */
#define PL_EDGE_GAP 0.01
#define PL_EDGE_GAP_SHARE 1.5e-4

/* The furthest that a corner of a clean mesh may be from its surface. */
static inline double pl_segments_loosest(const PlSegments *segments) {
    return MAX(MIN(PL_EDGE_GAP, PL_EDGE_GAP_SHARE * segments->size),
               PL_PAIR_SLACK(segments->mesh->precision));
}

/* Halfway to that from the file's precision, by ratio. */
static inline double pl_segments_loose(const PlSegments *segments) {
    return sqrt(pl_segments_loosest(segments) * segments->mesh->precision);
}

/* Makes a region of every set of coplanar triangles, and marks the corners. */
void pl_segment_facets(PlSegments *segments);

/* Gathers facets into exact and loose surfaces or, once there is a roughness, any regions into rough ones. */
void pl_segment_grow(PlSegments *segments, const PlJob *job);

/* Gives each region to its neighbours, if their surfaces explain it. With `sweep`, also when it is
 * hardly wider than the roughness. */
void pl_segment_merge(PlSegments *segments, bool sweep);

/* Makes a round of each single row of facets that stands for one. */
void pl_segment_rounds(PlSegments *segments);

/* The tolerance for a mesh that is noisy all over, as a scan is, from its facets; otherwise zero. */
double pl_segment_estimate_scan(PlSegments *segments);

/* The tolerance that would smooth over the roughness that is left, and its kind; or zero if there is none. */
double pl_segment_estimate_roughness(PlSegments *segments, PlRoughnessKind *kind);

/* The same for scallops or chords in a row, and for ledges on a wall. */
double pl_marks_in_rows(const PlPatchwork *work);
double pl_marks_on_walls(const PlPatchwork *work);

/* Gathers smooth expanses of small regions into freeform ones, divided where their curvature jumps. */
void pl_segment_freeform(PlSegments *segments);

/* The second half of that. */
void pl_segment_by_form(PlSegments *segments);

/* Moves each triangle at a border to the surface that it lies on best. */
void pl_segment_smooth_borders(PlSegments *segments);

/* Fits every surface once more, and makes it parallel, square or tangent to others where it nearly is. */
void pl_segment_snap(PlSegments *segments);

/* Numbers the regions anew: empty ones go, and each connected piece becomes one. */
void pl_segments_renumber(PlSegments *segments);
