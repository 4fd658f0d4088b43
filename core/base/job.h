/* What slow work tells its caller, and how the caller stops it. Every function takes NULL for "no job". */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* The callbacks run on whichever thread does the work, and any member may be NULL. */
typedef struct {
    GCancellable *cancellable;
    /* `text` is translated; `fraction` is 0 to 1 within that phase, or negative when unknown. */
    void (*progress)(const char *text, double fraction, gpointer data);
    /* `phase` is a fixed English word such as "parse". */
    void (*timing)(const char *phase, double seconds, gpointer data);
    gpointer data;
} PlJob;

void pl_job_progress(const PlJob *job, const char *text, double fraction);

/* Reports the time since `since`, a g_get_monotonic_time(), and returns the start of the next phase. */
gint64 pl_job_time(const PlJob *job, const char *phase, gint64 since);

/* True once the caller has cancelled; `error`, if given, is then G_IO_ERROR_CANCELLED. */
bool pl_job_cancelled(const PlJob *job, GError **error);

G_END_DECLS
