/* Importing and recognising, off the main thread. */
#pragma once

#include "core/shop/shop.h"
#include "ui/session/progress.h"

G_BEGIN_DECLS

/* What the user has said about one part. All zero leaves it to the recogniser. */
typedef struct {
    PlTreatment treatment;
    PlVec3 top;
} PlOverride;

/* The progress is offered previews. */
void pl_import_async(const char *path, const PlImportOptions *options, PlProgress *progress,
                     GAsyncReadyCallback callback, gpointer data);
PlModel *pl_import_finish(GAsyncResult *result, GError **error);

/* `overrides` holds a PlOverride for each of the first parts, and is copied. */
void pl_recognize_async(const char *path, PlModel *model, const GArray *overrides, PlProgress *progress,
                        GAsyncReadyCallback callback, gpointer data);

/* The same for a document of which only one part has to be read again. */
void pl_recognize_part_async(PlDocument *document, int part, const GArray *overrides, PlProgress *progress,
                             GAsyncReadyCallback callback, gpointer data);
PlDocument *pl_recognize_finish(GAsyncResult *result, GError **error);

/* Checks every part. pl_progress_run_finish() gives an array of PlChecks. */
void pl_check_async(PlDocument *document, PlShop *shop, PlProgress *progress, GAsyncReadyCallback callback,
                    gpointer data);
