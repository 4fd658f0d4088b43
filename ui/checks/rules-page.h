/* The page of the preferences on which the limits of the checks are set. */
#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_RULES_PAGE (pl_rules_page_get_type())
G_DECLARE_FINAL_TYPE(PlRulesPage, pl_rules_page, PL, RULES_PAGE, AdwPreferencesPage)

G_END_DECLS
