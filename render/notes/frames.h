/* Annotations in their boxes, facing the viewer, each with a leader. */
#pragma once

#include "core/annotation/wording.h"

#include <cairo.h>

G_BEGIN_DECLS

typedef struct {
    const PlAnnotation *annotation;
    PlColour colour;
    PlVec2 anchor;
} PlFrame;

/* `frames` is an array of PlFrame. They keep clear of each other, and earlier ones get the better places. */
void pl_frames_draw(cairo_t *cr, const GArray *frames, PlVec2 picture, PlColour background,
                    const PlUnits *units);

G_END_DECLS
