#include "ui/session/progress.h"

struct _PlProgress {
    GObject parent_instance;
    GCancellable *cancellable;
    GMutex lock; /* over the rest */
    char *text;
    double fraction;
    PlModel *preview;
};

G_DEFINE_FINAL_TYPE(PlProgress, pl_progress, G_TYPE_OBJECT)

typedef struct {
    PlProgress *progress;
    PlWorker worker;
    gpointer input;
} Work;

PlProgress *pl_progress_new(const char *text) {
    PlProgress *self = g_object_new(PL_TYPE_PROGRESS, NULL);
    pl_progress_set(self, text, -1);
    return self;
}

void pl_progress_set(PlProgress *self, const char *text, double fraction) {
    g_mutex_lock(&self->lock);
    if (text && g_strcmp0(text, self->text) != 0) {
        g_free(self->text);
        self->text = g_strdup(text);
    }
    self->fraction = fraction;
    g_mutex_unlock(&self->lock);
}

char *pl_progress_get(PlProgress *self, double *fraction) {
    g_mutex_lock(&self->lock);
    char *text = g_strdup(self->text);
    *fraction = self->fraction;
    g_mutex_unlock(&self->lock);
    return text;
}

static PlModel *exchange_preview(PlProgress *self, PlModel *model) {
    g_mutex_lock(&self->lock);
    PlModel *earlier = self->preview;
    self->preview = model;
    g_mutex_unlock(&self->lock);
    return earlier;
}

void pl_progress_offer_preview(PlProgress *self, PlModel *model) {
    PlModel *unseen = exchange_preview(self, pl_model_ref(model));
    g_clear_pointer(&unseen, pl_model_unref);
}

PlModel *pl_progress_take_preview(PlProgress *self) {
    return exchange_preview(self, NULL);
}

GCancellable *pl_progress_cancellable(PlProgress *self) {
    return self->cancellable;
}

void pl_progress_cancel(PlProgress *self) {
    g_cancellable_cancel(self->cancellable);
}

void pl_progress_abandon(PlProgress **progress) {
    g_autoptr(PlProgress) abandoned = g_steal_pointer(progress);
    if (abandoned)
        pl_progress_cancel(abandoned);
}

static void work_free(gpointer data) {
    Work *work = data;
    work->worker.free_input(work->input);
    g_object_unref(work->progress);
    g_free(work);
}

static void report_progress(const char *text, double fraction, gpointer data) {
    pl_progress_set(data, text, fraction);
}

static void run_work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    Work *work = data;
    PlJob job = {.cancellable = cancellable, .progress = report_progress, .data = work->progress};
    GError *error = NULL;
    gpointer result = work->worker.run(work->input, &job, &error);
    if (result)
        g_task_return_pointer(task, result, work->worker.free_result);
    else
        g_task_return_error(task, error);
}

void pl_progress_run_async(PlProgress *self, const PlWorker *worker, gpointer input,
                           GAsyncReadyCallback callback, gpointer data) {
    Work *work = g_new(Work, 1);
    *work = (Work){g_object_ref(self), *worker, input};

    /* The task has no source object: abandoned work must not keep a widget alive, nor free one off the
     * main thread. */
    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, callback, data);
    g_task_set_task_data(task, work, work_free);
    g_task_set_return_on_cancel(task, TRUE);
    g_task_run_in_thread(task, run_work);
}

gpointer pl_progress_run_finish(GAsyncResult *result, GError **error) {
    /* Work that failed after it was cancelled still counts as cancelled. */
    if (g_cancellable_set_error_if_cancelled(g_task_get_cancellable(G_TASK(result)), error))
        return NULL;
    return g_task_propagate_pointer(G_TASK(result), error);
}

static void pl_progress_finalize(GObject *object) {
    PlProgress *self = PL_PROGRESS(object);
    g_object_unref(self->cancellable);
    g_mutex_clear(&self->lock);
    g_free(self->text);
    g_clear_pointer(&self->preview, pl_model_unref);
    G_OBJECT_CLASS(pl_progress_parent_class)->finalize(object);
}

static void pl_progress_class_init(PlProgressClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_progress_finalize;
}

static void pl_progress_init(PlProgress *self) {
    self->cancellable = g_cancellable_new();
    g_mutex_init(&self->lock);
}
