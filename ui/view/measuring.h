/* The measuring tool: what the pointer snaps to, and the measurements that stay on the part. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

static inline bool pl_measuring_is_active(const PlStage *stage) {
    return stage->tool == PL_TOOL_MEASURE_BETWEEN || stage->tool == PL_TOOL_MEASURE_SIZE;
}

/* With `free_point` nothing is snapped to. A NULL `pixel` says that the pointer has left. */
void pl_measuring_hover(PlStage *stage, int side, const PlVec2 *pixel, bool free_point);
void pl_measuring_click(PlStage *stage, int side, PlVec2 pixel, bool free_point);

/* Forgets a half-made measurement, or else the last one. */
void pl_measuring_undo(PlStage *stage);
void pl_measuring_clear(PlStage *stage);

/* One measurement to a line. */
char *pl_measuring_text(const PlStage *stage);

void pl_measuring_draw(const PlStage *stage, int side, PlNotes *notes);

G_END_DECLS
