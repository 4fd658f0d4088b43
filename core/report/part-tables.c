#include "core/report/part-tables.h"

#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/feature/likeness.h"
#include "core/flatten/flatten.h"
#include "core/report/drawing.h"
#include "core/report/stock-tables.h"
#include "core/report/unexplained.h"
#include "core/shop/standards.h"

static char *count_text(guint count) {
    return g_strdup_printf("%u", count);
}

char *pl_thickness_text(const PlReading *reading, const PlMaking *making, const PlUnits *units) {
    g_autofree char *length = pl_format_length(reading->thickness, units);
    int gauge = units->length == PL_UNIT_INCH ? pl_gauge_number(making->gauges, reading->thickness) : 0;
    /* Translators: a sheet's thickness, and the number of its gauge. */
    return gauge ? g_strdup_printf(_("%s (%d ga)"), length, gauge) : g_steal_pointer(&length);
}

static void add_fact(PlTable *table, PlFact fact, const char *label, char *value) {
    pl_table_add_fact(table, label, value)->key = (int)fact;
}

static void add_blank_facts(PlTable *table, const PlBlank *blank, const PlUnits *units) {
    if (!blank->flat) {
        /* Translators: a part has no blank; %s says why, as in "it is a closed duct". */
        add_fact(table, PL_FACT_BLANK, _("Blank"), g_strdup_printf(_("None: %s"), blank->refusal->message));
        return;
    }
    g_autoptr(GString) length = g_string_new(NULL);
    pl_append_length(length, blank->flat->size.x, units);
    g_autofree char *k_factor = pl_k_factor_text(blank->flat, units);
    g_autofree char *width = pl_format_length(blank->flat->size.y, units);
    /* Translators: a blank's length and width, and the K-factor that it was unfolded with. */
    add_fact(table, PL_FACT_BLANK, _("Blank"),
             g_strdup_printf(_("%s × %s at K %s"), length->str, width, k_factor));
    add_fact(table, PL_FACT_BLANK_CHECK, _("Blank’s proof"), g_strdup(pl_flat_verdict(blank->flat)));
}

PlTable *pl_summary_table(const PlReading *reading, const PlSummary *summary, const PlMaking *making,
                          const PlUnits *units) {
    const PlPart *part = reading->part;
    bool sheet = reading->kind == PL_KIND_SHEET;
    PlTable *table = pl_table_new(_("Summary"));
    pl_table_add_column(table, _("Property"), NULL, false);
    pl_table_add_column(table, _("Value"), NULL, false);

    add_fact(table, PL_FACT_KIND, _("Kind"), g_strdup(pl_part_kind_label(reading->kind)));
    if (reading->kind == PL_KIND_MACHINED)
        add_fact(table, PL_FACT_PROCESS, _("Process"), g_strdup(pl_process_label(reading->process)));
    add_fact(table, PL_FACT_SIZE, _("Size"), pl_format_size(summary->size, units));
    char *stock = pl_stock_text(reading, units);
    if (stock)
        add_fact(table, PL_FACT_STOCK, C_("what a part is cut from", "Stock"), stock);
    if (sheet)
        add_fact(table, PL_FACT_THICKNESS, _("Thickness"), pl_thickness_text(reading, making, units));
    add_fact(table, PL_FACT_AREA, _("Surface area"), pl_format_area(part->area, units));
    if (reading->kind != PL_KIND_SURFACE) {
        add_fact(table, PL_FACT_VOLUME, _("Volume"), pl_format_volume(part->volume, units));
        add_fact(table, PL_FACT_MASS, _("Mass"), pl_making_mass_text(making, part, units));
    }
    if (sheet) {
        add_blank_facts(table, summary->blank, units);
        add_fact(table, PL_FACT_CUT_LENGTH, _("Cut length"), pl_format_length(summary->cut_length, units));
        add_fact(table, PL_FACT_PIERCES, _("Pierces"), count_text(summary->pierces));
        add_fact(table, PL_FACT_BEND_LINES, _("Bend lines"), count_text(summary->bend_lines));
    }
    add_fact(table, PL_FACT_HOLES, _("Holes"), count_text(summary->holes));
    add_fact(table, PL_FACT_FEATURES, _("Features"), count_text(reading->features->len));
    add_fact(table, PL_FACT_FACES, _("Faces"),
             summary->unclassified == 0
                 ? count_text(part->n_faces)
                 : g_strdup_printf(_("%d, of which %d unclassified"), part->n_faces, summary->unclassified));
    add_fact(table, PL_FACT_EXPLAINED, _("Explained"), pl_explained_text(reading, units));
    return table;
}

