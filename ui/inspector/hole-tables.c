#include "ui/inspector/hole-tables.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"

/* The columns of pl_hole_table(). */
enum {
    COUNT,
    TYPE,
    DIAMETER,
    DEPTH
};

/* Such as "⌀11 × 6.8"; or for a hole without other sizes, its words, such as "conical". */
static char *call_out(const PlFeature *hole, const PlUnits *units) {
    g_autoptr(GString) sizes = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    for (guint i = 0; i < hole->params->len; i++) {
        const PlParam *param = &g_array_index(hole->params, PlParam, i);
        const PlParamInfo *info = pl_param_info(param->id);
        bool size = info->quantity == PL_QUANTITY_LENGTH || info->quantity == PL_QUANTITY_ANGLE;
        if ((info->flags & PL_PARAM_DETAIL) || param->id == PL_PARAM_DIAMETER ||
            param->id == PL_PARAM_DEPTH || (!size && info->quantity != PL_QUANTITY_WORD))
            continue;
        g_autofree char *value = pl_param_callout(param, units);
        GString *text = size ? sizes : words;
        g_string_append_printf(text, "%s%s",
                               text->len == 0 ? ""
                               : size         ? " × "
                                              : pl_units_separator(units),
                               value);
    }
    return g_strdup(sizes->len > 0 ? sizes->str : words->str);
}

static PlTable *table_of_type(GPtrArray *tables, const PlTable *holes, const PlFeature *hole) {
    const char *title = hole->type == PL_FEATURE_HOLE ? holes->title : pl_type_label(hole->type);
    for (guint i = 0; i < tables->len; i++)
        if (g_str_equal(((PlTable *)tables->pdata[i])->title, title))
            return tables->pdata[i];
    PlTable *table = pl_table_new(title);
    for (int column = COUNT; column <= DEPTH; column++)
        if (column != TYPE)
            pl_table_add_column(table, pl_table_column(holes, column)->heading, NULL, true);
    pl_table_add_column(table, _("Details"), NULL, true);
    g_ptr_array_insert(tables, hole->type == PL_FEATURE_HOLE ? 0 : -1, table);
    return table;
}

GPtrArray *pl_hole_tables_new(const PlReading *reading, const PlTable *holes, const PlUnits *units) {
    GPtrArray *tables = g_ptr_array_new();
    for (guint i = 0; i < holes->rows->len; i++) {
        const GArray *features = pl_table_row(holes, i)->features;
        const PlFeature *hole = pl_reading_feature(reading, pl_ids_get(features, 0));
        PlRow *row = pl_table_add_row(table_of_type(tables, holes, hole));
        for (int column = COUNT; column <= DEPTH; column++)
            if (column != TYPE)
                pl_row_add(row, pl_table_cell(holes, i, column));
        pl_row_take(row, call_out(hole, units));
        g_array_append_vals(row->features, features->data, features->len);
    }
    return tables;
}
