/* The steps of segmentation, in their order. Private to this folder. */
#pragma once

#include "core/base/job.h"
#include "core/mesh/segment/patchwork.h"

/* Corners of splines and of intersection curves are this many times less precise than the file. */
#define PL_LOOSE_FACTOR 8
/* In some files they are this many times. */
#define PL_LOOSEST_FACTOR 64

/* They are never looser than this share of the part's size. */
#define PL_LOOSEST_SHARE 3e-4

static inline double pl_segments_loosen(const PlSegments *segments, double factor) {
    return MAX(MIN(factor * segments->mesh->precision, PL_LOOSEST_SHARE * segments->size),
               segments->mesh->precision);
}

/* Makes a region of every set of coplanar triangles, and marks the corners. */
void pl_segment_facets(PlSegments *segments);

/* Gathers facets into exact and loose surfaces, or with `rough`, any regions into rough ones. */
void pl_segment_grow(PlSegments *segments, bool rough, const PlJob *job);

/* Gives each region to its neighbours, if their surfaces explain it. With `sweep`, also when it is
 * hardly wider than the roughness. */
void pl_segment_merge(PlSegments *segments, bool sweep);

/* Makes a round of each single row of facets that stands for one. */
void pl_segment_rounds(PlSegments *segments);

/* The tolerance that would smooth over noise, scallops or stair steps, or zero if there are none. */
double pl_segment_estimate_roughness(PlSegments *segments);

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
