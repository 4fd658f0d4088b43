/* One file to browse, or two to compare, with the progress, warnings and offers that go with them.
 * It closes itself when a file cannot be opened or the user cancels that. */
#pragma once

#include "ui/browser/browser.h"

G_BEGIN_DECLS

#define PL_TYPE_TAB (pl_tab_get_type())
G_DECLARE_FINAL_TYPE(PlTab, pl_tab, PL, TAB, GtkBox)

/* `revised` is NULL to browse the one file. */
PlTab *pl_tab_new(PlSession *session, PlSession *revised);

/* Of the file, or of the first of the two. */
PlSession *pl_tab_session(PlTab *self);

/* NULL for a comparison. */
PlBrowser *pl_tab_browser(PlTab *self);

PlViewport *pl_tab_viewport(PlTab *self);

/* For the window to offer under the prefix "tab". */
GActionGroup *pl_tab_actions(PlTab *self);

char *pl_tab_title(PlTab *self);
char *pl_tab_subtitle(PlTab *self);

void pl_tab_take_focus(PlTab *self);

G_END_DECLS
