/* Writing a file without holding up the window. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

typedef void (*PlSavedFunc)(GtkWidget *widget, GBytes *contents);

/* Writes on another thread, and then tells the user in the widget's window how it went. The program does
 * not end meanwhile. `saved`, which may be NULL, is called on success if the widget is still in a window. */
void pl_save_and_tell(GtkWidget *widget, const char *path, GBytes *contents, PlSavedFunc saved);

/* Shows `text` with a button that opens the file or folder in its usual application. */
void pl_offer_to_open(GtkWidget *widget, const char *text, const char *path);

G_END_DECLS
