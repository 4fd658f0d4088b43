/* The words on a flat pattern, and where they go. */
#include "core/base/i18n.h"
#include "core/report/blank.h"
#include "core/report/drawing.h"
#include "core/report/drawing/room.h"
#include "core/report/table.h"

/* The height of capitals: a share of the blank's length, within limits in millimetres. */
static const double HEIGHT_SHARE = 1.0 / 90, LEAST_HEIGHT = 1, MOST_HEIGHT = 25;

/* Even so they are never a smaller share, which bounds the work of placing them. */
static const double SMALLEST_SHARE = 1e-3;

/* Where there is little room a note shrinks, by these shares of its height. */
static const double SHRINKINGS[] = {1, 0.7, 0.5};

/* In heights: a letter's width, and the room above and below its capitals. */
static const double LETTER_WIDTH = 0.95, TEXT_MARGIN = 0.25;

/* So many places are tried along a line, and so many rings round a point. */
#define PLACES 24
#define RINGS 200

/* In heights: from a line to its note, and from one line of the caption to the next. */
static const double CLEARANCE = 0.4, LEADING = 1.7;

/* A varying angle is written at most this often along its path, and this many heights apart. */
static const int MOST_STATIONS = 8;
static const double STATION_SPACING = 20;

/* Letters in a line of the caption. */
static const int LINE_LENGTH = 90;

/* Degrees. A level that is nearer to square than this is a straight cut. */
static const double SQUARE = 0.005;

