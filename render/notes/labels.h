/* Boxes of text that keep clear of each other and stay inside the picture. */
#pragma once

#include "render/notes/pen.h"

typedef struct {
    PangoLayout *layout;
    PlColour colour;
    PlVec2 anchor; /* what it belongs to */
    double room;   /* how long the line is that it may sit on; with less than its own width it stands off */
} PlLabel;

typedef struct {
    PlVec2 centre, half;
} PlLabelPlace;

/* `labels` is an array of PlLabel; earlier ones get the better places. `taken` is an array of PlLabelPlace to
 * keep clear of, and gains the labels' own. */
void pl_labels_draw(cairo_t *cr, const GArray *labels, GArray *taken, PlVec2 picture, PlColour background);
