/* The dimensioned half section of a turned part, or the section of a bar. Sizes are in pixels. */
#pragma once

#include "core/feature/units.h"
#include "core/feature/workpiece.h"
#include "core/report/sketch.h"

G_BEGIN_DECLS

/* Its translated title, or NULL if the part has no section. */
const char *pl_section_title(const PlReading *reading);

/* Draws it from the top left corner, `room.x` wide and with the part itself at most `room.y` high. Returns
 * the height that it takes. If the sketch has no context, it is only measured. */
double pl_section_paint(PlSketch *sketch, const PlReading *reading, PlVec2 room, const PlUnits *units);

/* The same in the middle of a white picture, at two pixels to one. */
cairo_surface_t *pl_section_picture(const PlReading *reading, int width, int height, const PlUnits *units);

G_END_DECLS
