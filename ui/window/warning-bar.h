/* A strip that shows the first warning about the open files, and leads to the rest. */
#pragma once

#include "core/document/document.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_WARNING_BAR (pl_warning_bar_get_type())
G_DECLARE_FINAL_TYPE(PlWarningBar, pl_warning_bar, PL, WARNING_BAR, AdwBin)

/* Once the user has closed it, only other warnings bring it back. */
void pl_warning_bar_show(PlWarningBar *self, PlDocument *const *documents, int count);

G_END_DECLS
