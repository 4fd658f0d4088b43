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

PlSolids *pl_import_solids(const char *path, const PlModel *model, const PlJob *job, GError **error) {
    if (pl_model_part(model, 0)->from_mesh) {
        g_set_error_literal(
            error, PL_ERROR, PL_ERROR_UNSUITABLE,
            _("it is a mesh, and blends can only be suppressed on a solid from STEP or IGES"));
        return NULL;
    }
    PlFolder *folder = pl_folder_open(path, job, error);
    g_autoptr(PlManifest) manifest = folder ? pl_manifest_new(folder, job, error) : NULL;
    if (manifest && manifest->external)
        g_set_error(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                    _("its parts are in other files, such as “%s”; suppress the blends of each of those"),
                    manifest->external);
    if (!manifest || manifest->external)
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
