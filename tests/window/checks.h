/* Assertions about what the window shows. Each waits for it, and leaves the test if it never comes. */
#pragma once

#include "tests/support/expect.h"
#include "tests/window/driver.h"
#include "ui/inspector/inspector.h"
#include "ui/session/settings.h"
#include "ui/tree/feature-tree.h"

#define PL_AWAIT(condition)                                                                                  \
    do {                                                                                                     \
        if (!PL_CHECK(PL_UNTIL(condition), "%s never held", #condition))                                     \
            return;                                                                                          \
    } while (0)

/* A failure says what is shown instead. */
#define PL_AWAIT_TEXT(root, text)                                                                            \
    do {                                                                                                     \
        bool came = PL_UNTIL(pl_drive_shows(root, text));                                                    \
        g_autofree char *all = pl_drive_text(root);                                                          \
        if (!PL_CHECK(came, "“%s” is not in %s", text, all))                                                 \
            return;                                                                                          \
    } while (0)

static inline GtkWidget *inspector_of(PlWindow *window) {
    return pl_drive_find_type(window, PL_TYPE_INSPECTOR);
}

static inline GtkWidget *tree_of(PlWindow *window) {
    return pl_drive_find_type(window, PL_TYPE_FEATURE_TREE);
}

static inline PlViewport *viewport_of(PlWindow *window) {
    return pl_tab_viewport(pl_window_current_tab(window));
}

static inline PlSelection *selection_of(PlWindow *window) {
    return pl_session_selection(pl_tab_session(pl_window_current_tab(window)));
}

static inline bool copy_file(const char *from, const char *to) {
    g_autofree char *contents = NULL;
    gsize size = 0;
    return g_file_get_contents(from, &contents, &size, NULL) && g_file_set_contents(to, contents, size, NULL);
}

static inline bool file_holds(const char *path, const char *text) {
    g_autofree char *contents = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &contents, &size, NULL) && memmem(contents, size, text, strlen(text));
}
