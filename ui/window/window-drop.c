/* Files that are dropped on the window: on an open part they are compared with it, and beside it opened. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"

static bool is_over_comparison(PlWindow *self, double x, double y) {
    graphene_rect_t zone;
    return pl_window_browsed_session(self) &&
           gtk_widget_compute_bounds(self->drop_compare, GTK_WIDGET(self), &zone) &&
           graphene_rect_contains_point(&zone, &GRAPHENE_POINT_INIT(x, y));
}

static GdkDragAction on_motion(PlWindow *self, double x, double y) {
    bool comparing = is_over_comparison(self, x, y);
    pl_widget_set_style(self->drop_compare, "lit", comparing);
    pl_widget_set_style(self->drop_open, "lit", !comparing);
    return GDK_ACTION_COPY;
}

static GdkDragAction on_enter(PlWindow *self, double x, double y) {
    PlSession *session = pl_window_browsed_session(self);
    if (session) {
        g_autofree char *text = g_strdup_printf(_("Drop to compare with “%s”"), pl_session_name(session));
        gtk_label_set_text(GTK_LABEL(self->drop_compare), text);
    }
    gtk_widget_set_visible(self->drop_compare, session != NULL);
    gtk_widget_set_hexpand(self->drop_open, session == NULL);
    gtk_widget_show(self->drop_zones);
    return on_motion(self, x, y);
}

static void on_leave(PlWindow *self) {
    gtk_widget_hide(self->drop_zones);
}

static gboolean on_drop(PlWindow *self, const GValue *value, double x, double y) {
    bool comparing = is_over_comparison(self, x, y);
    on_leave(self);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (const GSList *file = g_value_get_boxed(value); file; file = file->next) {
        char *path = pl_file_local_path(file->data, GTK_WIDGET(self));
        if (!path)
            return FALSE;
        g_ptr_array_add(paths, path);
    }

    if (paths->len == 1 && g_file_test(paths->pdata[0], G_FILE_TEST_IS_DIR))
        pl_window_export_folder(GTK_WIDGET(self), paths->pdata[0]);
    else if (paths->len == 1 && comparing)
        pl_window_compare_with(self, paths->pdata[0]);
    else if (paths->len == 2 && (comparing || !pl_window_browsed_session(self)))
        pl_window_open(self, paths->pdata[0], paths->pdata[1]);
    else
        for (guint i = 0; i < paths->len; i++)
            pl_window_open(self, paths->pdata[i], NULL);
    return paths->len > 0;
}

void pl_window_init_drop(PlWindow *self) {
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    pl_connect(target, "enter", on_enter, self);
    pl_connect(target, "motion", on_motion, self);
    pl_connect(target, "leave", on_leave, self);
    pl_connect(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
