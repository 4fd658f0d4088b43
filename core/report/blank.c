#include "core/report/blank.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/flatten/flatten.h"
#include "core/flatten/operations.h"

PlBlank pl_blank_make(const PlReading *reading, const PlMaking *making) {
    PlBlank blank = {NULL, NULL};
    if (reading->sheet)
        blank.flat = pl_making_flatten(making, (PlReading *)reading, &blank.refusal);
    return blank;
}

void pl_blank_clear(PlBlank *blank) {
    g_clear_pointer(&blank->flat, pl_flat_free);
    g_clear_error(&blank->refusal);
}

PlTable *pl_flaw_table(const PlBlank *blank, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Faults of the blank"));
    table->note = _("The flat pattern marks these places. Look at them before the blank is cut.");
    pl_table_add_column(table, _("Fault"), NULL, false);
    pl_table_add_column(table, _("Position"), NULL, false);
    const PlFlat *flat = blank->flat;
    for (guint i = 0; flat && i < flat->flaws->len; i++) {
        const PlFlaw *flaw = &g_array_index(flat->flaws, PlFlaw, i);
        PlRow *row = pl_table_add_row(table);
        if (flaw->feature != PL_NONE)
            pl_ids_add(row->features, flaw->feature);
        pl_row_take(row, pl_flaw_describe(flat->reading, flaw));
        pl_row_take(row, flaw->kind == PL_FLAW_AREA ? g_strdup("") : pl_format_point(flaw->point, units));
    }
    if (flat && flat->overlaps->len > 0)
        pl_table_add_fact(table, _("The blank overlaps itself, so the part cannot be bent from one piece."),
                          g_strdup(""));
    return table;
}

static const char *operation_label(const PlOperation *operation, const PlFeature *feature) {
    static const char *const labels[PL_N_OPERATIONS] = {[PL_OPERATION_COUNTERSINK] = N_("Countersink"),
                                                        [PL_OPERATION_COUNTERBORE] = N_("Counterbore"),
                                                        [PL_OPERATION_EXTRUSION] = N_("Extruded hole"),
                                                        [PL_OPERATION_THREAD] = N_("Thread"),
                                                        [PL_OPERATION_BLIND_HOLE] = N_("Blind hole")};
    switch (pl_feature_word(feature, PL_PARAM_STYLE)) {
    case PL_WORD_NUT:
        return _("Nut");
    case PL_WORD_STANDOFF:
        return _("Standoff");
    case PL_WORD_STUD:
        return _("Stud");
    case PL_WORD_HALF_SHEAR:
        return _("Half-shear");
    case PL_WORD_COINED:
        return _("Coined edge");
    default:
        return labels[operation->kind] ? _(labels[operation->kind]) : pl_type_label(feature->type);
    }
}

/* Appends those of the sizes that the feature has, as a drawing gives them. */
static void append_sizes(GString *text, const PlFeature *feature, const PlParamId *sizes, gsize count,
                         const PlUnits *units) {
    for (gsize i = 0, written = 0; i < count; i++) {
        const PlParam *param = pl_feature_param(feature, sizes[i]);
        g_autofree char *callout = param ? pl_param_callout(param, units) : NULL;
        if (callout)
            g_string_append_printf(text, "%s%s", written++ > 0 ? " × " : "", callout);
    }
}

#define APPEND_SIZES(text, feature, units, ...)                                                              \
    append_sizes(text, feature, (const PlParamId[]){__VA_ARGS__},                                            \
                 sizeof((const PlParamId[]){__VA_ARGS__}) / sizeof(PlParamId), units)

/* The hole that an operation is done to, or that goes through a piece of hardware; else NULL. */
static const PlFeature *hole_of(const PlReading *reading, const PlOperation *operation) {
    const PlFeature *feature = pl_reading_feature(reading, operation->feature);
    if (operation->kind == PL_OPERATION_HARDWARE)
        return feature->children->len > 0 ? pl_reading_feature(reading, pl_ids_get(feature->children, 0))
                                          : NULL;
    return operation->kind < PL_OPERATION_HARDWARE ? feature : NULL;
}

