#include "core/report/annotation-changes.h"
#include "core/report/change-text.h"
#include "core/report/edit-text.h"
#include "core/report/findings.h"
#include "core/report/json.h"
#include "core/report/writers.h"

/* Row after row. */
static void write_matrix(PlJson *json, const PlTransform *m) {
    const double rows[] = {m->x.x, m->y.x, m->z.x, m->origin.x, m->x.y, m->y.y, m->z.y, m->origin.y,
                           m->x.z, m->y.z, m->z.z, m->origin.z, 0,      0,      0,      1};
    pl_json_open_array(json, "matrix");
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        (i % 4 == 3 ? pl_json_number : pl_json_fraction)(json, NULL, rows[i]);
    pl_json_close_array(json);
}

static void write_params(PlJson *json, const PlChange *change) {
    pl_json_open_object(json, "params");
    if (change->kind == PL_CHANGE_THICKNESS || change->kind == PL_CHANGE_INSTANCES) {
        pl_json_open_array(json, pl_change_kind_name(change->kind));
        pl_json_number(json, NULL, change->values[PL_OLD]);
        pl_json_number(json, NULL, change->values[PL_NEW]);
        pl_json_close_array(json);
    }
    for (guint i = 0; change->params && i < change->params->len; i++) {
        const PlParamChange *param = &g_array_index(change->params, PlParamChange, i);
        pl_json_open_array(json, pl_param_info(param->id)->name);
        pl_json_param(json, NULL, param->values[PL_OLD]);
        pl_json_param(json, NULL, param->values[PL_NEW]);
        pl_json_close_array(json);
    }
    pl_json_close_object(json);
}

static void write_change(PlJson *json, const PlPartComparison *part, const PlChange *change) {
    pl_json_open_object(json, NULL);
    pl_json_string(json, "status", pl_status_name(change->status));
    pl_json_string(json, "type", pl_change_type_name(change));
    pl_json_string(json, "kind", pl_change_kind_name(change->kind));
    pl_json_id(json, "old", change->features[PL_OLD]);
    pl_json_id(json, "new", change->features[PL_NEW]);
    write_params(json, change);
    pl_json_number(json, "moved", change->moved);
    pl_json_point(json, "shift", change->shift);
    pl_json_number(json, "turned", change->turned);
    pl_json_number(json, "deviation", change->deviation);
    pl_json_id(json, "cause", change->cause);
    pl_json_number(json, "edit", change->edit + 1);
    pl_json_open_object(json, "faces");
    pl_json_ids(json, "old", change->faces[PL_OLD]);
    pl_json_ids(json, "new", change->faces[PL_NEW]);
    pl_json_close_object(json);

    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    g_autofree char *text = pl_change_text(part, change, &millimetres);
    pl_json_string(json, "text", text);
    pl_json_close_object(json);
}

static void write_part(PlJson *json, const PlComparison *comparison, const PlPartComparison *part,
                       const PlShop *shop) {
    pl_json_open_object(json, NULL);
    pl_json_string(json, "old", part->readings[PL_OLD] ? part->readings[PL_OLD]->part->name : NULL);
    pl_json_string(json, "new", part->readings[PL_NEW] ? part->readings[PL_NEW]->part->name : NULL);
    pl_json_id(json, "old_index", part->parts[PL_OLD]);
    pl_json_id(json, "new_index", part->parts[PL_NEW]);
    pl_json_string(json, "status", pl_status_name(part->status));
    pl_json_open_object(json, "registration");
    pl_json_string(json, "method", pl_registration_method_name(part->registration.method));
    write_matrix(json, &part->registration.motion);
    pl_json_close_object(json);
    pl_json_bool(json, "comparable", part->comparable);
    pl_json_bool(json, "mirrored", part->mirrored);
    pl_json_number(json, "tolerance", part->tolerance);
    pl_json_number(json, "unchanged", part->unchanged);
    pl_json_open_array(json, "changes");
    for (int i = 0; i < (int)part->changes->len; i++)
        write_change(json, part, pl_part_comparison_change(part, i));
    pl_json_close_array(json);
    g_autoptr(PlFindingChanges) findings = pl_shop_compare_findings(shop, comparison, part);
    pl_json_finding_changes(json, findings);
    pl_json_close_object(json);
}

static void write_fit(PlJson *json, const PlComparison *comparison, const PlUnits *units) {
    g_autofree char *text = pl_comparison_fit_text(comparison, units);
    pl_json_open_object(json, "fit");
    pl_json_bool(json, "holds", pl_fit_holds(&comparison->fit));
    pl_json_number(json, "holes", comparison->fit.holes);
    pl_json_number(json, "contact_faces", comparison->fit.contacts);
    pl_json_number(json, "parts", comparison->fit.parts);
    pl_json_bool(json, "envelope", comparison->fit.envelope);
    pl_json_string(json, "text", text);
    pl_json_close_object(json);
}

static void write_lead(PlJson *json, const PlComparison *comparison) {
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    write_fit(json, comparison, &millimetres);
    pl_json_number(json, "scale", comparison->scale > 0 ? comparison->scale : NAN);
    if (!comparison->identical) {
        pl_json_open_object(json, "size");
        pl_json_point(json, "old", comparison->sizes[PL_OLD]);
        pl_json_point(json, "new", comparison->sizes[PL_NEW]);
        pl_json_close_object(json);
    }
    pl_json_open_array(json, "edits");
    for (int i = 0; i < (int)comparison->edits->len; i++) {
        const PlEdit *edit = pl_comparison_edit(comparison, i);
        g_autofree char *text = pl_edit_text(comparison, edit, &millimetres);
        pl_json_open_object(json, NULL);
        pl_json_number(json, "number", i + 1);
        pl_json_string(json, "kind", pl_edit_kind_name(edit->kind));
        pl_json_string(json, "text", text);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
}

GBytes *pl_comparison_json(const PlComparison *comparison, const PlReportOptions *options) {
    PlJson json = pl_json_begin("partlens-comparison", options->one_line);
    pl_json_path(&json, "old", comparison->documents[PL_OLD]->path);
    pl_json_path(&json, "new", comparison->documents[PL_NEW]->path);
    pl_json_string(&json, "units", "mm");
    pl_json_bool(&json, "identical", comparison->identical);
    write_lead(&json, comparison);
    pl_json_open_array(&json, "parts");
    for (int index = 0; index < (int)comparison->parts->len; index++)
        write_part(&json, comparison, pl_comparison_part(comparison, index), options->shop);
    pl_json_close_array(&json);
    pl_json_annotation_changes(&json, comparison);
    pl_json_open_object(&json, "warnings");
    pl_json_strings(&json, "old", comparison->documents[PL_OLD]->model->warnings);
    pl_json_strings(&json, "new", comparison->documents[PL_NEW]->model->warnings);
    pl_json_close_object(&json);
    return pl_json_end(&json);
}
