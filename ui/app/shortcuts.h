/* The keyboard shortcuts, and the window that lists them. */
#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

void pl_shortcuts_install(GtkApplication *application);

#define PL_TYPE_SHORTCUTS (pl_shortcuts_get_type())
G_DECLARE_FINAL_TYPE(PlShortcuts, pl_shortcuts, PL, SHORTCUTS, AdwPreferencesWindow)

G_END_DECLS
