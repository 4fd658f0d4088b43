/* The CSV reports: a row for each feature or change, and a column for each parameter concerned. */
#include "core/annotation/features.h"
#include "core/feature/describe.h"
#include "core/report/annotation-changes.h"
#include "core/report/change-text.h"
#include "core/report/csv.h"
#include "core/report/part-row.h"
#include "core/report/writers.h"

#define ANGLE_DECIMALS 3
#define DIRECTION_DECIMALS 6

static bool is_vector(PlParamId id) {
    PlQuantity quantity = pl_param_info(id)->quantity;
    return quantity == PL_QUANTITY_POINT || quantity == PL_QUANTITY_DIRECTION;
}

static void note_params(const PlFeature *feature, bool used[PL_N_PARAMS]) {
    for (guint i = 0; feature && i < feature->params->len; i++)
        used[g_array_index(feature->params, PlParam, i).id] = true;
}

/* "old_diameter_mm", or three such as "position_x_mm". */
static void write_headings(PlCsv *csv, const char *prefix, PlParamId id, const PlUnits *units) {
    const char *const axes[] = {"_x", "_y", "_z"};
    const char *unit = pl_param_unit(id, units);
    for (int i = 0; i < (is_vector(id) ? 3 : 1); i++) {
        g_autofree char *heading = g_strconcat(prefix, pl_param_info(id)->name, is_vector(id) ? axes[i] : "",
                                               *unit ? "_" : "", g_str_equal(unit, "°") ? "deg" : unit, NULL);
        pl_csv_headings(csv, heading);
    }
}

static void write_vector(PlCsv *csv, const PlParam *param, const PlUnits *units) {
    const double members[] = {param->vector.x, param->vector.y, param->vector.z};
    for (int i = 0; i < 3; i++) {
        if (pl_param_info(param->id)->quantity == PL_QUANTITY_POINT)
            pl_csv_length(csv, members[i], 1, units);
        else
            pl_csv_number(csv, members[i], DIRECTION_DECIMALS);
    }
}

/* Semicolons part the members, since a spreadsheet reads "3, 4" as a number and "3 / 4" as a date. */
static void write_list(PlCsv *csv, const PlParam *param, const PlUnits *units) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(param->words) && param->words[i]; i++)
        g_string_append(g_string_append(text, i > 0 ? "; " : ""), pl_word_name(param->words[i]));
    for (guint i = 0; param->numbers && i < param->numbers->len; i++) {
        double number = g_array_index(param->numbers, double, i);
        g_string_append(text, i > 0 ? "; " : "");
        if (pl_param_info(param->id)->quantity == PL_QUANTITY_ANGLES)
            pl_append_decimal(text, number, ANGLE_DECIMALS);
        else
            pl_append_length(text, number, units);
    }
    pl_csv_text(csv, text->str);
}

static void write_cells(PlCsv *csv, const PlParam *param, PlParamId id, const PlUnits *units) {
    PlQuantity quantity = pl_param_info(id)->quantity;
    if (!param) {
        for (int i = 0; i < (is_vector(id) ? 3 : 1); i++)
            pl_csv_text(csv, NULL);
    } else if (is_vector(id)) {
        write_vector(csv, param, units);
    } else if (param->numbers || param->words[0]) {
        write_list(csv, param, units);
    } else if (param->word) {
        pl_csv_text(csv, pl_word_name(param->word));
    } else if (param->text) {
        pl_csv_text(csv, param->text);
    } else if (quantity == PL_QUANTITY_FLAG) {
        pl_csv_text(csv, param->number != 0 ? "true" : "false");
    } else if (quantity == PL_QUANTITY_LENGTH) {
        pl_csv_length(csv, param->number, 1, units);
    } else {
        pl_csv_number(csv, param->number, ANGLE_DECIMALS);
    }
}

GBytes *pl_features_csv(const PlDocument *document, const PlReportOptions *options) {
    bool used[PL_N_PARAMS] = {false};
    for (int part = 0; part < (int)document->readings->len; part++)
        PL_EACH_FEATURE(id, pl_document_reading(document, part))
            note_params(pl_reading_feature(pl_document_reading(document, part), id), used);

    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_headings(csv, "file part instances id parent type faces");
    for (PlParamId param = 0; param < PL_N_PARAMS; param++)
        if (used[param])
            write_headings(csv, "", param, &options->units);
    pl_verdict_headings(csv);
    bool annotated = pl_model_has_annotations(document->model);
    if (annotated)
        pl_csv_headings(csv, "tolerances");
    pl_csv_end_row(csv);

    g_autofree char *file = g_filename_display_basename(document->path);
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        int instances = pl_model_count_instances(document->model, part);
        double explained = pl_reading_explained(reading);
        PL_EACH_FEATURE(id, reading) {
            const PlFeature *feature = pl_reading_feature(reading, id);
            pl_csv_text(csv, file);
            pl_csv_text(csv, reading->part->name);
            pl_csv_number(csv, instances, 0);
            pl_csv_id(csv, id);
            pl_csv_id(csv, feature->parent);
            pl_csv_text(csv, pl_type_info(feature->type)->name);
            pl_csv_number(csv, feature->faces->len, 0);
            for (PlParamId param = 0; param < PL_N_PARAMS; param++)
                if (used[param])
                    write_cells(csv, pl_feature_param(feature, param), param, &options->units);
            pl_verdict_cells(csv, reading->process, explained);
            if (annotated) {
                g_autofree char *tolerances = pl_feature_tolerances(
                    pl_model_annotations(document->model, part), reading, id, &options->units);
                pl_csv_text(csv, tolerances);
            }
            pl_csv_end_row(csv);
        }
    }
    return pl_csv_bytes(csv);
}

