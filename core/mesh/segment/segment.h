/* Divides a mesh into regions. */
#pragma once

#include "core/base/job.h"
#include "core/mesh/segment/regions.h"

/* `tolerance` is zero to estimate it. Returns NULL if the job is cancelled. */
PlSegments *pl_mesh_segment(const PlMesh *mesh, double tolerance, const PlJob *job);
void pl_segments_free(PlSegments *segments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSegments, pl_segments_free)
