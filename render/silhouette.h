/* The lines along which curved faces turn away from the viewer. */
#pragma once

#include "core/model/part.h"
#include "render/camera.h"

/* Appends pairs of PlVec3, in the scene's coordinates. Faces a few pixels across are left out. */
void pl_silhouette_trace(GArray *lines, const PlPart *part, const PlTransform *placement,
                         const PlCamera *camera);
