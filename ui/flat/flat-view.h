/* The current part's flat pattern, with the blank's size and the K-factor. It unfolds only while it is shown.
 */
#pragma once

#include "ui/flat/flat-canvas.h"
#include "ui/session/session.h"

G_BEGIN_DECLS

#define PL_TYPE_FLAT_VIEW (pl_flat_view_get_type())
G_DECLARE_FINAL_TYPE(PlFlatView, pl_flat_view, PL, FLAT_VIEW, GtkBox)

/* Call it once. */
void pl_flat_view_bind(PlFlatView *self, PlSession *session);

PlFlatCanvas *pl_flat_view_canvas(PlFlatView *self);

G_END_DECLS
