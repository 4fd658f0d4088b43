/* Annotations in the tables of a part. `set` may be NULL. */
#pragma once

#include "core/annotation/features.h"
#include "core/report/table.h"

G_BEGIN_DECLS

/* What it is on, such as "4 × Hole ⌀6" or "2 faces". It may be empty. */
char *pl_annotation_place(const PlAnnotation *annotation, const PlReading *reading, const PlUnits *units);

/* Adds a column of what is on each row's features, if any row has something, and returns the table. A row
 * whose features differ in that gives each text with their ids. */
PlTable *pl_table_with_tolerances(PlTable *table, const PlAnnotations *set, const PlReading *reading,
                                  const PlUnits *units);

/* A row for each that states its meaning, with its id for a key and one more for its number. `to_fill` adds
 * the limits, and room for what is measured. */
PlTable *pl_annotation_table(const PlAnnotations *set, const PlReading *reading, bool to_fill,
                             const PlUnits *units);

/* What a measurement must lie between: NaN where there is no such limit, or the file does not give it. */
void pl_annotation_limits(const PlAnnotation *annotation, double limits[2]);

G_END_DECLS
