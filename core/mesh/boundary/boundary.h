/* From a mesh's regions to a draft: faces with their triangles, and edges on the true surfaces. */
#pragma once

#include "core/mesh/segment/segment.h"
#include "core/model/draft.h"

PlDraft *pl_segments_to_draft(const PlSegments *segments, const char *name);
