/* Runs the window in this process, on an X server of its own, and works it with real pointer and key events
 * through xdotool. Any warning from GLib or GTK ends the program. Nothing here sleeps: it waits on
 * conditions.
 */
#pragma once

#include "ui/window/window.h"

G_BEGIN_DECLS

/* A new window on its start page, with default settings. Any earlier window is closed. */
PlWindow *pl_drive_start(void);

/* Runs the main loop a little. False once a wait that began at `*start`, zero at first, has lasted too long.
 */
bool pl_drive_turn(gint64 *start);

/* Runs the main loop until the condition holds, and gives whether it came to. */
#define PL_UNTIL(condition)                                                                                  \
    __extension__({                                                                                          \
        gint64 started = 0;                                                                                  \
        bool held;                                                                                           \
        while (!(held = (condition)) && pl_drive_turn(&started))                                             \
            ;                                                                                                \
        held;                                                                                                \
    })

/* Returns when all events so far have been handled and the windows have been laid out and drawn. */
void pl_drive_settle(void);

/* The window that was opened last and is still shown. */
GtkWidget *pl_drive_top(void);

/* The first shown widget of that type at or under `root`, or NULL. */
GtkWidget *pl_drive_find_type(gpointer root, GType type);

/* The same for a label with exactly this text, or a widget with this tooltip. */
GtkWidget *pl_drive_find(gpointer root, const char *text);

/* All the text that is shown under `root`, with a bar before and after each piece: "|Diameter|4 mm|". */
char *pl_drive_text(gpointer root);
bool pl_drive_shows(gpointer root, const char *text);

/* `words` are xdotool's own, such as "key ctrl+e" or "mousedown 1". Keys go to the top window. */
void pl_drive_send(const char *words);
void pl_drive_type(const char *text);

void pl_drive_point(gpointer widget, double x, double y);

/* Waits for a label or tooltip to be shown and sensitive, and clicks on it. */
bool pl_drive_click(gpointer root, const char *text);

/* Answers the file chooser that is opening. */
bool pl_drive_choose_file(const char *path);

/* Opens a file, or two to compare, and waits until there is nothing more to do. */
bool pl_drive_open(PlWindow *window, const char *path, const char *revised_path);
bool pl_drive_await_tab(PlWindow *window);

/* These move the pointer to where the 3D view shows a feature's own faces, or a point of the surface. */
bool pl_drive_point_at_feature(PlWindow *window, const PlFeature *feature);
bool pl_drive_point_at(PlWindow *window, PlVec3 point);

/* Of the selected part of the current tab. */
PlReading *pl_drive_reading(PlWindow *window);

/* The X server's number for a window. */
unsigned long pl_drive_window_id(gpointer window);

/* Runs a program while the main loop goes on, and gives what it printed, or NULL if it failed. */
char *pl_drive_run(const char *const *command);

G_END_DECLS
