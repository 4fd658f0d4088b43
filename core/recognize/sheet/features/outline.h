/* The size and shape of a closed contour on a skin, as if it were laid flat. */
#pragma once

#include "core/recognize/sheet/sheet.h"

typedef enum {
    PL_OUTLINE_ROUND,
    PL_OUTLINE_SLOT,
    PL_OUTLINE_RECTANGLE, /* with sharp or rounded corners */
    PL_OUTLINE_OTHER,
} PlOutlineShape;

typedef struct {
    PlOutlineShape shape;
    double perimeter, area;
    double length, width; /* of the smallest rectangle round it */
    bool convex;
    PlVec3 centre, normal; /* the mean of its points, and of the skin's normals there */
    PlVec3 along;          /* the direction of its length */
    PlVec3 middle;         /* of the rectangle */
} PlOutline;

PlOutline pl_outline_of_loop(const PlReading *reading, int loop);

/* Of some of a loop's coedges, in order, carried on over the gaps between them. */
PlOutline pl_outline_of_footprint(const PlReading *reading, const GArray *coedges);

/* The rim of a cut on a skin, from one of that skin's coedges on it. */
PlOutline pl_outline_of_rim(const PlReading *reading, int coedge);

/* The opening inside that rim, as the blank has it. */
PlOutline pl_outline_of_opening(const PlReading *reading, int coedge);

/* Sets and draws `length` and `width`. */
void pl_outline_set_size(const PlOutline *outline, PlFeature *feature);

/* Places a feature at the outline's centre, in the middle of the thickness, with the skin's normal. */
void pl_outline_place(const PlOutline *outline, const PlSheet *sheet, PlFeature *feature);
