/* The legend beside the 3D view. It emits `toggled` (int key, boolean hidden) when a row is clicked. */
#pragma once

#include "render/legend.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_LEGEND_BOX (pl_legend_box_get_type())
G_DECLARE_FINAL_TYPE(PlLegendBox, pl_legend_box, PL, LEGEND_BOX, GtkBox)

/* Takes over the legend. With NULL the box is hidden. */
void pl_legend_box_set_legend(PlLegendBox *self, PlLegend *legend);

/* A small square of one colour. */
GtkWidget *pl_swatch_new(PlColour colour);
void pl_swatch_set_colour(GtkWidget *swatch, PlColour colour);

G_END_DECLS
