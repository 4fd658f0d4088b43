#include "core/base/i18n.h"
#include "core/report/writers.h"

/* In columns of a terminal. */
#define GAP 2
#define INDENT 2

static int text_width(const char *text) {
    int width = 0;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

static void pad(GString *text, int count, char filler) {
    for (; count > 0; count--)
        g_string_append_c(text, filler);
}

static void end_line(GString *text) {
    while (text->len > 0 && text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
    g_string_append_c(text, '\n');
}

static void write_cell(GString *text, const char *cell, int width, bool numeric) {
    int room = width - text_width(cell);
    pad(text, GAP + (numeric ? room : 0), ' ');
    g_string_append(text, cell);
    pad(text, numeric ? 0 : room, ' ');
}

static void write_table(GString *text, const PlTable *table, bool headed) {
    guint n_columns = pl_table_row(table, 0)->cells->len;
    g_autofree int *widths = g_new0(int, n_columns);
    for (guint column = 0; column < n_columns; column++) {
        widths[column] = headed ? text_width(pl_table_column(table, column)->heading) : 0;
        for (guint row = 0; row < table->rows->len; row++) {
            int indent = column == 0 ? INDENT * pl_table_row(table, row)->depth : 0;
            widths[column] = MAX(widths[column], indent + text_width(pl_table_cell(table, row, column)));
        }
    }

    g_string_append_printf(text, "\n%s\n", table->title);
    for (guint column = 0; headed && column < n_columns; column++)
        write_cell(text, pl_table_column(table, column)->heading, widths[column],
                   pl_table_column(table, column)->numeric);
    if (headed)
        end_line(text);
    for (guint row = 0; row < table->rows->len; row++) {
        int indent = INDENT * pl_table_row(table, row)->depth;
        pad(text, indent, ' ');
        for (guint column = 0; column < n_columns; column++)
            write_cell(text, pl_table_cell(table, row, column), widths[column] - (column == 0 ? indent : 0),
                       headed && pl_table_column(table, column)->numeric);
        end_line(text);
    }
}

static void write_heading(GString *text, const char *heading, char underline) {
    g_string_append_printf(text, "%s\n", heading);
    pad(text, text_width(heading), underline);
    end_line(text);
}

GBytes *pl_page_text(const PlPage *page) {
    GString *text = g_string_new(NULL);
    g_autofree char *title = g_strdup_printf(_("%s: %s"), page->kind, page->title);
    if (page->blocks->len > 0 && pl_page_block(page, 0)->kind == PL_BLOCK_VERDICT)
        g_string_append_printf(text, "%s\n", title);
    else
        write_heading(text, title, '=');
    for (guint i = 0; i < page->blocks->len; i++) {
        const PlPageBlock *block = pl_page_block(page, i);
        if (block->kind == PL_BLOCK_HEADING) {
            write_heading(g_string_append_c(text, '\n'), block->text, '-');
        } else if (block->text) {
            g_string_append_printf(text, block->kind == PL_BLOCK_WARNING ? _("Warning: %s") : "%s",
                                   block->text);
            end_line(text);
        } else if (block->kind == PL_BLOCK_FACTS || block->kind == PL_BLOCK_TABLE) {
            write_table(text, block->table, block->kind == PL_BLOCK_TABLE);
        }
    }
    return g_string_free_to_bytes(text);
}
