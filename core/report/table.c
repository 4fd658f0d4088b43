#include "core/report/table.h"

#include <cairo.h>

#define MAX_ID_RUNS 3

static void clear_column(gpointer data) {
    g_free(((PlColumn *)data)->heading);
}

static void clear_row(gpointer data) {
    PlRow *row = data;
    g_ptr_array_unref(row->cells);
    g_array_unref(row->features);
    cairo_surface_destroy(row->image);
}

PlTable *pl_table_new(const char *title) {
    PlTable *table = g_new0(PlTable, 1);
    table->title = g_strdup(title);
    table->columns = g_array_new(FALSE, FALSE, sizeof(PlColumn));
    g_array_set_clear_func(table->columns, clear_column);
    table->rows = g_array_new(FALSE, FALSE, sizeof(PlRow));
    g_array_set_clear_func(table->rows, clear_row);
    return table;
}

void pl_table_free(PlTable *table) {
    if (!table)
        return;
    g_array_unref(table->columns);
    g_array_unref(table->rows);
    g_free(table->title);
    g_free(table);
}

void pl_table_add_column(PlTable *table, const char *label, const char *unit, bool numeric) {
    PlColumn column = {unit ? g_strdup_printf("%s (%s)", label, unit) : g_strdup(label), numeric};
    g_array_append_val(table->columns, column);
}

void pl_table_add_id_column(PlTable *table, const char *label) {
    PlColumn column = {g_strdup(label), .numeric = true, .ids = true};
    g_array_append_val(table->columns, column);
}

PlRow *pl_table_add_row(PlTable *table) {
    PlRow row = {.cells = g_ptr_array_new_full(table->columns->len, g_free),
                 .features = g_array_new(FALSE, FALSE, sizeof(int)),
                 .faces = {PL_NONE, PL_NONE}};
    g_array_append_val(table->rows, row);
    return pl_table_row(table, table->rows->len - 1);
}

void pl_row_add(PlRow *row, const char *text) {
    g_ptr_array_add(row->cells, pl_text_plain(text));
}

void pl_row_take(PlRow *row, char *text) {
    pl_row_add(row, text);
    g_free(text);
}

PlRow *pl_table_add_fact(PlTable *table, const char *label, char *value) {
    PlRow *row = pl_table_add_row(table);
    pl_row_add(row, label);
    pl_row_take(row, value);
    return row;
}

int pl_table_find_row(const PlTable *table, int key) {
    for (guint row = 0; row < table->rows->len; row++)
        if (pl_table_row(table, row)->key == key)
            return (int)row;
    return PL_NONE;
}

void pl_row_add_ids(PlRow *row, const GArray *ids) {
    GString *text = g_string_new(NULL);
    guint first = 0;
    for (int runs = 0; first < ids->len && runs < MAX_ID_RUNS; runs++) {
        guint last = first;
        while (last + 1 < ids->len && g_array_index(ids, int, last + 1) == g_array_index(ids, int, last) + 1)
            last++;
        g_string_append_printf(text, "%s%d", runs > 0 ? ", " : "", g_array_index(ids, int, first));
        if (last > first)
            g_string_append_printf(text, "–%d", g_array_index(ids, int, last));
        first = last + 1;
    }
    g_ptr_array_add(row->cells, g_string_free(g_string_append(text, first < ids->len ? ", …" : ""), FALSE));
}

void pl_table_merge_rows(PlTable *table) {
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint kept = 0;
    for (guint i = 0; i < table->rows->len; i++) {
        PlRow row = *pl_table_row(table, i);
        g_autoptr(GString) key = g_string_new(NULL);
        for (guint cell = 0; cell < row.cells->len; cell++)
            g_string_append_c(g_string_append(key, pl_table_cell(table, i, cell)), '\n');
        GArray *features = g_hash_table_lookup(firsts, key->str);
        if (features) {
            g_array_append_vals(features, row.features->data, row.features->len);
        } else {
            /* The merged rows gather at the end, where they are dropped together. */
            g_hash_table_insert(firsts, g_strdup(key->str), row.features);
            *pl_table_row(table, i) = *pl_table_row(table, kept);
            *pl_table_row(table, kept++) = row;
        }
    }
    g_array_set_size(table->rows, kept);
}

char *pl_text_plain(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *plain = g_string_new(NULL);
    for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        GUnicodeType type = g_unichar_type(character);
        bool breaks = type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
                      type == G_UNICODE_PARAGRAPH_SEPARATOR;
        g_string_append_unichar(plain, breaks ? ' ' : character);
    }
    return g_string_free(plain, FALSE);
}
