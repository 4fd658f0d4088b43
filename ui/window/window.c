#include "ui/window/window-private.h"

#include "ui/session/settings.h"
#include "ui/widgets/common.h"
#include "ui/window/start-page.h"

G_DEFINE_FINAL_TYPE(PlWindow, pl_window, ADW_TYPE_APPLICATION_WINDOW)

PlWindow *pl_window_new(GtkApplication *application) {
    return g_object_new(PL_TYPE_WINDOW, "application", application, NULL);
}

PlTab *pl_window_current_tab(PlWindow *self) {
    AdwTabPage *page = adw_tab_view_get_selected_page(self->tabs);
    return page ? PL_TAB(adw_tab_page_get_child(page)) : NULL;
}

PlSession *pl_window_browsed_session(PlWindow *self) {
    PlTab *tab = pl_window_current_tab(self);
    return tab && pl_tab_browser(tab) ? pl_tab_session(tab) : NULL;
}

void pl_window_add(PlWindow *self, PlSession *session, PlSession *revised) {
    PlTab *tab = pl_tab_new(session, revised);

    /* With the current tab for its parent, closing the new one leads back there. */
    AdwTabPage *page =
        adw_tab_view_add_page(self->tabs, GTK_WIDGET(tab), adw_tab_view_get_selected_page(self->tabs));
    g_autofree char *title = pl_tab_title(tab);
    g_autofree char *markup = g_markup_escape_text(title, -1);
    adw_tab_page_set_title(page, title);
    adw_tab_page_set_tooltip(page, markup);
    adw_tab_view_set_selected_page(self->tabs, page);
}

static bool go_to_file(PlWindow *self, const char *path) {
    for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->tabs, i);
        PlTab *tab = PL_TAB(adw_tab_page_get_child(page));
        if (pl_tab_browser(tab) && g_str_equal(pl_session_path(pl_tab_session(tab)), path)) {
            adw_tab_view_set_selected_page(self->tabs, page);
            return true;
        }
    }
    return false;
}

void pl_window_open(PlWindow *self, const char *path, const char *revised_path) {
    if (!revised_path && go_to_file(self, path))
        return;
    g_autoptr(PlSession) session = pl_session_new(path);
    g_autoptr(PlSession) revised = revised_path ? pl_session_new(revised_path) : NULL;
    pl_window_add(self, session, revised);
}

void pl_window_compare_with(PlWindow *self, const char *path) {
    g_autoptr(PlSession) revised = pl_session_new(path);
    g_autoptr(PlSession) session = pl_session_copy(pl_window_browsed_session(self));
    pl_window_add(self, session, revised);
}

static void take_focus(PlWindow *self) {
    PlTab *tab = pl_window_current_tab(self);
    if (tab)
        pl_tab_take_focus(tab);
    else
        pl_start_page_take_focus(PL_START_PAGE(self->start_page));
}

static void on_painted(PlWindow *self, GdkFrameClock *clock) {
    g_signal_handlers_disconnect_by_func(clock, on_painted, self);
    take_focus(self);
}

/* When the widget with the focus is hidden, GTK moves the focus on by one at the next frame, wherever it has
 * been put meanwhile. */
static void keep_focus(PlWindow *self) {
    take_focus(self);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(self));
    if (clock)
        g_signal_connect_object(clock, "after-paint", G_CALLBACK(on_painted), self,
                                G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void on_tab_changed(PlWindow *self) {
    PlTab *tab = pl_window_current_tab(self);
    PlBrowser *browser = tab ? pl_tab_browser(tab) : NULL;
    gtk_widget_insert_action_group(GTK_WIDGET(self), "tab", tab ? pl_tab_actions(tab) : NULL);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "part", browser ? pl_browser_actions(browser) : NULL);
    pl_window_update_actions(self);

    g_autofree char *title = tab ? pl_tab_title(tab) : g_strdup("Partlens");
    g_autofree char *subtitle = tab ? pl_tab_subtitle(tab) : NULL;
    gtk_window_set_title(GTK_WINDOW(self), title);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, subtitle);
    gtk_widget_set_visible(self->browser_start, browser != NULL);
    gtk_widget_set_visible(self->export_button, tab != NULL);
    gtk_root_set_focus(GTK_ROOT(self), NULL);
    gtk_stack_set_visible_child(self->stack, tab ? GTK_WIDGET(self->tabs) : self->start_page);
    keep_focus(self);
}

