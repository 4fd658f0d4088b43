/* The words on a flat pattern, and where they go. */
#include "core/base/i18n.h"
#include "core/report/drawing.h"
#include "core/report/table.h"

/* The height of capitals: a share of the blank's length, within limits in millimetres. */
static const double HEIGHT_SHARE = 1.0 / 90, LEAST_HEIGHT = 1, MOST_HEIGHT = 25;

/* On a short line a note shrinks to fit, down to this share of its height. A letter is about this wide. */
static const double SMALLEST_SHARE = 0.5, LETTER_SHARE = 0.8;

/* In heights: from a line to its note, and from one line of the caption to the next. */
static const double CLEARANCE = 0.4, LEADING = 1.7;

/* Letters in a line of the caption. */
static const int LINE_LENGTH = 90;

/* Degrees. A level that is nearer to square than this is a straight cut. */
static const double SQUARE = 0.005;

typedef struct {
    const PlFlat *flat;
    const PlUnits *units;
    GArray *notes;
    double height;
} Writer;

static void clear_note(gpointer note) {
    g_free(((PlDrawingNote *)note)->text);
}

static PlPathSpan longest_span(const PlPath *path) {
    PlPathSpan longest = pl_path_span(path, 0);
    PL_EACH_SPAN(i, path)
        if (pl_span_length(pl_path_span(path, i)) > pl_span_length(longest) + PL_LENGTH_TOLERANCE)
            longest = pl_path_span(path, i);
    return longest;
}

static double fitted_height(const Writer *writer, const char *text, double room) {
    double height = room / (LETTER_SHARE * (double)g_utf8_strlen(text, -1));
    return CLAMP(height, SMALLEST_SHARE * writer->height, writer->height);
}

/* Takes over the text. It runs along `direction` or against it, `rows` lines to the left of the point; to the
 * right if that is negative. */
static void add_beside(const Writer *writer, int item, char *text, PlVec2 point, PlVec2 direction,
                       double height, int rows) {
    double away = copysign(CLEARANCE + 0.5 + (abs(rows) - 1) * LEADING, rows) * height;
    PlVec2 middle = pl_vec2_step(point, pl_vec2_left(direction), away);
    if (direction.x < -PL_ANGLE_TOLERANCE || (direction.x <= PL_ANGLE_TOLERANCE && direction.y < 0))
        direction = pl_vec2_scale(direction, -1);
    PlDrawingNote note = {text, pl_vec2_step(middle, pl_vec2_left(direction), -height / 2),
                          atan2(direction.y, direction.x), height, item};
    g_array_append_val(writer->notes, note);
}

static void note_bend(const Writer *writer, int id) {
    const PlFlatItem *item = pl_flat_item(writer->flat, id);
    const PlBendRow *row = &g_array_index(writer->flat->reading->bends, PlBendRow, item->bend);
    g_autofree char *angle = pl_format_angle(row->angle, writer->units);
    g_autoptr(GString) radius = g_string_new(NULL);
    pl_append_length(radius, row->inner_radius, writer->units);
    /* Translators: a bend's direction, angle and inner radius */
    char *text = g_strdup_printf(row->up ? _("UP %s R%s") : _("DOWN %s R%s"), angle, radius->str);

    /* The two lines of a jog lie close, so theirs go to different places along them. */
    PlPathSpan span = longest_span(item->path);
    double length = pl_span_length(span), height = fitted_height(writer, text, length);
    bool roomy = length > 3 * LETTER_SHARE * height * (double)g_utf8_strlen(text, -1);
    double fraction = !roomy ? 0.5 : row->up ? 1.0 / 3 : 2.0 / 3;
    add_beside(writer, id, text, pl_span_point(span, fraction), pl_span_direction(span, fraction), height, 1);
}

/* A feature with several footprints is named once. */
static void note_pressing(const Writer *writer, int id, bool *named) {
    const PlFlatItem *item = pl_flat_item(writer->flat, id);
    if (named[item->feature])
        return;
    named[item->feature] = true;
    const PlFeature *feature = pl_reading_feature(writer->flat->reading, item->feature);
    const char *label = _(pl_type_info(feature->type)->label);
    PlWord way = pl_feature_word(feature, PL_PARAM_DIRECTION);
    char *text =
        way ? g_strdup_printf(way == PL_WORD_UP ? _("%s UP") : _("%s DOWN"), label) : g_strdup(label);
    PlBox box = pl_path_box(item->path);
    PlVec3 size = pl_vec_sub(box.max, box.min), centre = pl_box_centre(box);
    bool upright = size.y > 1.1 * size.x;
    double height = fitted_height(writer, text, upright ? size.y : size.x);
    PlDrawingNote note = {text,
                          {centre.x + (upright ? height / 2 : 0), centre.y - (upright ? 0 : height / 2)},
                          upright ? PL_PI / 2 : 0,
                          height,
                          id};
    g_array_append_val(writer->notes, note);
}

