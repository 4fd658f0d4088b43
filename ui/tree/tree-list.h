/* Shows a tree of PlTreeItem. Only the rows in sight have widgets.
 *
 * Signals
 *   chosen ()           the user changed which rows are selected
 *   hovered (item)      NULL when the pointer has left
 *   activated (item)    by Enter or a double click
 *   row-added (box)     may add widgets to a new row
 *   row-shown (box, item)   fills them in */
#pragma once

#include "ui/tree/tree-item.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_TREE_LIST (pl_tree_list_get_type())
G_DECLARE_FINAL_TYPE(PlTreeList, pl_tree_list, PL, TREE_LIST, AdwBin)

/* `name` is what a screen reader says, and `menu` what a right click offers. */
void pl_tree_list_describe(PlTreeList *self, const char *name, GMenuModel *menu);

/* Opens the upper levels as far as fills a screen. Groups stay closed. */
void pl_tree_list_set_root(PlTreeList *self, PlTreeItem *root);

/* Selects these rows alone, opening their ancestors and scrolling to the first. Emits nothing. */
void pl_tree_list_select(PlTreeList *self, PlTreeItem *const *items, guint count);

/* The ids of the selected rows, ascending and each once. */
GArray *pl_tree_list_selected_ids(PlTreeList *self);

/* Emits row-shown again for every row that has widgets. */
void pl_tree_list_refresh(PlTreeList *self);

/* The item of the row that holds this widget, or NULL. */
PlTreeItem *pl_tree_list_item_of(GtkWidget *widget);

void pl_tree_list_scroll_to_selection(PlTreeList *self);
void pl_tree_list_take_focus(PlTreeList *self);

G_END_DECLS
