#include "core/document/document.h"

#include "core/base/i18n.h"
#include "core/base/parallel.h"

typedef struct {
    PlDocument *document;
    const PlRecognizeOptions *options;
    const PlJob *job;
    int n_done;
} Recognition;

static void release_reading(gpointer reading) {
    if (reading)
        pl_reading_unref(reading);
}

/* Its readings are all NULL. */
static PlDocument *new_document(const char *path, PlModel *model) {
    PlDocument *document = g_atomic_rc_box_new0(PlDocument);
    document->path = g_strdup(path);
    document->model = pl_model_ref(model);
    document->readings = g_ptr_array_new_with_free_func(release_reading);
    g_ptr_array_set_size(document->readings, (int)model->parts->len);
    return document;
}

static void recognize_part(int part, gpointer data) {
    Recognition *all = data;
    if (pl_job_cancelled(all->job, NULL))
        return;
    all->document->readings->pdata[part] =
        pl_recognize(pl_model_part(all->document->model, part), all->options);
    pl_job_progress(all->job, _("Recognising features"),
                    (g_atomic_int_add(&all->n_done, 1) + 1.0) / all->document->readings->len);
}

PlDocument *pl_document_new(const char *path, PlModel *model, const PlRecognizeOptions *options,
                            const PlJob *job, GError **error) {
    gint64 start = g_get_monotonic_time();
    g_autoptr(PlDocument) document = new_document(path, model);
    pl_job_progress(job, _("Recognising features"), 0);
    pl_parallel_for((int)model->parts->len, recognize_part, &(Recognition){document, options, job});
    pl_job_time(job, "recognise", start);
    return pl_job_cancelled(job, error) ? NULL : g_steal_pointer(&document);
}

PlDocument *pl_document_open(const char *path, const PlImportOptions *import,
                             const PlRecognizeOptions *options, const PlJob *job, GError **error) {
    g_autoptr(PlModel) model = pl_import_file(path, import, job, error);
    return model ? pl_document_new(path, model, options, job, error) : NULL;
}

PlDocument *pl_document_reread(const PlDocument *document, int part, const PlRecognizeOptions *options) {
    PlDocument *copy = new_document(document->path, document->model);
    for (int i = 0; i < (int)copy->readings->len; i++)
        copy->readings->pdata[i] = i == part ? pl_recognize(pl_model_part(copy->model, i), options)
                                             : pl_reading_ref(pl_document_reading(document, i));
    return copy;
}

PlDocument *pl_document_ref(PlDocument *document) {
    return g_atomic_rc_box_acquire(document);
}

static void clear_document(gpointer data) {
    PlDocument *document = data;
    g_free(document->path);
    g_ptr_array_unref(document->readings);
    pl_model_unref(document->model);
}

void pl_document_unref(PlDocument *document) {
    g_atomic_rc_box_release_full(document, clear_document);
}
