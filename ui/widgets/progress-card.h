/* Shows slow work, with a button that stops it. Work that ends quickly is never shown.
 *
 * Signal: cancel */
#pragma once

#include "ui/session/progress.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_PROGRESS_CARD (pl_progress_card_get_type())
G_DECLARE_FINAL_TYPE(PlProgressCard, pl_progress_card, PL, PROGRESS_CARD, GtkBox)

/* NULL hides the card. */
void pl_progress_card_follow(PlProgressCard *self, PlProgress *progress);

G_END_DECLS
