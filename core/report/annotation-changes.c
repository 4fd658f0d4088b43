#include "core/report/annotation-changes.h"

#include "core/annotation/wording.h"
#include "core/base/i18n.h"
#include "core/report/annotation-tables.h"

static PlRevision latest(const PlAnnotationChange *change) {
    return change->annotations[PL_NEW] ? PL_NEW : PL_OLD;
}

char *pl_annotation_change_title(const PlComparison *comparison, const PlAnnotationChange *change,
                                 const PlUnits *units) {
    const PlAnnotation *annotation = change->annotations[latest(change)];
    const PlReading *reading = pl_comparison_part(comparison, change->part)->readings[latest(change)];
    g_autofree char *place = pl_annotation_place(annotation, reading, units);
    g_autofree char *title = g_strconcat(pl_annotation_label(annotation), *place ? ": " : "", place, NULL);
    return comparison->parts->len > 1 ? g_strdup_printf("%s (%s)", title, reading->part->name)
                                      : g_strdup(title);
}

char *pl_annotation_change_text(const PlAnnotationChange *change, const PlUnits *units) {
    g_autofree char *now = pl_annotation_text(change->annotations[latest(change)], units);
    if (change->status != PL_STATUS_CHANGED)
        return g_steal_pointer(&now);
    g_autofree char *before = pl_annotation_text(change->annotations[PL_OLD], units);
    GString *text = g_string_new(before);
    if (!g_str_equal(before, now))
        g_string_append_printf(text, " → %s", now);
    bool composite = pl_modifiers_have(change->annotations[PL_NEW]->modifiers, "composite");
    if (composite != pl_modifiers_have(change->annotations[PL_OLD]->modifiers, "composite"))
        g_string_append_printf(text, "; %s", composite ? _("now composite") : _("no longer composite"));
    if (change->moved)
        g_string_append_printf(text, "; %s", _("on other faces"));
    return g_string_free(text, FALSE);
}

char *pl_annotation_changes_verdict(const GArray *changes) {
    return g_strdup_printf(pl_ngettext("%d annotation differs.", "%d annotations differ.", changes->len),
                           (int)changes->len);
}

void pl_page_add_annotation_changes(PlPage *page, const PlComparison *comparison, const PlUnits *units) {
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    g_autofree char *verdict = pl_annotation_changes_verdict(changes);
    if (changes->len > 0)
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, verdict);
    if (pl_annotations_caveat(comparison))
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, pl_annotations_caveat(comparison));
    PlTable *table = pl_table_new(_("Annotations"));
    pl_table_add_column(table, _("Status"), NULL, false);
    pl_table_add_column(table, _("Characteristic"), NULL, false);
    pl_table_add_column(table, _("Requirement"), NULL, false);
    for (guint i = 0; i < changes->len; i++) {
        const PlAnnotationChange *change = &g_array_index(changes, PlAnnotationChange, i);
        PlRow *row = pl_table_add_row(table);
        row->colour = pl_status_colour(change->status);
        pl_row_add(row, pl_status_label(change->status));
        pl_row_take(row, pl_annotation_change_title(comparison, change, units));
        pl_row_take(row, pl_annotation_change_text(change, units));
    }
    pl_page_add_table(page, PL_BLOCK_TABLE, table);
}

void pl_json_annotation_changes(PlJson *json, const PlComparison *comparison) {
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    pl_json_open_array(json, "annotation_changes");
    for (guint i = 0; i < changes->len; i++) {
        const PlAnnotationChange *change = &g_array_index(changes, PlAnnotationChange, i);
        pl_json_open_object(json, NULL);
        pl_json_id(json, "part", change->part);
        pl_json_string(json, "status", pl_status_name(change->status));
        pl_json_string(json, "kind", pl_annotation_kind_name(change->annotations[latest(change)]->kind));
        for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
            g_autofree char *text = change->annotations[revision]
                                        ? pl_annotation_text(change->annotations[revision], &millimetres)
                                        : NULL;
            pl_json_id(json, revision == PL_OLD ? "old" : "new", change->ids[revision]);
            pl_json_string(json, revision == PL_OLD ? "old_text" : "new_text", text);
        }
        pl_json_bool(json, "other_faces", change->moved);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
    if (pl_annotations_caveat(comparison))
        pl_json_string(json, "annotation_note", pl_annotations_caveat(comparison));
}

void pl_csv_annotation_changes(PlCsv *csv, int n_columns, const PlComparison *comparison,
                               const PlUnits *units) {
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    for (guint i = 0; i < changes->len; i++) {
        const PlAnnotationChange *change = &g_array_index(changes, PlAnnotationChange, i);
        g_autofree char *text = pl_annotation_change_text(change, units);
        for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
            pl_csv_text(csv, pl_comparison_part(comparison, change->part)->readings[revision]->part->name);
        pl_csv_text(csv, pl_status_name(change->status));
        pl_csv_text(csv, pl_annotation_kind_name(change->annotations[latest(change)]->kind));
        pl_csv_text(csv, "annotation");
        pl_csv_id(csv, change->ids[PL_OLD]);
        pl_csv_id(csv, change->ids[PL_NEW]);
        pl_csv_text(csv, text);
        while (csv->cells < n_columns)
            pl_csv_text(csv, NULL);
        pl_csv_end_row(csv);
    }
}
