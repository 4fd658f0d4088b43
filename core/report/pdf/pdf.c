#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/report/pdf/press.h"
#include "core/report/writers.h"

#include <cairo-pdf.h>

/* In points. */
#define GAP 10.0
#define CAPTION_HEIGHT 14.0
#define FOOTER_HEIGHT 14.0

/* What a title block is taken to need, and two pictures; and whatever else follows a heading. */
#define TITLE_ROOM 110.0
#define PICTURES_ROOM 230.0
#define SUMMARY_ROOM 110.0

#define FACT_COLUMNS 3

static const PlVec2 papers[] = {[PL_PAPER_A4] = {595.276, 841.89}, [PL_PAPER_LETTER] = {612, 792}};

static const PlTextStyle kind_style = {8, true, PL_PRESS_ACCENT}, title_style = {16, true, PL_PRESS_INK},
                         heading_style = {13, true, PL_PRESS_INK}, body_style = {8.5, false, PL_PRESS_INK},
                         value_style = {8.5, true, PL_PRESS_INK}, label_style = {7, false, PL_PRESS_MUTED};

static void put_text(PlPress *press, const char *text, const PlTextStyle *style) {
    press->y += pl_press_text(press, text, style, PL_PRESS_MARGIN, press->y, press->width, PANGO_ALIGN_LEFT);
}

static void put_header(PlPress *press) {
    g_autofree char *kind = g_utf8_strup(press->page->kind, -1);
    put_text(press, kind, &kind_style);
    press->y += 2;
    put_text(press, press->page->title, &title_style);
    pl_press_fill(press, PL_PRESS_ACCENT, PL_PRESS_MARGIN, press->y + 6, press->width, 1.2);
    press->y += GAP;
}

/* A section starts on a new page unless there is room for all that comes before its first table. */
static double measure_opening(const PlPage *page, guint heading) {
    double height = SUMMARY_ROOM;
    for (guint i = heading + 1; i < page->blocks->len; i++) {
        const PlPageBlock *block = pl_page_block(page, i);
        if (block->kind == PL_BLOCK_HEADING || block->kind == PL_BLOCK_TABLE)
            break;
        height += block->kind == PL_BLOCK_PICTURES ? PICTURES_ROOM
                  : block->kind != PL_BLOCK_FIGURE ? 0
                  : block->table                   ? TITLE_ROOM
                                                   : block->figure->size.y;
    }
    return height;
}

static void put_heading(PlPress *press, guint block) {
    const char *text = pl_page_block(press->page, block)->text;
    if (block == 0 || !pl_press_need(press, measure_opening(press->page, block)))
        press->y += 1.5 * GAP;
    if (press->cr) {
        g_autofree char *link = g_strdup_printf("page=%d", press->number);
        cairo_pdf_surface_add_outline(cairo_get_target(press->cr), CAIRO_PDF_OUTLINE_ROOT, text, link, 0);
    }
    put_text(press, text, &heading_style);
}

static void put_paragraph(PlPress *press, const char *text, PlBlockKind kind) {
    bool warning = kind == PL_BLOCK_WARNING;
    const PlTextStyle *style = kind == PL_BLOCK_VERDICT ? &value_style : &body_style;
    const PlColour background = 0xfff6dfff, bar = 0xd99a00ff;
    double inset = warning ? 8 : 0, width = press->width - 2 * inset;
    double height = pl_press_set(press, text, style, width).y + inset;
    press->y += GAP / 2;
    pl_press_need(press, height);
    if (warning) {
        pl_press_fill(press, background, PL_PRESS_MARGIN, press->y, press->width, height);
        pl_press_fill(press, bar, PL_PRESS_MARGIN, press->y, 2, height);
    }
    pl_press_text(press, text, style, PL_PRESS_MARGIN + inset, press->y + inset / 2, width, PANGO_ALIGN_LEFT);
    press->y += height;
}

static void put_pictures(PlPress *press, const PlPageBlock *block) {
    double width = (press->width - GAP) / 2;
    double scale = width / cairo_image_surface_get_width(block->pictures[0].image);
    double height = scale * cairo_image_surface_get_height(block->pictures[0].image);
    press->y += 0.8 * GAP;
    pl_press_need(press, height + CAPTION_HEIGHT + 2 * GAP);
    for (int i = 0; press->cr && i < 2 && block->pictures[i].image; i++) {
        double x = PL_PRESS_MARGIN + i * (width + GAP), y = press->y;
        pl_press_image(press, block->pictures[i].image, x, y, width);
        pl_press_fill(press, PL_PRESS_TINT, x, y + height, width, CAPTION_HEIGHT);
        pl_press_text(press, block->pictures[i].caption, &label_style, x + 6, y + height + 3, 0,
                      PANGO_ALIGN_LEFT);
        pl_press_border(press, x, y, width, height + CAPTION_HEIGHT);
    }
    press->y += height + CAPTION_HEIGHT;
}

