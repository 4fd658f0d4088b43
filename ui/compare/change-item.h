/* One change of a comparison, as an item of a list model. */
#pragma once

#include "core/compare/compare.h"
#include "core/feature/units.h"

G_BEGIN_DECLS

#define PL_TYPE_CHANGE_ITEM (pl_change_item_get_type())
G_DECLARE_FINAL_TYPE(PlChangeItem, pl_change_item, PL, CHANGE_ITEM, GObject)

struct _PlChangeItem {
    GObject parent;
    const PlPartComparison *part;
    const PlChange *change;
    char *title, *details; /* plain text */
    char *words;           /* all of that and its status, case folded, for the filter */
};

/* A list of PlChangeItem, which are valid as long as the comparison is. */
GListModel *pl_change_items_new(const PlComparison *comparison, const PlUnits *units);

G_END_DECLS
