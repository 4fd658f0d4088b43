#include "app/cli/batch-files.h"

#include "app/cli/cli.h"
#include "core/import/sniff.h"

#include <string.h>

/* Of a part's name within a file's name, in characters: four bytes each stay under a file system's limit. */
#define MAX_PART_NAME 40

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

GHashTable *pl_batch_names_new(void) {
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_insert(names, g_strdup(PL_BATCH_SUMMARY_NAME), NULL);
    return names;
}

/* A part's name comes from the file, and must not lead out of the folder. */
static void append_part_name(GString *name, const char *part) {
    int count = 0;
    for (const char *c = part; *c && count < MAX_PART_NAME; c = g_utf8_next_char(c), count++) {
        gunichar character = g_utf8_get_char(c);
        if (count == 0)
            g_string_append_c(name, '-');
        g_string_append_unichar(name, g_unichar_isalnum(character) || character == '-' ? character : '_');
    }
}

char *pl_batch_name_output(GHashTable *names, const PlBatchInput *input, const char *part,
                           const char *ending) {
    const char *dot = strrchr(input->name, '.');
    g_autoptr(GString) stem = g_string_new(input->name);
    if (dot && !strchr(dot, '/'))
        g_string_truncate(stem, dot - input->name);
    append_part_name(stem, part);

    /* The first name's entry remembers how far the numbering has come. */
    char *name = g_strdup_printf("%s.%s", stem->str, ending);
    g_autofree char *first = g_ascii_strdown(name, -1);
    int number = MAX(GPOINTER_TO_INT(g_hash_table_lookup(names, first)), 1);
    for (;;) {
        g_autofree char *key = g_ascii_strdown(name, -1);
        if (!g_hash_table_contains(names, key)) {
            g_hash_table_insert(names, g_steal_pointer(&key), NULL);
            break;
        }
        g_free(name);
        name = g_strdup_printf("%s-%d.%s", stem->str, ++number, ending);
    }
    g_hash_table_insert(names, g_steal_pointer(&first), GINT_TO_POINTER(number));
    return name;
}
