/* Writes SVG at full size, with a group for each layer of the DXF. */
#include "core/report/drawing/writers.h"

/* Shares of the drawing's diagonal: the margin, the width of a line and the length of a dash. */
static const double MARGIN = 0.02, LINE_WIDTH = 0.0007, DASH = 0.006;

/* A font's size over the height of its capitals. */
static const double FONT_SIZE = 1.37;

static void put_length(GString *text, const PlDrawing *drawing, double length) {
    pl_append_decimal(text, length / pl_units_size(drawing->units), PL_DRAWING_DECIMALS);
}

static void put_attribute(GString *text, const PlDrawing *drawing, const char *name, double length,
                          const char *unit) {
    g_string_append_printf(text, " %s=\"", name);
    put_length(text, drawing, length);
    g_string_append_printf(text, "%s\"", unit);
}

/* In SVG, y runs down. */
static void put_point(GString *text, const PlDrawing *drawing, const char *before, PlVec2 point) {
    g_string_append(text, before);
    put_length(text, drawing, point.x);
    g_string_append_c(text, ' ');
    put_length(text, drawing, -point.y);
}

/* An arc goes in parts of a quarter turn or less: the ends and radius of a half turn fix its centre badly. */
static void put_span(GString *text, const PlDrawing *drawing, PlPathSpan span) {
    if (span.bulge == 0) {
        put_point(text, drawing, " L", span.to);
        return;
    }
    PlArc arc = pl_span_arc(span);
    int parts = MAX(1, (int)ceil(fabs(arc.sweep) / (PL_PI / 2) - PL_ANGLE_TOLERANCE));
    for (int i = 1; i <= parts; i++) {
        put_point(text, drawing, " A", pl_vec2(arc.radius, -arc.radius));
        put_point(text, drawing, arc.sweep > 0 ? " 0 0 0 " : " 0 0 1 ",
                  pl_span_point(span, (double)i / parts));
    }
}

static void write_path(GString *text, const PlDrawing *drawing, const PlPath *path) {
    PlArc circle;
    if (pl_path_is_circle(path, &circle)) {
        g_string_append(text, "<circle");
        put_attribute(text, drawing, "cx", circle.centre.x, "");
        put_attribute(text, drawing, "cy", -circle.centre.y, "");
        put_attribute(text, drawing, "r", circle.radius, "");
        g_string_append(text, "/>\n");
        return;
    }
    put_point(text, drawing, "<path d=\"M", pl_path_span(path, 0).from);
    PL_EACH_SPAN(i, path)
        put_span(text, drawing, pl_path_span(path, i));
    g_string_append(text, path->closed ? " Z\"/>\n" : "\"/>\n");
}

static void begin_layer(GString *text, const char *name) {
    g_string_append_printf(text, "<g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\"", name,
                           name);
}

static void write_items(GString *text, const PlDrawing *drawing) {
    double diagonal = pl_box_diagonal(drawing->box);
    for (guint i = 0; i < drawing->items->len; i++) {
        const PlFlatItem *item = drawing->items->pdata[i];
        if (pl_drawing_starts_layer(drawing, i)) {
            g_autofree char *name = pl_drawing_layer_name(item);
            begin_layer(text, name);
            g_string_append_printf(text, " fill=\"none\" stroke=\"#%06x\"", pl_drawing_colour(item) >> 8);
            put_attribute(text, drawing, "stroke-width", LINE_WIDTH * diagonal, "");
            if (item->bend != PL_NONE)
                put_attribute(text, drawing, "stroke-dasharray", DASH * diagonal, "");
            g_string_append(text, ">\n");
        }
        write_path(text, drawing, item->path);
        if (i + 1 == drawing->items->len || pl_drawing_starts_layer(drawing, i + 1))
            g_string_append(text, "</g>\n");
    }
}

/* XML has no way to write the two code points that end Unicode's first plane. */
static void put_text(GString *text, const char *words) {
    g_autofree char *escaped = g_markup_escape_text(words, -1);
    for (const char *at = escaped; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        g_string_append_unichar(text, letter == 0xfffe || letter == 0xffff ? 0xfffd : letter);
    }
}

static void write_notes(GString *text, const PlDrawing *drawing) {
    begin_layer(text, "TEXT");
    g_string_append(text, " fill=\"#444444\" font-family=\"sans-serif\">\n");
    for (guint i = 0; i < drawing->notes->len; i++) {
        const PlDrawingNote *note = &g_array_index(drawing->notes, PlDrawingNote, i);
        put_point(text, drawing, "<text transform=\"translate(", note->at);
        g_string_append(text, ") rotate(");
        pl_append_decimal(text, -PL_DEGREES(note->angle), 3);
        g_string_append(text, note->item == PL_NONE ? ")\"" : ")\" text-anchor=\"middle\"");
        put_attribute(text, drawing, "font-size", FONT_SIZE * note->height, "");
        g_string_append_c(text, '>');
        put_text(text, note->text);
        g_string_append(text, "</text>\n");
    }
    g_string_append(text, "</g>\n");
}

void pl_svg_write(const PlDrawing *drawing, GString *text) {
    const PlBox *box = &drawing->box;
    double margin = MARGIN * pl_box_diagonal(*box);
    PlVec2 size = {box->max.x - box->min.x + 2 * margin, box->max.y - box->min.y + 2 * margin};
    g_string_append(text,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
                    "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
    put_attribute(text, drawing, "width", size.x, pl_units_symbol(drawing->units));
    put_attribute(text, drawing, "height", size.y, pl_units_symbol(drawing->units));
    put_point(text, drawing, " viewBox=\"", pl_vec2(box->min.x - margin, box->max.y + margin));
    put_point(text, drawing, " ", pl_vec2(size.x, -size.y));
    g_string_append(text, "\">\n");
    write_items(text, drawing);
    if (drawing->notes->len > 0)
        write_notes(text, drawing);
    g_string_append(text, "</svg>\n");
}
