/* Pictures of a part with a numbered balloon for each annotation. */
#pragma once

#include "core/report/page.h"

G_BEGIN_DECLS

/* A balloon's number is one more than its annotation's id. */
void pl_page_add_balloons(PlPage *page, const PlDocument *document, int part, const PlReportOptions *options);

G_END_DECLS
