/* The measuring tool of the flat view: what the pointer snaps to, and the measurements that stay. */
#pragma once

#include "core/flatten/gauge.h"
#include "render/theme.h"
#include "ui/flat/flat-paint.h"

G_BEGIN_DECLS

typedef struct {
    bool active;
    bool has_first, has_hovered;
    PlFlatSpot first, hovered;
    GArray *kept; /* of PlMeasurement */
} PlFlatMeasuring;

/* With `free_point` nothing is snapped to. */
void pl_flat_measuring_hover(PlFlatMeasuring *tool, const PlFlat *flat, PlFlatCamera camera, PlVec2 pixel,
                             bool free_point);

/* Chooses what was last hovered over. */
void pl_flat_measuring_click(PlFlatMeasuring *tool);

/* Forgets a half-made measurement, or else the last one. */
void pl_flat_measuring_undo(PlFlatMeasuring *tool);
void pl_flat_measuring_clear(PlFlatMeasuring *tool);

/* One measurement to a line. */
char *pl_flat_measuring_text(const PlFlatMeasuring *tool, const PlUnits *units);

void pl_flat_measuring_draw(const PlFlatMeasuring *tool, cairo_t *cr, PlFlatCamera camera, PlVec2 size,
                            const PlTheme *theme, const PlUnits *units);

G_END_DECLS
