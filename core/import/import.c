#include "core/import/import.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/base/parallel.h"
#include "core/base/sets.h"
#include "core/import/annotate.h"
#include "core/import/convert.h"
#include "core/import/limits.h"

/* The first part is shown at once. The next preview comes after this long or, so that all of them together
 * cost little, after half as long again. */
#define PREVIEW_MICROSECONDS 150000

typedef struct {
    PlManifest *manifest;
    const PlImportOptions *options;
    const PlJob *job;
    GArray *queue; /* of int: the bodies in hand */
    gint64 start;
    int n_overruns;
    GMutex lock; /* over the rest */
    bool *built;
    gint64 all_weight, weight_done, next_preview;
} Builder;

/* Roughly, how long it takes. */
static int weigh(const PlBody *body) {
    return 1 + (body->step ? (int)body->step->faces->len : 0);
}

static void offer_preview(Builder *builder) {
    g_autoptr(PlModel) model = pl_manifest_assemble(builder->manifest, builder->built);
    if (model->parts->len > 0)
        builder->options->preview(model, builder->options->preview_data);
    gint64 elapsed = g_get_monotonic_time() - builder->start;
    builder->next_preview = elapsed + MAX(PREVIEW_MICROSECONDS, elapsed / 2);
}

static void finish_body(Builder *builder, int id) {
    g_mutex_lock(&builder->lock);
    builder->built[id] = true;
    builder->weight_done += weigh(pl_manifest_body(builder->manifest, id));
    pl_job_progress(builder->job, _("Triangulating"),
                    (double)builder->weight_done / (double)builder->all_weight);
    if (builder->options->preview && builder->weight_done < builder->all_weight &&
        g_get_monotonic_time() - builder->start >= builder->next_preview)
        offer_preview(builder);
    g_mutex_unlock(&builder->lock);
}

static void build_body(int i, gpointer data) {
    Builder *builder = data;
    int id = pl_ids_get(builder->queue, i);
    PlBody *body = pl_manifest_body(builder->manifest, id);
    if (pl_job_cancelled(builder->job, NULL))
        return;
    if (pl_body_is_triangles(body))
        pl_convert_triangles(body, builder->options, builder->job);
    else
        pl_convert_exact(body, builder->options, &builder->n_overruns, builder->job);
    if (!pl_job_cancelled(builder->job, NULL))
        finish_body(builder, id);
}

static int heaviest_first(gconstpointer a, gconstpointer b, gpointer manifest) {
    return PL_ORDER(weigh(pl_manifest_body(manifest, *(const int *)b)),
                    weigh(pl_manifest_body(manifest, *(const int *)a)));
}

/* One that is past a limit stops the whole. */
static bool check_meshes(const PlManifest *manifest, GError **error) {
    for (int id = 0; id < (int)manifest->bodies->len; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        if (pl_body_is_triangles(body) && g_error_matches(body->error, PL_ERROR, PL_ERROR_LIMIT)) {
            g_propagate_error(error, g_error_copy(body->error));
            return false;
        }
    }
    return true;
}

static PlModel *build(PlManifest *manifest, const PlImportOptions *options, const PlJob *job,
                      GError **error) {
    g_autofree bool *built = g_new0(bool, manifest->bodies->len);
    Builder builder = {manifest, options, job, .start = g_get_monotonic_time(), .built = built};
    g_mutex_init(&builder.lock);
    for (int id = 0; id < (int)manifest->bodies->len; id++)
        builder.all_weight += weigh(pl_manifest_body(manifest, id));
    pl_job_progress(job, _("Triangulating"), 0);
    for (int triangles = 0; triangles < 2; triangles++) {
        g_autoptr(GArray) queue = builder.queue = pl_id_list_new();
        for (int id = 0; id < (int)manifest->bodies->len; id++)
            if (pl_body_is_triangles(pl_manifest_body(manifest, id)) == triangles)
                pl_ids_add(queue, id);
        g_array_sort_with_data(queue, heaviest_first, manifest);
        pl_parallel_for((int)queue->len, build_body, &builder);
    }
    g_mutex_clear(&builder.lock);
    if (pl_job_cancelled(job, error) || !check_meshes(manifest, error))
        return NULL;
    PlModel *model = pl_manifest_assemble(manifest, built);
    pl_annotate(manifest, model);
    pl_job_time(job, "model", builder.start);
    return model;
}

static bool check_contents(const PlModel *model, GError **error) {
    if (model->occurrences->len > PL_MAX_INSTANCES)
        return pl_limits_refuse_instances(error);
    if (model->parts->len == 0 && model->warnings->len > 0)
        g_set_error(error, PL_ERROR, PL_ERROR_EMPTY, _("it holds no solid or surface that can be read. %s"),
                    (const char *)model->warnings->pdata[model->warnings->len - 1]);
    else if (model->parts->len == 0)
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("it holds no solid or surface"));
    return model->parts->len > 0;
}

static PlModel *import(const char *path, const PlImportOptions *options, const PlJob *job, GError **error) {
    g_autoptr(PlFolder) folder = pl_folder_open(path, job, error);
    if (!folder)
        return NULL;
    if (pl_folder_root(folder)->format == PL_INPUT_MESH)
        return pl_convert_mesh_file(pl_folder_root(folder), options, job, error);
    g_autoptr(PlManifest) manifest = pl_manifest_new(g_steal_pointer(&folder), job, error);
    g_autoptr(PlModel) model = manifest ? build(manifest, options, job, error) : NULL;
    return model && check_contents(model, error) ? g_steal_pointer(&model) : NULL;
}

PlModel *pl_import_file(const char *path, const PlImportOptions *options, const PlJob *job, GError **error) {
    PlModel *model = import(path, options ? options : &(PlImportOptions){0}, job, error);
    if (!model) {
        g_autofree char *name = g_utf8_make_valid(path, -1);
        g_prefix_error(error, "%s: ", name);
    }
    return model;
}
