#include "core/report/csv.h"

#include "core/report/table.h"

#include <string.h>

PlCsv *pl_csv_new(void) {
    PlCsv *csv = g_new0(PlCsv, 1);
    csv->text = g_string_new(NULL);
    return csv;
}

void pl_csv_free(PlCsv *csv) {
    g_string_free(csv->text, TRUE);
    g_free(csv);
}

static GString *begin_cell(PlCsv *csv) {
    return csv->cells++ > 0 ? g_string_append_c(csv->text, ',') : csv->text;
}

void pl_csv_headings(PlCsv *csv, const char *names) {
    g_auto(GStrv) each = g_strsplit(names, " ", -1);
    for (char **name = each; *name; name++)
        g_string_append(begin_cell(csv), *name);
}

void pl_csv_length_heading(PlCsv *csv, const char *name, int power, const PlUnits *units) {
    g_string_append_printf(begin_cell(csv), "%s_%s", name, pl_units_symbol(units));
    if (power > 1)
        g_string_append_printf(csv->text, "%d", power);
}

static bool starts_formula(const char *text) {
    text += strspn(text, " \"");
    return *text && strchr("=+-@", *text);
}

void pl_csv_text(PlCsv *csv, const char *text) {
    begin_cell(csv);
    if (!text || !*text)
        return;

    /* Where the comma is the decimal mark, spreadsheets split at semicolons: so a cell may start after one.
     */
    g_autofree char *plain = pl_text_plain(text);
    bool quoted = strpbrk(plain, ",;\" ") != NULL;
    if (quoted)
        g_string_append_c(csv->text, '"');
    for (const char *c = plain; *c; c++) {
        if ((c == plain || c[-1] == ';') && starts_formula(c))
            g_string_append_c(csv->text, '\'');
        if (*c == '"')
            g_string_append_c(csv->text, '"');
        g_string_append_c(csv->text, *c);
    }
    if (quoted)
        g_string_append_c(csv->text, '"');
}

void pl_csv_number(PlCsv *csv, double value, int decimals) {
    begin_cell(csv);
    if (isfinite(value))
        pl_append_decimal(csv->text, value, decimals);
}

void pl_csv_id(PlCsv *csv, int id) {
    pl_csv_number(csv, id >= 0 ? (double)id : NAN, 0);
}

void pl_csv_length(PlCsv *csv, double value, int power, const PlUnits *units) {
    pl_csv_number(csv, value / pow(pl_units_size(units), power), units->decimals);
}

void pl_csv_end_row(PlCsv *csv) {
    g_string_append(csv->text, "\r\n");
    csv->cells = 0;
}

GBytes *pl_csv_bytes(const PlCsv *csv) {
    GString *text = g_string_new(g_str_is_ascii(csv->text->str) ? "" : "\xef\xbb\xbf");
    return g_string_free_to_bytes(g_string_append_len(text, csv->text->str, (gssize)csv->text->len));
}
