/* A part as one row of a batch's summary. */
#pragma once

#include "core/report/csv.h"
#include "core/report/report.h"

G_BEGIN_DECLS

/* Neither ends the row. */
void pl_part_row_headings(PlCsv *csv, const PlUnits *units);
void pl_part_row_cells(PlCsv *csv, const PlDocument *document, int part, const PlReportOptions *options);

/* The last of those columns, which say how to take a part's features: its process, and how much is explained.
 */
void pl_verdict_headings(PlCsv *csv);
void pl_verdict_cells(PlCsv *csv, PlProcess process, double explained);

G_END_DECLS
