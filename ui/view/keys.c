#include "ui/view/keys.h"

void pl_keys_attach(GtkWidget *widget, const PlKey *keys, size_t count) {
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(controller, GTK_SHORTCUT_SCOPE_MANAGED);
    for (size_t i = 0; i < count; i++) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i].keys),
                                                 gtk_named_action_new(keys[i].action));
        if (keys[i].target)
            gtk_shortcut_set_arguments(shortcut, g_variant_new_string(keys[i].target));
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(controller));
}
