/* Plain keys that work wherever the focus is in the window, for as long as their widget is shown. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

typedef struct {
    const char *keys;   /* as gtk_shortcut_trigger_parse_string() takes them */
    const char *action; /* of the widget */
    const char *target; /* its string parameter, or NULL */
} PlKey;

/* The widget that has the focus comes first, so typing in an entry is not disturbed. */
void pl_keys_attach(GtkWidget *widget, const PlKey *keys, size_t count);

G_END_DECLS
