/* Draws a feature's diagram, fitted to the width that it is given. */
#pragma once

#include "core/feature/diagram.h"
#include "core/feature/reading.h"
#include "core/feature/units.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_DIAGRAM_VIEW (pl_diagram_view_get_type())
G_DECLARE_FINAL_TYPE(PlDiagramView, pl_diagram_view, PL, DIAGRAM_VIEW, GtkWidget)

/* The feature must have a diagram. Holds a reference to the reading. */
GtkWidget *pl_diagram_view_new(PlReading *reading, int feature, const PlUnits *units);

bool pl_diagram_is_dimensioned(const PlDiagram *diagram);

G_END_DECLS
