/* The inspection sheet: a numbered row for each annotation, with room for what is measured. */
#pragma once

#include "core/report/report.h"

G_BEGIN_DECLS

/* As pl_report_features(). As JSON it is the feature report, which has the annotations. */
GBytes *pl_report_inspection(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                             GError **error);

G_END_DECLS
