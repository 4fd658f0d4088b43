/* Boxes of text that keep clear of each other and stay inside the picture. */
#pragma once

#include "render/notes/pen.h"

typedef struct {
    PangoLayout *layout;
    PlColour colour;
    PlVec2 anchor;  /* what it belongs to */
    double bearing; /* the way that it stands off if it can, in radians from the right toward the bottom */
    PlVec2 line; /* that it may sit on, from end to end; when that is too short, it stands off to the side */
    PlColour fill; /* of a round badge, whose text has `colour`; zero for a plain box */
} PlLabel;

typedef struct {
    PlVec2 centre, half;
} PlLabelPlace;

/* A place for a box of twice `half`, clear of those that are taken. The label needs no layout. */
PlLabelPlace pl_label_find_place(const PlLabel *label, PlVec2 half, const PlLabelPlace *taken, int count,
                                 PlVec2 picture);

/* `labels` is an array of PlLabel; earlier ones get the better places. `taken` is an array of PlLabelPlace to
 * keep clear of, and gains the labels' own. */
void pl_labels_draw(cairo_t *cr, const GArray *labels, GArray *taken, PlVec2 picture, PlColour background);
