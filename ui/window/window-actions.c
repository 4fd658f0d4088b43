#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "resources/samples.h"
#include "ui/export/export-dialog.h"
#include "ui/session/choices.h"
#include "ui/session/settings.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"
#include "ui/window/recent.h"

/* Keys of the settings that are also actions. */
static const char *const panes[] = {"tree-visible", "inspector-visible"};

static const char *current_path(PlWindow *self) {
    PlTab *tab = pl_window_current_tab(self);
    return tab ? pl_session_path(pl_tab_session(tab)) : NULL;
}

static void on_file_chosen(GtkWidget *window, const char *path) {
    pl_window_open(PL_WINDOW(window), path, NULL);
}

static void open_chosen(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_choose_models(data, _("Open a Part"), current_path(data), TRUE, on_file_chosen);
}

static void open_path(GSimpleAction *action, GVariant *path, gpointer data) {
    pl_window_open(data, g_variant_get_bytestring(path), NULL);
}

static void open_sample(GSimpleAction *action, GVariant *name, gpointer data) {
    const PlSamplePart *sample = pl_sample_find(g_variant_get_string(name, NULL));
    if (sample)
        pl_window_open(data, sample->path, sample->new_path);
}

static void on_revision_chosen(GtkWidget *window, const char *path) {
    if (pl_window_browsed_session(PL_WINDOW(window)))
        pl_window_compare_with(PL_WINDOW(window), path);
}

static void compare(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_choose_models(data, _("Compare With the New Revision"), current_path(data), FALSE, on_revision_chosen);
}

static void compare_with_saved(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_window_compare_with(data, current_path(data));
}

void pl_window_export_folder(GtkWidget *window, const char *path) {
    g_autoptr(PlShop) shop = pl_choices_shop(NULL);
    PlExportSource source = {.folder = (char *)path, .part = PL_NONE, .shop = shop};
    pl_export_dialog_show(GTK_WIDGET(PL_WINDOW(window)->stack), &source, NULL);
}

static void batch(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_choose_folder(data, _("Folder of Parts"), current_path(data), pl_window_export_folder);
}

static void launch(GSimpleAction *action, GVariant *uri, gpointer data) {
    gtk_show_uri(data, g_variant_get_string(uri, NULL), GDK_CURRENT_TIME);
}

static void close_tab(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlWindow *self = data;
    AdwTabPage *page = adw_tab_view_get_selected_page(self->tabs);
    if (page)
        adw_tab_view_close_page(self->tabs, page);
    else
        gtk_window_close(GTK_WINDOW(self));
}

static void clear_recent(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_recent_clear();
}

void pl_window_update_actions(PlWindow *self) {
    bool browsing = pl_window_browsed_session(self) != NULL;
    pl_action_enable(G_ACTION_MAP(self), "compare", browsing);
    pl_action_enable(G_ACTION_MAP(self), "compare-with-saved", browsing);
}

void pl_window_init_actions(PlWindow *self) {
    static const GActionEntry entries[] = {
        {"open", open_chosen},
        {"open-path", open_path, "ay"},
        {"open-sample", open_sample, "s"},
        {"compare", compare},
        {"compare-with-saved", compare_with_saved},
        {"batch", batch},
        {"launch", launch, "s"},
        {"close-tab", close_tab},
        {"clear-recent", clear_recent},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    for (gsize i = 0; i < G_N_ELEMENTS(panes); i++) {
        g_autoptr(GAction) toggle = g_settings_create_action(pl_settings(), panes[i]);
        g_action_map_add_action(G_ACTION_MAP(self), toggle);
    }
}

/* GTK may keep a window's actions after the window has gone, and the settings would still change these. */
void pl_window_clear_actions(PlWindow *self) {
    for (gsize i = 0; i < G_N_ELEMENTS(panes); i++)
        g_action_map_remove_action(G_ACTION_MAP(self), panes[i]);
}
