/* Writes RFC 4180 tables that a spreadsheet opens without running any of their text. */
#pragma once

#include "core/feature/units.h"

G_BEGIN_DECLS

typedef struct {
    GString *text;
    int cells; /* in the row so far */
} PlCsv;

PlCsv *pl_csv_new(void);
void pl_csv_free(PlCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlCsv, pl_csv_free)

/* A cell for each of the names, which have spaces between them. */
void pl_csv_headings(PlCsv *csv, const char *names);

/* A heading such as "length_mm", "area_in2" or "volume_mm3", for a power of 1, 2 or 3. */
void pl_csv_length_heading(PlCsv *csv, const char *name, int power, const PlUnits *units);

/* NULL, a number that is not finite, and a negative id are empty cells. Text that a spreadsheet would take
 * for a formula gets an apostrophe before it. */
void pl_csv_text(PlCsv *csv, const char *text);
void pl_csv_number(PlCsv *csv, double value, int decimals);
void pl_csv_id(PlCsv *csv, int id);

/* From millimetres to the power of 1, 2 or 3. */
void pl_csv_length(PlCsv *csv, double value, int power, const PlUnits *units);

void pl_csv_end_row(PlCsv *csv);

/* With a byte-order mark if any of it is not ASCII, as Excel needs one to read UTF-8. */
GBytes *pl_csv_bytes(const PlCsv *csv);

G_END_DECLS
