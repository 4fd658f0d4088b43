#pragma once

#include "ui/browser/browser.h"
#include "ui/checks/check-list.h"
#include "ui/flat/flat-view.h"
#include "ui/inspector/inspector.h"
#include "ui/suppress/suppress-bar.h"
#include "ui/tree/feature-tree.h"
#include "ui/tree/product-tree.h"

G_BEGIN_DECLS

struct _PlBrowser {
    GtkBox parent_instance;
    PlSuppressBar *suppress_bar;
    GtkPaned *tree_paned, *inspector_paned, *sidebar;
    PlProductTree *products;
    PlFeatureTree *features;
    PlCheckList *checks;
    GtkStack *lists, *views;
    GtkCheckButton *supplements;
    bool sidebar_shared; /* there is something to list below the parts */
    PlViewport *viewport;
    PlFlatView *flat;
    PlInspector *inspector;
    GMenuModel *context_menu;
    PlSession *session;
    GSimpleActionGroup *actions;
    double shown_size; /* of the model in the viewport, or zero */
};

/* Makes the actions, and keeps them in step with the session. */
void pl_browser_init_actions(PlBrowser *self);

/* Asks for a mesh's tolerance, and reads it again. */
void pl_browser_ask_mesh_tolerance(PlBrowser *self);
void pl_browser_ask_mesh_web(PlBrowser *self);

G_END_DECLS
