/* The things that can be exported, as a table, and making them off the main thread. */
#pragma once

#include "core/report/report.h"
#include "ui/session/progress.h"

G_BEGIN_DECLS

#define PL_MAX_EXPORT_FORMATS 6

/* What there is to export from. One of the first three is set. */
typedef struct {
    PlDocument *document;
    PlComparison *comparison;
    char *folder;
    int part;     /* of the document, or PL_NONE */
    bool in_view; /* the 3D view is shown */
    PlShop *shop;
} PlExportSource;

typedef struct {
    PlExportSource source;
    const char *format; /* one of its kind's */
    PlReportOptions options;
    double k_factor; /* NAN for each part's own */
} PlExportRequest;

typedef struct {
    GBytes *contents;
    GPtrArray *warnings; /* translated sentences */
} PlExportResult;

typedef enum {
    PL_EXPORT_HAS_UNITS = 1 << 0,
    PL_EXPORT_HAS_K_FACTOR = 1 << 1,
} PlExportFlags;

typedef struct {
    const char *title, *description;            /* static strings for gettext */
    const char *suffix;                         /* follows the source's name in the file's */
    const char *formats[PL_MAX_EXPORT_FORMATS]; /* file endings, up to a NULL */
    unsigned flags;
    const char *command; /* of partlens-cli, where that can do it for a whole folder */
    bool (*applies)(const PlExportSource *source);
    /* NULL where the output is a folder, and for the picture, which the view itself makes. */
    GBytes *(*make)(const PlExportRequest *request, GPtrArray *warnings, GError **error);
} PlExportKind;

/* The list ends with an entry whose title is NULL. */
const PlExportKind *pl_export_kinds(void);

/* "PDF", "Text". */
char *pl_export_format_label(const char *format);

/* A comparison goes by its new revision. */
const char *pl_export_source_path(const PlExportSource *source);

/* How a part of the request's document is made. */
PlMaking pl_export_making(const PlExportRequest *request, int part);

PlExportSource pl_export_source_copy(const PlExportSource *source);
void pl_export_source_clear(PlExportSource *source);

void pl_export_result_free(PlExportResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlExportResult, pl_export_result_free)

void pl_export_async(const PlExportKind *kind, const PlExportRequest *request, PlProgress *progress,
                     GAsyncReadyCallback callback, gpointer data);
PlExportResult *pl_export_finish(GAsyncResult *result, GError **error);

G_END_DECLS
