#include "core/report/part-row.h"

#include "core/report/summary.h"

/* A milligram, in kilograms. */
#define MASS_DECIMALS 6

/* As many as JSON has. */
#define SHARE_DECIMALS 6

void pl_verdict_headings(PlCsv *csv) {
    pl_csv_headings(csv, "process explained");
}

void pl_verdict_cells(PlCsv *csv, PlProcess process, double explained) {
    pl_csv_text(csv, pl_process_name(process));
    pl_csv_number(csv, explained, SHARE_DECIMALS);
}

void pl_part_row_headings(PlCsv *csv, const PlUnits *units) {
    pl_csv_headings(csv, "part instances kind");
    const char *const lengths[] = {"length", "width", "height", "thickness"};
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length_heading(csv, lengths[i], 1, units);
    pl_csv_length_heading(csv, "area", 2, units);
    pl_csv_length_heading(csv, "volume", 3, units);
    pl_csv_headings(csv, units->length == PL_UNIT_INCH ? "mass_lb" : "mass_kg");
    pl_csv_length_heading(csv, "cut_length", 1, units);
    pl_csv_headings(csv, "pierces bend_lines holes features unclassified_faces warnings");
    pl_verdict_headings(csv);
    pl_csv_headings(csv, "material");
}

void pl_part_row_cells(PlCsv *csv, const PlDocument *document, int part, const PlReportOptions *options) {
    const PlReading *reading = pl_document_reading(document, part);
    const PlUnits *units = &options->units;
    PlMaking making = pl_shop_making(options->shop, document, part);
    g_auto(PlBlank) blank = pl_blank_make(reading, &making);
    PlSummary summary = pl_summary_measure(reading, &blank);
    bool sheet = reading->kind == PL_KIND_SHEET, solid = reading->kind != PL_KIND_SURFACE;
    double mass = pl_part_mass(reading->part, making.density) /
                  (units->length == PL_UNIT_INCH ? PL_GRAMS_PER_POUND : 1000);

    pl_csv_text(csv, reading->part->name);
    pl_csv_number(csv, pl_model_count_instances(document->model, part), 0);
    pl_csv_text(csv, pl_part_kind_name(reading->kind));
    const double lengths[] = {summary.size.x, summary.size.y, summary.size.z,
                              sheet ? reading->thickness : NAN};
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length(csv, lengths[i], 1, units);
    pl_csv_length(csv, reading->part->area, 2, units);
    pl_csv_length(csv, solid ? reading->part->volume : NAN, 3, units);
    pl_csv_number(csv, solid ? mass : NAN, MASS_DECIMALS);
    pl_csv_length(csv, sheet ? summary.cut_length : NAN, 1, units);
    pl_csv_id(csv, sheet ? summary.pierces : PL_NONE);
    pl_csv_id(csv, sheet ? summary.bend_lines : PL_NONE);
    pl_csv_number(csv, summary.holes, 0);
    pl_csv_number(csv, reading->features->len, 0);
    pl_csv_number(csv, summary.unclassified, 0);

    g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(reading);
    if (part == 0)
        g_ptr_array_extend(warnings, document->model->warnings, NULL, NULL);
    g_ptr_array_add(warnings, NULL);
    g_autofree char *joined = g_strjoinv(" ", (char **)warnings->pdata);
    pl_csv_text(csv, joined);
    pl_verdict_cells(csv, reading->process, pl_reading_explained(reading));
    g_autofree char *material = pl_making_material_text(&making, units);
    pl_csv_text(csv, solid ? material : NULL);
}
