#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/measure/frame.h"
#include "core/report/annotation-changes.h"
#include "core/report/change-text.h"
#include "core/report/comparison-pictures.h"
#include "core/report/edit-text.h"
#include "core/report/findings.h"
#include "core/report/part-tables.h"
#include "core/report/writers.h"

static PlTable *make_part_list(const PlComparison *comparison) {
    PlTable *table = pl_table_new(_("Parts"));
    pl_table_add_column(table, _("Status"), NULL, false);
    pl_table_add_column(table, _("Part"), NULL, false);
    pl_table_add_column(table, _("Differences"), NULL, true);
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        PlRow *row = pl_table_add_row(table);
        row->colour = pl_status_colour(part->status);
        pl_row_add(row, pl_status_label(part->status));
        pl_row_take(row, pl_part_comparison_title(part));
        pl_row_take(row, g_strdup_printf("%u", part->changes->len));
    }
    return table;
}

static void add_change_row(PlTable *table, PlChangeRef ref, bool follows, const PlUnits *units) {
    int index = (int)(ref.change - pl_part_comparison_change(ref.part, 0));
    PlRow *row = pl_table_add_row(table);
    g_array_append_val(row->features, index);
    row->colour = pl_status_colour(ref.change->status);
    row->depth = follows;
    pl_row_take(row, g_strdup_printf(follows ? "(%d)" : "%d", ref.change->edit + 1));
    pl_row_add(row, pl_status_label(ref.change->status));
    pl_row_take(row, pl_change_title(ref.part, ref.change, units));
    pl_row_take(row, pl_change_details(ref.part, ref.change, units));
}

/* Edit by edit, with what follows from each set in under it. Like changes share a row. Until the end, a row's
 * `features` holds the indexes of its changes. */
static PlTable *make_change_table(const PlComparison *comparison, const PlPartComparison *part,
                                  const PlUnits *units) {
    PlTable *table = pl_table_new(_("Differences"));
    pl_table_add_column(table, C_("noun", "Edit"), NULL, false);
    pl_table_add_column(table, _("Status"), NULL, false);
    pl_table_add_column(table, _("What"), NULL, false);
    pl_table_add_id_column(table, _("Old ID"));
    pl_table_add_id_column(table, _("New ID"));
    pl_table_add_column(table, _("Values"), NULL, false);
    for (int index = 0; index < (int)comparison->edits->len; index++) {
        const PlEdit *edit = pl_comparison_edit(comparison, index);
        for (int i = 0; i < (int)edit->changes->len; i++)
            if (pl_edit_change(edit, i).part == part)
                add_change_row(table, pl_edit_change(edit, i), i >= edit->n_leading, units);
    }
    pl_table_merge_rows(table);

    for (guint i = 0; i < table->rows->len; i++) {
        PlRow *row = pl_table_row(table, i);
        char *details = g_ptr_array_steal_index(row->cells, 3);
        g_autofree char *title = g_ptr_array_steal_index(row->cells, 2);
        guint count = row->features->len;
        pl_row_take(row, count > 1 ? g_strdup_printf("%u × %s", count, title) : g_strdup(title));
        for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
            g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(int));
            for (guint k = 0; k < count; k++) {
                int id =
                    pl_part_comparison_change(part, g_array_index(row->features, int, k))->features[revision];
                if (id != PL_NONE)
                    g_array_append_val(ids, id);
            }
            g_array_sort(ids, pl_order_ints);
            pl_row_add_ids(row, ids);
        }
        pl_row_take(row, details);
        g_array_set_size(row->features, 0);
    }
    return table;
}

static PlTable *summarise(const PlComparison *comparison, const PlPartComparison *part, PlRevision revision,
                          const PlSummary summaries[2], const PlReportOptions *options) {
    PlMaking making = pl_shop_making(options->shop, comparison->documents[revision], part->parts[revision]);
    return pl_summary_table(part->readings[revision], &summaries[revision], &making, &options->units);
}

static PlTable *make_figures(const PlComparison *comparison, const PlPartComparison *part,
                             const PlSummary summaries[2], const PlReportOptions *options) {
    g_autoptr(PlTable) before = summarise(comparison, part, PL_OLD, summaries, options);
    g_autoptr(PlTable) after = summarise(comparison, part, PL_NEW, summaries, options);
    PlTable *table = pl_table_new(_("Summary"));
    pl_table_add_column(table, _("Property"), NULL, false);
    pl_table_add_column(table, _("Old"), NULL, false);
    pl_table_add_column(table, _("New"), NULL, false);
    for (PlFact fact = 0; fact < PL_N_FACTS; fact++) {
        int old_row = pl_table_find_row(before, fact), new_row = pl_table_find_row(after, fact);
        if (old_row == PL_NONE && new_row == PL_NONE)
            continue;
        PlRow *row = pl_table_add_row(table);
        pl_row_add(row,
                   old_row != PL_NONE ? pl_table_cell(before, old_row, 0) : pl_table_cell(after, new_row, 0));
        pl_row_add(row, old_row != PL_NONE ? pl_table_cell(before, old_row, 1) : "");
        pl_row_add(row, new_row != PL_NONE ? pl_table_cell(after, new_row, 1) : "");
    }
    return table;
}

