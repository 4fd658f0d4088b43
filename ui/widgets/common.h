/* Small widgets and habits that the window's parts share. */
#pragma once

#include "core/model/part.h"
#include "ui/session/signals.h"

#include <adwaita.h>

G_BEGIN_DECLS

/* The resource made from a file under ui/. */
#define PL_UI(file) "/org/partlens/Partlens/ui/" file

/* Plain text, set to the start of its line. Either argument may be NULL. */
GtkWidget *pl_label_new(const char *text, const char *style);

/* The same, broken into lines as needed. */
GtkWidget *pl_paragraph_new(const char *text, const char *style);

/* What a screen reader calls it. */
void pl_widget_set_name(GtkWidget *widget, const char *name);

/* Adds or removes a style class. */
void pl_widget_set_style(GtkWidget *widget, const char *style, bool applies);

bool pl_widget_holds_focus(GtkWidget *widget);

void pl_box_remove_all(GtkBox *box);
void pl_list_box_remove_all(GtkListBox *list);

/* Ties the row to a key of the settings that holds a word. `words` has one for each of its choices. */
void pl_combo_row_bind(AdwComboRow *row, const char *key, const char *const *words);

/* Makes Enter in it press the dialog's default button. */
void pl_spin_button_activate_default(GtkSpinButton *spin);

/* Shows a context menu at a place in a widget that has a layout manager. Its dispose must close it. */
void pl_widget_popup_menu(GtkWidget *widget, GMenuModel *menu, double x, double y);
void pl_widget_popup_menu_at_pointer(GtkWidget *widget, GMenuModel *menu);
void pl_widget_close_menu(GtkWidget *widget);

/* At most `limit` of the strings, and an ellipsis for the rest. */
char *pl_join_lines(const GPtrArray *lines, const char *separator, guint limit);

/* These tell the user something, in the widget's window. The offer's action takes a string. */
void pl_widget_show_toast(GtkWidget *widget, const char *text);
void pl_widget_show_offer(GtkWidget *widget, const char *text, const char *button, const char *action,
                          const char *target);

/* These two wait to be closed, and also work when `widget` is NULL. */
void pl_widget_show_message(GtkWidget *widget, const char *heading, const char *text);
void pl_widget_show_error(GtkWidget *widget, const char *heading, const GError *error);

/* Sets an action of a map by its name. `state` is floating. */
void pl_action_enable(GActionMap *map, const char *name, bool enabled);
void pl_action_set_state(GActionMap *map, const char *name, GVariant *state);

G_END_DECLS
