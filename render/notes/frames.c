#include "render/notes/frames.h"

#include "render/notes/labels.h"

/* In pixels. */
#define TEXT_SIZE 14
#define PADDING 6
#define LEAST_HEIGHT 24

typedef struct {
    GPtrArray *cells; /* of PangoLayout */
    guint n_boxed;    /* the rest stand beside the frame */
    PlLabelPlace place;
} Laid;

static double cell_width(const Laid *laid, guint cell) {
    return fmax(pl_pen_layout_size(laid->cells->pdata[cell]).x + 2 * PADDING, LEAST_HEIGHT);
}

static Laid lay_out(cairo_t *cr, const PlAnnotation *annotation, const PlUnits *units) {
    g_autofree char *after = NULL;
    g_auto(GStrv) texts = pl_annotation_cells(annotation, units, &after);
    Laid laid = {g_ptr_array_new_with_free_func(g_object_unref),
                 pl_annotation_is_framed(annotation) ? g_strv_length(texts) : 0,
                 {.half.y = LEAST_HEIGHT / 2.0}};
    for (char **text = texts; *text; text++)
        g_ptr_array_add(laid.cells, pl_pen_layout(cr, *text, TEXT_SIZE, false));
    if (after)
        g_ptr_array_add(laid.cells, pl_pen_layout(cr, after, TEXT_SIZE, false));
    for (guint i = 0; i < laid.cells->len; i++) {
        laid.place.half.x += cell_width(&laid, i) / 2;
        laid.place.half.y = fmax(laid.place.half.y, pl_pen_layout_size(laid.cells->pdata[i]).y / 2);
    }
    return laid;
}

static void draw_cells(cairo_t *cr, const Laid *laid, PlColour colour, PlColour background) {
    PlVec2 corner = pl_vec2_sub(laid->place.centre, laid->place.half),
           size = pl_vec2_scale(laid->place.half, 2);
    corner = pl_vec2(round(corner.x) + 0.5, round(corner.y) + 0.5);
    cairo_rectangle(cr, corner.x, corner.y, size.x, size.y);
    pl_pen_colour(cr, background | 0xff);
    cairo_fill(cr);
    cairo_set_line_width(cr, 1);
    for (guint i = 0; i < laid->cells->len; corner.x += cell_width(laid, i++)) {
        pl_pen_show(cr, laid->cells->pdata[i],
                    pl_vec2(corner.x + cell_width(laid, i) / 2, corner.y + size.y / 2), colour);
        if (i < laid->n_boxed)
            cairo_rectangle(cr, corner.x, corner.y, cell_width(laid, i), size.y);
        cairo_stroke(cr);
    }
}

void pl_frames_draw(cairo_t *cr, const GArray *frames, PlVec2 picture, PlColour background,
                    const PlUnits *units) {
    g_autofree Laid *all = g_new(Laid, frames->len + 1);
    g_autofree PlLabelPlace *taken = g_new(PlLabelPlace, frames->len + 1);
    for (guint i = 0; i < frames->len; i++) {
        const PlFrame *frame = &g_array_index(frames, PlFrame, i);
        all[i] = lay_out(cr, frame->annotation, units);
        PlLabel label = {.anchor = frame->anchor,
                         .bearing = atan2(frame->anchor.y - picture.y / 2, frame->anchor.x - picture.x / 2)};
        taken[i] = all[i].place = pl_label_find_place(&label, all[i].place.half, taken, (int)i, picture);
        cairo_move_to(cr, frame->anchor.x, frame->anchor.y);
        cairo_line_to(cr, taken[i].centre.x, taken[i].centre.y);
        pl_pen_stroke(cr, frame->colour, background, 1);
        pl_pen_dot(cr, frame->anchor, 3, frame->colour, background);
    }
    for (guint i = 0; i < frames->len; i++) {
        draw_cells(cr, &all[i], g_array_index(frames, PlFrame, i).colour, background);
        g_ptr_array_unref(all[i].cells);
    }
}
