#include "core/report/shop/bill.h"

#include "core/base/i18n.h"
#include "core/feature/workpiece.h"
#include "core/report/csv.h"
#include "core/report/folder.h"
#include "core/report/part-tables.h"
#include "core/report/shop/front.h"

/* In pixels. */
#define THUMBNAIL_WIDTH 144
#define THUMBNAIL_HEIGHT 96

/* Keeps the report on thousands of parts quick to make and small enough to send. */
#define MOST_THUMBNAILS 400

/* A milligram, in kilograms. */
#define MASS_DECIMALS 6

typedef struct {
    PlReading *reading;
    PlSummary summary;
    PlMaking making;
    PlBlank blank;
} Line;

/* The blank is to be cleared. */
static void measure(Line *line, const PlDocument *document, const PlBomItem *item, const PlShop *shop) {
    line->reading = pl_document_reading(document, item->part);
    line->making = pl_shop_making(shop, document, item->part);
    line->blank = pl_blank_make(line->reading, &line->making);
    line->summary = pl_summary_measure(line->reading, &line->blank);
}

static cairo_surface_t *draw_thumbnail(PlDocument *document, int part, const Line *line,
                                       const PlReportOptions *options) {
    g_autofree PlColour *colours = g_new(PlColour, line->reading->part->n_faces);
    PL_EACH_FACE(face, line->reading->part)
        colours[face] = PL_PAGE_PLAIN_COLOUR;
    PlPictureRequest request = {document,        part,
                                colours,         pl_page_view(&line->summary.frame, false),
                                THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT};
    return options->draw(&request, options->draw_data);
}

static void fill_row(PlRow *row, const Line *line, const PlUnits *units) {
    const PlReading *reading = line->reading;
    bool solid = reading->kind != PL_KIND_SURFACE;
    pl_row_add(row, solid ? pl_process_label(reading->process) : pl_part_kind_label(reading->kind));
    pl_row_take(row, solid ? pl_making_material_text(&line->making, units) : g_strdup(""));
    pl_row_take(row, reading->kind == PL_KIND_SHEET ? pl_thickness_text(reading, &line->making, units)
                                                    : g_strdup(""));
    pl_row_take(row, solid ? pl_blank_or_stock_text(reading, &line->summary, units) : g_strdup(""));
    pl_row_take(row, solid ? pl_format_mass(pl_part_mass(reading->part, line->making.density), units)
                           : g_strdup(""));
}

void pl_page_add_bill(PlPage *page, PlDocument *document, const GArray *bom, const PlReportOptions *options) {
    PlTable *table = pl_table_new(_("Bill of materials"));
    pl_table_add_column(table, _("Part"), NULL, false);
    pl_table_add_column(table, C_("quantity", "Qty"), NULL, true);
    pl_table_add_column(table, _("Process"), NULL, false);
    pl_table_add_column(table, _("Material"), NULL, false);
    pl_table_add_column(table, _("Thickness"), NULL, true);
    pl_table_add_column(table, _("Blank or stock"), NULL, true);
    pl_table_add_column(table, _("Mass of one"), NULL, true);
    g_auto(PlWeighing) weighing = {0};
    for (guint i = 0; i < bom->len; i++) {
        const PlBomItem *item = pl_bom_item(bom, i);
        Line line;
        measure(&line, document, item, options->shop);
        g_autofree char *names = pl_bom_item_names(document, item);
        PlRow *row = pl_table_add_row(table);
        row->image = options->draw && i < MOST_THUMBNAILS
                         ? draw_thumbnail(document, item->part, &line, options)
                         : NULL;
        pl_row_take(row, g_strdup_printf("%u. %s", i + 1, names));
        pl_row_take(row, g_strdup_printf("%d", item->quantity));
        fill_row(row, &line, &options->units);
        pl_weighing_add(&weighing, options->shop, document, item->part, item->quantity);
        pl_blank_clear(&line.blank);
    }
    pl_page_add_table(page, PL_BLOCK_TABLE, table);
    g_autofree char *mass = pl_weighing_text(&weighing, &options->units),
                    *sentence = g_strdup_printf(_("The whole weighs %s."), mass);
    pl_page_add_text(page, PL_BLOCK_PARAGRAPH, sentence);
}

static void write_sizes(PlCsv *csv, const Line *line, const PlUnits *units) {
    const PlReading *reading = line->reading;
    PlStock stock = reading->workpiece ? reading->workpiece->stock : (PlStock){0};
    if (reading->kind == PL_KIND_MACHINED && stock.length == 0)
        stock = (PlStock){0, line->summary.size.y, line->summary.size.z, line->summary.size.x};
    const double sizes[] = {reading->thickness,
                            line->blank.flat ? line->blank.flat->size.x : 0,
                            line->blank.flat ? line->blank.flat->size.y : 0,
                            stock.length,
                            stock.width,
                            stock.height,
                            stock.diameter};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
        pl_csv_length(csv, sizes[i] > 0 ? sizes[i] : NAN, 1, units);
}

GBytes *pl_bill_csv(const PlDocument *document, const GArray *bom, const PlReportOptions *options) {
    static const char *const sizes[] = {"thickness",   "blank_length", "blank_width",   "stock_length",
                                        "stock_width", "stock_height", "stock_diameter"};
    const PlUnits *units = &options->units;
    bool inches = units->length == PL_UNIT_INCH;
    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_headings(csv, "item part quantity process material material_assumed");
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
        pl_csv_length_heading(csv, sizes[i], 1, units);
    pl_csv_headings(csv, inches ? "mass_lb drawing" : "mass_kg drawing");
    pl_csv_end_row(csv);
    for (guint i = 0; i < bom->len; i++) {
        const PlBomItem *item = pl_bom_item(bom, i);
        Line line;
        measure(&line, document, item, options->shop);
        bool solid = line.reading->kind != PL_KIND_SURFACE;
        g_autofree char *names = pl_bom_item_names(document, item),
                        *drawing = line.blank.flat ? pl_bill_name_drawing(document, item, units) : NULL;
        pl_csv_number(csv, i + 1, 0);
        pl_csv_text(csv, names);
        pl_csv_number(csv, item->quantity, 0);
        pl_csv_text(csv, pl_process_name(line.reading->process));
        pl_csv_text(csv, solid ? line.making.material : NULL);
        pl_csv_text(csv, !solid ? NULL : line.making.assumed ? "yes" : "no");
        write_sizes(csv, &line, units);
        pl_csv_number(csv,
                      solid ? pl_part_mass(line.reading->part, line.making.density) /
                                  (inches ? PL_GRAMS_PER_POUND : 1000)
                            : NAN,
                      MASS_DECIMALS);
        pl_csv_text(csv, drawing);
        pl_csv_end_row(csv);
        pl_blank_clear(&line.blank);
    }
    return pl_csv_bytes(csv);
}

char *pl_bill_name_drawing(const PlDocument *document, const PlBomItem *item, const PlUnits *units) {
    const PlReading *reading = pl_document_reading(document, item->part);
    GString *name = g_string_new(NULL);
    pl_append_file_name(name, reading->part->name);
    pl_append_length(g_string_append(name, name->len > 0 ? "-" : ""), reading->thickness, units);
    g_string_append_printf(name, "%s-x%d", pl_units_symbol(units), item->quantity);
    return g_string_free(name, FALSE);
}