static char *operation_size(const PlReading *reading, const PlOperation *operation, const PlUnits *units) {
    const PlFeature *feature = pl_reading_feature(reading, operation->feature),
                    *hole = hole_of(reading, operation);
    g_autoptr(GString) size = g_string_new(NULL);
    switch (operation->kind) {
    case PL_OPERATION_COUNTERSINK:
        APPEND_SIZES(size, feature, units, PL_PARAM_COUNTERSINK_DIAMETER, PL_PARAM_COUNTERSINK_ANGLE);
        break;
    case PL_OPERATION_COUNTERBORE:
        APPEND_SIZES(size, feature, units, PL_PARAM_COUNTERBORE_DIAMETER, PL_PARAM_COUNTERBORE_DEPTH);
        break;
    case PL_OPERATION_EXTRUSION:
        APPEND_SIZES(size, feature, units, PL_PARAM_COLLAR_DIAMETER, PL_PARAM_COLLAR_HEIGHT);
        break;
    case PL_OPERATION_THREAD:
        pl_append_length(g_string_append(size, "⌀"), operation->diameter, units);
        break;
    case PL_OPERATION_EDGE_BREAK:
        APPEND_SIZES(size, feature, units, PL_PARAM_WIDTH, PL_PARAM_ANGLE);
        break;
    default:
        APPEND_SIZES(size, feature, units, PL_PARAM_DIAMETER, PL_PARAM_OUTER_DIAMETER, PL_PARAM_ACROSS,
                     PL_PARAM_LENGTH, PL_PARAM_WIDTH, PL_PARAM_HEIGHT, PL_PARAM_DEPTH);
    }
    if (!hole)
        return g_strdup(size->str);
    g_autofree char *bore = pl_param_callout(pl_feature_param(hole, PL_PARAM_DIAMETER), units);
    /* Translators: the size of a countersink, a collar or a nut, and the diameter of the hole in it. */
    return g_strdup_printf(_("%s, hole %s"), size->str, bore);
}

/* Like operations share a row, whose key is the first of them. */
static PlTable *group_operations(const PlReading *reading, const GArray *operations, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Secondary operations"));
    for (guint i = 0; i < operations->len; i++) {
        const PlOperation *operation = &g_array_index(operations, PlOperation, i);
        PlRow *row = pl_table_add_row(table);
        row->key = (int)i;
        pl_ids_add(row->features, operation->feature);
        pl_row_add(row, operation_label(operation, pl_reading_feature(reading, operation->feature)));
        pl_row_take(row, operation_size(reading, operation, units));
        pl_row_add(row, operation->side == PL_NO_WORD   ? ""
                        : operation->side == PL_WORD_UP ? C_("side of a sheet", "top")
                                                        : C_("side of a sheet", "bottom"));
    }
    pl_table_merge_rows(table);
    return table;
}

PlTable *pl_operation_table(const PlReading *reading, const PlUnits *units) {
    g_autoptr(GArray) operations = pl_operations_list(reading);
    PlTable *table = group_operations(reading, operations, units);
    pl_table_add_column(table, _("Count"), NULL, true);
    pl_table_add_column(table, _("Operation"), NULL, false);
    pl_table_add_column(table, _("Size"), pl_units_symbol(units), false);
    pl_table_add_column(table, _("Side"), NULL, false);
    pl_table_add_id_column(table, _("ID"));
    for (guint i = 0; i < table->rows->len; i++) {
        PlRow *row = pl_table_row(table, i);
        g_ptr_array_insert(row->cells, 0, g_strdup_printf("%u", row->features->len));
        pl_row_add_ids(row, row->features);
    }
    return table;
}

static void write_operations(PlJson *json, const PlReading *reading) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_autoptr(GArray) operations = pl_operations_list(reading);
    g_autoptr(PlTable) groups = group_operations(reading, operations, &units);
    pl_json_open_array(json, "operations");
    for (guint i = 0; i < groups->rows->len; i++) {
        const PlRow *row = pl_table_row(groups, i);
        const PlOperation *first = &g_array_index(operations, PlOperation, row->key);
        pl_json_open_object(json, NULL);
        pl_json_string(json, "operation", pl_operation_name(first->kind));
        pl_json_number(json, "count", row->features->len);
        pl_json_string(json, "size", pl_table_cell(groups, i, 1));
        pl_json_string(json, "side",
                       first->side == PL_NO_WORD   ? NULL
                       : first->side == PL_WORD_UP ? "top"
                                                   : "bottom");
        pl_json_ids(json, "features", row->features);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
}

static void write_flat(PlJson *json, const PlFlat *flat) {
    pl_json_number(json, "k_factor", flat->k_factor);
    pl_json_number(json, "length", flat->size.x);
    pl_json_number(json, "width", flat->size.y);
    pl_json_number(json, "area", flat->area);
    pl_json_bool(json, "approximate", flat->approximate);
    pl_json_bool(json, "overlaps", flat->overlaps->len > 0);
    pl_json_open_array(json, "flaws");
    for (guint i = 0; i < flat->flaws->len; i++) {
        const PlFlaw *flaw = &g_array_index(flat->flaws, PlFlaw, i);
        pl_json_open_object(json, NULL);
        pl_json_string(json, "flaw", pl_flaw_name(flaw->kind));
        pl_json_id(json, "feature", flaw->feature);
        pl_json_point(json, "position", flaw->point);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
    pl_json_strings(json, "warnings", flat->warnings);
}

void pl_json_blank(PlJson *json, const PlReading *reading, const PlBlank *blank) {
    pl_json_open_object(json, "blank");
    pl_json_bool(json, "checked", blank->flat && blank->flat->proved);
    if (blank->flat)
        write_flat(json, blank->flat);
    else
        pl_json_string(json, "refused", blank->refusal->message);
    pl_json_close_object(json);
    write_operations(json, reading);
}
