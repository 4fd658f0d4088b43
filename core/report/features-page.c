#include "core/base/i18n.h"
#include "core/report/annotation-tables.h"
#include "core/report/findings.h"
#include "core/report/part-tables.h"
#include "core/report/shop/bill.h"
#include "core/report/shop/front.h"
#include "core/report/stock-tables.h"
#include "core/report/unexplained.h"
#include "core/report/writers.h"

/* Stands for the type of a face's feature where it has none. */
#define NO_TYPE PL_N_FEATURE_TYPES

/* Unclassified faces are shown in a part of glass, since they may lie deep in it. */
#define UNEXPLAINED_COLOUR 0xe0301effu
#define GLASS_COLOUR 0xbcc3cb30u

static PlFeatureType face_type(const PlReading *reading, int face) {
    int feature = reading->faces[face].feature;
    return feature == PL_NONE ? NO_TYPE : pl_reading_feature(reading, feature)->type;
}

static PlColour type_colour(PlFeatureType type) {
    return type == NO_TYPE ? PL_PAGE_PLAIN_COLOUR : pl_type_info(type)->colour;
}

static PlColour face_colour(const PlDocument *document, int part, int face, gconstpointer data) {
    return type_colour(face_type(pl_document_reading(document, part), face));
}

static PlTable *make_legend(const PlDocument *document, int only_part) {
    bool seen[NO_TYPE + 1] = {false};
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        for (int face = 0; (only_part == PL_NONE || part == only_part) && face < reading->part->n_faces;
             face++)
            seen[face_type(reading, face)] = true;
    }
    PlTable *legend = pl_table_new(NULL);
    for (PlFeatureType type = 0; type <= NO_TYPE; type++) {
        if (!seen[type])
            continue;
        PlRow *row = pl_table_add_row(legend);
        row->colour = type_colour(type);
        pl_row_add(row, type == NO_TYPE ? _("No feature") : pl_type_label(type));
    }
    return legend;
}

/* From above and from below. */
static bool add_views(PlPage *page, PlSubject subject, const PlTransform *frame,
                      const PlReportOptions *options) {
    bool sheet =
        subject.part != PL_NONE && pl_document_reading(subject.document, subject.part)->kind == PL_KIND_SHEET;
    PlSubject subjects[2] = {subject, subject};
    subjects[0].view = pl_page_view(frame, false);
    subjects[0].caption = sheet ? _("Top side") : _("From above");
    subjects[1].view = pl_page_view(frame, true);
    subjects[1].caption = sheet ? _("Bottom side") : _("From below");
    return pl_page_add_pictures(page, options, subjects);
}

static void add_pictures(PlPage *page, const PlDocument *document, int part, const PlTransform *frame,
                         const PlReportOptions *options) {
    if (add_views(page, (PlSubject){document, part, face_colour}, frame, options))
        pl_page_add_table(page, PL_BLOCK_LEGEND, make_legend(document, part));
}

static PlColour unexplained_colour(const PlDocument *document, int part, int face, gconstpointer data) {
    bool unclassified = pl_document_reading(document, part)->faces[face].face_class == PL_CLASS_UNCLASSIFIED;
    return unclassified ? UNEXPLAINED_COLOUR : GLASS_COLOUR;
}

/* Where nothing is explained, the part's own pictures say it all. */
static void add_unexplained(PlPage *page, const PlDocument *document, int part, const PlTransform *frame,
                            const PlReportOptions *options) {
    const PlReading *reading = pl_document_reading(document, part);
    PlTable *places = pl_unexplained_table(reading, &options->units);
    bool telling = places->rows->len > 0 && pl_reading_explained(reading) > 0;
    pl_page_add_table(page, PL_BLOCK_TABLE, places);
    if (!telling || !add_views(page, (PlSubject){document, part, unexplained_colour}, frame, options))
        return;
    PlTable *legend = pl_table_new(NULL);
    PlRow *row = pl_table_add_row(legend);
    row->colour = UNEXPLAINED_COLOUR;
    pl_row_add(row, _(pl_class_info(PL_CLASS_UNCLASSIFIED)->label));
    pl_page_add_table(page, PL_BLOCK_LEGEND, legend);
}

