/* Boxes of text that keep clear of each other and stay inside the picture. */
#pragma once

#include "render/notes/pen.h"

typedef struct {
    PangoLayout *layout;
    PlColour colour;
    PlVec2 anchor; /* what it belongs to */
    double room;   /* how long the line is that it may sit on; with less than its own width it stands off */
} PlLabel;

/* `labels` is an array of PlLabel. Earlier ones get the better places. */
void pl_labels_draw(cairo_t *cr, const GArray *labels, PlVec2 picture, PlColour background);
