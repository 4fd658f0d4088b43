/* The pieces that report.c chooses from. */
#pragma once

#include "core/report/page.h"

G_BEGIN_DECLS

/* `all` has the PlChecks of each part, or is NULL. */
GBytes *pl_features_json(const PlDocument *document, const GPtrArray *all, const PlReportOptions *options);
GBytes *pl_features_csv(const PlDocument *document, const PlReportOptions *options);
/* With `drawn` it is laid out for a shop, round drawings. */
PlPage *pl_features_page(PlDocument *document, bool drawn, const PlReportOptions *options);

GBytes *pl_comparison_json(const PlComparison *comparison, const PlReportOptions *options);
GBytes *pl_comparison_csv(const PlComparison *comparison, const PlReportOptions *options);
PlPage *pl_comparison_page(const PlComparison *comparison, const PlReportOptions *options);

PlPage *pl_inspection_page(const PlDocument *document, const PlReportOptions *options);
GBytes *pl_inspection_csv(const PlDocument *document, const PlUnits *units);

/* As text, HTML or PDF. */
GBytes *pl_page_write(const PlPage *page, PlReportFormat format, PlPaper paper, GError **error);

GBytes *pl_page_text(const PlPage *page);
GBytes *pl_page_html(const PlPage *page, PlPaper paper);
GBytes *pl_page_pdf(const PlPage *page, PlPaper paper, GError **error);

G_END_DECLS
