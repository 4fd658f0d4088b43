/* A flat pattern as a DXF or SVG drawing, and the notes and colours that the window shares with them. */
#pragma once

#include "core/feature/units.h"
#include "core/flatten/flatten.h"

G_BEGIN_DECLS

typedef enum {
    PL_DRAWING_DXF,
    PL_DRAWING_SVG,
} PlDrawingFormat;

typedef struct {
    PlDrawingFormat format;
    PlUnits units;    /* of the coordinates and the notes */
    bool bevels_only; /* leave out bend lines and pressed features */
    bool no_notes;    /* leave out the TEXT layer */
} PlDrawingOptions;

GBytes *pl_drawing_write(const PlFlat *flat, const PlDrawingOptions *options);

/* "dxf" or "svg". */
const char *pl_drawing_format_ending(PlDrawingFormat format);

/* Whether the options keep the item in the drawing. */
bool pl_drawing_shows(const PlFlatItem *item, const PlDrawingOptions *options);

/* A line of text on the drawing. */
typedef struct {
    char *text;
    PlVec2 at;    /* the middle of its baseline, or the start if it is about no item */
    double angle; /* radians anticlockwise; never upside down */
    double height;
    int item; /* what it is about; PL_NONE for the title and the warnings below the blank */
} PlDrawingNote;

/* Of PlDrawingNote: "UP 90° R3" along each bend line, the angle beside each profile, and so on. */
GArray *pl_drawing_notes(const PlFlat *flat, const PlDrawingOptions *options);

/* "0.44", or "0.38–0.44" where its bends differ. */
char *pl_k_factor_text(const PlFlat *flat, const PlUnits *units);

/* The colour of an item's layer, for a light ground. */
PlColour pl_drawing_colour(const PlFlatItem *item);

G_END_DECLS
