/* Annotations as widgets, in the boxes that a drawing gives them. */
#pragma once

#include "core/annotation/wording.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

GtkWidget *pl_frame_view_new(const PlAnnotation *annotation, const PlUnits *units);

/* Those on the selected features, or else on the selected face; NULL if there are none. `text` gains them
 * too.
 */
GtkWidget *pl_selected_frames_new(PlSession *session, const PlUnits *units, GString *text);

G_END_DECLS
