/* The strip for Suppress Blends: which blends, before and after, what was kept and why, undo, and saving. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_SUPPRESS_BAR (pl_suppress_bar_get_type())
G_DECLARE_FINAL_TYPE(PlSuppressBar, pl_suppress_bar, PL, SUPPRESS_BAR, GtkBox)

/* Call it once. Adds the actions suppress, after, undo and save, which the bar finds under "part". */
void pl_suppress_bar_bind(PlSuppressBar *self, PlSession *session, GActionMap *actions);

/* Asks what is to become of the unsaved result. Once that is saved or discarded, it activates the action
 * that had to wait, whose name is a static string. `target` may be NULL. */
void pl_suppress_bar_ask_to_save(PlSuppressBar *self, const char *action, GVariant *target);

G_END_DECLS
