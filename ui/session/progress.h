/* Slow work on another thread: how far it has come, and the way to stop it. */
#pragma once

#include "core/base/job.h"
#include "core/model/model.h"

G_BEGIN_DECLS

#define PL_TYPE_PROGRESS (pl_progress_get_type())
G_DECLARE_FINAL_TYPE(PlProgress, pl_progress, PL, PROGRESS, GObject)

/* `text` is shown until the work says something of its own. */
PlProgress *pl_progress_new(const char *text);

/* Any thread may call these two. The fraction is negative when unknown. */
void pl_progress_set(PlProgress *self, const char *text, double fraction);
char *pl_progress_get(PlProgress *self, double *fraction);

/* The parts that are ready so far. Any thread may offer them; they are taken once, or else it gives NULL. */
void pl_progress_offer_preview(PlProgress *self, PlModel *model);
PlModel *pl_progress_take_preview(PlProgress *self);

GCancellable *pl_progress_cancellable(PlProgress *self);
void pl_progress_cancel(PlProgress *self);

/* Cancels the work, if there is any, and lets go of it. */
void pl_progress_abandon(PlProgress **progress);

/* What to do on the other thread. `run` returns its result, or NULL with an error. */
typedef struct {
    gpointer (*run)(gpointer input, const PlJob *job, GError **error);
    GDestroyNotify free_input, free_result;
} PlWorker;

/* Takes over `input`. Cancelling calls back at once with G_IO_ERROR_CANCELLED, even while the work is in
 * code that cannot be stopped; the result is then thrown away when it comes. */
void pl_progress_run_async(PlProgress *self, const PlWorker *worker, gpointer input,
                           GAsyncReadyCallback callback, gpointer data);
gpointer pl_progress_run_finish(GAsyncResult *result, GError **error);

/* A callback that gets such an error must not touch its data, whose owner may be gone. */
static inline bool pl_was_cancelled(const GError *error) {
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

G_END_DECLS
