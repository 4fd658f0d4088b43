/* A small flat drawing that explains a feature, such as a cross-section or a graph. It has its own scale,
 * with y up: whoever shows it fits it to the room. */
#pragma once

#include "core/feature/types.h"

G_BEGIN_DECLS

typedef enum {
    PL_FIGURE_SOLID,     /* a filled polygon of material */
    PL_FIGURE_LINE,      /* a polyline */
    PL_FIGURE_NODE,      /* a disc at one point, in `colour`, with `text` in it */
    PL_FIGURE_DIMENSION, /* between two points, labelled with the length `value` */
    PL_FIGURE_ANGLE,     /* a label at one point with the angle `value`, in degrees */
} PlFigureKind;

typedef struct {
    PlFigureKind kind;
    GArray *points; /* of PlVec2 */
    double value;
    char *text;
    PlColour colour;
} PlFigure;

typedef struct PlDiagram {
    const char *title; /* a static string for gettext */
    GArray *figures;   /* of PlFigure, in drawing order */
} PlDiagram;

PlDiagram *pl_diagram_new(const char *title);
void pl_diagram_free(PlDiagram *diagram);

/* The figure is valid until the next one is added. */
PlFigure *pl_diagram_add(PlDiagram *diagram, PlFigureKind kind, const PlVec2 *points, int count);

G_END_DECLS
