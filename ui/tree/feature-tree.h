/* The features of the current part as a tree with like siblings grouped, and the search over them. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_FEATURE_TREE (pl_feature_tree_get_type())
G_DECLARE_FINAL_TYPE(PlFeatureTree, pl_feature_tree, PL, FEATURE_TREE, GtkBox)

/* Call it once. `menu` is what a right click offers. */
void pl_feature_tree_bind(PlFeatureTree *self, PlSession *session, GMenuModel *menu);

void pl_feature_tree_start_search(PlFeatureTree *self);

G_END_DECLS
