/* The assemblies and parts of a file with their quantities, and which of them are shown. */
#pragma once

#include "ui/session/session.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_PRODUCT_TREE (pl_product_tree_get_type())
G_DECLARE_FINAL_TYPE(PlProductTree, pl_product_tree, PL, PRODUCT_TREE, GtkBox)

/* Call it once, after the viewport has been set to follow the session. `menu` is what a right click offers.
 */
void pl_product_tree_bind(PlProductTree *self, PlSession *session, PlViewport *viewport, GMenuModel *menu);

void pl_product_tree_start_search(PlProductTree *self);
void pl_product_tree_scroll_to_selection(PlProductTree *self);

/* These act on the selected rows. Asking for the visibility that they have shows them again. */
void pl_product_tree_toggle(PlProductTree *self, PlVisibility visibility);
void pl_product_tree_isolate(PlProductTree *self);

void pl_product_tree_hide_offcuts(PlProductTree *self);
void pl_product_tree_show_all(PlProductTree *self);

G_END_DECLS
