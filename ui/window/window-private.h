#pragma once

#include "ui/window/window.h"

G_BEGIN_DECLS

struct _PlWindow {
    AdwApplicationWindow parent_instance;
    AdwWindowTitle *title;
    GtkStack *stack;
    GtkWidget *start_page;
    AdwTabView *tabs;
    AdwSplitButton *open_button;
    GtkMenuButton *part_button, *main_button;
    GtkWidget *browser_start, *export_button;
    GtkWidget *drop_zones, *drop_open, *drop_compare;
    GMenu *recent_menu;
};

void pl_window_init_actions(PlWindow *self);
void pl_window_update_actions(PlWindow *self);
void pl_window_clear_actions(PlWindow *self);
void pl_window_init_menus(PlWindow *self);
void pl_window_init_drop(PlWindow *self);

/* Asks what to export from every model under the folder. */
void pl_window_export_folder(GtkWidget *window, const char *path);

/* The session of the current tab if that is browsing a file, otherwise NULL. */
PlSession *pl_window_browsed_session(PlWindow *self);

G_END_DECLS
