/* Where a report's picture shows a point, so that more can be drawn on it. */
#pragma once

#include "core/geometry/transform.h"

#include <cairo.h>

G_BEGIN_DECLS

typedef struct {
    PlTransform frame; /* x to the right and y up, about the picture's middle */
    double pixel;      /* in millimetres */
} PlPictureScale;

/* Whoever draws the picture leaves its scale with it. */
void pl_picture_set_scale(cairo_surface_t *picture, const PlPictureScale *scale);

/* False if it has none. */
bool pl_picture_locate(cairo_surface_t *picture, PlVec3 point, PlVec2 *pixel);

G_END_DECLS
