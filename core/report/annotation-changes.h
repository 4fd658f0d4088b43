/* Annotations that differ between revisions, in each kind of report. */
#pragma once

#include "core/compare/annotations.h"
#include "core/report/csv.h"
#include "core/report/json.h"
#include "core/report/page.h"

G_BEGIN_DECLS

/* "Diameter on Hole ⌀35", and "⌀35 H7 → ⌀35 H8". */
char *pl_annotation_change_title(const PlComparison *comparison, const PlAnnotationChange *change,
                                 const PlUnits *units);
char *pl_annotation_change_text(const PlAnnotationChange *change, const PlUnits *units);

/* "2 annotations differ." */
char *pl_annotation_changes_verdict(const GArray *changes);

void pl_page_add_annotation_changes(PlPage *page, const PlComparison *comparison, const PlUnits *units);
void pl_json_annotation_changes(PlJson *json, const PlComparison *comparison);

/* Rows under the comparison's own headings, of which they fill the first eight. */
void pl_csv_annotation_changes(PlCsv *csv, int n_columns, const PlComparison *comparison,
                               const PlUnits *units);

G_END_DECLS
