#include "core/report/section.h"

#include "core/base/i18n.h"

/* All in pixels. */
#define MARGIN 12.0
#define GAP 9.0       /* between the part, labels and dimension lines */
#define LABEL_GAP 5.0 /* between two labels in a line */

#define PICTURE_SCALE 2
#define PICTURE_FONT "Sans 8"
#define PICTURE_INK 0x1d2530ffu

/* A label with no room in this many lines is left to the table. */
#define MOST_TIERS 4

typedef struct {
    PlSketch *sketch;
    const PlWorkpiece *workpiece;
    const PlUnits *units;
    double width, line; /* of the drawing, and the height of a line of text */
    PlVec2 origin;
    double scale;
} Sheet;

/* Labels side by side from left to right, each in the first line that has room for it. */
typedef struct {
    double ends[MOST_TIERS];
    int count;
} Tiers;

const char *pl_section_title(const PlReading *reading) {
    if (!reading->workpiece || reading->workpiece->section->len == 0)
        return NULL;
    return reading->process == PL_PROCESS_TURNED ? _("Half section") : C_("of a bar", "Section");
}

static PlVec2 place(const Sheet *sheet, double x, double y) {
    return pl_vec2(sheet->origin.x + x * sheet->scale, sheet->origin.y - y * sheet->scale);
}

static char *size_text(const Sheet *sheet, const char *sign, double size) {
    GString *text = g_string_new(sign);
    pl_append_length(text, size, sheet->units);
    return g_string_free(text, FALSE);
}

static void draw_thin_line(const Sheet *sheet, PlVec2 from, PlVec2 to) {
    cairo_t *cr = sheet->sketch->cr;
    pl_sketch_ink(sheet->sketch, 0.3);
    cairo_set_line_width(cr, 1);
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_stroke(cr);
}

static void draw_dimension(const Sheet *sheet, PlVec2 from, PlVec2 to) {
    pl_sketch_ink(sheet->sketch, 0.75);
    pl_sketch_dimension(sheet->sketch, from, to);
}

