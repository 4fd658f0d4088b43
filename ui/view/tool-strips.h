/* The strips at the foot of the 3D view that show while it is measured, sectioned or exploded. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

#define PL_TYPE_TOOL_STRIPS (pl_tool_strips_get_type())
G_DECLARE_FINAL_TYPE(PlToolStrips, pl_tool_strips, PL, TOOL_STRIPS, GtkBox)

GtkWidget *pl_tool_strips_new(PlStage *stage);

G_END_DECLS
