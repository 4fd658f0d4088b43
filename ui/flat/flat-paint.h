/* Drawing a flat pattern on the screen, and finding what lies under the pointer. */
#pragma once

#include "core/report/drawing.h"
#include "render/scene.h"
#include "ui/widgets/sketch.h"

G_BEGIN_DECLS

/* From the blank's millimetres, with y up, to pixels. */
typedef struct {
    PlVec2 origin; /* the pixel of the blank's origin */
    double scale;
} PlFlatCamera;

static inline PlVec2 pl_flat_to_pixel(PlFlatCamera camera, PlVec2 point) {
    return pl_vec2(camera.origin.x + camera.scale * point.x, camera.origin.y - camera.scale * point.y);
}

static inline PlVec2 pl_flat_from_pixel(PlFlatCamera camera, PlVec2 pixel) {
    return pl_vec2((pixel.x - camera.origin.x) / camera.scale, (camera.origin.y - pixel.y) / camera.scale);
}

/* The blank in its features' colours, with its bend lines, notes and overall dimensions. */
void pl_flat_paint(PlSketch *sketch, const PlFlat *flat, const GArray *notes, PlFlatCamera camera,
                   const PlUnits *units);

/* The target must be of the flat's part. */
void pl_flat_paint_target(PlSketch *sketch, const PlFlat *flat, PlFlatCamera camera, const PlTarget *target,
                          PlColour colour, double opacity);

/* Round what the target covers; empty if the flat shows none of it. Its z is zero. */
PlBox pl_flat_target_box(const PlFlat *flat, const PlTarget *target);

/* The face that an edge within `reach` stands for, else that of the opening or wall there, else PL_NONE. */
int pl_flat_pick(const PlFlat *flat, PlVec2 point, double reach);

G_END_DECLS
