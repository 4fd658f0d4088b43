/* Technical drawing on a widget, in its font and its text colour. */
#pragma once

#include "core/report/sketch.h"
#include "ui/widgets/common.h"

G_BEGIN_DECLS

PlSketch pl_sketch_begin(GtkWidget *widget, GtkSnapshot *snapshot);

G_END_DECLS
