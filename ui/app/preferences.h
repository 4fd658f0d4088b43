/* The preferences window. It takes effect as it is changed. */
#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_PREFERENCES (pl_preferences_get_type())
G_DECLARE_FINAL_TYPE(PlPreferences, pl_preferences, PL, PREFERENCES, AdwPreferencesWindow)

G_END_DECLS
