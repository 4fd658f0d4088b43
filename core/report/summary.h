/* The figures that a quotation starts from. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef struct {
    PlTransform frame; /* the part's own axes, at the middle of its box; z is a sheet's top side */
    PlVec3 size;       /* along those axes: x is at least y, and except on a sheet y is at least z */
    int holes;
    int unclassified; /* faces */

    /* Only on sheet parts. */
    double cut_length; /* of every contour that goes through the sheet, measured on the formed part */
    int pierces;       /* how many such contours there are, the outline included */
    int bend_lines;    /* strokes of the press brake */
} PlSummary;

/* Does not depend on the part's pose. Takes linear time. */
PlSummary pl_summary_measure(const PlReading *reading);

/* The warnings of the part and of its reading, each once. They keep the strings. */
GPtrArray *pl_reading_all_warnings(const PlReading *reading);

G_END_DECLS
