#include "core/report/table.h"

static void clear_column(gpointer data) {
    g_free(((PlColumn *)data)->heading);
}

static void clear_row(gpointer data) {
    PlRow *row = data;
    g_ptr_array_unref(row->cells);
    g_array_unref(row->features);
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