static PlTable *make_part_list(const PlDocument *document, const PlReportOptions *options) {
    PlTable *table = pl_table_new(_("Parts"));
    pl_table_add_column(table, _("Part"), NULL, false);
    pl_table_add_column(table, _("Quantity"), NULL, true);
    pl_table_add_column(table, _("Kind"), NULL, false);
    pl_table_add_column(table, _("Thickness"), NULL, true);
    pl_table_add_column(table, _("Mass of one"), NULL, true);
    pl_table_add_column(table, _("Features"), NULL, true);
    pl_table_add_column(table, _("Explained"), NULL, true);
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        PlMaking making = pl_shop_making(options->shop, document, part);
        PlRow *row = pl_table_add_row(table);
        pl_row_add(row, reading->part->name);
        pl_row_take(row, g_strdup_printf("%d", pl_model_count_instances(document->model, part)));
        pl_row_add(row, pl_part_kind_label(reading->kind));
        pl_row_take(row, reading->kind == PL_KIND_SHEET
                             ? pl_format_length(reading->thickness, &options->units)
                             : g_strdup(""));
        pl_row_take(row, reading->kind == PL_KIND_SURFACE
                             ? g_strdup("")
                             : pl_making_mass_text(&making, reading->part, &options->units));
        pl_row_take(row, g_strdup_printf("%u", reading->features->len));
        pl_row_take(row, pl_explained_text(reading, &options->units));
    }
    return table;
}

/* One part on its way into the report. */
typedef struct {
    PlDocument *document;
    int part, quantity;
    const char *title;
    bool drawn; /* it starts with a shop's page, and the rest is an appendix */
    bool alone; /* otherwise it has no appendix */
} Section;

static void add_cautions(PlPage *page, const PlReading *reading, const PlUnits *units) {
    g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(reading);
    pl_page_add_warnings(page, warnings);
    g_autofree char *unexplained = pl_unexplained_sentence(reading, units);
    if (unexplained)
        pl_page_add_text(page, PL_BLOCK_WARNING, unexplained);
    if (pl_process_caveat(reading->process))
        pl_page_add_text(page, PL_BLOCK_WARNING, pl_process_caveat(reading->process));
}

/* The tables that only some parts have. */
static void add_operations(PlPage *page, const PlReading *reading, const PlReportOptions *options) {
    const PlUnits *units = &options->units;
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_operation_table(reading, units));
    pl_page_add_section(page, reading, options);
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_turning_table(reading, units));
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_bevel_table(reading, units));
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_bevel_totals_table(reading, units));
}