static char *describe_level(const PlFlatItem *item, const PlUnits *units) {
    g_autofree char *angle = pl_format_angle(item->angle, units);
    g_autofree char *shop = pl_format_angle(fabs(90 - item->angle), units);
    /* Translators: a bevel's level and angle, then how far it is from a straight cut and which way it faces
     */
    if (fabs(90 - item->angle) < SQUARE)
        return g_strdup_printf(_("L%d %s (straight)"), item->level, angle);
    return g_strdup_printf(item->angle < 90 ? _("L%d %s (%s up)") : _("L%d %s (%s down)"), item->level, angle,
                           shop);
}

/* Levels may lie on each other, so each has its own place along the path. */
static void note_profile(const Writer *writer, int id) {
    static const double fractions[] = {0.2, 0.5, 0.8};
    const PlFlatItem *item = pl_flat_item(writer->flat, id);
    int place = MAX(item->level - 1, 0), n_places = G_N_ELEMENTS(fractions);
    PlPathSpan span = longest_span(item->path);
    char *text = describe_level(item, writer->units);
    double height = fitted_height(writer, text, pl_span_length(span) * (fractions[1] - fractions[0]));
    add_beside(writer, id, text, pl_span_point(span, fractions[place % n_places]),
               pl_span_direction(span, fractions[place % n_places]), height, 1 + place / n_places);

    for (int end = 0; end < 2; end++) {
        if (!item->concave[end])
            continue;
        span = pl_path_span(item->path, end ? pl_path_count(item->path) - 1 : 0);
        text = g_strdup_printf(_("L%d concave end"), item->level);
        height = fitted_height(writer, text, pl_span_length(span) / 4);
        double inward = LETTER_SHARE * height * (double)g_utf8_strlen(text, -1) / 2;
        PlVec2 direction = pl_span_direction(span, end);
        add_beside(writer, id, text,
                   pl_vec2_step(pl_span_point(span, end), direction, end ? -inward : inward), direction,
                   height, -1 - place);
    }
}

/* Writes a paragraph downward from `*y`, broken at spaces where it has any. */
static void add_paragraph(const Writer *writer, const char *paragraph, double *y) {
    g_autofree char *plain = pl_text_plain(paragraph);
    for (const char *start = plain; *start;) {
        const char *end = start + strlen(start);
        if (g_utf8_strlen(start, -1) > LINE_LENGTH) {
            end = g_utf8_offset_to_pointer(start, LINE_LENGTH);
            const char *space = g_utf8_strrchr(start, end - start, ' ');
            end = space ? space + 1 : end;
        }
        *y -= LEADING * writer->height;
        PlDrawingNote note = {g_strchomp(g_strndup(start, end - start)), {0, *y}, 0, writer->height, PL_NONE};
        g_array_append_val(writer->notes, note);
        start = end;
    }
}

static void add_caption(const Writer *writer, double y) {
    const PlFlat *flat = writer->flat;
    g_autoptr(GString) length = g_string_new(NULL);
    g_autoptr(GString) k_factor = g_string_new(NULL);
    pl_append_length(length, flat->size.x, writer->units);
    pl_append_number(k_factor, flat->k_factor, 3, writer->units);
    g_autofree char *width = pl_format_length(flat->size.y, writer->units);
    g_autofree char *thickness = pl_format_length(flat->reading->thickness, writer->units);
    g_autofree char *facts = g_strdup_printf(_("Blank %s x %s, thickness %s, K-factor %s, seen from the top"),
                                             length->str, width, thickness, k_factor->str);
    add_paragraph(writer, flat->reading->part->name, &y);
    add_paragraph(writer, facts, &y);
    for (guint i = 0; i < flat->warnings->len; i++)
        add_paragraph(writer, flat->warnings->pdata[i], &y);
}

GArray *pl_drawing_notes(const PlFlat *flat, const PlDrawingOptions *options) {
    Writer writer = {flat, &options->units, g_array_new(false, false, sizeof(PlDrawingNote)),
                     CLAMP(round(10 * HEIGHT_SHARE * flat->size.x) / 10, LEAST_HEIGHT, MOST_HEIGHT)};
    g_array_set_clear_func(writer.notes, clear_note);
    if (options->no_notes)
        return writer.notes;

    g_autofree bool *named = g_new0(bool, flat->reading->features->len);
    double lowest = 0;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (!pl_drawing_shows(item, options))
            continue;
        if (item->bend != PL_NONE) {
            note_bend(&writer, id);
        } else if (item->layer == PL_LAYER_FORMED) {
            note_pressing(&writer, id, named);
        } else if (item->layer == PL_LAYER_BEVEL) {
            note_profile(&writer, id);
            lowest = fmin(lowest, pl_path_box(item->path).min.y);
        }
    }
    for (guint i = 0; i < flat->overlaps->len; i++) {
        PlDrawingNote note = {g_strdup(_("OVERLAP")), g_array_index(flat->overlaps, PlVec2, i), 0,
                              writer.height, 0};
        g_array_append_val(writer.notes, note);
    }
    add_caption(&writer, lowest - writer.height);
    return writer.notes;
}
