#include "ui/window/recent.h"

#include <string.h>

#define APPLICATION "partlens"

void pl_recent_add(const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
    GtkRecentData data = {.mime_type = type, .app_name = APPLICATION, .app_exec = APPLICATION " %f"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int later_first(gconstpointer a, gconstpointer b) {
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GPtrArray *pl_recent_list(guint limit) {
    g_autolist(GtkRecentInfo) items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), later_first);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (GList *item = items; item && paths->len < limit; item = item->next) {
        if (!gtk_recent_info_has_application(item->data, APPLICATION))
            continue;
        char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
        if (path)
            g_ptr_array_add(paths, path);
    }
    return paths;
}

void pl_recent_clear(void) {
    GtkRecentManager *manager = gtk_recent_manager_get_default();
    g_autolist(GtkRecentInfo) items = gtk_recent_manager_get_items(manager);
    for (GList *item = items; item; item = item->next)
        if (gtk_recent_info_has_application(item->data, APPLICATION))
            gtk_recent_manager_remove_item(manager, gtk_recent_info_get_uri(item->data), NULL);
}

char *pl_describe_folder(const char *path) {
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(absolute);
    const char *home = g_get_home_dir();
    gsize length = strlen(home);
    bool at_home = length > 1 && g_str_has_prefix(folder, home) && (!folder[length] || folder[length] == '/');
    g_autofree char *shown = g_filename_display_name(folder + (at_home ? length : 0));
    return g_strconcat(at_home ? "~" : "", shown, NULL);
}
