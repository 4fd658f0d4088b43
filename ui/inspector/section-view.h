/* Draws a turned part's half section or a bar's section, fitted to the width that it is given. */
#pragma once

#include "core/feature/reading.h"
#include "core/feature/units.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_SECTION_VIEW (pl_section_view_get_type())
G_DECLARE_FINAL_TYPE(PlSectionView, pl_section_view, PL, SECTION_VIEW, GtkWidget)

/* The part must have a section. Holds a reference to the reading. */
GtkWidget *pl_section_view_new(PlReading *reading, const PlUnits *units);

G_END_DECLS
