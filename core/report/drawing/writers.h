/* What the DXF and SVG writers share. */
#pragma once

#include "core/report/drawing.h"

/* Coordinates are written to a millionth of their unit. */
#define PL_DRAWING_DECIMALS 6

typedef struct {
    const PlFlat *flat;
    const PlUnits *units;
    GPtrArray *items; /* of PlFlatItem: those that are drawn, layer by layer */
    GArray *notes;    /* of PlDrawingNote */
    PlBox box;        /* round them all */
    GPtrArray
        *spatial; /* of PlProfile, drawn in 3D where there is no flat; `items` then only name the layers */
} PlDrawing;

/* Such as "OUTLINE" or "BEVEL_2". */
char *pl_drawing_layer_name(const PlFlatItem *item);

/* The nearest of AutoCAD's numbered colours. */
int pl_drawing_colour_index(const PlFlatItem *item);

/* Whether the item is the first of its layer. */
bool pl_drawing_starts_layer(const PlDrawing *drawing, guint item);

void pl_dxf_write(const PlDrawing *drawing, GString *text);
void pl_svg_write(const PlDrawing *drawing, GString *text);
