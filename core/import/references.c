#include "core/import/references.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static char *find_entry(const char *folder, const char *name) {
    g_autofree char *exact = g_build_filename(folder, name, NULL);
    if (g_file_test(exact, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&exact);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *entry; listing && (entry = g_dir_read_name(listing));)
        if (g_ascii_strcasecmp(entry, name) == 0)
            return g_build_filename(folder, entry, NULL);
    return NULL;
}

static char *find_below(const char *folder, char *const *steps) {
    char *path = g_strdup(folder);
    for (; path && *steps; steps++) {
        g_autofree char *parent = path;
        path = find_entry(parent, *steps);
    }
    return path;
}

static bool lies_within(const char *path, const char *root) {
    return g_str_has_prefix(path, root) && (path[strlen(root)] == '/' || g_str_has_suffix(root, "/"));
}

char *pl_reference_resolve(const char *root, const char *from, const char *reference, GError **error) {
    g_autofree char *folder = g_path_get_dirname(from);
    g_auto(GStrv) steps = g_strsplit_set(reference, "/\\", -1);
    g_autofree char *found = find_below(folder, steps);
    if (!found)
        found = find_below(folder, steps + g_strv_length(steps) - 1);

    g_autofree char *real = found ? realpath(found, NULL) : NULL;
    if (real && root && lies_within(real, root) && g_file_test(real, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer(&real);
    g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED,
                        _("it is not in the assembly’s folder or below it"));
    return NULL;
}

char *pl_reference_key(const char *from, const char *reference) {
    g_autofree char *folder = g_path_get_dirname(from),
                    *joined = g_strconcat("/./", folder, "/", reference, NULL);
    g_autofree char *path = g_canonicalize_filename(g_strdelimit(joined, "\\", '/'), "/");
    return g_utf8_strdown(path, -1);
}