/* A value that differs is given as it was compared, which may be from another web or top side. */
static const PlParam *change_value(const PlPartComparison *part, const PlChange *change, PlRevision revision,
                                   PlParamId id) {
    for (guint i = 0; i < change->params->len; i++)
        if (g_array_index(change->params, PlParamChange, i).id == id)
            return g_array_index(change->params, PlParamChange, i).values[revision];
    const PlFeature *feature = pl_change_feature(part, change, revision);
    return feature ? pl_feature_param(feature, id) : NULL;
}

/* The parameters that differ, or all those of a feature that only one revision has. */
static void note_change(const PlPartComparison *part, const PlChange *change, bool used[PL_N_PARAMS]) {
    for (guint i = 0; change->params && i < change->params->len; i++)
        used[g_array_index(change->params, PlParamChange, i).id] = true;
    if (change->status != PL_STATUS_CHANGED)
        note_params(pl_change_feature(part, change, change->status == PL_STATUS_ADDED ? PL_NEW : PL_OLD),
                    used);
}

static void write_change(PlCsv *csv, const PlPartComparison *part, const PlChange *change,
                         const bool used[PL_N_PARAMS], const PlUnits *units) {
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        pl_csv_text(csv, part->readings[revision] ? part->readings[revision]->part->name : NULL);
    pl_csv_text(csv, pl_status_name(change->status));
    pl_csv_text(csv, pl_change_type_name(change));
    pl_csv_text(csv, pl_change_kind_name(change->kind));
    pl_csv_id(csv, change->features[PL_OLD]);
    pl_csv_id(csv, change->features[PL_NEW]);
    g_autofree char *text = pl_change_text(part, change, units);
    pl_csv_text(csv, text);
    pl_csv_length(csv, change->moved, 1, units);
    pl_csv_number(csv, change->turned, ANGLE_DECIMALS);
    pl_csv_length(csv, change->deviation, 1, units);
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        pl_csv_length(csv, change->kind == PL_CHANGE_THICKNESS ? change->values[revision] : NAN, 1, units);
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        pl_csv_number(csv, change->kind == PL_CHANGE_INSTANCES ? change->values[revision] : NAN, 0);
    for (PlParamId param = 0; param < PL_N_PARAMS; param++)
        for (PlRevision revision = PL_OLD; used[param] && revision <= PL_NEW; revision++)
            write_cells(csv, change_value(part, change, revision, param), param, units);
    pl_csv_id(csv, change->edit + 1);
    pl_csv_id(csv, (int)(change - pl_part_comparison_change(part, 0)));
    pl_csv_id(csv, change->cause);
    pl_csv_length(csv, change->shift.x, 1, units);
    pl_csv_length(csv, change->shift.y, 1, units);
    pl_csv_length(csv, change->shift.z, 1, units);
    pl_csv_end_row(csv);
}

GBytes *pl_comparison_csv(const PlComparison *comparison, const PlReportOptions *options) {
    const PlUnits *units = &options->units;
    bool used[PL_N_PARAMS] = {false};
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        for (int i = 0; i < (int)part->changes->len; i++)
            note_change(part, pl_part_comparison_change(part, i), used);
    }

    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_headings(csv, "old_part new_part status type kind old_id new_id text");
    pl_csv_length_heading(csv, "moved", 1, units);
    pl_csv_headings(csv, "turned_deg");
    pl_csv_length_heading(csv, "deviation", 1, units);
    pl_csv_length_heading(csv, "old_thickness", 1, units);
    pl_csv_length_heading(csv, "new_thickness", 1, units);
    pl_csv_headings(csv, "old_instances new_instances");
    for (PlParamId param = 0; param < PL_N_PARAMS; param++)
        for (PlRevision revision = PL_OLD; used[param] && revision <= PL_NEW; revision++)
            write_headings(csv, revision == PL_OLD ? "old_" : "new_", param, units);
    pl_csv_headings(csv, "edit change cause");
    pl_csv_length_heading(csv, "shift_x", 1, units);
    pl_csv_length_heading(csv, "shift_y", 1, units);
    pl_csv_length_heading(csv, "shift_z", 1, units);
    int n_columns = csv->cells;
    pl_csv_end_row(csv);

    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        for (int i = 0; i < (int)part->changes->len; i++)
            write_change(csv, part, pl_part_comparison_change(part, i), used, units);
    }
    pl_csv_annotation_changes(csv, n_columns, comparison, units);
    return pl_csv_bytes(csv);
}
