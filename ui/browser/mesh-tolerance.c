#include "ui/browser/browser-private.h"

#include "ui/widgets/common.h"

static void on_response(PlBrowser *self, const char *response, AdwMessageDialog *dialog) {
    if (g_str_equal(response, "cancel"))
        return;
    GtkSpinButton *tolerance = GTK_SPIN_BUTTON(adw_message_dialog_get_extra_child(dialog));
    gtk_spin_button_update(tolerance);
    PlMeshChoice choice = pl_session_mesh_choice(self->session);
    choice.mesh_tolerance = g_str_equal(response, "apply") ? gtk_spin_button_get_value(tolerance) : 0;
    pl_session_set_mesh_choice(self->session, choice);
}

void pl_browser_ask_mesh_tolerance(PlBrowser *self) {
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(PL_UI("browser/mesh-tolerance.ui"));
    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
    GtkSpinButton *tolerance = GTK_SPIN_BUTTON(gtk_builder_get_object(builder, "tolerance"));
    double given = pl_session_mesh_choice(self->session).mesh_tolerance;
    gtk_spin_button_set_value(
        tolerance, given > 0 ? given : pl_model_part(pl_session_model(self->session), 0)->tolerance);
    pl_spin_button_activate_default(tolerance);
    pl_connect(dialog, "response", on_response, self);
    gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
    gtk_window_present(dialog);
}
