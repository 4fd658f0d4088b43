#include "render/notes/insets.h"

#include "render/notes/pen.h"

/* In pixels. */
#define AXIS_LENGTH 25
#define NAME_GAP 9
#define TEXT_SIZE 12
#define ROW_HEIGHT 18
#define SWATCH_SIDE 12
#define TEXT_INDENT 20
#define MARGIN 10

/* An axis with this share along the line of sight is only a dot. */
#define END_ON 0.995

#define MIN_SCALE_ROWS 6
#define RAMP_STOPS 16

/* Where the name of an axis stands, from the triad's centre. */
static PlVec2 name_place(PlVec3 axis) {
    PlVec2 way = pl_vec2(axis.x, -axis.y);
    return pl_vec2_scale(way, AXIS_LENGTH + NAME_GAP / fmax(pl_vec2_length(way), PL_TINY));
}

static bool is_behind_another(const PlVec3 axes[3], int axis) {
    for (int other = 0; other < 3; other++)
        if (axes[other].z > axes[axis].z && axes[other].z < END_ON &&
            pl_vec2_distance(name_place(axes[other]), name_place(axes[axis])) < NAME_GAP)
            return true;
    return false;
}

void pl_inset_triad(cairo_t *cr, const PlCamera *camera, const PlTheme *theme) {
    static const char *const names[] = {"X", "Y", "Z"};
    static const PlColour colours[] = {0xe0503cff, 0x1fa47aff, 0x3584e4ff};
    PlTransform into_view = pl_transform_invert(&camera->frame);
    PlVec3 axes[] = {into_view.x, into_view.y, into_view.z};
    PlVec2 centre = pl_vec2(PL_TRIAD_SIZE / 2.0, PL_TRIAD_SIZE / 2.0);
    for (int i = 0; i < 3; i++) {
        if (fabs(axes[i].z) >= END_ON) {
            pl_pen_dot(cr, centre, 3, colours[i], theme->background);
        } else if (!is_behind_another(axes, i)) {
            cairo_move_to(cr, centre.x, centre.y);
            cairo_rel_line_to(cr, AXIS_LENGTH * axes[i].x, -AXIS_LENGTH * axes[i].y);
            pl_pen_stroke(cr, colours[i], theme->background, 2);
            g_autoptr(PangoLayout) layout = pl_pen_layout(cr, names[i], TEXT_SIZE, true);
            pl_pen_show(cr, layout, pl_vec2_add(centre, name_place(axes[i])), colours[i]);
        }
    }
}

/* Text from `x` on, with its middle at height `y`. Returns where it ends. */
static double show_row(cairo_t *cr, const char *text, bool bold, double x, double y, PlColour ink) {
    g_autoptr(PangoLayout) layout = pl_pen_layout(cr, text, TEXT_SIZE, bold);
    double width = pl_pen_layout_size(layout).x;
    pl_pen_show(cr, layout, pl_vec2(x + width / 2, y), ink);
    return x + width;
}

/* Something to draw on when only the size is wanted. */
static cairo_t *scratch_paper(void) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cr;
}

PlVec2 pl_inset_scale(cairo_t *cr, const PlLegend *legend, PlColour ink) {
    cr = cr ? cairo_reference(cr) : scratch_paper();
    PlVec2 size = pl_vec2(0, ROW_HEIGHT * MAX(legend->ticks->len, MIN_SCALE_ROWS));
    double top = ROW_HEIGHT / 2.0, bottom = size.y - top;
    cairo_pattern_t *ramp = cairo_pattern_create_linear(0, bottom, 0, top);
    for (int i = 0; i <= RAMP_STOPS; i++) {
        PlColour colour = legend->ramp((double)i / RAMP_STOPS);
        cairo_pattern_add_color_stop_rgb(ramp, (double)i / RAMP_STOPS, pl_colour_channel(colour, 0),
                                         pl_colour_channel(colour, 1), pl_colour_channel(colour, 2));
    }
    pl_pen_rounded_box(cr, 0, 3, SWATCH_SIDE, size.y - 6, 3);
    cairo_set_source(cr, ramp);
    cairo_fill(cr);
    cairo_pattern_destroy(ramp);
    for (guint i = 0; i < legend->ticks->len; i++) {
        const PlTick *tick = &g_array_index(legend->ticks, PlTick, i);
        double y = round(bottom + (top - bottom) * tick->position);
        size.x = fmax(size.x, show_row(cr, tick->label, false, TEXT_INDENT, y, ink));
    }
    cairo_destroy(cr);
    return size;
}

/* Returns its size. */
static PlVec2 draw_legend(cairo_t *cr, const PlLegend *legend, PlColour ink) {
    PlVec2 size = pl_vec2(show_row(cr, legend->title, true, 0, ROW_HEIGHT / 2.0, ink), ROW_HEIGHT);
    if (legend->ramp) {
        cairo_save(cr);
        cairo_translate(cr, 0, size.y);
        PlVec2 scale = pl_inset_scale(cr, legend, ink);
        cairo_restore(cr);
        size = pl_vec2(fmax(size.x, scale.x), size.y + scale.y);
    }
    for (guint i = 0; i < legend->swatches->len; i++) {
        const PlSwatch *swatch = &g_array_index(legend->swatches, PlSwatch, i);
        if (swatch->hidden)
            continue;
        pl_pen_rounded_box(cr, 0, size.y + (ROW_HEIGHT - SWATCH_SIDE) / 2.0, SWATCH_SIDE, SWATCH_SIDE, 3);
        pl_pen_colour(cr, swatch->colour);
        cairo_fill(cr);
        size.x =
            fmax(size.x, show_row(cr, swatch->label, false, TEXT_INDENT, size.y + ROW_HEIGHT / 2.0, ink));
        size.y += ROW_HEIGHT;
    }
    return size;
}

void pl_insets_draw(cairo_t *cr, const PlCamera *camera, const PlLegend *legend, const PlTheme *theme) {
    cairo_save(cr);
    cairo_translate(cr, 0, camera->height - PL_TRIAD_SIZE);
    pl_inset_triad(cr, camera, theme);
    cairo_restore(cr);
    if (!legend)
        return;

    cairo_t *scratch = scratch_paper();
    PlVec2 size = draw_legend(scratch, legend, theme->ink);
    cairo_destroy(scratch);
    cairo_save(cr);
    cairo_translate(cr, round(camera->width - size.x - 2 * MARGIN),
                    round(camera->height - size.y - 2 * MARGIN));
    pl_pen_rounded_box(cr, -MARGIN, -MARGIN, size.x + 2 * MARGIN, size.y + 2 * MARGIN, 8);
    pl_pen_colour(cr, theme->label);
    cairo_fill(cr);
    draw_legend(cr, legend, theme->ink);
    cairo_restore(cr);
}
