/* An edit of a comparison, or one of its changes, as an item of a list model. */
#pragma once

#include "core/compare/compare.h"
#include "core/feature/units.h"

G_BEGIN_DECLS

#define PL_TYPE_CHANGE_ITEM (pl_change_item_get_type())
G_DECLARE_FINAL_TYPE(PlChangeItem, pl_change_item, PL, CHANGE_ITEM, GObject)

struct _PlChangeItem {
    GObject parent;
    const PlEdit *edit; /* NULL for a change under an edit */
    PlChangeRef ref;    /* the change, or the edit's first */
    PlStatus status;
    char *title, *details; /* plain text */
    char *words;           /* all of that and its status, case folded, for the filter; with its children's */
    unsigned statuses;     /* a bit for its own and for each of its children's */
    GListStore *children;  /* of an edit with more than one change; otherwise NULL */
};

/* A PlChangeItem for each edit. They are valid as long as the comparison is. */
GListModel *pl_change_items_new(const PlComparison *comparison, const PlUnits *units);

G_END_DECLS
