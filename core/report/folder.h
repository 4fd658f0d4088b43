/* A folder of outputs, one for each file or part: what they are called, and the summary beside them. */
#pragma once

#include "core/document/document.h"
#include "core/flatten/flatten.h"
#include "core/report/csv.h"

G_BEGIN_DECLS

#define PL_BATCH_SUMMARY_NAME "summary.csv"

GHashTable *pl_batch_names_new(void);

/* A part's name comes from the file, and must not lead out of the folder. */
void pl_append_file_name(GString *name, const char *part);

/* A relative path, made from the input's, that `names` did not have, even in another case of letters.
 * `part` may be empty. */
char *pl_batch_name_output(GHashTable *names, const char *file, const char *part, const char *ending);

/* The summary's columns for flat patterns. `flat` is NULL for a part that cannot be unfolded. */
void pl_flat_summary_headings(PlCsv *csv, const PlUnits *units);
void pl_flat_summary_cells(PlCsv *csv, const PlDocument *document, int part, int quantity, const PlFlat *flat,
                           double k_factor, const PlUnits *units);

G_END_DECLS
