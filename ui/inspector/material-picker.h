/* Chooses the material of the selected part. It is shown while no feature is selected. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define PL_TYPE_MATERIAL_PICKER (pl_material_picker_get_type())
G_DECLARE_FINAL_TYPE(PlMaterialPicker, pl_material_picker, PL, MATERIAL_PICKER, GtkBox)

GtkWidget *pl_material_picker_new(PlSession *session);

G_END_DECLS
