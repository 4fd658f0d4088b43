#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/feature/likeness.h"
#include "core/flatten/paths/paths.h"
#include "core/report/part-tables.h"
#include "core/report/shop/callout.h"
#include "core/report/shop/front.h"

/* In points: what a page has for the flat and the rows of the bend table; the flat's least and greatest
 * height; the room for balloons round it; the origin's mark. */
#define PAGE_ROOM 470.0
#define ROW_HEIGHT 14.5
#define LEAST_HEIGHT 220.0
#define MOST_HEIGHT 380.0
#define MARGIN 18.0
#define ORIGIN_RADIUS 2.5

/* Nobody lays out more holes by hand. */
#define MOST_PLACES 600
#define PLACES_A_ROW 4

/* Like features, and where each lies in the blank. */
typedef struct {
    const PlFeature *first;
    GArray *features; /* of int */
    GArray *places;   /* of PlVec2 */
    PlVec2 rim;       /* a point on the first */
} Group;

typedef struct {
    const PlFlat *flat;
    PlPageFigure *figure;
    double scale;
    PlVec2 origin;
} Plan;

static PlVec2 on_page(const Plan *plan, PlVec2 place) {
    return pl_vec2_step(plan->origin, place, plan->scale);
}

static PlStylus stylus_of(PlLayer layer) {
    return layer == PL_LAYER_OUTLINE || layer == PL_LAYER_INTERIOR ? PL_STYLUS_EDGE
           : layer == PL_LAYER_BEND_UP                             ? PL_STYLUS_BEND_UP
           : layer == PL_LAYER_BEND_DOWN                           ? PL_STYLUS_BEND_DOWN
                                                                   : PL_STYLUS_FORMED;
}

static void draw_item(const Plan *plan, const PlFlatItem *item) {
    PlPath *path = pl_path_new();
    path->closed = item->path->closed;
    for (guint i = 0; i < item->path->vertices->len; i++) {
        PlPathVertex vertex = g_array_index(item->path->vertices, PlPathVertex, i);
        vertex.point = on_page(plan, vertex.point);
        g_array_append_val(path->vertices, vertex);
    }
    pl_figure_add_path(plan->figure, stylus_of(item->layer), path);
}

static void mark_origin(const Plan *plan) {
    pl_figure_add_path(plan->figure, PL_STYLUS_NOTE,
                       pl_path_new_circle(plan->origin, ORIGIN_RADIUS, PL_NONE));
    PlVec2 away = pl_vec2_unit(pl_vec2(-1, -1));
    pl_figure_write(plan->figure, "0, 0", pl_vec2_step(plan->origin, away, 4 * ORIGIN_RADIUS), false, away);
}

/* Bevel profiles may run outside the blank, and are left to their own drawing. */
static Plan draw_flat(const PlFlat *flat, const PlFront *front) {
    double border = PL_FIGURE_DIMENSION_ROOM + MARGIN,
           tallest = front->compact ? LEAST_HEIGHT
                                    : CLAMP(PAGE_ROOM - ROW_HEIGHT * front->summary->bend_lines, LEAST_HEIGHT,
                                            MOST_HEIGHT);
    double scale = fmin((PL_FIGURE_WIDTH - border) / flat->size.x, (tallest - border) / flat->size.y);
    Plan plan = {flat,
                 pl_figure_new(pl_vec2(PL_FIGURE_WIDTH, scale * flat->size.y + border), _("Flat pattern")),
                 scale,
                 {(PL_FIGURE_WIDTH - border - scale * flat->size.x) / 2 + PL_FIGURE_DIMENSION_ROOM,
                  PL_FIGURE_DIMENSION_ROOM}};
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->layer != PL_LAYER_BEVEL)
            draw_item(&plan, pl_flat_item(flat, id));
    g_autofree char *length = pl_length_text(flat->size.x, front->units),
                    *width = pl_length_text(flat->size.y, front->units);
    pl_figure_dimension(plan.figure, plan.origin, on_page(&plan, flat->size), length, width);
    mark_origin(&plan);
    return plan;
}

