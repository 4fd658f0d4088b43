/* The findings of the selected part, or of all parts, with like ones in one row. */
#pragma once

#include "ui/session/session.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_CHECK_LIST (pl_check_list_get_type())
G_DECLARE_FINAL_TYPE(PlCheckList, pl_check_list, PL, CHECK_LIST, AdwBin)

/* It must be a page of a GtkStack, whose title then counts the findings. */
void pl_check_list_bind(PlCheckList *self, PlSession *session, PlViewport *viewport);

G_END_DECLS
