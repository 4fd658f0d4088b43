/* A flat pattern that can be panned, zoomed and pointed at, with the selection that the 3D view has. While
 * its property `measuring` is set, clicks measure. */
#pragma once

#include "core/feature/units.h"
#include "core/flatten/flatten.h"
#include "ui/session/selection.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_FLAT_CANVAS (pl_flat_canvas_get_type())
G_DECLARE_FINAL_TYPE(PlFlatCanvas, pl_flat_canvas, PL, FLAT_CANVAS, GtkWidget)

/* Call it once. */
void pl_flat_canvas_bind(PlFlatCanvas *self, PlSelection *selection);

/* Takes over the flat, which is of the selection's part, or NULL. */
void pl_flat_canvas_set_flat(PlFlatCanvas *self, PlFlat *flat, const PlUnits *units);
const PlFlat *pl_flat_canvas_flat(PlFlatCanvas *self);

void pl_flat_canvas_fit(PlFlatCanvas *self);

/* The measurements that are shown, one to a line. */
char *pl_flat_canvas_measurements_text(PlFlatCanvas *self);
void pl_flat_canvas_copy_measurements(PlFlatCanvas *self);
void pl_flat_canvas_clear_measurements(PlFlatCanvas *self);

/* Where a point of the blank lies in the widget. */
PlVec2 pl_flat_canvas_locate(PlFlatCanvas *self, PlVec2 point);

G_END_DECLS
