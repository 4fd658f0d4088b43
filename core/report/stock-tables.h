/* What the reports and the window say of stock, turning and bars. */
#pragma once

#include "core/document/document.h"
#include "core/feature/workpiece.h"
#include "core/report/table.h"

G_BEGIN_DECLS

/* What to take from the rack: "Round bar ⌀32 × 83 mm", "Block 100 × 80 × 40 mm"; or NULL. */
char *pl_stock_text(const PlReading *reading, const PlUnits *units);

/* A row for each diameter and taper of a turned part. */
PlTable *pl_turning_table(const PlReading *reading, const PlUnits *units);

/* A row for each section and length of bar in the file, with like sections together, the longest first. */
PlTable *pl_cut_list(const PlDocument *document, const PlUnits *units);

G_END_DECLS