/* The groups under one feature, and how many of them have their rows. */
typedef struct {
    GArray *groups;
    guint done;
} Level;

PlTable *pl_feature_table(const PlReading *reading, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Features"));
    pl_table_add_column(table, _("Feature"), NULL, false);
    pl_table_add_id_column(table, _("ID"));
    pl_table_add_column(table, _("Parent"), NULL, true);
    pl_table_add_column(table, _("Parameters"), NULL, false);

    Level roots = {pl_reading_group_children(reading, PL_NONE)};
    g_autoptr(GArray) stack = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Level)), &roots, 1);
    while (stack->len > 0) {
        Level *level = &g_array_index(stack, Level, stack->len - 1);
        if (level->done == level->groups->len) {
            g_array_unref(level->groups);
            g_array_set_size(stack, stack->len - 1);
            continue;
        }
        const PlFeatureGroup *group = &g_array_index(level->groups, PlFeatureGroup, level->done++);
        const PlFeature *feature = pl_group_first(reading, group);
        PlRow *row = pl_table_add_row(table);
        g_array_append_vals(row->features, group->features->data, group->features->len);
        row->depth = (int)stack->len - 1;
        row->colour = pl_type_info(feature->type)->colour;
        pl_row_take(row, pl_group_title(reading, group, units));
        pl_row_add_ids(row, row->features);
        pl_row_take(row, feature->parent == PL_NONE ? g_strdup("") : count_text(feature->parent));
        pl_row_take(row, pl_feature_summary(feature, units));
        if (feature->children->len > 0) {
            Level children = {pl_reading_group_children(reading, feature->id)};
            g_array_append_val(stack, children);
        }
    }
    return table;
}

static void add_length(PlRow *row, double length, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    if (isfinite(length))
        pl_append_length(text, length, units);
    pl_row_take(row, g_string_free(text, FALSE));
}

PlTable *pl_bend_table(const PlReading *reading, const int *order, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Bends"));
    table->note = _("The angle is the one bent through. Up is toward the top side. Rows with the same line "
                    "number are made in one stroke.");
    pl_table_add_column(table, _("Line"), NULL, true);
    pl_table_add_column(table, _("Direction"), NULL, false);
    pl_table_add_column(table, _("Angle"), NULL, true);
    pl_table_add_column(table, _("Inner radius"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Length"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Feature"), NULL, false);
    if (order)
        pl_table_add_column(table, C_("of making bends", "Order"), NULL, true);
    for (guint i = 0; i < reading->bends->len; i++) {
        const PlBendRow *bend = &g_array_index(reading->bends, PlBendRow, i);
        PlRow *row = pl_table_add_row(table);
        row->faces[0] = bend->faces[0];
        row->faces[1] = bend->faces[1];
        pl_row_take(row, count_text(bend->line));
        pl_row_add(row, pl_word_label(bend->up ? PL_WORD_UP : PL_WORD_DOWN));
        pl_row_take(row, pl_format_angle(bend->angle, units));
        add_length(row, bend->inner_radius, units);
        add_length(row, bend->length, units);
        if (bend->feature == PL_NONE) {
            pl_row_add(row, "");
        } else {
            g_array_append_val(row->features, bend->feature);
            pl_row_take(row, g_strdup_printf(_("%s, ID %d"),
                                             pl_type_label(pl_reading_feature(reading, bend->feature)->type),
                                             bend->feature));
        }
        if (order)
            pl_row_take(row, order[i] > 0 ? count_text(order[i]) : g_strdup("–"));
    }
    return table;
}

