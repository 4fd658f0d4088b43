#include "core/import/solids.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/manifest.h"

static PlKernelBody *read_body(const PlBody *body, const PlJob *job, GError **error) {
    if (body->iges)
        return pl_kernel_body_ref(body->iges);
    g_auto(PlKernelExcerpt) excerpt = pl_body_excerpt(body);
    PlKernelBody *read = pl_kernel_read_step(&excerpt, job, error);
    g_autofree char *name = pl_body_name_part(body, 0, 1);
    if (!read)
        g_prefix_error(error, _("the part “%s” cannot be written: %s"), name, "");
    return read;
}

static int count_meshes(const PlModel *model) {
    int count = 0;
    for (int part = 0; part < (int)model->parts->len; part++)
        count += pl_model_part(model, part)->from_mesh;
    return count;
}

/* The warning about a part that the file has and the model lacks, or NULL. An exact body that was left out
 * fails again when it is read. */
static const char *find_loss(const PlManifest *manifest, const PlModel *model) {
    int meshes = 0;
    for (int id = 0; id < (int)manifest->bodies->len; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        meshes += pl_body_is_triangles(body) && (!body->exact || body->exact->len == 0);
    }
    if (!manifest->loss && meshes > count_meshes(model) && model->warnings->len > manifest->warnings->len)
        return model->warnings->pdata[manifest->warnings->len];
    return manifest->loss;
}

PlSolids *pl_import_solids(const char *path, const PlModel *model, const PlJob *job, GError **error) {
    if (count_meshes(model) == (int)model->parts->len) {
        g_set_error_literal(
            error, PL_ERROR, PL_ERROR_UNSUITABLE,
            _("it is a mesh, and blends can only be suppressed on a solid from STEP or IGES"));
        return NULL;
    }
    PlFolder *folder = pl_folder_open(path, job, error);
    g_autoptr(PlManifest) manifest = folder ? pl_manifest_new(folder, job, error) : NULL;
    const char *loss = manifest ? find_loss(manifest, model) : NULL;
    if (loss)
        g_set_error(error, PL_ERROR, PL_ERROR_UNSUITABLE, _("the new file would lack a part. %s"), loss);
    if (!manifest || loss)
        return NULL;

    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Building the solids"), -1);
    g_autoptr(GPtrArray) bodies = g_ptr_array_new_with_free_func((GDestroyNotify)pl_kernel_body_unref);
    for (int id = 0; id < (int)manifest->bodies->len; id++) {
        if (pl_body_is_triangles(pl_manifest_body(manifest, id)))
            continue;
        PlKernelBody *body = read_body(pl_manifest_body(manifest, id), job, error);
        if (!body)
            return NULL;
        g_ptr_array_add(bodies, body);
    }
    pl_job_time(job, "transfer", start);
    return pl_solids_new(bodies, model, job, error);
}

bool pl_import_uses_file(const char *path, const char *other, const PlJob *job) {
    g_autoptr(GError) error = NULL;
    PlFolder *folder = g_file_test(other, G_FILE_TEST_IS_REGULAR) ? pl_folder_open(path, job, &error) : NULL;
    g_autoptr(PlManifest) manifest = folder ? pl_manifest_new(folder, job, &error) : NULL;
    return manifest && pl_folder_has_read(manifest->folder, other);
}
