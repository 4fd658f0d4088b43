#include "core/report/comparison-folders.h"

#include "core/base/i18n.h"
#include "core/report/csv.h"
#include "core/report/json.h"
#include "core/report/writers.h"

void pl_file_pair_clear(PlFilePair *pair) {
    g_free(pair->error);
    g_strfreev(pair->lead);
    g_free(pair->json);
}

static const PlFilePair *pair_at(const GArray *pairs, guint index) {
    return &g_array_index(pairs, PlFilePair, index);
}

static const char *status_name(const PlFilePair *pair) {
    return pair->error ? "failed" : pl_status_name(pair->status);
}

static GBytes *write_json(char *const folders[2], const GArray *pairs, bool one_line) {
    bool identical = true;
    for (guint i = 0; i < pairs->len; i++)
        identical &= !pair_at(pairs, i)->error && pair_at(pairs, i)->status == PL_STATUS_UNCHANGED;
    PlJson json = pl_json_begin("partlens-folder-comparison", one_line);
    pl_json_path(&json, "old", folders[PL_OLD]);
    pl_json_path(&json, "new", folders[PL_NEW]);
    pl_json_bool(&json, "identical", identical);
    pl_json_open_array(&json, "files");
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = pair_at(pairs, i);
        pl_json_open_object(&json, NULL);
        for (int side = PL_OLD; side <= PL_NEW; side++)
            (pair->names[side] ? pl_json_path : pl_json_string)(&json, side == PL_OLD ? "old" : "new",
                                                                pair->names[side]);
        pl_json_string(&json, "status", status_name(pair));
        pl_json_string(&json, "error", pair->error);
        pl_json_verbatim(&json, "comparison", pair->json ? pair->json : "null");
        pl_json_close_object(&json);
    }
    pl_json_close_array(&json);
    return pl_json_end(&json);
}

static GBytes *write_csv(const GArray *pairs) {
    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_headings(csv, "old_file new_file status fits edits changes text");
    pl_csv_end_row(csv);
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = pair_at(pairs, i);
        for (int side = PL_OLD; side <= PL_NEW; side++) {
            g_autofree char *name = pair->names[side] ? pl_text_plain(pair->names[side]) : NULL;
            pl_csv_text(csv, name);
        }
        pl_csv_text(csv, status_name(pair));
        pl_csv_text(csv, !pair->lead ? NULL : pair->fits ? "true" : "false");
        pl_csv_id(csv, pair->lead ? pair->edits : PL_NONE);
        pl_csv_id(csv, pair->lead ? pair->changes : PL_NONE);
        g_autofree char *text = pair->lead ? g_strjoinv(" ", pair->lead) : g_strdup(pair->error);
        pl_csv_text(csv, text);
        pl_csv_end_row(csv);
    }
    return pl_csv_bytes(csv);
}

static char *pair_title(const PlFilePair *pair) {
    const char *before = pair->names[PL_OLD], *after = pair->names[PL_NEW];
    return before && after && !g_str_equal(before, after) ? g_strdup_printf("%s → %s", before, after)
                                                          : g_strdup(before ? before : after);
}

static char *count_files(const GArray *pairs) {
    int counts[PL_STATUS_REMOVED + 1] = {0}, failed = 0, misfits = 0;
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = pair_at(pairs, i);
        (*(pair->error ? &failed : &counts[pair->status]))++;
        misfits += pair->lead && !pair->fits;
    }
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Files: %d changed, %d added, %d removed, %d the same shape."),
                    counts[PL_STATUS_CHANGED], counts[PL_STATUS_ADDED], counts[PL_STATUS_REMOVED],
                    counts[PL_STATUS_UNCHANGED]);
    if (misfits > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               pl_ngettext("%d may no longer fit.", "%d may no longer fit.", misfits),
                               misfits);
    if (failed > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               pl_ngettext("%d could not be compared.", "%d could not be compared.", failed),
                               failed);
    return g_string_free(text, FALSE);
}

static PlTable *make_file_list(const GArray *pairs) {
    PlTable *table = pl_table_new(_("Files"));
    pl_table_add_column(table, _("Status"), NULL, false);
    pl_table_add_column(table, _("File"), NULL, false);
    pl_table_add_column(table, _("Edits"), NULL, true);
    pl_table_add_column(table, C_("noun", "Fit"), NULL, false);
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = pair_at(pairs, i);
        bool changed = !pair->error && pair->status == PL_STATUS_CHANGED;
        PlRow *row = pl_table_add_row(table);
        row->colour = pair->error ? 0 : pl_status_colour(pair->status);
        pl_row_add(row, pair->error ? _("Failed") : pl_status_label(pair->status));
        pl_row_take(row, pair_title(pair));
        pl_row_take(row, changed ? g_strdup_printf("%d", pair->edits) : g_strdup(""));
        pl_row_add(row, !changed ? "" : pair->fits ? _("Should still fit") : _("May no longer fit"));
    }
    return table;
}

GBytes *pl_report_folders(char *const folders[2], const GArray *pairs, PlReportFormat format,
                          const PlReportOptions *options, GError **error) {
    if (format == PL_REPORT_JSON)
        return write_json(folders, pairs, options->one_line);
    if (format == PL_REPORT_CSV)
        return write_csv(pairs);
    g_autofree char *title = g_strdup_printf("%s → %s", folders[PL_OLD], folders[PL_NEW]),
                    *verdict = count_files(pairs);
    g_autoptr(PlPage) page = pl_page_new(_("Comparison"), title, &options->units);
    pl_page_add_text(page, PL_BLOCK_VERDICT, verdict);
    pl_page_add_table(page, PL_BLOCK_TABLE, make_file_list(pairs));
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = pair_at(pairs, i);
        if (!pair->error && pair->status != PL_STATUS_CHANGED)
            continue;
        g_autofree char *heading = pair_title(pair);
        pl_page_add_text(page, PL_BLOCK_HEADING, heading);
        if (pair->error)
            pl_page_add_text(page, PL_BLOCK_WARNING, pair->error);
        for (int line = 0; pair->lead && pair->lead[line]; line++)
            pl_page_add_text(page, line == 0 ? PL_BLOCK_VERDICT : PL_BLOCK_PARAGRAPH, pair->lead[line]);
    }
    return pl_page_write(page, format, options->paper, error);
}
