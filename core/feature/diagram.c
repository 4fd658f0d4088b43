#include "core/feature/diagram.h"

static void clear_figure(gpointer data) {
    PlFigure *figure = data;
    g_array_unref(figure->points);
    g_free(figure->text);
}

PlDiagram *pl_diagram_new(const char *title) {
    PlDiagram *diagram = g_new0(PlDiagram, 1);
    diagram->title = title;
    diagram->figures = g_array_new(FALSE, FALSE, sizeof(PlFigure));
    g_array_set_clear_func(diagram->figures, clear_figure);
    return diagram;
}

void pl_diagram_free(PlDiagram *diagram) {
    if (!diagram)
        return;
    g_array_unref(diagram->figures);
    g_free(diagram);
}

PlFigure *pl_diagram_add(PlDiagram *diagram, PlFigureKind kind, const PlVec2 *points, int count) {
    PlFigure figure = {.kind = kind, .points = g_array_sized_new(FALSE, FALSE, sizeof(PlVec2), count)};
    g_array_append_vals(figure.points, points, count);
    g_array_append_val(diagram->figures, figure);
    return &g_array_index(diagram->figures, PlFigure, diagram->figures->len - 1);
}
