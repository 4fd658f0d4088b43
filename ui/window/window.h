/* The main window: a tab for each file or comparison, and the start page while there is none. */
#pragma once

#include "ui/window/tab.h"

G_BEGIN_DECLS

#define PL_TYPE_WINDOW (pl_window_get_type())
G_DECLARE_FINAL_TYPE(PlWindow, pl_window, PL, WINDOW, AdwApplicationWindow)

PlWindow *pl_window_new(GtkApplication *application);

/* Adds a tab and goes to it. With `revised`, which may be NULL, it is a comparison. */
void pl_window_add(PlWindow *self, PlSession *session, PlSession *revised);

/* The same from paths. A file that has a tab already is not opened twice. */
void pl_window_open(PlWindow *self, const char *path, const char *revised_path);

/* Compares the file of the current tab, which must be browsing one, with another. */
void pl_window_compare_with(PlWindow *self, const char *path);

/* NULL on the start page. */
PlTab *pl_window_current_tab(PlWindow *self);

/* As pl_browser_ask_to_save(), for the first tab that has unsaved work. */
bool pl_window_ask_to_save(PlWindow *self, const char *action);

G_END_DECLS
