#include "core/report/pdf/press.h"

#include "core/base/i18n.h"

/* Longer text is cut short, so that whatever a file calls its parts fits on a page. */
#define MAX_LINES 12

PlVec2 pl_press_set(PlPress *press, const char *text, const PlTextStyle *style, double width) {
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    /* The second has the symbols of callouts. */
    pango_font_description_set_family_static(font, "DejaVu Sans,Symbola,Sans");
    pango_font_description_set_absolute_size(font, style->size * PANGO_SCALE);
    pango_font_description_set_weight(font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);

    PangoLayout *layout = press->layout;
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, width > 0 ? pango_units_from_double(width) : -1);
    pango_layout_set_height(layout, -MAX_LINES);
    pango_layout_set_text(layout, text, -1);
    int units[2];
    pango_layout_get_size(layout, &units[0], &units[1]);
    return pl_vec2(pango_units_to_double(units[0]), pango_units_to_double(units[1]));
}

void pl_press_use_colour(PlPress *press, PlColour colour) {
    cairo_set_source_rgb(press->cr, (colour >> 24) / 255.0, (colour >> 16 & 0xff) / 255.0,
                         (colour >> 8 & 0xff) / 255.0);
}

static void show(PlPress *press, PlColour colour, double x, double y, PangoAlignment alignment) {
    if (!press->cr)
        return;
    pango_layout_set_alignment(press->layout, alignment);
    pl_press_use_colour(press, colour);
    cairo_move_to(press->cr, x, y);
    pango_cairo_show_layout(press->cr, press->layout);
}

double pl_press_text(PlPress *press, const char *text, const PlTextStyle *style, double x, double y,
                     double width, PangoAlignment alignment) {
    double height = pl_press_set(press, text, style, width).y;
    show(press, style->colour, x, y, alignment);
    return height;
}

void pl_press_fill(PlPress *press, PlColour colour, double x, double y, double width, double height) {
    if (!press->cr)
        return;
    pl_press_use_colour(press, colour);
    cairo_rectangle(press->cr, x, y, width, height);
    cairo_fill(press->cr);
}

void pl_press_border(PlPress *press, double x, double y, double width, double height) {
    if (!press->cr)
        return;
    pl_press_use_colour(press, PL_PRESS_RULE);
    cairo_set_line_width(press->cr, 0.5);
    cairo_rectangle(press->cr, x, y, width, height);
    cairo_stroke(press->cr);
}

void pl_press_image(PlPress *press, cairo_surface_t *image, double x, double y, double width) {
    if (!press->cr)
        return;
    double scale = width / cairo_image_surface_get_width(image);
    cairo_save(press->cr);
    cairo_translate(press->cr, x, y);
    cairo_scale(press->cr, scale, scale);
    cairo_set_source_surface(press->cr, image, 0, 0);
    cairo_paint(press->cr);
    cairo_restore(press->cr);
}

void pl_press_swatch(PlPress *press, PlColour colour, double x, double y) {
    pl_press_fill(press, colour, x, y + 1.5, 6, 6);
}

void pl_press_end_page(PlPress *press) {
    static const PlTextStyle style = {7, false, PL_PRESS_MUTED};
    const double number_width = 90;
    double y = press->bottom + 14;
    g_autofree char *number = g_strdup_printf(_("Page %d of %d"), press->number, press->n_pages);
    pl_press_fill(press, PL_PRESS_RULE, PL_PRESS_MARGIN, y - 4, press->width, 0.5);
    pl_press_text(press, number, &style, PL_PRESS_MARGIN, y, press->width, PANGO_ALIGN_RIGHT);
    const char *const lines[] = {press->page->title, press->page->footer};
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        pl_press_set(press, lines[i], &style, press->width - number_width);
        pango_layout_set_height(press->layout, -1);
        show(press, style.colour, PL_PRESS_MARGIN, y + 9.0 * (double)i, PANGO_ALIGN_LEFT);
    }
    if (press->cr)
        cairo_show_page(press->cr);
}

bool pl_press_need(PlPress *press, double height) {
    if (press->y + height <= press->bottom || press->y <= PL_PRESS_MARGIN)
        return false;
    pl_press_end_page(press);
    press->number++;
    press->y = PL_PRESS_MARGIN;
    return true;
}

void pl_press_title(PlPress *press, const char *title, double following) {
    static const PlTextStyle style = {10, true, PL_PRESS_ACCENT};
    const double above = 14, below = 4;
    if (!pl_press_need(press, above + pl_press_set(press, title, &style, press->width).y + below + following))
        press->y += above;
    press->y +=
        pl_press_text(press, title, &style, PL_PRESS_MARGIN, press->y, press->width, PANGO_ALIGN_LEFT) +
        below;
}
