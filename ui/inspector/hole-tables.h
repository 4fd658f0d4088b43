/* The hole table, laid out for a narrow pane. */
#pragma once

#include "core/report/table.h"

G_BEGIN_DECLS

/* One table for each type of hole in the reports' table `holes`, with a short line for each row: its count,
 * diameter and depth, and its other sizes as a drawing calls them out. The caller takes over the tables. */
GPtrArray *pl_hole_tables_new(const PlReading *reading, const PlTable *holes, const PlUnits *units);

G_END_DECLS