/* A row for each feature whose type has the flag, with the cells that `fill` gives; like rows are merged. */
static void add_like_rows(PlTable *table, const PlReading *reading, PlTypeFlags flag,
                          void (*fill)(PlRow *, const PlFeature *, const PlUnits *), const PlUnits *units) {
    g_autoptr(PlLikeness) likeness = pl_likeness_new(reading);
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        if (!(pl_type_info(feature->type)->flags & flag))
            continue;
        PlRow *row = pl_table_add_row(table);
        g_array_append_val(row->features, id);
        fill(row, pl_likeness_first(likeness, feature), units);
    }
    pl_table_merge_rows(table);
}

static void add_counts_and_ids(PlTable *table) {
    pl_table_add_id_column(table, _("ID"));
    for (guint i = 0; i < table->rows->len; i++) {
        PlRow *row = pl_table_row(table, i);
        g_ptr_array_insert(row->cells, 0, count_text(row->features->len));
        pl_row_add_ids(row, row->features);
    }
}

/* In units of the last decimal that is shown, so that the last bits of the arithmetic decide nothing. */
static int diameter_key(const PlFeature *hole, const PlUnits *units) {
    double diameter = pl_feature_number(hole, PL_PARAM_DIAMETER) / pl_units_size(units);
    return (int)fmin(round(diameter * pow(10, units->decimals)), G_MAXINT);
}

char *pl_drill_text(double diameter, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, diameter, units);
    g_autofree char *drill = units->length == PL_UNIT_INCH ? pl_drill_name(diameter) : NULL;
    if (drill)
        g_string_append_printf(text, " (%s)", drill);
    return g_string_free(text, FALSE);
}

static void fill_hole(PlRow *row, const PlFeature *hole, const PlUnits *units) {
    const PlParamId own_columns[] = {PL_PARAM_DIAMETER, PL_PARAM_DEPTH, PL_PARAM_THROUGH};
    row->key = diameter_key(hole, units);
    pl_row_add(row, pl_type_label(hole->type));
    pl_row_take(row, pl_drill_text(pl_feature_number(hole, PL_PARAM_DIAMETER), units));

    /* A hole in a sheet has no depth. */
    const PlParam *through = pl_feature_param(hole, PL_PARAM_THROUGH);
    if (through ? through->number != 0 : !pl_feature_param(hole, PL_PARAM_DEPTH))
        pl_row_add(row, C_("depth of a hole", "through"));
    else
        add_length(row, pl_feature_number(hole, PL_PARAM_DEPTH), units);
    pl_row_take(row, pl_feature_summary_without(hole, own_columns, G_N_ELEMENTS(own_columns), units));
}

static int compare_keys(gconstpointer a, gconstpointer b) {
    return PL_ORDER(((const PlRow *)a)->key, ((const PlRow *)b)->key);
}

PlTable *pl_hole_table(const PlReading *reading, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Holes"));
    pl_table_add_column(table, _("Count"), NULL, true);
    pl_table_add_column(table, _("Type"), NULL, false);
    pl_table_add_column(table, _("Diameter"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Depth"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Details"), NULL, false);
    add_like_rows(table, reading, PL_TYPE_HOLE, fill_hole, units);
    g_array_sort(table->rows, compare_keys);
    add_counts_and_ids(table);
    return table;
}

static void add_param(PlRow *row, const PlFeature *feature, PlParamId id, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    const PlParam *param = pl_feature_param(feature, id);
    if (param)
        pl_append_param(text, param, units);
    pl_row_take(row, g_string_free(text, FALSE));
}

/* A curved level shows its radius, and one whose angle varies its range: their means would mislead. The
 * ranges are in the order of their levels. */
