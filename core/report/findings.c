#include "core/report/findings.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/check/table.h"
#include "core/measure/frame.h"
#include "core/report/csv.h"
#include "core/report/part-tables.h"

/* Findings may lie deep in a part, so the rest of it is glass. */
#define FINDING_COLOUR 0xe0301effu
#define GLASS_COLOUR 0xbcc3cb50u

char *pl_findings_count_text(guint count) {
    return count == 0 ? g_strdup(_("No findings"))
                      : g_strdup_printf(pl_ngettext("%u finding", "%u findings", count), count);
}

static void add_columns(PlTable *table) {
    pl_table_add_column(table, _("Count"), NULL, true);
    pl_table_add_column(table, _("Check"), NULL, false);
    pl_table_add_column(table, _("Finding"), NULL, false);
    pl_table_add_id_column(table, _("ID"));
}

/* `ids` is NULL for all. Unless `status` is NULL, it starts each row. */
static void add_rows(PlTable *table, const PlChecks *checks, const GArray *ids, const char *status,
                     const PlUnits *units) {
    g_autoptr(GPtrArray) groups = pl_checks_group(checks, ids, units);
    for (guint i = 0; i < groups->len; i++) {
        const GArray *group = groups->pdata[i];
        const PlFinding *first = pl_checks_finding(checks, pl_ids_get(group, 0));
        PlRow *row = pl_table_add_row(table);
        g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
        PL_EACH_ID(id, group) {
            for (int k = 0; k < 2; k++) {
                int feature = pl_checks_finding(checks, id)->features[k];
                if (feature != PL_NONE && g_hash_table_add(listed, GINT_TO_POINTER(feature)))
                    pl_ids_add(row->features, feature);
            }
        }
        g_array_sort(row->features, pl_order_ints);
        if (status)
            pl_row_add(row, status);
        pl_row_take(row, g_strdup_printf("%u", group->len));
        pl_row_add(row, _(pl_setting_info(first->rule)->label));
        pl_row_take(row, pl_finding_text(checks->reading, first, units));
        pl_row_add_ids(row, row->features);
    }
}

PlTable *pl_findings_table(const PlChecks *checks, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Checks"));
    add_columns(table);
    add_rows(table, checks, NULL, NULL, units);
    return table;
}

void pl_page_add_findings(PlPage *page, const PlChecks *checks, const PlUnits *units) {
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_findings_table(checks, units));
    for (guint i = 0; i < checks->unjudged->len; i++)
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, checks->unjudged->pdata[i]);
}

PlFindingChanges *pl_shop_compare_findings(const PlShop *shop, const PlComparison *comparison,
                                           const PlPartComparison *part) {
    PlLimits limits[2] = {0};
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        if (part->readings[revision])
            limits[revision] =
                pl_shop_making(shop, comparison->documents[revision], part->parts[revision]).limits;
    return pl_compare_findings(comparison, part, limits);
}

char *pl_finding_changes_text(const PlShop *shop, const PlComparison *comparison) {
    guint brought = 0, cured = 0;
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        g_autoptr(PlFindingChanges) changes =
            pl_shop_compare_findings(shop, comparison, pl_comparison_part(comparison, index));
        brought += changes->own[PL_NEW]->len;
        cured += changes->own[PL_OLD]->len;
    }
    return brought + cured > 0 ? g_strdup_printf(_("Findings: %u new, %u cured."), brought, cured) : NULL;
}

PlTable *pl_finding_changes_table(const PlFindingChanges *changes, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Checks"));
    pl_table_add_column(table, _("Status"), NULL, false);
    add_columns(table);
    if (changes->checks[PL_NEW])
        add_rows(table, changes->checks[PL_NEW], changes->own[PL_NEW], C_("finding", "New"), units);
    if (changes->checks[PL_OLD])
        add_rows(table, changes->checks[PL_OLD], changes->own[PL_OLD], C_("finding", "Cured"), units);
    return table;
}

static void write_ids(PlJson *json, const char *key, const int ids[2]) {
    pl_json_open_array(json, key);
    for (int i = 0; i < 2; i++)
        if (ids[i] != PL_NONE)
            pl_json_id(json, NULL, ids[i]);
    pl_json_close_array(json);
}

static void write_finding(PlJson *json, const PlChecks *checks, int id) {
    const PlFinding *finding = pl_checks_finding(checks, id);
    pl_json_open_object(json, NULL);
    pl_json_string(json, "rule", pl_setting_info(finding->rule)->name);
    write_ids(json, "features", finding->features);
    pl_json_point(json, "position", finding->position);
    if (!isnan(finding->value)) {
        pl_json_number(json, "value", finding->value);
        pl_json_number(json, "limit", finding->limit);
    }
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    g_autofree char *text = pl_finding_text(checks->reading, finding, &millimetres);
    pl_json_string(json, "text", text);
    pl_json_close_object(json);
}

