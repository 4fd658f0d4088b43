/* Small strokes of flat drawing over a picture. */
#pragma once

#include "core/model/part.h"

#include <pango/pangocairo.h>

G_BEGIN_DECLS

void pl_pen_colour(cairo_t *cr, PlColour colour);

/* Strokes the path over a wider stroke of `halo`, which sets it off from any background. */
void pl_pen_stroke(cairo_t *cr, PlColour colour, PlColour halo, double width);

/* Adds a path. */
void pl_pen_rounded_box(cairo_t *cr, double x, double y, double width, double height, double radius);

/* A filled arrowhead whose tip is at `tip`, pointing away from `from`. */
void pl_pen_arrowhead(cairo_t *cr, PlVec2 from, PlVec2 tip, PlColour colour, PlColour halo);
void pl_pen_dot(cairo_t *cr, PlVec2 centre, double radius, PlColour colour, PlColour halo);

/* `size` is in pixels. */
PangoLayout *pl_pen_layout(cairo_t *cr, const char *text, double size, bool bold);
PlVec2 pl_pen_layout_size(PangoLayout *layout);

/* Text with its middle at `centre`. */
void pl_pen_show(cairo_t *cr, PangoLayout *layout, PlVec2 centre, PlColour colour);

G_END_DECLS
