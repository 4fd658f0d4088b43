/* The figures that a quotation starts from. */
#pragma once

#include "core/report/blank.h"

G_BEGIN_DECLS

typedef struct {
    PlTransform frame; /* the part's own axes, at the middle of its box; z is a sheet's top side */
    PlVec3 size;       /* along those axes: x is at least y, and except on a sheet y is at least z */
    int holes;
    int unclassified; /* faces */

    /* Only on sheet parts. */
    const PlBlank *blank; /* which it was measured from */
    double cut_length;    /* of the blank; of a part that has none, on the formed part */
    int pierces;          /* its contours and slits, the outline included */
    int bend_lines;       /* strokes of the press brake */
} PlSummary;

/* Does not depend on the part's pose. Takes linear time. The blank must outlive the summary. */
PlSummary pl_summary_measure(const PlReading *reading, const PlBlank *blank);

/* The warnings of the part and of its reading, each once. They keep the strings. */
GPtrArray *pl_reading_all_warnings(const PlReading *reading);

G_END_DECLS