/* Lines stop short of text. */
static void draw_label(const Sheet *sheet, const char *text, PlVec2 centre) {
    cairo_t *cr = sheet->sketch->cr;
    PlVec2 size = pl_sketch_measure(sheet->sketch, text);
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_rectangle(cr, centre.x - size.x / 2 - 1, centre.y - size.y / 2 + 1, size.x + 2, size.y - 2);
    cairo_fill(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    pl_sketch_ink(sheet->sketch, 1);
    pl_sketch_write(sheet->sketch, text, centre);
}

static void draw_metal(const Sheet *sheet) {
    cairo_t *cr = sheet->sketch->cr;
    cairo_new_path(cr);
    for (guint i = 0; i < sheet->workpiece->section->len; i++) {
        const GArray *outline = sheet->workpiece->section->pdata[i];
        cairo_new_sub_path(cr);
        for (guint k = 0; k < outline->len; k++) {
            PlVec2 point =
                place(sheet, g_array_index(outline, PlVec2, k).x, g_array_index(outline, PlVec2, k).y);
            cairo_line_to(cr, point.x, point.y);
        }
        cairo_close_path(cr);
    }
    cairo_set_line_width(cr, 1);
    pl_sketch_hatch(sheet->sketch);
    pl_sketch_ink(sheet->sketch, 1);
    cairo_set_line_width(cr, 1.25);
    cairo_stroke(cr);
}

/* Returns the label's line, or -1, and moves `x` to keep it in the drawing. */
static int seat_label(const Sheet *sheet, Tiers *tiers, const char *text, double *x) {
    double half = pl_sketch_measure(sheet->sketch, text).x / 2;
    *x = fmax(half + 2, fmin(*x, sheet->width - half - 2));
    int tier = 0;
    while (tier < tiers->count && tiers->ends[tier] + LABEL_GAP > *x - half)
        tier++;
    if (tier == MOST_TIERS)
        return -1;
    tiers->count = MAX(tiers->count, tier + 1);
    tiers->ends[tier] = *x + half;
    return tier;
}

typedef enum {
    MEASURE,
    LINES,
    LABELS
} Pass;

/* Sets one side's diameters or lengths from the height `from` outward. Returns the height that they take. */
static double set_rows(const Sheet *sheet, bool inner, bool lengths, double from, Pass pass) {
    Tiers tiers = {{0}};
    double way = inner ? 1 : -1;
    for (guint i = 0; i < sheet->workpiece->turning->len; i++) {
        const PlTurningRow *row = pl_turning_row(sheet->workpiece, i);
        if (row->inner != inner)
            continue;
        g_autofree char *large = size_text(sheet, "⌀", row->diameter),
                        *small = size_text(sheet, "–", row->small_diameter);
        g_autofree char *text = lengths ? size_text(sheet, "", row->length)
                                        : g_strconcat(large, row->taper > 0 ? small : "", NULL);
        PlVec2 wall = place(sheet, row->start + row->length / 2, (row->diameter + row->small_diameter) / 4);
        double x = wall.x, half = row->length * sheet->scale / 2;
        int tier = seat_label(sheet, &tiers, text, &x);
        if (tier >= 0 && pass == LABELS)
            draw_label(sheet, text,
                       pl_vec2(x, from + way * (tier + 0.5 + (lengths ? 0.15 : 0)) * sheet->line));
        if (tier < 0 || pass != LINES)
            continue;
        pl_sketch_ink(sheet->sketch, 0.75);
        if (!lengths) {
            pl_sketch_leader(sheet->sketch, pl_vec2(wall.x, from + way * tier * sheet->line), wall);
            continue;
        }
        draw_dimension(sheet, pl_vec2(wall.x - half, from), pl_vec2(wall.x + half, from));
        for (int end = -1; end <= 1; end += 2)
            draw_thin_line(sheet, pl_vec2(wall.x + end * half, place(sheet, 0, row->small_diameter / 2).y),
                           pl_vec2(wall.x + end * half, from + way * 3));
    }
    return tiers.count > 0 ? tiers.count * sheet->line + GAP / 2 : 0;
}

/* From the top: the outer lengths and diameters, the part over its axis, the inner diameters and lengths, and
 * the length overall. */
static double draw_half_section(Sheet *sheet, PlVec2 room) {
    double length = sheet->workpiece->stock.length, radius = sheet->workpiece->stock.diameter / 2;
    sheet->scale = fmin((room.x - 2 * MARGIN) / length, room.y / radius);
    sheet->origin = pl_vec2((room.x - length * sheet->scale) / 2, 0);
    double outer_lengths = MARGIN / 2 + set_rows(sheet, false, true, 0, MEASURE);
    double outer_diameters = outer_lengths + set_rows(sheet, false, false, 0, MEASURE);
    sheet->origin.y = round(outer_diameters + GAP + radius * sheet->scale) + 0.5;
    double inner_diameters = sheet->origin.y + GAP / 2,
           inner_lengths = inner_diameters + set_rows(sheet, true, false, 0, MEASURE);
    double overall = inner_lengths + set_rows(sheet, true, true, 0, MEASURE) + GAP;
    cairo_t *cr = sheet->sketch->cr;
    if (!cr)
        return overall + sheet->line + MARGIN;

    draw_metal(sheet);
    PlVec2 start = sheet->origin, end = place(sheet, length, 0);
    cairo_set_dash(cr, (double[]){12, 3, 2, 3}, 4, 0);
    draw_thin_line(sheet, pl_vec2(start.x - MARGIN + 3, start.y), pl_vec2(end.x + MARGIN - 3, end.y));
    cairo_set_dash(cr, NULL, 0, 0);
    draw_thin_line(sheet, start, pl_vec2(start.x, overall + 3));
    draw_thin_line(sheet, end, pl_vec2(end.x, overall + 3));
    draw_dimension(sheet, pl_vec2(start.x, overall), pl_vec2(end.x, overall));
    for (Pass pass = LINES; pass <= LABELS; pass++) {
        set_rows(sheet, false, true, outer_lengths, pass);
        set_rows(sheet, false, false, outer_diameters, pass);
        set_rows(sheet, true, false, inner_diameters, pass);
        set_rows(sheet, true, true, inner_lengths, pass);
    }
    g_autofree char *text = size_text(sheet, "", length);
    draw_label(sheet, text, pl_vec2(room.x / 2, overall + 0.65 * sheet->line));
    return overall + sheet->line + MARGIN;
}

/* With its width under it, its height to the right, and a tube's wall to the left. */
static double draw_bar_section(Sheet *sheet, PlVec2 room) {
    const PlBar *bar = &sheet->workpiece->bar;
    bool round = bar->shape == PL_WORD_ROUND_TUBE;
    g_autofree char *width = size_text(sheet, round ? "⌀" : "", bar->width),
                    *height = size_text(sheet, "", bar->height), *wall = size_text(sheet, "", bar->wall);
    double side = fmax(pl_sketch_measure(sheet->sketch, height).x, pl_sketch_measure(sheet->sketch, wall).x) +
                  2 * GAP + MARGIN / 2;
    sheet->scale = fmin((room.x - 2 * side) / bar->width, room.y / bar->height);
    sheet->origin = pl_vec2(room.x / 2, MARGIN + bar->height * sheet->scale / 2);
    PlVec2 first = place(sheet, -bar->width / 2, bar->height / 2),
           last = place(sheet, bar->width / 2, -bar->height / 2);
    if (!sheet->sketch->cr)
        return last.y + GAP + sheet->line + MARGIN;

    draw_metal(sheet);
    draw_dimension(sheet, pl_vec2(first.x, last.y + GAP), pl_vec2(last.x, last.y + GAP));
    draw_label(sheet, width, pl_vec2(sheet->origin.x, last.y + GAP + 0.65 * sheet->line));
    if (!round) {
        draw_dimension(sheet, pl_vec2(last.x + GAP, first.y), pl_vec2(last.x + GAP, last.y));
        draw_label(
            sheet, height,
            pl_vec2(last.x + 1.6 * GAP + pl_sketch_measure(sheet->sketch, height).x / 2, sheet->origin.y));
    }
    if (bar->wall > 0) {
        PlVec2 outside = pl_vec2(first.x, sheet->origin.y),
               inside = pl_vec2(first.x + bar->wall * sheet->scale, outside.y);
        pl_sketch_ink(sheet->sketch, 0.75);
        pl_sketch_leader(sheet->sketch, pl_vec2(outside.x - 1.5 * GAP, outside.y), outside);
        pl_sketch_leader(sheet->sketch, pl_vec2(inside.x + 1.5 * GAP, inside.y), inside);
        draw_label(sheet, wall,
                   pl_vec2(outside.x - 2 * GAP - pl_sketch_measure(sheet->sketch, wall).x / 2, outside.y));
    }
    return last.y + GAP + sheet->line + MARGIN;
}

double pl_section_paint(PlSketch *sketch, const PlReading *reading, PlVec2 room, const PlUnits *units) {
    Sheet sheet = {sketch, reading->workpiece, units, room.x, pl_sketch_measure(sketch, "⌀0").y};
    if (sketch->cr)
        cairo_push_group(sketch->cr);
    double height = reading->process == PL_PROCESS_TURNED ? draw_half_section(&sheet, room)
                                                          : draw_bar_section(&sheet, room);
    if (sketch->cr) {
        cairo_pop_group_to_source(sketch->cr);
        cairo_paint(sketch->cr);
    }
    return height;
}

cairo_surface_t *pl_section_picture(const PlReading *reading, int width, int height, const PlUnits *units) {
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(image);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, PICTURE_SCALE, PICTURE_SCALE);
    PlSketch sketch = {NULL, pango_cairo_create_layout(cr), PICTURE_INK};
    PangoFontDescription *font = pango_font_description_from_string(PICTURE_FONT);
    pango_layout_set_font_description(sketch.layout, font);
    pango_font_description_free(font);

    /* The part gives up whatever height its labels need. */
    double whole = (double)height / PICTURE_SCALE;
    PlVec2 room = pl_vec2((double)width / PICTURE_SCALE, whole);
    double taken = pl_section_paint(&sketch, reading, room, units);
    while (taken > whole && room.y > 2 * MARGIN) {
        room.y -= MARGIN;
        taken = pl_section_paint(&sketch, reading, room, units);
    }
    sketch.cr = cr;
    cairo_translate(cr, 0, round(fmax(0, whole - taken) / 2));
    pl_section_paint(&sketch, reading, room, units);
    pl_sketch_end(&sketch);
    return image;
}
