#include "core/base/program.h"

#include "core/base/i18n.h"

char *pl_program_find(const char *relative) {
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *path = g_canonicalize_filename(relative, folder);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

void pl_program_bind_messages(void) {
    g_autofree char *built = pl_program_find("../po");
    bindtextdomain(GETTEXT_PACKAGE, built ? built : PL_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
