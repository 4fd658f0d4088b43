/* The box that an engineer would put round a part, whatever its pose. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* See PlSummary for what the frame and the size are. */
PlTransform pl_reading_frame(const PlReading *reading, PlVec3 *size);

G_END_DECLS