static void add_bevel_angles(PlRow *row, const PlFeature *bevel, bool from_square, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    const PlParam *angles = pl_feature_param(bevel, PL_PARAM_ANGLES),
                  *ranges = pl_feature_param(bevel, PL_PARAM_ANGLE_RANGE),
                  *radii = pl_feature_param(bevel, PL_PARAM_RADII);
    for (guint i = 0, next = 0; angles && i < angles->numbers->len; i++) {
        double low = g_array_index(angles->numbers, double, i), high = low;
        const double *ends =
            ranges && next < ranges->numbers->len ? &g_array_index(ranges->numbers, double, next) : NULL;
        bool varies = ends && ends[0] < low && low < ends[1];
        if (varies) {
            low = ends[0];
            high = ends[1];
            next += 2;
        }
        if (from_square) {
            double least = fmax(fmax(low - 90, 90 - high), 0);
            high = fmax(90 - low, high - 90);
            low = least;
        }
        g_string_append(text, i > 0 ? pl_units_separator(units) : "");
        double radius = radii ? g_array_index(radii->numbers, double, i) : 0;
        if (radius > 0) {
            pl_append_length(g_string_append(text, "R"), radius, units);
            continue;
        }
        pl_append_angle(text, low, units);
        if (varies)
            pl_append_angle(g_string_append(text, "–"), high, units);
        g_string_append(text, "°");
    }
    pl_row_take(row, g_string_free(text, FALSE));
}

static void add_section_columns(PlTable *table, const PlUnits *units) {
    pl_table_add_column(table, _("Shape"), NULL, false);
    pl_table_add_column(table, _("Heights"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Bevel angles"), NULL, true);
}

static void fill_section(PlRow *row, const PlFeature *bevel, const PlUnits *units) {
    add_param(row, bevel,
              pl_feature_param(bevel, PL_PARAM_PREPARATION) ? PL_PARAM_PREPARATION : PL_PARAM_SHAPE, units);
    add_param(row, bevel, PL_PARAM_HEIGHTS, units);
    add_bevel_angles(row, bevel, true, units);
}

static void fill_bevel(PlRow *row, const PlFeature *bevel, const PlUnits *units) {
    pl_row_add(row, pl_type_label(bevel->type));
    fill_section(row, bevel, units);
    add_bevel_angles(row, bevel, false, units);
    add_param(row, bevel, PL_PARAM_EDGE, units);
    add_param(row, bevel, PL_PARAM_LENGTH, units);
}

PlTable *pl_bevel_table(const PlReading *reading, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Bevels"));
    table->note = _("Levels are listed from the top down. A shop angle is measured from a straight cut; the "
                    "other angles lie between a level’s normal and that of the top side.");
    pl_table_add_column(table, _("Count"), NULL, true);
    pl_table_add_column(table, _("Type"), NULL, false);
    add_section_columns(table, units);
    pl_table_add_column(table, _("Angles"), NULL, true);
    pl_table_add_column(table, _("Edge"), NULL, false);
    pl_table_add_column(table, _("Length"), pl_units_symbol(units), true);
    add_like_rows(table, reading, PL_TYPE_BEVEL, fill_bevel, units);
    add_counts_and_ids(table);
    return table;
}

PlTable *pl_bevel_totals_table(const PlReading *reading, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Bevel totals"));
    add_section_columns(table, units);
    pl_table_add_column(table, _("Count"), NULL, true);
    pl_table_add_column(table, _("Total length"), pl_units_symbol(units), true);
    add_like_rows(table, reading, PL_TYPE_BEVEL, fill_section, units);

    /* A bevel at a vertex has no length, and is not counted here. */
    for (guint i = table->rows->len; i-- > 0;) {
        PlRow *row = pl_table_row(table, i);
        double total = 0;
        for (guint k = row->features->len; k-- > 0;) {
            const PlFeature *bevel = pl_reading_feature(reading, g_array_index(row->features, int, k));
            if (pl_feature_param(bevel, PL_PARAM_LENGTH))
                total += pl_feature_number(bevel, PL_PARAM_LENGTH);
            else
                g_array_remove_index(row->features, k);
        }
        pl_row_take(row, count_text(row->features->len));
        add_length(row, total, units);
        if (row->features->len == 0)
            g_array_remove_index(table->rows, i);
    }
    return table;
}
