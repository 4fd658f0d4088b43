/* The pictures of a comparison: both revisions from the same side and at one scale, with each edit's number.
 */
#pragma once

#include "core/report/page.h"

/* Of one part, or with NULL of the whole files. */
void pl_comparison_add_pictures(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                                const PlReportOptions *options);

/* The same views of a part, coloured by deviation, where that tells more. */
void pl_comparison_add_deviation(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                                 const PlReportOptions *options);
