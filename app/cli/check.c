#include "core/check/check.h"
#include "app/cli/batch.h"
#include "app/cli/reporting.h"
#include "core/check/table.h"

/* The report of one file, and its array of PlChecks. */
static GBytes *make_report(PlCli *cli, PlReporter *reporter, PlDocument *document, GPtrArray **all,
                           GError **error) {
    gint64 start = g_get_monotonic_time();
    *all = pl_shop_check(cli->shop, document);
    pl_job_time(&cli->job, "check", start);
    GBytes *report = pl_report_checks(document, *all, cli->format, pl_reporter_options(reporter), error);
    if (!report)
        g_prefix_error(error, "%s: ", document->path);
    return report;
}

static void add_summary_row(PlBatchResult *result, const PlChecks *checks) {
    int counts[PL_N_RULES] = {0};
    PL_EACH_FINDING(id, checks)
    counts[pl_checks_finding(checks, id)->rule]++;
    g_autoptr(PlCsv) row = pl_csv_new();
    pl_csv_text(row, checks->reading->part->name);
    pl_csv_number(row, checks->findings->len, 0);
    pl_csv_number(row, checks->unjudged->len, 0);
    for (PlSetting rule = 0; rule < PL_N_RULES; rule++)
        pl_csv_number(row, counts[rule], 0);
    pl_batch_add_row(result, row, NULL);
}

static bool check_in_batch(PlCli *cli, const char *path, PlBatchResult *result, gpointer data,
                           GError **error) {
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, path, error);
    g_autoptr(GPtrArray) all = NULL;
    g_autoptr(GBytes) report = document ? make_report(cli, reporter, document, &all, error) : NULL;
    if (!report)
        return false;
    pl_batch_add_output(result, NULL, report);
    for (guint part = 0; part < all->len; part++)
        add_summary_row(result, all->pdata[part]);
    if (pl_count_findings(all) > 0)
        pl_batch_mark_notable(result);
    return true;
}

static int run_batch(PlCli *cli, GError **error) {
    g_autoptr(PlCsv) columns = pl_csv_new();
    pl_csv_headings(columns, "part findings unjudged");
    for (PlSetting rule = 0; rule < PL_N_RULES; rule++)
        pl_csv_headings(columns, pl_setting_info(rule)->name);
    return pl_batch_run_reports(cli, (PlBatchTask){.work = check_in_batch, .columns = columns}, error);
}

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    if (pl_batch_wanted(cli))
        return run_batch(cli, error);

    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    g_autoptr(GPtrArray) all = NULL;
    g_autoptr(GBytes) report = document ? make_report(cli, reporter, document, &all, error) : NULL;
    if (!report || !pl_cli_write(cli->output, report, error))
        return PL_EXIT_TROUBLE;
    return pl_count_findings(all) > 0 ? PL_EXIT_NOTABLE : PL_EXIT_OK;
}

const PlCommand pl_command_check = {
    .name = "check",
    .arguments = N_("FILE…"),
    .summary = N_("List what will be hard to make"),
    .description = N_("Several files or a folder make a batch, as for features.\n"
                      "The exit status is 0 without findings, 1 with some, and 2 on trouble."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT | PL_OPTIONS_BATCH,
    .n_files = 1,
    .run = run,
};
