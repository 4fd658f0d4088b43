#include "core/import/import.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/input.h"
#include "core/import/limits.h"
#include "core/import/mesh/read.h"
#include "core/import/references.h"
#include "core/import/step/tessellated.h"
#include "core/mesh/mesh.h"

#include <stdlib.h>

/* One file and all that it refers to. */
typedef struct {
    PlImportOptions options;
    const PlJob *job;
    char *root;         /* the folder that references may not leave */
    GHashTable *models; /* by real path; NULL for a file that is still being read */
    int depth;
} Import;

typedef struct {
    int occurrence;
    char *file;
} Reference;

static PlModel *import_file(Import *import, const char *path, GError **error);

static PlModel *import_mesh(const Import *import, PlInput *input, GError **error) {
    gint64 start = g_get_monotonic_time();
    gsize size;
    const char *data = g_bytes_get_data(input->text, &size);
    PlSoup *soup = pl_mesh_read(data, size, pl_mesh_sniff(data, size), error);
    g_clear_pointer(&input->text, g_bytes_unref);
    pl_job_time(import->job, "parse", start);
    PlMeshOptions options = {import->options.mesh_unit, import->options.mesh_tolerance};
    return soup ? pl_mesh_build_model(soup, input->name, &options, import->job, error) : NULL;
}

static bool add_step_meshes(const Import *import, const PlInput *input, PlModel *model, GError **error) {
    g_autoptr(GPtrArray) meshes = pl_step_read_meshes(input->scan, error);
    for (guint i = 0; meshes && i < meshes->len; i++) {
        PlStepMesh *mesh = meshes->pdata[i];
        if (mesh->unit == 0)
            pl_model_warn(model, "%s", _("The file names no length unit, so millimetres are assumed."));
        PlMeshOptions options = {mesh->unit, import->options.mesh_tolerance};
        g_autoptr(PlModel) bodies =
            pl_mesh_build_model(g_steal_pointer(&mesh->soup), mesh->name ? mesh->name : input->name, &options,
                                import->job, error);
        if (!bodies)
            return false;
        model->file_unit = bodies->file_unit;
        for (guint k = 0; k < mesh->placements->len; k++)
            pl_model_graft(model, bodies, PL_NONE, &g_array_index(mesh->placements, PlTransform, k));
    }
    return meshes != NULL;
}

static const PlModel *import_reference(Import *import, const char *from, const char *file, GError **error) {
    g_autofree char *path = pl_reference_resolve(import->root, from, file, error);
    PlModel *model = NULL;
    if (!path || (g_hash_table_lookup_extended(import->models, path, NULL, (gpointer *)&model) && model))
        return model;
    if (g_hash_table_contains(import->models, path) || import->depth >= PL_MAX_CHAIN_DEPTH) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_LIMIT,
                            _("the assembly’s files refer to each other in a circle"));
        return NULL;
    }
    g_hash_table_insert(import->models, g_strdup(path), NULL);
    import->depth++;
    model = import_file(import, path, error);
    import->depth--;
    if (model)
        g_hash_table_insert(import->models, g_steal_pointer(&path), model);
    else
        g_hash_table_remove(import->models, path);
    return model;
}

/* A file that is missing or broken costs only its own parts. One that is past a limit stops the whole. */
static bool follow_references(Import *import, const char *path, GArray *references, PlModel *model,
                              GError **error) {
    for (guint i = 0; i < references->len; i++) {
        Reference reference = g_array_index(references, Reference, i);
        g_autoptr(GError) cause = NULL;
        const PlModel *other = import_reference(import, path, reference.file, &cause);
        if (other && model->occurrences->len + other->occurrences->len > PL_MAX_INSTANCES)
            g_set_error(&cause, PL_ERROR, PL_ERROR_LIMIT, _("it places more parts than the limit of %d"),
                        PL_MAX_INSTANCES);
        if (g_error_matches(cause, PL_ERROR, PL_ERROR_LIMIT) ||
            g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
            g_propagate_error(error, g_steal_pointer(&cause));
            return false;
        }
        if (other) {
            PlTransform placement = pl_model_occurrence(model, reference.occurrence)->placement;
            pl_model_graft(model, other, reference.occurrence, &placement);
        } else {
            pl_model_warn(model, _("The file “%s” is left out: %s."), reference.file, cause->message);
        }
    }
    return true;
}

static void note_reference(int occurrence, const char *file, gpointer references) {
    g_array_append_vals(references, &(Reference){occurrence, g_utf8_make_valid(file, -1)}, 1);
}

static void clear_reference(gpointer reference) {
    g_free(((Reference *)reference)->file);
}

static bool has_foreign_names(const PlModel *model) {
    for (guint i = 0; i < model->occurrences->len; i++)
        if (!g_str_is_ascii(pl_model_occurrence(model, (int)i)->name))
            return true;
    return false;
}

static PlModel *import_solids(Import *import, const char *path, const PlInput *input, GError **error) {
    g_autoptr(GArray) references = g_array_new(FALSE, FALSE, sizeof(Reference));
    g_array_set_clear_func(references, clear_reference);
    PlKernelInput text = pl_input_for_kernel(input);
    PlKernelOptions options = {import->options.heal, note_reference, references};
    g_autoptr(PlModel) model = pl_kernel_read(&text, &options, import->job, error);
    if (!model || (model->parts->len == 0 && input->scan && !add_step_meshes(import, input, model, error)))
        return NULL;
    if (input->code_page && has_foreign_names(model))
        pl_model_warn(model, _("The names in the file are not Unicode, and were read as %s."),
                      input->code_page);
    if (!follow_references(import, path, references, model, error))
        return NULL;
    if (model->parts->len > 0)
        return g_steal_pointer(&model);

    if (model->warnings->len > 0)
        g_set_error(error, PL_ERROR, PL_ERROR_EMPTY, _("it holds no solid or surface that can be read. %s"),
                    (const char *)model->warnings->pdata[model->warnings->len - 1]);
    else
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("it holds no solid or surface"));
    return NULL;
}

static PlModel *import_file(Import *import, const char *path, GError **error) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(import->job, _("Reading the file"), -1);
    g_autoptr(PlInput) input = pl_input_load(path, error);
    pl_job_time(import->job, "scan", start);
    if (!input)
        return NULL;
    return input->format == PL_INPUT_MESH ? import_mesh(import, input, error)
                                          : import_solids(import, path, input, error);
}

static void release_model(gpointer model) {
    if (model)
        pl_model_unref(model);
}

PlModel *pl_import_file(const char *path, const PlImportOptions *options, const PlJob *job, GError **error) {
    g_autoptr(GHashTable) models = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, release_model);
    g_autofree char *folder = g_path_get_dirname(path), *root = realpath(folder, NULL);
    Import import = {options ? *options : (PlImportOptions){0}, job, root, models};
    PlModel *model = import_file(&import, path, error);
    if (!model) {
        g_autofree char *name = g_utf8_make_valid(path, -1);
        g_prefix_error(error, "%s: ", name);
    }
    return model;
}
