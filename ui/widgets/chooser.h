/* The system's file choosers. Nothing is called when the user cancels or the owner has gone. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Called once for each chosen file. */
typedef void (*PlChosenFunc)(GtkWidget *owner, const char *path);

/* `near` is a file beside which to start, or NULL. */
void pl_choose_models(GtkWidget *owner, const char *title, const char *near, gboolean several,
                      PlChosenFunc chosen);
void pl_choose_file(GtkWidget *owner, const char *title, PlChosenFunc chosen);
void pl_choose_folder(GtkWidget *owner, const char *title, const char *near, PlChosenFunc chosen);

/* Suggests the name of `source` with `suffix`, such as "-flat.dxf", for its ending. The chooser asks before
 * it replaces a file. */
void pl_choose_output(GtkWidget *owner, const char *title, const char *source, const char *suffix,
                      PlChosenFunc chosen);

/* NULL, with a message to the user, for a file that is not on a mounted file system. */
char *pl_file_local_path(GFile *file, GtkWidget *widget);

G_END_DECLS
