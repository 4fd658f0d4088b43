#include "ui/flat/flat-measuring.h"

#include "render/notes/notes.h"
#include "render/notes/pen.h"

/* All in pixels. */
#define CORNER_REACH 7.0
#define EDGE_REACH 5.0
#define MARK_WIDTH 3.0
#define DOT_RADIUS 5.0

void pl_flat_measuring_hover(PlFlatMeasuring *tool, const PlFlat *flat, PlFlatCamera camera, PlVec2 pixel,
                             bool free_point) {
    PlVec2 point = pl_flat_from_pixel(camera, pixel);
    tool->has_hovered = flat != NULL;
    tool->hovered = !flat || free_point
                        ? (PlFlatSpot){PL_ITEM_POINT, point}
                        : pl_flat_snap(flat, point, CORNER_REACH / camera.scale, EDGE_REACH / camera.scale);
}

void pl_flat_measuring_click(PlFlatMeasuring *tool) {
    if (!tool->has_hovered)
        return;
    if (tool->has_first) {
        PlMeasurement measurement = pl_flat_measure(&tool->first, &tool->hovered);
        g_array_append_val(tool->kept, measurement);
    }
    tool->first = tool->hovered;
    tool->has_first = !tool->has_first;
    tool->has_hovered = false;
}

void pl_flat_measuring_undo(PlFlatMeasuring *tool) {
    if (!tool->has_first && tool->kept->len > 0)
        g_array_set_size(tool->kept, tool->kept->len - 1);
    tool->has_first = false;
}

void pl_flat_measuring_clear(PlFlatMeasuring *tool) {
    g_array_set_size(tool->kept, 0);
    tool->has_first = tool->has_hovered = false;
}

char *pl_flat_measuring_text(const PlFlatMeasuring *tool, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < tool->kept->len; i++) {
        g_autofree char *line =
            pl_measurement_text(&g_array_index(tool->kept, PlMeasurement, i), units, "; ");
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", line);
    }
    return g_string_free(text, FALSE);
}

static void mark(const PlFlatSpot *spot, cairo_t *cr, PlFlatCamera camera, const PlTheme *theme) {
    if (spot->kind == PL_ITEM_POINT) {
        pl_pen_dot(cr, pl_flat_to_pixel(camera, spot->point), DOT_RADIUS, theme->measure, theme->label);
        return;
    }
    const PlArc *arc = &spot->arc;
    PlVec2 centre = pl_flat_to_pixel(camera, arc->centre);
    cairo_new_path(cr);
    if (arc->radius > 0)
        (arc->sweep > 0 ? cairo_arc_negative : cairo_arc)(cr, centre.x, centre.y, arc->radius * camera.scale,
                                                          -arc->start, -arc->start - arc->sweep);
    for (int end = 0; end < 2 && arc->radius == 0; end++) {
        PlVec2 pixel = pl_flat_to_pixel(camera, spot->ends[end]);
        cairo_line_to(cr, pixel.x, pixel.y);
    }
    pl_pen_stroke(cr, theme->measure, theme->label, MARK_WIDTH);
}

void pl_flat_measuring_draw(const PlFlatMeasuring *tool, cairo_t *cr, PlFlatCamera camera, PlVec2 size,
                            const PlTheme *theme, const PlUnits *units) {
    if (tool->has_first)
        mark(&tool->first, cr, camera, theme);
    if (tool->has_hovered)
        mark(&tool->hovered, cr, camera, theme);

    /* The labels are those of the 3D view, by a camera that looks down on the blank. */
    PlVec2 middle = pl_flat_from_pixel(camera, pl_vec2_scale(size, 0.5));
    PlCamera above = {pl_transform_identity(), size.y / camera.scale, size.x, size.y};
    above.frame.origin = pl_vec(middle.x, middle.y, 0);
    PlNotes *notes = pl_notes_begin(cr, &above, theme, units);
    for (guint i = 0; i < tool->kept->len; i++)
        pl_notes_measurement(notes, &g_array_index(tool->kept, PlMeasurement, i));
    pl_notes_end(notes);
}
