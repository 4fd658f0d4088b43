/* What stands in a picture's corners. */
#pragma once

#include "render/legend.h"
#include "render/theme.h"

#include <cairo.h>

G_BEGIN_DECLS

/* The side of the square that the axis triad fills, in pixels. */
#define PL_TRIAD_SIZE 84

/* Each draws with its top left corner at the origin. */
void pl_inset_triad(cairo_t *cr, const PlCamera *camera, const PlTheme *theme);

/* The legend's scale with its labels. Returns its size; with a NULL `cr` it only measures. */
PlVec2 pl_inset_scale(cairo_t *cr, const PlLegend *legend, PlColour ink);

/* The triad at the bottom left of the camera's picture, and the legend, if any, at the bottom right. */
void pl_insets_draw(cairo_t *cr, const PlCamera *camera, const PlLegend *legend, const PlTheme *theme);

G_END_DECLS
