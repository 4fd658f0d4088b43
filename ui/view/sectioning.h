/* The section tool: one plane for every scene of the stage, and the handle that drags it. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

/* Turning it on takes the axis plane that faces the viewer most. */
void pl_sectioning_set_active(PlStage *stage, bool active);

/* An axis plane goes through the middle of the selection, or else of the whole, and cuts away the viewer's
 * side. For a face, the next click chooses it. */
void pl_sectioning_set_kind(PlStage *stage, PlSectionKind kind);

/* False when the pick is not of a planar face. */
bool pl_sectioning_use_face(PlStage *stage, int side, const PlPick *pick);

void pl_sectioning_set_position(PlStage *stage, double position);
void pl_sectioning_flip(PlStage *stage);

/* Applies the section to scenes that are new, or that show other parts than before. */
void pl_sectioning_refresh(PlStage *stage);

bool pl_sectioning_handle_is_at(const PlStage *stage, PlVec2 pixel);

/* The millimetres that the plane moves when its handle is dragged by so many pixels. */
double pl_sectioning_drag_distance(const PlStage *stage, PlVec2 offset);

/* The plane's border and its handle. */
void pl_sectioning_draw(const PlStage *stage, cairo_t *cr);

G_END_DECLS
