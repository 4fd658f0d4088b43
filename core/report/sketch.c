#include "core/report/sketch.h"

/* All in pixels. */
#define ARROW_LENGTH 7.0
#define ARROW_HALF_WIDTH 2.2
#define TICK_HALF_LENGTH 3.5
#define HATCH_PITCH 9

void pl_sketch_end(PlSketch *sketch) {
    cairo_destroy(sketch->cr);
    g_object_unref(sketch->layout);
}

static double channel(PlColour colour, int index) {
    return ((colour >> (24 - 8 * index)) & 0xff) / 255.0;
}

void pl_sketch_ink(PlSketch *sketch, double opacity) {
    pl_sketch_colour(sketch, sketch->ink, channel(sketch->ink, 3) * opacity);
}

void pl_sketch_colour(PlSketch *sketch, PlColour colour, double opacity) {
    cairo_set_source_rgba(sketch->cr, channel(colour, 0), channel(colour, 1), channel(colour, 2), opacity);
}

PlVec2 pl_sketch_measure(PlSketch *sketch, const char *text) {
    int width = 0, height = 0;
    pango_layout_set_text(sketch->layout, text, -1);
    pango_layout_get_pixel_size(sketch->layout, &width, &height);
    return pl_vec2(width, height);
}

void pl_sketch_write(PlSketch *sketch, const char *text, PlVec2 centre) {
    PlVec2 size = pl_sketch_measure(sketch, text);
    cairo_move_to(sketch->cr, round(centre.x - size.x / 2), round(centre.y - size.y / 2));
    pango_cairo_show_layout(sketch->cr, sketch->layout);
    cairo_new_path(sketch->cr);
}

static void draw_end(cairo_t *cr, PlVec2 tip, PlVec2 inward, bool arrow) {
    PlVec2 base = pl_vec2_add(tip, pl_vec2_scale(inward, arrow ? ARROW_LENGTH : 0));
    PlVec2 side = pl_vec2_scale(pl_vec2(-inward.y, inward.x), arrow ? ARROW_HALF_WIDTH : TICK_HALF_LENGTH);
    cairo_move_to(cr, base.x + side.x, base.y + side.y);
    cairo_line_to(cr, base.x - side.x, base.y - side.y);
    if (arrow) {
        cairo_line_to(cr, tip.x, tip.y);
        cairo_fill(cr);
    } else {
        cairo_stroke(cr);
    }
}

void pl_sketch_dimension(PlSketch *sketch, PlVec2 from, PlVec2 to) {
    double length = pl_vec2_distance(from, to);
    if (length == 0)
        return;
    cairo_new_path(sketch->cr);
    cairo_set_line_width(sketch->cr, 1);
    cairo_move_to(sketch->cr, from.x, from.y);
    cairo_line_to(sketch->cr, to.x, to.y);
    cairo_stroke(sketch->cr);
    PlVec2 along = pl_vec2_scale(pl_vec2_sub(to, from), 1 / length);
    bool arrows = length > 2.5 * ARROW_LENGTH;
    draw_end(sketch->cr, from, along, arrows);
    draw_end(sketch->cr, to, pl_vec2_scale(along, -1), arrows);
}

void pl_sketch_leader(PlSketch *sketch, PlVec2 from, PlVec2 tip) {
    double length = pl_vec2_distance(from, tip);
    cairo_new_path(sketch->cr);
    cairo_set_line_width(sketch->cr, 1);
    cairo_move_to(sketch->cr, from.x, from.y);
    cairo_line_to(sketch->cr, tip.x, tip.y);
    cairo_stroke(sketch->cr);
    if (length >= ARROW_LENGTH)
        draw_end(sketch->cr, tip, pl_vec2_scale(pl_vec2_sub(from, tip), 1 / length), true);
}

void pl_sketch_hatch(PlSketch *sketch) {
    cairo_t *cr = sketch->cr;
    cairo_path_t *outline = cairo_copy_path(cr);
    double left = 0, top = 0, right = 0, bottom = 0;
    cairo_save(cr);
    cairo_clip(cr);
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    pl_sketch_ink(sketch, 0.07);
    cairo_paint(cr);
    double height = bottom - top;
    for (int offset = 0; offset < right - left + height; offset += HATCH_PITCH) {
        cairo_move_to(cr, left + offset, top);
        cairo_line_to(cr, left + offset - height, bottom);
    }
    pl_sketch_ink(sketch, 0.25);
    cairo_stroke(cr);
    cairo_restore(cr);
    cairo_append_path(cr, outline);
    cairo_path_destroy(outline);
}
