#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/report/annotation-changes.h"
#include "core/report/change-text.h"
#include "core/report/part-tables.h"
#include "core/report/writers.h"

/* One revision of a comparison, for colouring its faces. */
typedef struct {
    const PlComparison *comparison;
    PlRevision revision;
    const PlPartComparison **parts; /* by the part's id in that revision */
} Side;

static PlColour face_colour(const PlDocument *document, int id, int face, gconstpointer data) {
    const Side *side = data;
    const PlPartComparison *part = side->parts[id];
    const PlMatch *faces = part->faces[side->revision];
    return pl_status_colour(faces ? faces[face].status : part->status);
}

static PlTable *make_legend(void) {
    PlTable *legend = pl_table_new(NULL);
    for (PlStatus status = 0; status <= PL_STATUS_REMOVED; status++) {
        PlRow *row = pl_table_add_row(legend);
        row->colour = pl_status_colour(status);
        pl_row_add(row, pl_status_label(status));
    }
    return legend;
}

/* Both revisions from above, then from below. `frames` are the same place in each one's coordinates. */
static void add_pictures(PlPage *page, const Side sides[2], const PlPartComparison *part,
                         const PlTransform frames[2], const PlReportOptions *options) {
    const char *const captions[2][2] = {{_("Old, from above"), _("New, from above")},
                                        {_("Old, from below"), _("New, from below")}};
    bool drawn = false;
    for (int below = 0; below < 2; below++) {
        PlSubject subjects[2] = {0};
        for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
            if (!part || part->readings[revision])
                subjects[revision] = (PlSubject){sides[revision].comparison->documents[revision],
                                                 part ? part->parts[revision] : PL_NONE,
                                                 face_colour,
                                                 &sides[revision],
                                                 pl_page_view(&frames[revision], below),
                                                 captions[below][revision]};
        drawn |= pl_page_add_pictures(page, options, subjects);
    }
    if (drawn)
        pl_page_add_table(page, PL_BLOCK_LEGEND, make_legend());
}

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

/* Like changes share a row. Until the end, a row's `features` holds the indexes of its changes. */
static PlTable *make_change_table(const PlPartComparison *part, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Differences"));
    pl_table_add_column(table, _("Status"), NULL, false);
    pl_table_add_column(table, _("What"), NULL, false);
    pl_table_add_id_column(table, _("Old ID"));
    pl_table_add_id_column(table, _("New ID"));
    pl_table_add_column(table, _("Values"), NULL, false);
    for (int i = 0; i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        PlRow *row = pl_table_add_row(table);
        g_array_append_val(row->features, i);
        row->colour = pl_status_colour(change->status);
        pl_row_add(row, pl_status_label(change->status));
        pl_row_take(row, pl_change_title(part, change, units));
        pl_row_take(row, pl_change_details(part, change, units));
    }
    pl_table_merge_rows(table);

    for (guint i = 0; i < table->rows->len; i++) {
        PlRow *row = pl_table_row(table, i);
        char *details = g_ptr_array_steal_index(row->cells, 2);
        g_autofree char *title = g_ptr_array_steal_index(row->cells, 1);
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

/* The new revision's frame, carried over from the old one's so that both are seen alike. */
static PlTransform carry_frame(const PlTransform *frame, const PlTransform *new_to_old) {
    PlTransform old_to_new = pl_transform_invert(new_to_old);
    return pl_transform_then(frame, &old_to_new);
}

static void add_part(PlPage *page, const Side sides[2], const PlPartComparison *part,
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
            pl_shop_making(options->shop, sides->comparison->documents[revision], part->parts[revision]);
        *blank = pl_blank_make(part->readings[revision], &making);
        summaries[revision] = pl_summary_measure(part->readings[revision], blank);
        g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(part->readings[revision]);
        add_warnings(page, revision, warnings);
    }

    PlTransform frames[2] = {summaries[PL_OLD].frame, summaries[PL_NEW].frame};
    bool both = part->readings[PL_OLD] && part->readings[PL_NEW];
    if (both && part->registration.method != PL_REGISTERED_NOT)
        frames[PL_NEW] = carry_frame(&frames[PL_OLD], &part->registration.motion);
    add_pictures(page, sides, part, frames, options);

    pl_page_add_table(page, PL_BLOCK_TABLE, make_change_table(part, &options->units));
    if (both) {
        pl_page_add_table(page, PL_BLOCK_TABLE, make_figures(sides->comparison, part, summaries, options));
        pl_page_add_table(page, PL_BLOCK_FACTS, make_method(part, &options->units));
    } else {
        PlRevision only = part->readings[PL_OLD] ? PL_OLD : PL_NEW;
        pl_page_add_table(page, PL_BLOCK_FACTS, summarise(sides->comparison, part, only, summaries, options));
    }
}

static Side make_side(const PlComparison *comparison, PlRevision revision) {
    Side side = {comparison, revision,
                 g_new0(const PlPartComparison *, comparison->documents[revision]->readings->len)};
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        if (part->parts[revision] != PL_NONE)
            side.parts[part->parts[revision]] = part;
    }
    return side;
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
    g_autofree char *title = make_title(comparison), *verdict = pl_comparison_verdict(comparison);
    PlPage *page = pl_page_new(_("Comparison"), title, &options->units);
    pl_page_add_text(page, PL_BLOCK_PARAGRAPH, verdict);
    pl_page_add_annotation_changes(page, comparison, &options->units);
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        add_warnings(page, revision, comparison->documents[revision]->model->warnings);

    Side sides[2] = {make_side(comparison, PL_OLD), make_side(comparison, PL_NEW)};
    bool assembly = comparison->parts->len > 1;
    if (assembly) {
        PlTransform frames[2] = {pl_transform_identity(), pl_transform_invert(&comparison->motion)};
        add_pictures(page, sides, NULL, frames, options);
        pl_page_add_table(page, PL_BLOCK_TABLE, make_part_list(comparison));
    }
    for (int index = 0; index < (int)comparison->parts->len; index++)
        if (!assembly || pl_comparison_part(comparison, index)->changes->len > 0)
            add_part(page, sides, pl_comparison_part(comparison, index), options);
    g_free(sides[PL_OLD].parts);
    g_free(sides[PL_NEW].parts);
    return page;
}
