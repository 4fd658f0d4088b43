/* An open file: its model, and a reading of each part. Read-only, so threads may share it. */
#pragma once

#include "core/import/import.h"
#include "core/recognize/recognize.h"

G_BEGIN_DECLS

typedef struct {
    char *path; /* as it was given */
    PlModel *model;
    GPtrArray *readings; /* of PlReading, one for each part of the model */
} PlDocument;

/* Recognises every part, on every core. `options` may be NULL. Fails only when it is cancelled. */
PlDocument *pl_document_new(const char *path, PlModel *model, const PlRecognizeOptions *options,
                            const PlJob *job, GError **error);

/* pl_import_file(), then pl_document_new(). */
PlDocument *pl_document_open(const char *path, const PlImportOptions *import,
                             const PlRecognizeOptions *options, const PlJob *job, GError **error);

/* A new document in which one part has been read again with other options. */
PlDocument *pl_document_reread(const PlDocument *document, int part, const PlRecognizeOptions *options);

PlDocument *pl_document_ref(PlDocument *document);
void pl_document_unref(PlDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlDocument, pl_document_unref)

static inline PlReading *pl_document_reading(const PlDocument *document, int part) {
    return (PlReading *)g_ptr_array_index(document->readings, part);
}

G_END_DECLS
