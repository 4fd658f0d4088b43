/* What the pointer, the touchpad and the keys do in a pane. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

/* Adds event controllers to the widget, which must keep the stage alive. */
void pl_navigation_attach(GtkWidget *widget, PlStage *stage, int side);

G_END_DECLS
