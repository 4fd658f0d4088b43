#include "app/cli/batch-files.h"

#include "app/cli/cli.h"
#include "core/import/sniff.h"

#include <string.h>

static void add_input(GArray *inputs, const char *path, gsize name_start) {
    char *copy = g_strdup(path);
    PlBatchInput input = {copy, copy + name_start + strspn(copy + name_start, "/")};
    g_array_append_val(inputs, input);
}

static int by_name(gconstpointer a, gconstpointer b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Links to folders are not followed, so the walk cannot loop. */
static void add_folder(GArray *inputs, const char *folder, gsize name_start) {
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    if (!dir) {
        /* Listed as a file, it fails in its turn and has a row. */
        add_input(inputs, folder, name_start);
        return;
    }
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(dir));)
        if (name[0] != '.')
            g_ptr_array_add(paths, g_strconcat(folder, g_str_has_suffix(folder, "/") ? "" : "/", name, NULL));
    g_ptr_array_sort(paths, by_name);

    for (guint i = 0; i < paths->len; i++) {
        const char *path = g_ptr_array_index(paths, i);
        bool is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
        if (is_folder && !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
            add_folder(inputs, path, name_start);
        else if (!is_folder && pl_sniff_is_model_name(path))
            add_input(inputs, path, name_start);
    }
}

static void clear_input(gpointer data) {
    g_free(((PlBatchInput *)data)->path);
}

GArray *pl_batch_list_inputs(char **paths, GError **error) {
    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(PlBatchInput));
    g_array_set_clear_func(inputs, clear_input);
    for (char **path = paths; *path; path++) {
        const char *slash = strrchr(*path, '/');
        if (g_file_test(*path, G_FILE_TEST_IS_DIR))
            add_folder(inputs, *path, strlen(*path));
        else
            add_input(inputs, *path, slash ? slash - *path : 0);
    }
    if (inputs->len > 0)
        return g_steal_pointer(&inputs);
    pl_cli_fail(error, _("%s: the folder holds no STEP, IGES or mesh file"), paths[0]);
    return NULL;
}
