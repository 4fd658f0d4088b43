/* Asks what to export, in which format and to where, and then does it. */
#pragma once

#include "ui/export/exports.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_EXPORT_DIALOG (pl_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(PlExportDialog, pl_export_dialog, PL, EXPORT_DIALOG, AdwWindow)

/* Opens over the window of `owner`, where it also tells the outcome. `viewport` is NULL for a folder. */
void pl_export_dialog_show(GtkWidget *owner, const PlExportSource *source, PlViewport *viewport);

G_END_DECLS
