/* One 3D picture with its notes, which takes the pointer and the keys. */
#pragma once

#include "ui/view/canvas.h"

G_BEGIN_DECLS

#define PL_TYPE_PANE (pl_pane_get_type())
G_DECLARE_FINAL_TYPE(PlPane, pl_pane, PL, PANE, GtkWidget)

GtkWidget *pl_pane_new(PlStage *stage, int side);
PlCanvas *pl_pane_get_canvas(PlPane *self);

G_END_DECLS
