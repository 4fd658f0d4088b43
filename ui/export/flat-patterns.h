/* Exports a drawing for each sheet part of a document, as that part is read in the window. */
#pragma once

#include "ui/export/batch.h"

G_BEGIN_DECLS

/* Writes them into `folder` beside a summary.csv. A part that fails costs only its own row. The result is for
 * pl_export_folder_finish(). */
void pl_export_flat_patterns_async(const PlExportRequest *request, const char *folder, PlProgress *progress,
                                   GAsyncReadyCallback callback, gpointer data);

G_END_DECLS
