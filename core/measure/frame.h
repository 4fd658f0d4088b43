/* The box that an engineer would put round a part, whatever its pose. */
#pragma once

#include "core/feature/reading.h"
#include "core/model/model.h"

G_BEGIN_DECLS

/* The part's own axes, at the middle of its box; z is a sheet's top side. Along them, `size` has x at least
 * y, and except on a sheet y at least z. */
PlTransform pl_reading_frame(const PlReading *reading, PlVec3 *size);

/* The box round a part, in the coordinates of `frame`. */
PlBox pl_part_extent(const PlPart *part, const PlTransform *frame);

/* The same round every placed part. */
PlBox pl_model_extent(const PlModel *model, const PlTransform *frame);

G_END_DECLS
