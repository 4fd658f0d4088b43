#include "core/report/pdf/press.h"

static void trace(cairo_t *cr, const PlPath *path) {
    cairo_new_sub_path(cr);
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        if (span.bulge != 0) {
            PlArc arc = pl_span_arc(span);
            (arc.sweep > 0 ? cairo_arc : cairo_arc_negative)(cr, arc.centre.x, arc.centre.y, arc.radius,
                                                             arc.start, arc.start + arc.sweep);
            continue;
        }
        cairo_line_to(cr, span.from.x, span.from.y);
        cairo_line_to(cr, span.to.x, span.to.y);
    }
}

static void stroke(PlPress *press, PlStylus stylus) {
    const PlStylusInfo *info = pl_stylus_info(stylus);
    pl_press_use_colour(press, info->colour);
    cairo_set_line_width(press->cr, info->width);
    cairo_set_dash(press->cr, info->dashes, info->n_dashes, 0);
    cairo_stroke(press->cr);
}

static void put_label(PlPress *press, const PlFigureLabel *label) {
    static const PlTextStyle style = {PL_FIGURE_TEXT, false, PL_PRESS_INK};
    cairo_t *cr = press->cr;
    double half = label->plot.half.x;
    cairo_save(cr);
    cairo_translate(cr, label->plot.middle.x, label->plot.middle.y);
    cairo_rotate(cr, label->plot.along.x != 0 ? 0 : PL_PI / 2);
    cairo_scale(cr, 1, -1);
    if (label->balloon == PL_BALLOON_ROUND)
        cairo_arc(cr, 0, 0, half, 0, 2 * PL_PI);
    else if (label->balloon == PL_BALLOON_SQUARE)
        cairo_rectangle(cr, -half, -half, 2 * half, 2 * half);
    stroke(press, PL_STYLUS_NOTE);
    PlVec2 size = pl_press_set(press, label->text, &style, 0);
    pl_press_text(press, label->text, &style, -size.x / 2, -size.y / 2, 0, PANGO_ALIGN_LEFT);
    cairo_new_path(cr);
    cairo_restore(cr);
}

void pl_press_figure(PlPress *press, const PlPageFigure *figure, double x, double y) {
    if (!press->cr)
        return;
    cairo_save(press->cr);
    cairo_new_path(press->cr);
    cairo_translate(press->cr, x, y + figure->size.y);
    cairo_scale(press->cr, 1, -1);
    cairo_set_line_join(press->cr, CAIRO_LINE_JOIN_ROUND);
    for (PlStylus stylus = 0; stylus < PL_N_STYLI; stylus++) {
        for (guint i = 0; i < figure->paths[stylus]->len; i++)
            trace(press->cr, figure->paths[stylus]->pdata[i]);
        stroke(press, stylus);
    }
    for (guint i = 0; i < figure->labels->len; i++)
        put_label(press, &g_array_index(figure->labels, PlFigureLabel, i));
    cairo_restore(press->cr);
}