void pl_json_findings(PlJson *json, const PlChecks *checks) {
    pl_json_open_array(json, "findings");
    PL_EACH_FINDING(id, checks)
    write_finding(json, checks, id);
    pl_json_close_array(json);
    pl_json_strings(json, "unjudged", checks->unjudged);
}

void pl_json_finding_changes(PlJson *json, const PlFindingChanges *changes) {
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        pl_json_open_array(json, revision == PL_OLD ? "cured_findings" : "new_findings");
        PL_EACH_ID(id, changes->own[revision])
            write_finding(json, changes->checks[revision], id);
        pl_json_close_array(json);
    }
}

static void write_row(PlCsv *csv, const PlChecks *checks, const PlFinding *finding, const PlUnits *units) {
    pl_csv_text(csv, pl_setting_info(finding->rule)->name);
    pl_csv_id(csv, finding->features[0]);
    pl_csv_id(csv, finding->features[1]);
    const double lengths[] = {finding->value, finding->limit, finding->position.x, finding->position.y,
                              finding->position.z};
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length(csv, lengths[i], 1, units);
    g_autofree char *text = pl_finding_text(checks->reading, finding, units);
    pl_csv_text(csv, text);
}

GBytes *pl_findings_csv(const PlDocument *document, const GPtrArray *all, const PlUnits *units) {
    static const char *const lengths[] = {"value", "limit", "position_x", "position_y", "position_z"};
    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_headings(csv, "file part rule feature other_feature");
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length_heading(csv, lengths[i], 1, units);
    pl_csv_headings(csv, "text");
    pl_csv_end_row(csv);

    g_autofree char *file = g_filename_display_basename(document->path);
    for (guint part = 0; part < all->len; part++) {
        const PlChecks *checks = all->pdata[part];
        PL_EACH_FINDING(id, checks) {
            pl_csv_text(csv, file);
            pl_csv_text(csv, checks->reading->part->name);
            write_row(csv, checks, pl_checks_finding(checks, id), units);
            pl_csv_end_row(csv);
        }
    }
    return pl_csv_bytes(csv);
}

static PlColour finding_colour(const PlDocument *document, int part, int face, gconstpointer marked) {
    return ((const bool *)marked)[face] ? FINDING_COLOUR : GLASS_COLOUR;
}

static void add_pictures(PlPage *page, const PlDocument *document, int part, const PlChecks *checks,
                         const PlReportOptions *options) {
    g_autofree bool *marked = g_new0(bool, checks->reading->part->n_faces);
    PL_EACH_FINDING(id, checks) {
        g_autoptr(GArray) faces = pl_id_list_new();
        pl_finding_list_faces(checks->reading, pl_checks_finding(checks, id), faces);
        PL_EACH_ID(face, faces)
            marked[face] = true;
    }
    PlVec3 size;
    PlTransform frame = pl_reading_frame(checks->reading, &size);
    PlSubject subjects[2];
    for (int below = 0; below < 2; below++)
        subjects[below] = (PlSubject){document,
                                      part,
                                      finding_colour,
                                      marked,
                                      pl_page_view(&frame, below),
                                      below ? _("From below") : _("From above")};
    pl_page_add_pictures(page, options, subjects);
}

PlPage *pl_findings_page(const PlDocument *document, const GPtrArray *all, const PlReportOptions *options) {
    g_autofree char *name = g_filename_display_basename(document->path),
                    *verdict = pl_findings_count_text(pl_count_findings(all));
    PlPage *page = pl_page_new(_("Checks"), name, &options->units);
    pl_page_add_text(page, PL_BLOCK_PARAGRAPH, verdict);
    pl_page_add_warnings(page, document->model->warnings);
    for (int part = 0; part < (int)all->len; part++) {
        const PlChecks *checks = all->pdata[part];
        g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(checks->reading);
        if (checks->findings->len + checks->unjudged->len + warnings->len == 0 && !checks->bend_order)
            continue;
        pl_page_add_text(page, PL_BLOCK_HEADING, checks->reading->part->name);
        pl_page_add_warnings(page, warnings);
        if (checks->findings->len > 0 && options->draw)
            add_pictures(page, document, part, checks, options);
        pl_page_add_findings(page, checks, &options->units);
        if (checks->bend_order)
            pl_page_add_table(page, PL_BLOCK_TABLE,
                              pl_bend_table(checks->reading, checks->bend_order, &options->units));
    }
    return page;
}
