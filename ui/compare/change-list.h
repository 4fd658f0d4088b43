/* The edits of a comparison in plain words, each with its changes folded under it, and a filter. It emits
 * `chosen` when the user chooses one. */
#pragma once

#include "core/shop/shop.h"
#include "ui/compare/change-item.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_CHANGE_LIST (pl_change_list_get_type())
G_DECLARE_FINAL_TYPE(PlChangeList, pl_change_list, PL, CHANGE_LIST, GtkBox)

/* The comparison must last until it is replaced. NULL empties the list. */
void pl_change_list_set_comparison(PlChangeList *self, const PlComparison *comparison, const PlShop *shop,
                                   const PlUnits *units);

/* Or NULL. */
const PlChangeItem *pl_change_list_get_selected(PlChangeList *self);

/* Selects a change, or with `whole` its edit, or with NULL none, and emits nothing. A filter that hides it is
 * cleared. */
void pl_change_list_select(PlChangeList *self, const PlChange *change, bool whole);

/* Chooses the next edit for 1 and the previous one for -1, going round at the ends. */
void pl_change_list_step(PlChangeList *self, int step);

void pl_change_list_focus_filter(PlChangeList *self);

G_END_DECLS
