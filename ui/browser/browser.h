/* One open file: its trees, its views and its inspector, kept in step. */
#pragma once

#include "ui/session/session.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_BROWSER (pl_browser_get_type())
G_DECLARE_FINAL_TYPE(PlBrowser, pl_browser, PL, BROWSER, GtkBox)

PlBrowser *pl_browser_new(PlSession *session);

/* For the window to offer under the prefix "part". */
GActionGroup *pl_browser_actions(PlBrowser *self);

PlViewport *pl_browser_viewport(PlBrowser *self);

/* Whether the flat pattern is shown in place of the 3D view. */
bool pl_browser_is_flat(PlBrowser *self);

/* For an action that would lose unsaved work to call first. If there is any, it returns true, asks the user,
 * and activates the action again once the work is saved or discarded. `action` is a static string. */
bool pl_browser_ask_to_save(PlBrowser *self, const char *action, GVariant *target);

void pl_browser_take_focus(PlBrowser *self);

G_END_DECLS
