/* A material's density, K-factor and test bends, in the preferences.
 *
 * Signals: changed, when the section has been edited. */
#pragma once

#include "core/shop/rules.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_MATERIAL_GROUP (pl_material_group_get_type())
G_DECLARE_FINAL_TYPE(PlMaterialGroup, pl_material_group, PL, MATERIAL_GROUP, AdwPreferencesGroup)

/* It edits the section until it is given another. */
void pl_material_group_show(PlMaterialGroup *self, PlRulesSection *section);

G_END_DECLS