typedef struct {
    const PlFlat *flat;
    const PlUnits *units;
    GArray *notes;
    double height;
    PlRoom *room;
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

static PlPlot plot_text(const char *text, PlVec2 middle, PlVec2 direction, double height) {
    bool backward =
        direction.x < -PL_ANGLE_TOLERANCE || (direction.x <= PL_ANGLE_TOLERANCE && direction.y < 0);
    return (PlPlot){
        middle,
        {LETTER_WIDTH * height * (double)g_utf8_strlen(text, -1) / 2, (0.5 + TEXT_MARGIN) * height},
        pl_vec2_scale(direction, backward ? -1 : 1)};
}

/* Writes the text round `middle`, along `direction` or against it, unless it would meet a line or a note. */
static bool try_at(const Writer *writer, int item, const char *text, PlVec2 middle, PlVec2 direction,
                   double height) {
    PlPlot plot = plot_text(text, middle, direction, height);
    if (!pl_room_is_free(writer->room, plot))
        return false;
    pl_room_add_label(writer->room, plot);
    PlDrawingNote note = {g_strdup(text), pl_vec2_step(middle, pl_vec2_left(plot.along), -height / 2),
                          atan2(plot.along.y, plot.along.x), height, item};
    g_array_append_val(writer->notes, note);
    return true;
}

/* As near to a point as there is room. */
static void add_near(const Writer *writer, int item, const char *text, PlVec2 point, PlVec2 direction) {
    for (int ring = 0; ring < RINGS; ring++) {
        for (gsize size = 0; size < G_N_ELEMENTS(SHRINKINGS); size++) {
            for (int i = 0, count = MIN(1 + 4 * ring, PLACES); i < count; i++) {
                PlVec2 way = pl_vec2_turn(pl_vec2_left(direction),
                                          pl_vec2(cos(2 * PL_PI * i / count), sin(2 * PL_PI * i / count)));
                if (try_at(writer, item, text, pl_vec2_step(point, way, ring * writer->height / 2), direction,
                           SHRINKINGS[size] * writer->height))
                    return;
            }
        }
    }
}

/* Right beside a span, as near to a fraction of its length as there is room, and to its left if it may be. */
static bool try_beside(const Writer *writer, int item, const char *text, PlPathSpan span, double fraction) {
    for (gsize size = 0; size < G_N_ELEMENTS(SHRINKINGS); size++) {
        double height = SHRINKINGS[size] * writer->height;
        for (int i = 0; i < 2 * PLACES; i++) {
            int steps = (i + 1) / 2;
            double place = fraction + (i % 2 ? 1.0 : -1.0) * steps / PLACES;
            for (int side = 1; side >= -1 && place >= 0 && place <= 1; side -= 2) {
                PlVec2 direction = pl_span_direction(span, place);
                if (try_at(writer, item, text,
                           pl_vec2_step(pl_span_point(span, place), pl_vec2_left(direction),
                                        side * (CLEARANCE + 0.5) * height),
                           direction, height))
                    return true;
            }
        }
    }
    return false;
}

/* In line with a span, beyond one of its ends, where it cannot be taken for another's. */
static void add_beyond(const Writer *writer, int item, const char *text, PlPathSpan span) {
    double start = plot_text(text, span.from, pl_vec2(1, 0), writer->height).half.x;
    for (int ring = 1; ring < RINGS; ring++) {
        for (int end = 0; end < 2; end++) {
            PlVec2 direction = pl_span_direction(span, end);
            double distance = (end ? 1 : -1) * (start + ring * writer->height);
            if (try_at(writer, item, text, pl_vec2_step(pl_span_point(span, end), direction, distance),
                       direction, writer->height))
                return;
        }
    }
}

static void note_bend(const Writer *writer, int id) {
    const PlFlatItem *item = pl_flat_item(writer->flat, id);
    const PlBendRow *row = &g_array_index(writer->flat->reading->bends, PlBendRow, item->bend);
    g_autofree char *angle = pl_format_angle(row->angle, writer->units);
    g_autoptr(GString) radius = g_string_new(NULL);
    pl_append_length(radius, row->inner_radius, writer->units);
    /* Translators: a bend's direction, angle and inner radius */
    g_autofree char *text = g_strdup_printf(row->up ? _("UP %s R%s") : _("DOWN %s R%s"), angle, radius->str);
    PlPathSpan span = longest_span(item->path);
    if (!try_beside(writer, id, text, span, 0.5))
        add_beyond(writer, id, text, span);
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
    g_autofree char *text =
        way ? g_strdup_printf(way == PL_WORD_UP ? _("%s UP") : _("%s DOWN"), label) : g_strdup(label);
    PlBox box = pl_path_box(item->path);
    PlVec3 size = pl_vec_sub(box.max, box.min), centre = pl_box_centre(box);
    add_near(writer, id, text, pl_vec2(centre.x, centre.y),
             size.y > 1.1 * size.x ? pl_vec2(0, 1) : pl_vec2(1, 0));
}

static PlRange angle_range(const PlFlatItem *item) {
    PlRange range = pl_range_empty();
    for (guint i = 0; i < item->stations->len; i++)
        range = pl_range_add(range, g_array_index(item->stations, PlFlatStation, i).angle);
    return range;
}

/* A varying angle is written as a protractor reads it. */
static char *format_rough_angle(double angle, const PlUnits *units) {
    return pl_format_angle(round(10 * angle) / 10, units);
}

/* Writes a varying angle at even steps along its path. */
static void note_stations(const Writer *writer, int id) {
    const PlFlatItem *item = pl_flat_item(writer->flat, id);
    const PlFlatStation *after = &g_array_index(item->stations, PlFlatStation, 1),
                        *last = after + item->stations->len - 2;
    double length = pl_path_length(item->path);
    int count = CLAMP((int)(length / (STATION_SPACING * writer->height)), 1, MOST_STATIONS);
    for (int i = 0; i < count + !item->path->closed; i++) {
        double share = (double)i / count, left = share * length;
        while (after < last && after->along < share)
            after++;
        double between = (share - after[-1].along) / fmax(after->along - after[-1].along, PL_TINY);
        int span = 0;
        for (; span + 1 < pl_path_count(item->path) && left > pl_span_length(pl_path_span(item->path, span));
             span++)
            left -= pl_span_length(pl_path_span(item->path, span));
        PlPathSpan own = pl_path_span(item->path, span);
        double fraction = fmin(left / pl_span_length(own), 1);
        g_autofree char *angle =
            format_rough_angle(after[-1].angle + between * (after->angle - after[-1].angle), writer->units);
        g_autofree char *text = g_strdup_printf(_("L%d %s"), item->level, angle);
        add_near(writer, id, text, pl_span_point(own, fraction), pl_span_direction(own, fraction));
    }
}

static char *describe_level(const PlFlatItem *item, const PlUnits *units) {
    if (item->stations) {
        g_autofree char *least = format_rough_angle(angle_range(item).low, units);
        g_autofree char *greatest = format_rough_angle(angle_range(item).high, units);
        /* Translators: a bevel's level, and the angles that it varies between */
        return g_strdup_printf(_("L%d %s to %s"), item->level, least, greatest);
    }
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
    double fraction = fractions[MAX(item->level - 1, 0) % G_N_ELEMENTS(fractions)];
    PlPathSpan span = longest_span(item->path);
    g_autofree char *text = describe_level(item, writer->units),
                    *concave = g_strdup_printf(_("L%d concave end"), item->level);
    if (item->stations)
        note_stations(writer, id);
    if (!try_beside(writer, id, text, span, fraction))
        add_near(writer, id, text, pl_span_point(span, fraction), pl_span_direction(span, fraction));

    for (int end = 0; end < 2; end++) {
        span = pl_path_span(item->path, end ? pl_path_count(item->path) - 1 : 0);
        if (item->concave[end])
            add_near(writer, id, concave, pl_span_point(span, end), pl_span_direction(span, end));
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

char *pl_k_factor_text(const PlFlat *flat, const PlUnits *units) {
    PlRange range = pl_flat_k_factors(flat);
    GString *text = g_string_new(NULL);
    pl_append_number(text, range.low, 3, units);
    if (range.high > range.low)
        pl_append_number(g_string_append(text, "–"), range.high, 3, units);
    return g_string_free(text, FALSE);
}

static void add_caption(const Writer *writer, double y, bool bevels_only) {
    const PlFlat *flat = writer->flat;
    g_autoptr(GString) length = g_string_new(NULL);
    g_autofree char *k_factor = pl_k_factor_text(flat, writer->units);
    pl_append_length(length, flat->size.x, writer->units);

    g_autofree char *width = pl_format_length(flat->size.y, writer->units);
    g_autofree char *thickness =
        pl_format_length(flat->pipe_wall > 0 ? flat->pipe_wall : flat->reading->thickness, writer->units);
    g_autofree char *facts =
        flat->pipe_wall > 0
            ? g_strdup_printf(flat->k_factor > 0
                                  ? _("Pipe unrolled on its outside: %s round x %s long, wall %s")
                                  : _("Pipe unrolled on its inside: %s round x %s long, wall %s"),
                              length->str, width, thickness)
            : g_strdup_printf(_("Blank %s x %s, thickness %s, K-factor %s, seen from the top"), length->str,
                              width, thickness, k_factor);
    add_paragraph(writer, flat->reading->part->name, &y);
    add_paragraph(writer, facts, &y);
    add_paragraph(writer, pl_flat_verdict(flat), &y);
    for (guint i = 0; i < flat->warnings->len; i++)
        add_paragraph(writer, flat->warnings->pdata[i], &y);
    g_autoptr(PlTable) operations = pl_operation_table(flat->reading, writer->units);
    for (guint i = 0; i < operations->rows->len && !bevels_only; i++) {
        const char *side = pl_table_cell(operations, i, 3);
        g_autofree char *line = g_strdup_printf("%s x %s %s%s%s", pl_table_cell(operations, i, 0),
                                                pl_table_cell(operations, i, 1),
                                                pl_table_cell(operations, i, 2), *side ? ", " : "", side);
        add_paragraph(writer, line, &y);
    }
}

GArray *pl_drawing_notes(const PlFlat *flat, const PlDrawingOptions *options) {
    Writer writer = {flat, &options->units, g_array_new(false, false, sizeof(PlDrawingNote)),
                     fmax(CLAMP(round(10 * HEIGHT_SHARE * flat->size.x) / 10, LEAST_HEIGHT, MOST_HEIGHT),
                          SMALLEST_SHARE * flat->size.x)};
    g_array_set_clear_func(writer.notes, clear_note);
    if (options->no_notes)
        return writer.notes;

    g_autoptr(PlRoom) room = writer.room = pl_room_new(writer.height);
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_drawing_shows(pl_flat_item(flat, id), options))
            pl_room_add_path(room, pl_flat_item(flat, id)->path);

    g_autofree bool *named = g_new0(bool, flat->reading->features->len);
    double lowest = 0;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (!pl_drawing_shows(item, options))
            continue;
        if (item->bend != PL_NONE) {
            note_bend(&writer, id);
        } else if (item->layer == PL_LAYER_FORMED && item->feature != PL_NONE) {
            note_pressing(&writer, id, named);
        } else if (item->layer == PL_LAYER_BEVEL) {
            note_profile(&writer, id);
            lowest = fmin(lowest, pl_path_box(item->path).min.y);
        }
    }
    for (guint i = 0; i < flat->overlaps->len; i++)
        add_near(&writer, 0, _("OVERLAP"), g_array_index(flat->overlaps, PlVec2, i), pl_vec2(1, 0));
    for (guint i = 0; i < flat->flaws->len; i++)
        if (g_array_index(flat->flaws, PlFlaw, i).kind != PL_FLAW_AREA)
            add_near(&writer, 0, _("CHECK HERE"), g_array_index(flat->flaws, PlFlaw, i).place, pl_vec2(1, 0));
    for (guint i = 0; i < writer.notes->len; i++) {
        const PlDrawingNote *note = &g_array_index(writer.notes, PlDrawingNote, i);
        double half = plot_text(note->text, note->at, pl_vec2(1, 0), note->height).half.x;
        lowest = fmin(lowest, note->at.y - half * fabs(sin(note->angle)));
    }
    add_caption(&writer, lowest - writer.height, options->bevels_only);
    return writer.notes;
}
