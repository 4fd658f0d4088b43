#include "ui/widgets/common.h"

#include "core/base/i18n.h"
#include "ui/session/settings.h"

#define MENU_KEY "pl-context-menu"

GtkWidget *pl_label_new(const char *text, const char *style) {
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

GtkWidget *pl_paragraph_new(const char *text, const char *style) {
    GtkWidget *label = pl_label_new(text, style);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    return label;
}

void pl_widget_set_name(GtkWidget *widget, const char *name) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void pl_widget_set_style(GtkWidget *widget, const char *style, bool applies) {
    if (applies)
        gtk_widget_add_css_class(widget, style);
    else
        gtk_widget_remove_css_class(widget, style);
}

bool pl_widget_holds_focus(GtkWidget *widget) {
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && (focus == widget || gtk_widget_is_ancestor(focus, widget));
}

void pl_box_remove_all(GtkBox *box) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

void pl_list_box_remove_all(GtkListBox *list) {
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

static gboolean word_to_position(GValue *position, GVariant *word, gpointer data) {
    char **words = data;
    guint i = 0;
    while (words[i] && !g_str_equal(words[i], g_variant_get_string(word, NULL)))
        i++;
    g_value_set_uint(position, words[i] ? i : 0);
    return TRUE;
}

static GVariant *position_to_word(const GValue *position, const GVariantType *type, gpointer data) {
    char **words = data;
    guint i = g_value_get_uint(position);
    return i < g_strv_length(words) ? g_variant_new_string(words[i]) : NULL;
}

void pl_combo_row_bind(AdwComboRow *row, const char *key, const char *const *words) {
    g_settings_bind_with_mapping(pl_settings(), key, row, "selected", G_SETTINGS_BIND_NO_SENSITIVITY,
                                 word_to_position, position_to_word, g_strdupv((char **)words),
                                 (GDestroyNotify)g_strfreev);
}

void pl_spin_button_activate_default(GtkSpinButton *spin) {
    gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(spin))), TRUE);
}

void pl_widget_popup_menu(GtkWidget *widget, GMenuModel *menu, double x, double y) {
    GtkWidget *popover = g_object_get_data(G_OBJECT(widget), MENU_KEY);
    if (!popover) {
        popover = gtk_popover_menu_new_from_model(menu);
        gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
        gtk_widget_set_halign(popover, GTK_ALIGN_START);
        gtk_widget_set_parent(popover, widget);
        g_object_set_data(G_OBJECT(widget), MENU_KEY, popover);
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(popover), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(popover));
}

void pl_widget_popup_menu_at_pointer(GtkWidget *widget, GMenuModel *menu) {
    GtkNative *native = gtk_widget_get_native(widget);
    GdkDevice *pointer = gdk_seat_get_pointer(gdk_display_get_default_seat(gtk_widget_get_display(widget)));
    double x = 0, y = 0, left = 0, top = 0;
    gdk_surface_get_device_position(gtk_native_get_surface(native), pointer, &x, &y, NULL);
    gtk_native_get_surface_transform(native, &left, &top);
    gtk_widget_translate_coordinates(GTK_WIDGET(native), widget, x - left, y - top, &x, &y);
    pl_widget_popup_menu(widget, menu, CLAMP(x, 0, gtk_widget_get_width(widget)),
                         CLAMP(y, 0, gtk_widget_get_height(widget)));
}

void pl_widget_close_menu(GtkWidget *widget) {
    GtkWidget *popover = g_object_steal_data(G_OBJECT(widget), MENU_KEY);
    if (popover)
        gtk_widget_unparent(popover);
}

char *pl_join_lines(const GPtrArray *lines, const char *separator, guint limit) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(lines->len, limit + 1); i++)
        g_string_append(g_string_append(text, i ? separator : ""), i < limit ? lines->pdata[i] : "…");
    return g_string_free(text, FALSE);
}

void pl_widget_show_offer(GtkWidget *widget, const char *text, const char *button, const char *action,
                          const char *target) {
    GtkWidget *overlay = gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY);
    if (!overlay)
        return;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    if (button) {
        adw_toast_set_button_label(toast, button);
        adw_toast_set_action_target(toast, "s", target);
        adw_toast_set_action_name(toast, action);
    }
    adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(overlay), toast);
}

void pl_widget_show_toast(GtkWidget *widget, const char *text) {
    pl_widget_show_offer(widget, text, NULL, NULL, NULL);
}

void pl_widget_show_message(GtkWidget *widget, const char *heading, const char *text) {
    g_autofree char *body = g_utf8_make_valid(text, -1);
    GtkWidget *dialog =
        adw_message_dialog_new(widget ? GTK_WINDOW(gtk_widget_get_root(widget)) : NULL, heading, body);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void pl_widget_show_error(GtkWidget *widget, const char *heading, const GError *error) {
    pl_widget_show_message(widget, heading, error->message);
}

void pl_action_enable(GActionMap *map, const char *name, bool enabled) {
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), enabled);
}

void pl_action_set_state(GActionMap *map, const char *name, GVariant *state) {
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), state);
}
