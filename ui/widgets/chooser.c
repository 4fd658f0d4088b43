#include "ui/widgets/chooser.h"

#include "core/base/i18n.h"
#include "ui/widgets/common.h"

#include <string.h>

typedef struct {
    GtkWidget *owner;
    PlChosenFunc chosen;
} Request;

char *pl_file_local_path(GFile *file, GtkWidget *widget) {
    char *path = g_file_get_path(file);
    if (!path) {
        g_autofree char *name = g_file_get_parse_name(file);
        g_autoptr(GError) error = g_error_new(G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                                              _("%s is not on this computer or a mounted drive."), name);
        pl_widget_show_error(widget, _("Could Not Reach the File"), error);
    }
    return path;
}

static void on_response(GtkFileChooser *chooser, int response, Request *request) {
    g_autoptr(GListModel) files =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
    for (guint i = 0; files && i < g_list_model_get_n_items(files) && gtk_widget_get_root(request->owner);
         i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        g_autofree char *path = pl_file_local_path(file, request->owner);
        if (path)
            request->chosen(request->owner, path);
    }
    g_object_unref(request->owner);
    g_free(request);
    g_object_unref(chooser);
}

static GtkFileChooser *chooser_new(GtkWidget *owner, const char *title, GtkFileChooserAction action,
                                   const char *near, PlChosenFunc chosen) {
    GtkFileChooserNative *native =
        gtk_file_chooser_native_new(title, GTK_WINDOW(gtk_widget_get_root(owner)), action, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(native), TRUE);
    Request request = {g_object_ref(owner), chosen};
    g_signal_connect(native, "response", G_CALLBACK(on_response), g_memdup2(&request, sizeof request));
    if (near && g_file_test(near, G_FILE_TEST_EXISTS)) {
        g_autoptr(GFile) file = g_file_new_for_path(near);
        g_autoptr(GFile) folder = g_file_get_parent(file);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(native), folder ? folder : file, NULL);
    }
    return GTK_FILE_CHOOSER(native);
}

void pl_choose_models(GtkWidget *owner, const char *title, const char *near, gboolean several,
                      PlChosenFunc chosen) {
    static const char *const endings[] = {"step", "stp", "p21", "stpz", "step.gz", "stp.gz",
                                          "iges", "igs", "stl", "off",  "obj"};
    g_autoptr(GtkFileFilter) models = gtk_file_filter_new();
    gtk_file_filter_set_name(models, _("STEP, IGES and meshes"));
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
        gtk_file_filter_add_suffix(models, endings[i]);
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");

    GtkFileChooser *chooser = chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, near, chosen);
    gtk_file_chooser_add_filter(chooser, models);
    gtk_file_chooser_add_filter(chooser, all);
    gtk_file_chooser_set_select_multiple(chooser, several);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void pl_choose_file(GtkWidget *owner, const char *title, PlChosenFunc chosen) {
    gtk_native_dialog_show(
        GTK_NATIVE_DIALOG(chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, chosen)));
}

void pl_choose_folder(GtkWidget *owner, const char *title, const char *near, PlChosenFunc chosen) {
    gtk_native_dialog_show(
        GTK_NATIVE_DIALOG(chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, near, chosen)));
}

void pl_choose_output(GtkWidget *owner, const char *title, const char *source, const char *suffix,
                      PlChosenFunc chosen) {
    g_autofree char *stem = g_filename_display_basename(source);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    GtkFileChooser *chooser = chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, source, chosen);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