static bool ask_to_save_page(PlWindow *self, AdwTabPage *page, const char *action) {
    PlTab *tab = PL_TAB(adw_tab_page_get_child(page));
    if (!pl_session_has_unsaved(pl_tab_session(tab)))
        return false;
    adw_tab_view_set_selected_page(self->tabs, page);
    return pl_browser_ask_to_save(pl_tab_browser(tab), action, NULL);
}

bool pl_window_ask_to_save(PlWindow *self, const char *action) {
    for (int i = 0; i < adw_tab_view_get_n_pages(self->tabs); i++)
        if (ask_to_save_page(self, adw_tab_view_get_nth_page(self->tabs, i), action))
            return true;
    return false;
}

static gboolean on_close_page(PlWindow *self, AdwTabPage *page) {
    adw_tab_view_close_page_finish(self->tabs, page, !ask_to_save_page(self, page, "win.close-tab"));
    return GDK_EVENT_STOP;
}

static gboolean pl_window_close_request(GtkWindow *window) {
    return pl_window_ask_to_save(PL_WINDOW(window), "window.close") ||
           GTK_WINDOW_CLASS(pl_window_parent_class)->close_request(window);
}

/* A tab was dragged out. */
static AdwTabView *on_create_window(PlWindow *self) {
    PlWindow *window = pl_window_new(gtk_window_get_application(GTK_WINDOW(self)));
    gtk_window_present(GTK_WINDOW(window));
    return window->tabs;
}

static void pl_window_unmap(GtkWidget *widget) {
    int width = 0, height = 0;
    gtk_window_get_default_size(GTK_WINDOW(widget), &width, &height);
    g_settings_set_int(pl_settings(), "window-width", width);
    g_settings_set_int(pl_settings(), "window-height", height);
    g_settings_set_boolean(pl_settings(), "window-maximized", gtk_window_is_maximized(GTK_WINDOW(widget)));
    GTK_WIDGET_CLASS(pl_window_parent_class)->unmap(widget);
}

/* The remembered size, or less where the screen is smaller. */
static void restore_size(PlWindow *self) {
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
    GdkRectangle room = {0};
    for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
        GdkRectangle screen;
        gdk_monitor_get_geometry(monitor, &screen);
        room = screen.width > room.width ? screen : room;
    }
    int width = g_settings_get_int(pl_settings(), "window-width");
    int height = g_settings_get_int(pl_settings(), "window-height");
    gtk_window_set_default_size(GTK_WINDOW(self), CLAMP(width, 0, room.width ? room.width : G_MAXINT16),
                                CLAMP(height, 0, room.height ? room.height : G_MAXINT16));
    if (g_settings_get_boolean(pl_settings(), "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
}

static void pl_window_dispose(GObject *object) {
    PlWindow *self = PL_WINDOW(object);
    if (self->recent_menu) {
        pl_window_clear_actions(self);
        g_signal_handlers_disconnect_by_data(self->tabs, self);
        g_signal_handlers_disconnect_by_data(gtk_recent_manager_get_default(), self);
    }
    g_clear_object(&self->recent_menu);
    G_OBJECT_CLASS(pl_window_parent_class)->dispose(object);
}

static void pl_window_class_init(PlWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = pl_window_close_request;
    widget_class->unmap = pl_window_unmap;
    g_type_ensure(PL_TYPE_START_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("window/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlWindow, title);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, start_page);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, tabs);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, part_button);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, main_button);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, browser_start);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, drop_zones);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, drop_open);
    gtk_widget_class_bind_template_child(widget_class, PlWindow, drop_compare);
    gtk_widget_class_bind_template_callback(widget_class, on_tab_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_close_page);
    gtk_widget_class_bind_template_callback(widget_class, on_create_window);
}

static void pl_window_init(PlWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    restore_size(self);
    pl_window_init_actions(self);
    pl_window_init_menus(self);
    pl_window_init_drop(self);
    on_tab_changed(self);
}
