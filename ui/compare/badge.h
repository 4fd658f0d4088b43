/* An edit's number on a disc of its colour, as the 3D view shows it. */
#pragma once

#include "core/model/part.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

GtkWidget *pl_badge_new(void);

/* With the number zero it is only a small dot. */
void pl_badge_set(GtkWidget *badge, int number, PlColour colour);

G_END_DECLS
