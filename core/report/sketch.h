/* Technical drawing with cairo, in one font and ink, for the window and the reports. Places are in pixels. */
#pragma once

#include "core/model/part.h"

#include <pango/pangocairo.h>

G_BEGIN_DECLS

typedef struct {
    cairo_t *cr;
    PangoLayout *layout;
    PlColour ink;
} PlSketch;

/* Frees its context and its layout. */
void pl_sketch_end(PlSketch *sketch);

void pl_sketch_ink(PlSketch *sketch, double opacity);
void pl_sketch_colour(PlSketch *sketch, PlColour colour, double opacity);

PlVec2 pl_sketch_measure(PlSketch *sketch, const char *text);
void pl_sketch_write(PlSketch *sketch, const char *text, PlVec2 centre);

/* A line with an arrow at each end, or with ticks where it is too short for them. */
void pl_sketch_dimension(PlSketch *sketch, PlVec2 from, PlVec2 to);

/* A line with an arrow at its tip. */
void pl_sketch_leader(PlSketch *sketch, PlVec2 from, PlVec2 tip);

/* Fills the current path as cut material, and keeps the path. */
void pl_sketch_hatch(PlSketch *sketch);

G_END_DECLS