static void put_legend(PlPress *press, const PlTable *table) {
    const double line = 11;
    double x = 0;
    press->y += 0.6 * GAP;
    for (guint row = 0; row < table->rows->len; row++) {
        const char *label = pl_table_cell(table, row, 0);
        double width = PL_PRESS_SWATCH + pl_press_set(press, label, &label_style, 0).x;
        if (x > 0 && x + width > press->width) {
            x = 0;
            press->y += line;
            pl_press_need(press, line);
        }
        pl_press_swatch(press, pl_table_row(table, row)->colour, PL_PRESS_MARGIN + x, press->y);
        pl_press_text(press, label, &label_style, PL_PRESS_MARGIN + x + PL_PRESS_SWATCH, press->y, 0,
                      PANGO_ALIGN_LEFT);
        x += width + GAP;
    }
    press->y += line;
}

/* Returns the height of the grid. */
static double set_facts(PlPress *press, const PlTable *table, double left, double room) {
    double width = room / FACT_COLUMNS, top = press->y, bottom = top;
    for (guint row = 0; row < table->rows->len; row++) {
        if (row % FACT_COLUMNS == 0)
            top = bottom + (row > 0 ? GAP / 2 : 0);
        double x = left + width * (row % FACT_COLUMNS), y = top + 1;
        y += pl_press_text(press, pl_table_cell(table, row, 0), &label_style, x, top, width - GAP,
                           PANGO_ALIGN_LEFT);
        y += pl_press_text(press, pl_table_cell(table, row, 1), &value_style, x, y, width - GAP,
                           PANGO_ALIGN_LEFT);
        bottom = fmax(bottom, y);
    }
    return bottom - press->y;
}

static void put_facts(PlPress *press, const PlTable *table) {
    PlPress trial = *press;
    trial.cr = NULL;
    pl_press_title(press, table->title, set_facts(&trial, table, PL_PRESS_MARGIN, press->width));
    press->y += set_facts(press, table, PL_PRESS_MARGIN, press->width);
}

static void put_title_block(PlPress *press, const PlTable *facts, const PlPageFigure *picture) {
    const double padding = 0.6 * GAP;
    PlVec2 size = picture ? picture->size : pl_vec2(0, 0);
    double left = PL_PRESS_MARGIN + padding, room = press->width - size.x - 2 * padding;
    PlPress trial = *press;
    trial.cr = NULL;
    double text = set_facts(&trial, facts, left, room), height = fmax(text, size.y) + 2 * padding;
    press->y += GAP / 2;
    pl_press_need(press, height);
    double top = press->y;
    pl_press_border(press, PL_PRESS_MARGIN, top, press->width, height);
    if (picture)
        pl_press_figure(press, picture, left + room, top + (height - size.y) / 2);
    press->y += (height - text) / 2;
    set_facts(press, facts, left, room);
    press->y = top + height;
}

static void put_figure(PlPress *press, const PlPageFigure *figure) {
    pl_press_need(press, figure->size.y);
    pl_press_figure(press, figure, PL_PRESS_MARGIN + (press->width - figure->size.x) / 2, press->y);
    press->y += figure->size.y;
}

static void put_block(PlPress *press, guint index) {
    const PlPageBlock *block = pl_page_block(press->page, index);
    switch (block->kind) {
    case PL_BLOCK_HEADING:
        put_heading(press, index);
        break;
    case PL_BLOCK_VERDICT:
    case PL_BLOCK_PARAGRAPH:
    case PL_BLOCK_WARNING:
        put_paragraph(press, block->text, block->kind);
        break;
    case PL_BLOCK_PICTURES:
        put_pictures(press, block);
        break;
    case PL_BLOCK_LEGEND:
        put_legend(press, block->table);
        break;
    case PL_BLOCK_FIGURE:
        if (block->table)
            put_title_block(press, block->table, block->figure);
        else
            put_figure(press, block->figure);
        break;
    case PL_BLOCK_FACTS:
        put_facts(press, block->table);
        break;
    case PL_BLOCK_TABLE:
        pl_press_table(press, block->table);
        break;
    }
}

static void put_pages(PlPress *press) {
    press->number = 1;
    press->y = PL_PRESS_MARGIN;
    put_header(press);
    for (guint i = 0; i < press->page->blocks->len; i++)
        put_block(press, i);
    pl_press_end_page(press);
    press->n_pages = press->number;
}

/* Neither the screen's hinting nor the user's language has a say in where the letters go. */
static PangoLayout *make_layout(void) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string(C_("language of the report", "en")));

    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_auto_dir(layout, FALSE);
    return layout;
}

GBytes *pl_page_pdf(const PlPage *page, PlPaper paper, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(pl_page_collect, bytes, papers[paper].x, papers[paper].y);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, page->title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_SUBJECT, page->kind);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Partlens " PL_VERSION);
    /* Otherwise cairo stamps the time, and no two files would be the same. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");

    /* The first pass only counts the pages, for their footers. */
    g_autoptr(PangoLayout) layout = make_layout();
    PlPress press = {.page = page,
                     .layout = layout,
                     .width = papers[paper].x - 2 * PL_PRESS_MARGIN,
                     .bottom = papers[paper].y - PL_PRESS_MARGIN - FOOTER_HEIGHT};
    put_pages(&press);
    press.cr = cairo_create(surface);
    put_pages(&press);

    cairo_status_t status = cairo_status(press.cr);
    cairo_destroy(press.cr);
    cairo_surface_finish(surface);
    status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    g_set_error(error, PL_ERROR, PL_ERROR_GRAPHICS, _("the PDF could not be drawn: %s"),
                cairo_status_to_string(status));
    return NULL;
}
