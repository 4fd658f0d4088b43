/* One summary of the comparisons of two folders' files. */
#pragma once

#include "core/report/report.h"

G_BEGIN_DECLS

typedef struct {
    const char *names[2]; /* below each folder; NULL where it has no such file */
    PlStatus status;
    char *error; /* why the two could not be compared, or NULL; the status then means nothing */

    /* Only where they were compared. */
    bool fits;
    int edits, changes;
    GStrv lead; /* see pl_comparison_lead() */
    char *json; /* their whole comparison, for a summary in JSON */
} PlFilePair;

void pl_file_pair_clear(PlFilePair *pair);

/* `pairs` is an array of PlFilePair. */
GBytes *pl_report_folders(char *const folders[2], const GArray *pairs, PlReportFormat format,
                          const PlReportOptions *options, GError **error);

G_END_DECLS
