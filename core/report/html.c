#include "core/base/i18n.h"
#include "core/report/writers.h"

static const char style[] =
    "*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "body{margin:0;background:#eef1f4;color:#1d2530;font:14px/1.45 "
    "system-ui,Symbola,sans-serif;overflow-wrap:break-word}\n"
    "main{max-width:1040px;margin:24px auto;padding:36px 44px;background:#fff;border-radius:10px;"
    "box-shadow:0 1px 4px #0002}\n"
    "header{border-bottom:2px solid #1f5f99;padding-bottom:12px;margin-bottom:16px}\n"
    "header "
    "p{margin:0;color:#1f5f99;font-size:12px;font-weight:600;letter-spacing:.08em;text-transform:uppercase}\n"
    "h1{margin:2px 0 0;font-size:26px;line-height:1.25}\n"
    "h2{margin:36px 0 8px;font-size:20px}\n"
    "header+h2{margin-top:20px}\n"
    "h3{margin:26px 0 8px;font-size:15px;color:#1f5f99}\n"
    "h2,h3{break-after:avoid}\n"
    ".warning{margin:8px 0;padding:7px 12px;background:#fff6df;border-left:3px solid #d99a00}\n"
    ".pictures{display:flex;gap:16px;margin:12px 0;break-inside:avoid}\n"
    "figure{flex:0 1 50%;min-width:0;margin:0;border:1px solid #d9dee4;border-radius:6px;overflow:hidden}\n"
    "img{display:block;width:100%;height:auto}\n"
    "figcaption{padding:4px 10px;background:#f4f6f8}\n"
    "figcaption,.legend,.note,footer,dt{color:#556170;font-size:12px}\n"
    ".legend{display:flex;flex-wrap:wrap;gap:2px 18px;margin:0;padding:0;list-style:none}\n"
    "i{display:inline-block;width:10px;height:10px;margin-right:7px;border-radius:2px}\n"
    "dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(200px,1fr));gap:10px 20px;margin:0;"
    "break-inside:avoid}\n"
    "dd{margin:0;font-weight:600}\n"
    "svg{display:block;width:100%;height:auto;margin:12px 0;break-inside:avoid;fill:#1d2530}\n"
    ".title{display:flex;gap:20px;align-items:center;padding:10px 14px;border:1px solid "
    "#c3cbd4;break-inside:avoid}\n"
    ".title dl{flex:1;grid-template-columns:repeat(auto-fill,minmax(150px,1fr))}\n"
    ".title svg{width:28%;margin:0}\n"
    "td img{display:inline-block;width:72px;margin-right:10px;vertical-align:middle}\n"
    "tr.pictured td{vertical-align:middle;white-space:normal}\n"
    ".table{overflow-x:auto}\n"
    "table{width:100%;border-collapse:collapse;font-size:13px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:5px 10px;border-bottom:1px solid #e3e7eb;text-align:left;vertical-align:top}\n"
    "th{background:#f4f6f8;border-color:#c3cbd4;vertical-align:bottom}\n"
    "tr{break-inside:avoid}\n"
    ".n{text-align:right}\n"
    "td.n,td.short{white-space:nowrap}\n"
    ".note{margin:6px 0 0}\n"
    "footer{margin-top:36px}\n"
    "@media (max-width:640px){main{margin:0;padding:16px;border-radius:0}.pictures{flex-direction:column}}\n"
    "@media print{body{background:none}main{max-width:none;margin:0;padding:0;box-shadow:none}"
    ".table{overflow:visible}}\n";

/* Cells of up to this many characters are kept on one line. */
#define SHORT_CELL 36

/* As g_string_append_printf(), with every argument escaped. */
static void G_GNUC_PRINTF(2, 3) append_markup(GString *html, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_string_append(html, markup);
}

static void write_image(GString *html, cairo_surface_t *image, const char *description) {
    g_autoptr(GByteArray) png = g_byte_array_new();
    cairo_surface_write_to_png_stream(image, pl_page_collect, png);
    g_autofree char *encoded = g_base64_encode(png->data, png->len);
    append_markup(html, "<img alt=\"%s\" width=\"%d\" height=\"%d\" src=\"data:image/png;base64,",
                  description, cairo_image_surface_get_width(image), cairo_image_surface_get_height(image));
    g_string_append(g_string_append(html, encoded), "\">");
}

static void write_pictures(GString *html, const PlPageBlock *block) {
    g_string_append(html, "<div class=\"pictures\">\n");
    for (int i = 0; i < 2 && block->pictures[i].image; i++) {
        const PlPicture *picture = &block->pictures[i];
        write_image(g_string_append(html, "<figure>"), picture->image, picture->caption);
        append_markup(html, "<figcaption>%s</figcaption></figure>\n", picture->caption);
    }
    g_string_append(html, "</div>\n");
}

static void write_swatch(GString *html, PlColour colour) {
    if (colour)
        g_string_append_printf(html, "<i style=\"background:#%06x\"></i>", colour >> 8);
}

static void write_legend(GString *html, const PlTable *table) {
    g_string_append(html, "<ul class=\"legend\">\n");
    for (guint row = 0; row < table->rows->len; row++) {
        write_swatch(g_string_append(html, "<li>"), pl_table_row(table, row)->colour);
        append_markup(html, "%s</li>\n", pl_table_cell(table, row, 0));
    }
    g_string_append(html, "</ul>\n");
}

static void write_facts(GString *html, const PlTable *table) {
    if (table->title)
        append_markup(html, "<h3>%s</h3>\n", table->title);
    g_string_append(html, "<dl>\n");
    for (guint row = 0; row < table->rows->len; row++)
        append_markup(html, "<div><dt>%s</dt><dd>%s</dd></div>\n", pl_table_cell(table, row, 0),
                      pl_table_cell(table, row, 1));
    g_string_append(html, "</dl>\n");
}

static void write_figure(GString *html, const PlPageBlock *block) {
    if (block->table)
        write_facts(g_string_append(html, "<div class=\"title\">\n"), block->table);
    if (block->figure)
        pl_figure_append_svg(block->figure, html);
    if (block->table)
        g_string_append(html, "</div>\n");
}

static void write_row(GString *html, const PlTable *table, guint index) {
    const PlRow *row = pl_table_row(table, index);
    g_string_append(html, row->image ? "<tr class=\"pictured\">" : "<tr>");
    for (guint column = 0; column < row->cells->len; column++) {
        const char *cell = pl_table_cell(table, index, column);
        g_string_append(html, pl_table_column(table, column)->numeric ? "<td class=\"n\""
                              : g_utf8_strlen(cell, -1) <= SHORT_CELL ? "<td class=\"short\""
                                                                      : "<td");
        if (column == 0 && row->depth > 0)
            g_string_append_printf(html, " style=\"padding-left:%dpx\"",
                                   10 + 17 * MIN(row->depth, PL_PAGE_MAX_DEPTH));
        write_swatch(g_string_append_c(html, '>'), column == 0 ? row->colour : 0);
        if (column == 0 && row->image)
            write_image(html, row->image, "");
        append_markup(html, "%s</td>", cell);
    }
    g_string_append(html, "</tr>\n");
}

static void write_table(GString *html, const PlTable *table) {
    append_markup(html, "<h3>%s</h3>\n<div class=\"table\"><table>\n<thead><tr>", table->title);
    for (guint i = 0; i < table->columns->len; i++) {
        const PlColumn *column = pl_table_column(table, i);
        append_markup(html,
                      column->numeric ? "<th scope=\"col\" class=\"n\">%s</th>" : "<th scope=\"col\">%s</th>",
                      column->heading);
    }
    g_string_append(html, "</tr></thead>\n<tbody>\n");
    for (guint row = 0; row < table->rows->len; row++)
        write_row(html, table, row);
    g_string_append(html, "</tbody>\n</table></div>\n");
    if (table->note)
        append_markup(html, "<p class=\"note\">%s</p>\n", table->note);
}

static void write_block(GString *html, const PlPageBlock *block) {
    switch (block->kind) {
    case PL_BLOCK_HEADING:
        append_markup(html, "<h2>%s</h2>\n", block->text);
        break;
    case PL_BLOCK_VERDICT:
        append_markup(html, "<p><strong>%s</strong></p>\n", block->text);
        break;
    case PL_BLOCK_PARAGRAPH:
        append_markup(html, "<p>%s</p>\n", block->text);
        break;
    case PL_BLOCK_WARNING:
        append_markup(html, "<p class=\"warning\">%s</p>\n", block->text);
        break;
    case PL_BLOCK_PICTURES:
        write_pictures(html, block);
        break;
    case PL_BLOCK_LEGEND:
        write_legend(html, block->table);
        break;
    case PL_BLOCK_FIGURE:
        write_figure(html, block);
        break;
    case PL_BLOCK_FACTS:
        write_facts(html, block->table);
        break;
    case PL_BLOCK_TABLE:
        write_table(html, block->table);
        break;
    }
}

GBytes *pl_page_html(const PlPage *page, PlPaper paper) {
    GString *html = g_string_new(NULL);
    append_markup(html,
                  "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" "
                  "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<title>%s: %s</title>\n",
                  /* Translators: the code of your language. */
                  C_("language of the report", "en"), page->kind, page->title);
    g_string_append_printf(html, "<style>\n%s@page{size:%s;margin:16mm}\n</style>\n", style,
                           paper == PL_PAPER_A4 ? "A4" : "letter");
    append_markup(html, "</head>\n<body>\n<main>\n<header><p>%s</p><h1>%s</h1></header>\n", page->kind,
                  page->title);
    for (guint i = 0; i < page->blocks->len; i++)
        write_block(html, pl_page_block(page, i));
    append_markup(html, "<footer>%s</footer>\n</main>\n</body>\n</html>\n", page->footer);
    return g_string_free_to_bytes(html);
}
