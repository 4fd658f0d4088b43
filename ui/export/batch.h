/* Exports every model under a folder through partlens-cli, which gives each file a process of its own. */
#pragma once

#include "ui/export/exports.h"

G_BEGIN_DECLS

typedef struct {
    int files;           /* that were read from a folder, or written from a document */
    GPtrArray *failures; /* a message for each, which names its file */
} PlBatchOutcome;

void pl_batch_outcome_free(PlBatchOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlBatchOutcome, pl_batch_outcome_free)

/* The request's source is a folder. It is an error only when no file could be tried. */
void pl_export_folder_async(const PlExportKind *kind, const PlExportRequest *request, const char *output,
                            PlProgress *progress, GAsyncReadyCallback callback, gpointer data);
PlBatchOutcome *pl_export_folder_finish(GAsyncResult *result, GError **error);

G_END_DECLS