static void add_part(PlPage *page, Section section, const PlReportOptions *options) {
    PlReading *reading = pl_document_reading(section.document, section.part);
    const PlUnits *units = &options->units;
    PlMaking making = pl_shop_making(options->shop, section.document, section.part);
    g_auto(PlBlank) blank = pl_blank_make(reading, &making);
    PlSummary summary = pl_summary_measure(reading, &blank);
    g_autoptr(PlChecks) checks = pl_check(reading, &making.limits);
    const PlAnnotations *annotations = pl_model_annotations(section.document->model, section.part);
    pl_page_add_text(page, PL_BLOCK_HEADING, section.title);
    add_cautions(page, reading, units);
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_flaw_table(&blank, units));
    if (section.drawn) {
        PlFront front = {reading, &summary, &making, checks, section.quantity, !section.alone, units};
        (reading->kind == PL_KIND_SHEET ? pl_page_add_sheet_front : pl_page_add_machined_front)(page, &front);
        add_operations(page, reading, options);
        pl_page_add_table(page, PL_BLOCK_TABLE, pl_annotation_table(annotations, reading, false, units));
        pl_page_add_findings(page, checks, units);
        if (!section.alone)
            return;
        pl_page_add_text(page, PL_BLOCK_HEADING, _("Appendix: all that was recognised"));
    }

    PlTable *facts = pl_summary_table(reading, &summary, &making, units);
    if (section.quantity > 1)
        pl_table_add_fact(facts, _("Quantity"), g_strdup_printf("%d", section.quantity));
    add_pictures(page, section.document, section.part, &summary.frame, options);
    pl_page_add_table(page, PL_BLOCK_FACTS, facts);
    add_unexplained(page, section.document, section.part, &summary.frame, options);
    pl_page_add_table(
        page, PL_BLOCK_TABLE,
        pl_table_with_tolerances(pl_feature_table(reading, units), annotations, reading, units));
    if (section.drawn)
        return;
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_bend_table(reading, checks->bend_order, units));
    pl_page_add_table(page, PL_BLOCK_TABLE,
                      pl_table_with_tolerances(pl_hole_table(reading, units), annotations, reading, units));
    add_operations(page, reading, options);
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_annotation_table(annotations, reading, false, units));
    pl_page_add_findings(page, checks, units);
}

static void add_cut_list(PlPage *page, const PlDocument *document, const PlUnits *units) {
    if (document->readings->len > 1 || pl_model_count_instances(document->model, 0) > 1)
        pl_page_add_table(page, PL_BLOCK_TABLE, pl_cut_list(document, units));
}

static void add_all_parts(PlPage *page, PlDocument *document, const PlReportOptions *options) {
    if (document->readings->len > 1)
        pl_page_add_table(page, PL_BLOCK_TABLE, make_part_list(document, options));
    add_cut_list(page, document, &options->units);
    for (int part = 0; part < (int)document->readings->len; part++)
        add_part(page,
                 (Section){document, part, pl_model_count_instances(document->model, part),
                           pl_model_part(document->model, part)->name},
                 options);
}

static bool is_made(const PlDocument *document, const PlBomItem *item) {
    return pl_document_reading(document, item->part)->kind != PL_KIND_SURFACE;
}

/* Loose surfaces beside a solid are nothing to make. In an assembly a moulding is not cut either, and has its
 * row alone. */
static void add_for_shop(PlPage *page, PlDocument *document, const PlReportOptions *options) {
    g_autoptr(GArray) bom = pl_bom_new(document, options->shop);
    int n_made = 0;
    for (guint i = 0; i < bom->len; i++)
        n_made += is_made(document, pl_bom_item(bom, i));
    if (n_made == 0) {
        add_all_parts(page, document, options);
        return;
    }
    if (n_made > 1) {
        PlTransform file_axes = pl_transform_identity();
        pl_page_add_bill(page, document, bom, options);
        add_pictures(page, document, PL_NONE, &file_axes, options);
    }
    add_cut_list(page, document, &options->units);
    for (guint i = 0; i < bom->len; i++) {
        const PlBomItem *item = pl_bom_item(bom, i);
        g_autofree char *names = pl_bom_item_names(document, item),
                        *numbered = g_strdup_printf("%u. %s", i + 1, names);
        if (is_made(document, item) &&
            (n_made == 1 || pl_document_reading(document, item->part)->process != PL_PROCESS_MOULDED))
            add_part(page,
                     (Section){document, item->part, item->quantity, n_made > 1 ? numbered : names, true,
                               n_made == 1},
                     options);
    }
}

PlPage *pl_features_page(PlDocument *document, bool drawn, const PlReportOptions *options) {
    g_autofree char *name = g_filename_display_basename(document->path);
    PlPage *page = pl_page_new(_("Feature report"), name, &options->units);
    pl_page_add_warnings(page, document->model->warnings);
    (drawn ? add_for_shop : add_all_parts)(page, document, options);
    return page;
}
