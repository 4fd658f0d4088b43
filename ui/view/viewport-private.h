/* The inside of the viewport, for the files that make it up. */
#pragma once

#include "ui/view/legend-box.h"
#include "ui/view/pane.h"
#include "ui/view/viewport.h"

struct _PlViewport {
    GtkWidget parent;
    PlStage *stage;
    PlColourMode colour_mode;
    bool see_through;
    bool was_measuring, was_sectioned, was_exploded; /* as they were last notified */

    GtkStack *stack;
    AdwStatusPage *failure;
    GtkBox *column, *pane_box;
    GtkWidget *panes[PL_N_SIDES], *divider, *colour_button, *explode_button, *strips;
    GtkOverlay *overlay;
    AdwBin *cube;
    GtkDrawingArea *triad;
    PlLegendBox *legend;
};

void pl_viewport_class_install_actions(GtkWidgetClass *widget_class);
void pl_viewport_attach_keys(PlViewport *self);

/* What the colours mean now, or NULL. */
PlLegend *pl_viewport_make_legend(PlViewport *self);