static void number_bends(const Plan *plan) {
    static const double fractions[] = {0.5, 0.25, 0.75};
    PL_EACH_FLAT_ITEM(id, plan->flat) {
        const PlFlatItem *item = pl_flat_item(plan->flat, id);
        if (item->bend == PL_NONE)
            continue;
        g_autofree char *number =
            g_strdup_printf("%d", g_array_index(plan->flat->reading->bends, PlBendRow, item->bend).line);
        PlPathSpan span = pl_path_span(item->path, pl_path_count(item->path) / 2);
        for (gsize i = 0; i < G_N_ELEMENTS(fractions); i++)
            if (pl_figure_add_balloon(plan->figure, PL_BALLOON_ROUND, number,
                                      on_page(plan, pl_span_point(span, fractions[i]))))
                break;
    }
}

static void clear_group(gpointer data) {
    Group *group = data;
    g_array_unref(group->features);
    g_array_unref(group->places);
}

static bool is_hole(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
}

static int holes_first(gconstpointer first, gconstpointer second) {
    const PlFeature *a = ((const Group *)first)->first, *b = ((const Group *)second)->first;
    if (is_hole(a) != is_hole(b))
        return is_hole(b) - is_hole(a);
    double wider = pl_feature_number(a, PL_PARAM_DIAMETER) - pl_feature_number(b, PL_PARAM_DIAMETER);
    return is_hole(a) ? (wider > PL_LENGTH_TOLERANCE) - (wider < -PL_LENGTH_TOLERANCE)
                      : (int)a->type - (int)b->type;
}

/* Of the features that are cut inside the blank or marked on it, apart from the flanges in openings. */
static GArray *list_groups(const PlFlat *flat) {
    const PlReading *reading = flat->reading;
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_set_clear_func(groups, clear_group);
    g_autoptr(PlLikeness) likeness = pl_likeness_new(reading);
    g_autofree int *group_of = pl_ids_new(reading->features->len);
    g_autofree bool *listed = g_new0(bool, reading->features->len);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        const PlFeature *feature =
            item->feature == PL_NONE ? NULL : pl_reading_feature(reading, item->feature);
        if (!feature || listed[feature->id] || item->bend != PL_NONE || item->layer == PL_LAYER_BEVEL ||
            (!is_hole(feature) && feature->type != PL_FEATURE_CUTOUT && item->layer == PL_LAYER_INTERIOR &&
             !(pl_type_info(feature->type)->flags & PL_TYPE_PRESSED)))
            continue;
        listed[feature->id] = true;
        const PlFeature *first = pl_likeness_first(likeness, feature);
        if (group_of[first->id] == PL_NONE) {
            group_of[first->id] = (int)groups->len;
            Group group = {first, pl_id_list_new(), g_array_new(FALSE, FALSE, sizeof(PlVec2)),
                           pl_span_point(pl_path_span(item->path, 0), 0.5)};
            g_array_append_val(groups, group);
        }
        Group *group = &g_array_index(groups, Group, group_of[first->id]);
        PlVec3 middle = pl_box_centre(pl_path_box(item->path));
        pl_ids_add(group->features, feature->id);
        g_array_append_vals(group->places, &(PlVec2){middle.x, middle.y}, 1);
    }
    g_array_sort(groups, holes_first);
    return groups;
}

/* A to Z, then AA and so on. */
static char *name_group(guint index) {
    GString *name = g_string_new(NULL);
    for (guint rest = index + 1; rest > 0; rest = (rest - 1) / 26)
        g_string_prepend_c(name, (char)('A' + (rest - 1) % 26));
    return g_string_free(name, FALSE);
}

static void add_places(PlTable *table, const Group *group, const char *const lead[2], guint count,
                       const PlUnits *units) {
    for (guint first = 0; first < MAX(count, 1); first += PLACES_A_ROW) {
        PlRow *row = pl_table_add_row(table);
        for (int i = 0; i < 2; i++)
            pl_row_add(row, first == 0 ? lead[i] : "");
        for (guint i = first; i < first + PLACES_A_ROW; i++) {
            GString *text = g_string_new(NULL);
            if (i < count) {
                pl_append_length(text, g_array_index(group->places, PlVec2, i).x, units);
                pl_append_length(g_string_append(text, ", "), g_array_index(group->places, PlVec2, i).y,
                                 units);
            }
            pl_row_take(row, g_string_free(text, FALSE));
        }
    }
}