static PlTable *make_method(const PlPartComparison *part, const PlUnits *units) {
    PlUnits fine = *units;
    fine.decimals = MAX(fine.decimals, 5);
    PlTable *table = pl_table_new(_("Method"));
    pl_table_add_fact(table, _("Pose"), g_strdup(pl_registration_method_label(part->registration.method)));
    pl_table_add_fact(table, _("Tolerance"), pl_format_length(part->tolerance, &fine));
    pl_table_add_fact(table, _("Unchanged features"), g_strdup_printf("%d", part->unchanged));
    return table;
}

static void add_warnings(PlPage *page, PlRevision revision, const GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++) {
        g_autofree char *text = g_strdup_printf(revision == PL_OLD ? _("Old: %s") : _("New: %s"),
                                                (const char *)g_ptr_array_index(warnings, i));
        pl_page_add_text(page, PL_BLOCK_WARNING, text);
    }
}

static void add_part(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                     const PlReportOptions *options) {
    g_autofree char *title = pl_part_comparison_title(part);
    pl_page_add_text(page, PL_BLOCK_HEADING, title);
    PlSummary summaries[2] = {0};
    g_auto(PlBlank) old_blank = {0}, new_blank = {0};
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        if (!part->readings[revision])
            continue;
        PlBlank *blank = revision == PL_OLD ? &old_blank : &new_blank;
        PlMaking making =
            pl_shop_making(options->shop, comparison->documents[revision], part->parts[revision]);
        *blank = pl_blank_make(part->readings[revision], &making);
        summaries[revision] = pl_summary_measure(part->readings[revision], blank);
        g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(part->readings[revision]);
        add_warnings(page, revision, warnings);
    }

    /* Along its own axes, the new part could seem to have another size when it has not. */
    bool both = part->readings[PL_OLD] && part->readings[PL_NEW];
    if (both && part->registration.method != PL_REGISTERED_NOT && !part->mirrored) {
        PlTransform back = pl_transform_invert(&part->registration.motion),
                    frame = pl_transform_then(&summaries[PL_OLD].frame, &back);
        PlBox box = pl_part_extent(part->readings[PL_NEW]->part, &frame);
        summaries[PL_NEW].size = pl_vec_sub(box.max, box.min);
    }
    pl_comparison_add_pictures(page, comparison, part, options);
    pl_page_add_table(page, PL_BLOCK_TABLE, make_change_table(comparison, part, &options->units));
    g_autoptr(PlFindingChanges) findings = pl_shop_compare_findings(options->shop, comparison, part);
    pl_page_add_table(page, PL_BLOCK_TABLE, pl_finding_changes_table(findings, &options->units));
    pl_comparison_add_deviation(page, comparison, part, options);
    if (both) {
        pl_page_add_table(page, PL_BLOCK_TABLE, make_figures(comparison, part, summaries, options));
        pl_page_add_table(page, PL_BLOCK_FACTS, make_method(part, &options->units));
    } else {
        PlRevision only = part->readings[PL_OLD] ? PL_OLD : PL_NEW;
        pl_page_add_table(page, PL_BLOCK_FACTS, summarise(comparison, part, only, summaries, options));
    }
}

/* Revisions often have one name in two folders, and then only their paths tell them apart. */
static char *make_title(const PlComparison *comparison) {
    const char *old_path = comparison->documents[PL_OLD]->path,
               *new_path = comparison->documents[PL_NEW]->path;
    g_autofree char *before = g_filename_display_basename(old_path),
                    *after = g_filename_display_basename(new_path);
    bool same = g_str_equal(before, after);
    return g_strdup_printf("%s → %s", same ? old_path : before, same ? new_path : after);
}

PlPage *pl_comparison_page(const PlComparison *comparison, const PlReportOptions *options) {
    g_autofree char *title = make_title(comparison);
    PlPage *page = pl_page_new(_("Comparison"), title, &options->units);
    g_auto(GStrv) lead = pl_comparison_lead(comparison, options->shop, &options->units);
    for (int line = 0; lead[line]; line++)
        pl_page_add_text(page, line == 0 ? PL_BLOCK_VERDICT : PL_BLOCK_PARAGRAPH, lead[line]);
    g_autofree char *count = pl_comparison_verdict(comparison);
    if (!comparison->identical)
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, count);
    pl_page_add_annotation_changes(page, comparison, &options->units);
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        add_warnings(page, revision, comparison->documents[revision]->model->warnings);

    bool assembly = comparison->parts->len > 1;
    if (assembly) {
        pl_comparison_add_pictures(page, comparison, NULL, options);
        pl_page_add_table(page, PL_BLOCK_TABLE, make_part_list(comparison));
    }
    for (int index = 0; index < (int)comparison->parts->len; index++)
        if (!assembly || pl_comparison_part(comparison, index)->changes->len > 0)
            add_part(page, comparison, pl_comparison_part(comparison, index), options);
    return page;
}
