#include "render/notes/pen.h"

#include "render/theme.h"

/* In pixels. */
#define HALO_WIDTH 2.4
#define ARROW_LENGTH 10.0
#define ARROW_HALF_WIDTH 3.2

#define HALO_OPACITY 0.7

void pl_pen_colour(cairo_t *cr, PlColour colour) {
    cairo_set_source_rgba(cr, pl_colour_channel(colour, 0), pl_colour_channel(colour, 1),
                          pl_colour_channel(colour, 2), pl_colour_channel(colour, 3));
}

static void stroke_halo(cairo_t *cr, PlColour halo, double width) {
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    pl_pen_colour(cr, pl_colour_with_alpha(halo, HALO_OPACITY));
    cairo_set_line_width(cr, width + HALO_WIDTH);
    cairo_stroke_preserve(cr);
}

void pl_pen_stroke(cairo_t *cr, PlColour colour, PlColour halo, double width) {
    stroke_halo(cr, halo, width);
    pl_pen_colour(cr, colour);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static void fill(cairo_t *cr, PlColour colour, PlColour halo) {
    stroke_halo(cr, halo, 0);
    pl_pen_colour(cr, colour);
    cairo_fill(cr);
}

void pl_pen_rounded_box(cairo_t *cr, double x, double y, double width, double height, double radius) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, x + width - radius, y + radius, radius, -PL_PI / 2, 0);
    cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, PL_PI / 2);
    cairo_arc(cr, x + radius, y + height - radius, radius, PL_PI / 2, PL_PI);
    cairo_arc(cr, x + radius, y + radius, radius, PL_PI, 3 * PL_PI / 2);
    cairo_close_path(cr);
}

void pl_pen_arrowhead(cairo_t *cr, PlVec2 from, PlVec2 tip, PlColour colour, PlColour halo) {
    cairo_save(cr);
    cairo_translate(cr, tip.x, tip.y);
    cairo_rotate(cr, atan2(tip.y - from.y, tip.x - from.x));
    cairo_move_to(cr, 0, 0);
    cairo_line_to(cr, -ARROW_LENGTH, ARROW_HALF_WIDTH);
    cairo_line_to(cr, -ARROW_LENGTH, -ARROW_HALF_WIDTH);
    cairo_close_path(cr);
    fill(cr, colour, halo);
    cairo_restore(cr);
}

void pl_pen_dot(cairo_t *cr, PlVec2 centre, double radius, PlColour colour, PlColour halo) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * PL_PI);
    fill(cr, colour, halo);
}

PangoLayout *pl_pen_layout(cairo_t *cr, const char *text, double size, bool bold) {
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans, Symbola");
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

PlVec2 pl_pen_layout_size(PangoLayout *layout) {
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    return pl_vec2(width, height);
}

void pl_pen_show(cairo_t *cr, PangoLayout *layout, PlVec2 centre, PlColour colour) {
    PlVec2 size = pl_pen_layout_size(layout);
    pl_pen_colour(cr, colour);
    cairo_move_to(cr, centre.x - size.x / 2, centre.y - size.y / 2);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}
