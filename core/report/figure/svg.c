#include "core/feature/units.h"
#include "core/report/figure/figure.h"

#define DECIMALS 2

/* From the middle of a line of text down to its baseline, in sizes of the text. */
#define BASELINE 0.36

static void put(GString *svg, const char *before, double number) {
    pl_append_decimal(g_string_append(svg, before), number, DECIMALS);
}

/* In SVG, y runs down. */
static void put_point(GString *svg, const PlPageFigure *figure, const char *before, PlVec2 point) {
    put(svg, before, point.x);
    put(svg, " ", figure->size.y - point.y);
}

/* An arc goes in halves, since the ends and radius of a half turn fix its centre badly. */
static void put_path(GString *svg, const PlPageFigure *figure, const PlPath *path) {
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        if (i == 0)
            put_point(svg, figure, "M", span.from);
        if (span.bulge == 0)
            put_point(svg, figure, "L", span.to);
        for (int half = 1; half <= 2 && span.bulge != 0; half++) {
            put(svg, "A", pl_span_arc(span).radius);
            put(svg, " ", pl_span_arc(span).radius);
            put_point(svg, figure, span.bulge > 0 ? " 0 0 0 " : " 0 0 1 ", pl_span_point(span, half / 2.0));
        }
    }
}

static void put_stylus(GString *svg, PlStylus stylus) {
    const PlStylusInfo *info = pl_stylus_info(stylus);
    g_string_append_printf(svg, " fill=\"none\" stroke=\"#%06x", info->colour >> 8);
    put(svg, "\" stroke-width=\"", info->width);
    for (int i = 0; i < info->n_dashes; i++)
        put(svg, i == 0 ? "\" stroke-dasharray=\"" : " ", info->dashes[i]);
    g_string_append(svg, "\"/>\n");
}

static void put_label(GString *svg, const PlPageFigure *figure, const PlFigureLabel *label) {
    put_point(svg, figure, "<g transform=\"translate(", label->plot.middle);
    g_string_append(svg, label->plot.along.x != 0 ? ")\">" : ") rotate(-90)\">");
    if (label->balloon != PL_BALLOON_NONE) {
        double half = label->plot.half.x;
        put(svg, "<rect x=\"", -half);
        put(svg, "\" y=\"", -half);
        put(svg, "\" width=\"", 2 * half);
        put(svg, "\" height=\"", 2 * half);
        put(svg, "\" rx=\"", label->balloon == PL_BALLOON_ROUND ? half : 0);
        put_stylus(g_string_append_c(svg, '"'), PL_STYLUS_NOTE);
    }
    g_autofree char *text = g_markup_escape_text(label->text, -1);
    put(svg, "<text y=\"", BASELINE * PL_FIGURE_TEXT);
    g_string_append_printf(svg, "\">%s</text></g>\n", text);
}

void pl_figure_append_svg(const PlPageFigure *figure, GString *html) {
    g_autofree char *description = g_markup_escape_text(figure->description, -1);
    g_string_append_printf(
        html, "<svg role=\"img\" aria-label=\"%s\" text-anchor=\"middle\" stroke-linejoin=\"round\"",
        description);
    put(html, " font-size=\"", PL_FIGURE_TEXT);
    put(html, "\" viewBox=\"0 0 ", figure->size.x);
    put(html, " ", figure->size.y);
    g_string_append(html, "\">\n");
    for (PlStylus stylus = 0; stylus < PL_N_STYLI; stylus++) {
        if (figure->paths[stylus]->len == 0)
            continue;
        g_string_append(html, "<path d=\"");
        for (guint i = 0; i < figure->paths[stylus]->len; i++)
            put_path(html, figure, figure->paths[stylus]->pdata[i]);
        put_stylus(g_string_append_c(html, '"'), stylus);
    }
    for (guint i = 0; i < figure->labels->len; i++)
        put_label(html, figure, &g_array_index(figure->labels, PlFigureLabel, i));
    g_string_append(html, "</svg>\n");
}
