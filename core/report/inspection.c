#include "core/annotation/wording.h"
#include "core/base/i18n.h"
#include "core/report/annotation-tables.h"
#include "core/report/balloons.h"
#include "core/report/csv.h"
#include "core/report/writers.h"

static void add_part(PlPage *page, const PlDocument *document, int part, const PlReportOptions *options) {
    const PlReading *reading = pl_document_reading(document, part);
    const PlAnnotations *set = pl_model_annotations(document->model, part);
    PlTable *table = pl_annotation_table(set, reading, true, &options->units);
    int n_drawn = (int)(set->list->len - table->rows->len);
    pl_page_add_text(page, PL_BLOCK_HEADING, reading->part->name);
    pl_page_add_warnings(page, reading->part->warnings);
    if (n_drawn > 0) {
        g_autofree char *text = g_strdup_printf(
            pl_ngettext(
                "%d annotation is only drawn, with no meaning stated, and has no row. The window shows it.",
                "%d annotations are only drawn, with no meaning stated, and have no row. The window shows "
                "them.",
                n_drawn),
            n_drawn);
        pl_page_add_text(page, PL_BLOCK_WARNING, text);
    }
    if (table->rows->len > 0)
        pl_page_add_balloons(page, document, part, options);
    pl_page_add_table(page, PL_BLOCK_TABLE, table);
}

PlPage *pl_inspection_page(const PlDocument *document, const PlReportOptions *options) {
    g_autofree char *name = g_filename_display_basename(document->path);
    PlPage *page = pl_page_new(_("Inspection sheet"), name, &options->units);
    pl_page_add_warnings(page, document->model->warnings);
    if (!pl_model_has_annotations(document->model))
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, _("The file has no annotations."));
    for (int part = 0; part < (int)document->readings->len; part++)
        if (pl_model_annotations(document->model, part))
            add_part(page, document, part, options);
    return page;
}

static void write_size(PlCsv *csv, const PlAnnotation *annotation, double size, const PlUnits *units) {
    pl_csv_number(csv, pl_annotation_is_angle(annotation) ? size : size / pl_units_size(units),
                  pl_annotation_decimals(annotation, units));
}

static void write_row(PlCsv *csv, const PlAnnotation *annotation, const PlReading *reading,
                      const PlUnits *units) {
    g_autofree char *text = pl_annotation_text(annotation, units),
                    *place = pl_annotation_place(annotation, reading, units);
    g_auto(GStrv) datums = pl_annotation_datums(annotation);
    g_autofree char *system = g_strjoinv("; ", datums);
    double limits[2];
    pl_annotation_limits(annotation, limits);
    pl_csv_text(csv, pl_annotation_kind_name(annotation->kind));
    pl_csv_text(csv, annotation->type);
    pl_csv_text(csv, text);
    pl_csv_text(csv, place);
    write_size(csv, annotation, annotation->kind == PL_ANNOTATION_DIMENSION ? annotation->value : NAN, units);
    write_size(csv, annotation, limits[0], units);
    write_size(csv, annotation, limits[1], units);
    pl_csv_text(csv, annotation->kind > PL_ANNOTATION_TOLERANCE ? NULL
                     : pl_annotation_is_angle(annotation)       ? "deg"
                                                                : pl_units_symbol(units));
    pl_csv_text(csv, annotation->fit);
    pl_csv_text(csv, system);
    pl_csv_text(csv, annotation->modifiers);
    write_size(csv, annotation, annotation->measured, units);
    pl_csv_text(csv, NULL);
    pl_csv_end_row(csv);
}

GBytes *pl_inspection_csv(const PlDocument *document, const PlUnits *units) {
    g_autoptr(PlCsv) csv = pl_csv_new();
    g_autofree char *file = g_filename_display_basename(document->path);
    pl_csv_headings(csv,
                    "file part balloon kind type requirement applies_to nominal lower_limit upper_limit unit "
                    "fit datums modifiers solid measured");
    pl_csv_end_row(csv);
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        const PlAnnotations *set = pl_model_annotations(document->model, part);
        PL_EACH_ANNOTATION(id, set) {
            if (pl_annotation_at(set, id)->kind == PL_ANNOTATION_GRAPHIC)
                continue;
            pl_csv_text(csv, file);
            pl_csv_text(csv, reading->part->name);
            pl_csv_id(csv, id + 1);
            write_row(csv, pl_annotation_at(set, id), reading, units);
        }
    }
    return pl_csv_bytes(csv);
}
