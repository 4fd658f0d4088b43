/* Says what is selected: a feature's parameters and diagram, a face, or the part's summary and tables. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_INSPECTOR (pl_inspector_get_type())
G_DECLARE_FINAL_TYPE(PlInspector, pl_inspector, PL, INSPECTOR, GtkBox)

/* Call it once. */
void pl_inspector_bind(PlInspector *self, PlSession *session);

/* Puts what is shown on the clipboard, as text that pastes into a spreadsheet. */
void pl_inspector_copy(PlInspector *self);

G_END_DECLS
