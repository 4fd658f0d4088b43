/* Measuring in a flat pattern: its corners, lines, arcs and bend lines. */
#pragma once

#include "core/flatten/flat.h"
#include "core/measure/measure.h"

G_BEGIN_DECLS

/* A point of the blank, or a line or arc and the place where it was chosen. */
typedef struct {
    PlItemKind kind; /* never a face */
    PlVec2 point;
    PlVec2 ends[2];
    PlArc arc; /* its radius is zero on a line; a circle is one arc */
} PlFlatSpot;

/* The first of these: a corner within `corner_reach` of the point, a line or arc within `reach`, the round
 * hole that the point lies in, the point itself. */
PlFlatSpot pl_flat_snap(const PlFlat *flat, PlVec2 point, double corner_reach, double reach);

/* Between two spots, or the size of one if the other is NULL or the same. */
PlMeasurement pl_flat_measure(const PlFlatSpot *spot, const PlFlatSpot *other);

G_END_DECLS
