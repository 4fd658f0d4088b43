/* The OpenGL area that draws one pane's scenes. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

#define PL_TYPE_CANVAS (pl_canvas_get_type())
G_DECLARE_FINAL_TYPE(PlCanvas, pl_canvas, PL, CANVAS, GtkGLArea)

/* It emits `failed`, with the cause as a string, when OpenGL does not work. */
GtkWidget *pl_canvas_new(PlStage *stage, int side);

/* What it shows, as an image on which cairo draws in the widget's pixels. */
cairo_surface_t *pl_canvas_picture(PlCanvas *self, GError **error);

G_END_DECLS
