/* What a window shows while it has no file: Open, the recent files and the samples. */
#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_START_PAGE (pl_start_page_get_type())
G_DECLARE_FINAL_TYPE(PlStartPage, pl_start_page, PL, START_PAGE, AdwBin)

void pl_start_page_take_focus(PlStartPage *self);

G_END_DECLS
