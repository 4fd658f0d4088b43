#include "ui/browser/browser-private.h"

#include "ui/widgets/common.h"

/* Millimetres: the skin that a profile pass usually leaves under an offcut. */
#define USUAL_WEB 0.3

static double read_value(AdwMessageDialog *dialog) {
    GtkSpinButton *value = GTK_SPIN_BUTTON(adw_message_dialog_get_extra_child(dialog));
    gtk_spin_button_update(value);
    return gtk_spin_button_get_value(value);
}

static void ask(PlBrowser *self, const char *name, double value, GCallback on_response) {
    g_autoptr(GtkBuilder) builder = gtk_builder_new();
    gtk_builder_add_objects_from_resource(builder, PL_UI("browser/mesh-tolerance.ui"),
                                          (const char *[]){name, NULL}, NULL);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, name));
    GtkSpinButton *button = GTK_SPIN_BUTTON(adw_message_dialog_get_extra_child(dialog));
    gtk_spin_button_set_value(button, value);
    pl_spin_button_activate_default(button);
    pl_connect(dialog, "response", on_response, self);
    gtk_window_set_transient_for(GTK_WINDOW(dialog), GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_tolerance_response(PlBrowser *self, const char *response, AdwMessageDialog *dialog) {
    if (g_str_equal(response, "cancel"))
        return;
    PlMeshChoice choice = pl_session_mesh_choice(self->session);
    choice.mesh_tolerance = g_str_equal(response, "apply") ? read_value(dialog) : 0;
    pl_session_set_mesh_choice(self->session, choice);
}

void pl_browser_ask_mesh_tolerance(PlBrowser *self) {
    double given = pl_session_mesh_choice(self->session).mesh_tolerance;
    ask(self, "tolerance_dialog",
        given > 0 ? given : pl_model_part(pl_session_model(self->session), 0)->tolerance,
        G_CALLBACK(on_tolerance_response));
}

static void on_web_response(PlBrowser *self, const char *response, AdwMessageDialog *dialog) {
    if (g_str_equal(response, "cancel"))
        return;
    PlMeshChoice choice = pl_session_mesh_choice(self->session);
    choice.mesh_web = g_str_equal(response, "apply") ? read_value(dialog) : 0;
    pl_session_set_mesh_choice(self->session, choice);
}

void pl_browser_ask_mesh_web(PlBrowser *self) {
    double given = pl_session_mesh_choice(self->session).mesh_web;
    ask(self, "web_dialog", given > 0 ? given : USUAL_WEB, G_CALLBACK(on_web_response));
}
