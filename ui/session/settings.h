/* The user's preferences, and the core's options that follow from them. */
#pragma once

#include "core/model/model.h"
#include "core/recognize/recognize.h"
#include "core/shop/rules.h"

#include <gio/gio.h>

G_BEGIN_DECLS

/* Shared by all windows, for the main thread. A program in its build folder finds the schema there. */
GSettings *pl_settings(void);

/* For the screen. Unless the user has chosen, they are the model's own; it may be NULL. */
PlUnits pl_settings_units(const PlModel *model);

/* For a file, with the user's decimals. */
PlUnits pl_settings_file_units(PlLengthUnit length);

/* Calls `callback` with `object` alone whenever pl_settings_units() changes, for as long as it lives. */
void pl_settings_watch_units(GCallback callback, gpointer object);

PlRecognizeOptions pl_settings_recognize_options(void);

/* The user's rules. Those of a later release read as the defaults. */
PlRules *pl_settings_rules(void);
void pl_settings_set_rules(const PlRules *rules);

/* Millimetres to one of the units that the key "mesh-units" can name. */
double pl_mesh_unit_size(const char *symbol);

G_END_DECLS