static PlTable *list_places(const Plan *plan, const PlUnits *units) {
    g_autoptr(GArray) groups = list_groups(plan->flat);
    PlTable *table = pl_table_new(_("Holes, cutouts and pressings"));
    table->note = _("Places are the middles of the features in the blank, as X, Y from the marked origin.");
    pl_table_add_column(table, _("Tag"), NULL, false);
    pl_table_add_column(table, _("Feature"), NULL, false);
    for (int i = 0; i < PLACES_A_ROW; i++)
        pl_table_add_column(table, "X, Y", NULL, true);
    for (guint i = 0, room = MOST_PLACES; i < groups->len; i++) {
        const Group *group = &g_array_index(groups, Group, i);
        g_autofree char *tag = name_group(i),
                        *callout = pl_feature_callout(plan->flat->reading, group->first, group->features->len,
                                                      units),
                        *particulars = pl_feature_particulars(group->first, units),
                        *text = g_strconcat(callout, *particulars && is_hole(group->first) ? ", " : NULL,
                                            particulars, NULL);
        guint count = group->places->len <= room ? group->places->len : 0;
        room -= count;
        if (count == 0)
            table->note = _("Places are the middles of the features in the blank, as X, Y from the marked "
                            "origin. Where there are hundreds, take them from the DXF.");
        add_places(table, group, (const char *[]){tag, text}, count, units);
        pl_figure_add_balloon(plan->figure, PL_BALLOON_SQUARE, tag, on_page(plan, group->rim));
    }
    return table;
}

static void add_stroke(PlTable *table, const PlFront *front, guint first) {
    const PlBendRow *rows = (PlBendRow *)(gpointer)front->reading->bends->data, *bend = &rows[first];
    const int *order = front->checks->bend_order;
    GString *lengths = g_string_new(NULL);
    for (guint i = first; i < front->reading->bends->len; i++)
        if (rows[i].line == bend->line)
            pl_append_length(g_string_append(lengths, i > first ? " + " : ""), rows[i].length, front->units);
    PlRow *row = pl_table_add_row(table);
    pl_row_take(row, g_strdup_printf("%d", bend->line));
    pl_row_add(row, pl_word_label(bend->up ? PL_WORD_UP : PL_WORD_DOWN));
    pl_row_take(row, pl_format_angle(bend->angle, front->units));
    pl_row_take(row, pl_length_text(bend->inner_radius, front->units));
    pl_row_take(row, g_string_free(lengths, FALSE));
    pl_row_take(row, bend->feature == PL_NONE
                         ? g_strdup("")
                         : pl_feature_title(pl_reading_feature(front->reading, bend->feature), front->units));
    if (order)
        pl_row_take(row, order[first] > 0 ? g_strdup_printf("%d", order[first]) : g_strdup("–"));
}

/* A row for each line, with its pieces together. */
static PlTable *list_strokes(const PlFront *front) {
    PlTable *table = pl_table_new(_("Bends"));
    table->note = _("Round balloons are the lines. Up, dashed, is toward the viewer of the flat. The angle "
                    "is the one bent through, and a flange’s length is outside, to the virtual sharp.");
    pl_table_add_column(table, _("Line"), NULL, true);
    pl_table_add_column(table, _("Direction"), NULL, false);
    pl_table_add_column(table, _("Angle"), NULL, true);
    pl_table_add_column(table, _("Inner radius"), pl_units_symbol(front->units), true);
    pl_table_add_column(table, _("Length"), pl_units_symbol(front->units), true);
    pl_table_add_column(table, _("Feature"), NULL, false);
    if (front->checks->bend_order)
        pl_table_add_column(table, C_("of making bends", "Order"), NULL, true);
    for (guint row = 0; row < front->reading->bends->len; row++)
        if (g_array_index(front->reading->bends, PlBendRow, row).line > (int)table->rows->len)
            add_stroke(table, front, row);
    return table;
}

void pl_page_add_sheet_front(PlPage *page, const PlFront *front) {
    const PlFlat *flat = front->summary->blank->flat;
    pl_page_add_title_block(page, front);
    PlTable *places = NULL;
    if (flat) {
        pl_page_add_warnings(page, flat->warnings);
        Plan plan = draw_flat(flat, front);
        number_bends(&plan);
        places = list_places(&plan, front->units);
        pl_page_add_figure(page, NULL, plan.figure);
    } else {
        g_autofree char *sentence =
            g_strdup_printf(_("It has no flat pattern, since %s."), front->summary->blank->refusal->message);
        pl_page_add_text(page, PL_BLOCK_WARNING, sentence);
    }
    pl_page_add_table(page, PL_BLOCK_TABLE, list_strokes(front));
    pl_page_add_table(page, PL_BLOCK_TABLE, places ? places : pl_hole_table(front->reading, front->units));
}
