#include "core/import/import.h"

#include "core/base/error.h"
#include "core/kernel/kernel.h"

PlModel *pl_import_file(const char *path, const PlImportOptions *options, const PlJob *job, GError **error) {
    g_autoptr(GFile) file =
        g_str_has_prefix(path, "resource:") ? g_file_new_for_uri(path) : g_file_new_for_path(path);
    g_autoptr(GBytes) text = g_file_load_bytes(file, NULL, NULL, error);
    g_autofree char *name = g_path_get_basename(path);
    PlKernelInput input = {text, PL_KERNEL_STEP, name};
    PlModel *model =
        text ? pl_kernel_read(&input, &(PlKernelOptions){options && options->heal}, job, error) : NULL;
    if (!model)
        g_prefix_error(error, "%s: ", path);
    return model;
}
