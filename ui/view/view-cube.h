/* A cube that turns with the part. Clicking a side, edge or corner looks from there; dragging orbits. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

GtkWidget *pl_view_cube_new(PlStage *stage);

G_END_DECLS
