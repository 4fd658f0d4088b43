#include "ui/suppress/trial.h"

#include "core/base/output.h"
#include "core/model/query.h"
#include "ui/session/settings.h"

#include <glib/gstdio.h>

/* Two meshes of one freeform face may lie this share of the part's size apart. */
#define SAME_PLACE 0.002

typedef struct {
    PlDocument *source;
    GArray *chosen;
    PlRecognizeOptions options;
} Request;

void pl_trial_free(PlTrial *trial) {
    g_array_unref(trial->chosen);
    g_clear_pointer(&trial->suppression, pl_suppression_free);
    g_clear_pointer(&trial->result, pl_document_unref);
    g_free(trial);
}

static void request_free(gpointer input) {
    Request *request = input;
    pl_document_unref(request->source);
    g_array_unref(request->chosen);
    g_free(request);
}

/* What is shown has been through the reader, so it is exactly what Save As writes. */
static PlModel *read_back(GBytes *step, const char *source_path, const PlJob *job, GError **error) {
    g_autofree char *folder = g_dir_make_tmp("partlens-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autofree char *name = g_path_get_basename(source_path);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    PlModel *model = pl_output_write(path, step, error) ? pl_import_file(path, NULL, job, error) : NULL;
    g_unlink(path);
    g_rmdir(folder);
    return model;
}

static gpointer run_trial(gpointer input, const PlJob *job, GError **error) {
    Request *request = input;
    g_autoptr(PlTrial) trial = g_new0(PlTrial, 1);
    trial->chosen = g_array_ref(request->chosen);
    PlSuppressOptions options = {.features = (PlBlendId *)(void *)request->chosen->data,
                                 .n_features = request->chosen->len};
    trial->suppression = pl_suppress(request->source, &options, job, error);
    if (!trial->suppression)
        return NULL;
    g_autoptr(PlModel) model = read_back(trial->suppression->step, request->source->path, job, error);
    trial->result =
        model ? pl_document_new(request->source->path, model, &request->options, job, error) : NULL;
    return trial->result ? g_steal_pointer(&trial) : NULL;
}

void pl_trial_async(PlDocument *source, GArray *chosen, PlProgress *progress, GAsyncReadyCallback callback,
                    gpointer data) {
    static const PlWorker worker = {run_trial, request_free, (GDestroyNotify)pl_trial_free};
    Request request = {pl_document_ref(source), g_array_ref(chosen), pl_settings_recognize_options()};
    pl_progress_run_async(progress, &worker, g_memdup2(&request, sizeof request), callback, data);
}

PlTrial *pl_trial_finish(GAsyncResult *result, GError **error) {
    return pl_progress_run_finish(result, error);
}

PlBlendId pl_find_counterpart(const PlDocument *from, PlBlendId id, const PlDocument *to) {
    const PlReading *reading = pl_document_reading(from, id.part);
    const PlFeature *feature = pl_reading_feature(reading, id.feature);
    if (id.part >= (int)to->readings->len)
        return (PlBlendId){id.part, PL_NONE};
    const PlReading *other = pl_document_reading(to, id.part);
    for (guint i = 0; i < feature->faces->len; i++) {
        PlVec3 point = pl_face_interior(reading->part, g_array_index(feature->faces, int, i)).point;
        PlHit hit;
        if (!pl_part_nearest(other->part, point, SAME_PLACE * pl_box_diagonal(other->part->box), &hit))
            continue;
        int found = other->faces[hit.face].feature;
        if (found != PL_NONE && pl_reading_feature(other, found)->type == feature->type)
            return (PlBlendId){id.part, found};
    }
    return (PlBlendId){id.part, PL_NONE};
}
