#include "app/cli/batch.h"
#include "app/cli/reporting.h"
#include "core/report/part-row.h"

static GBytes *make_report(PlCli *cli, PlReporter *reporter, PlDocument *document, GError **error) {
    gint64 start = g_get_monotonic_time();
    GBytes *report = pl_report_features(document, cli->format, pl_reporter_options(reporter), error);
    pl_job_time(&cli->job, "report", start);
    if (!report)
        g_prefix_error(error, "%s: ", document->path);
    return report;
}

static bool report_in_batch(PlCli *cli, const char *path, PlBatchResult *result, gpointer data,
                            GError **error) {
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, path, error);
    g_autoptr(GBytes) report = document ? make_report(cli, reporter, document, error) : NULL;
    if (!report)
        return false;
    pl_batch_add_output(result, NULL, report);
    for (int part = 0; part < (int)document->readings->len; part++) {
        g_autoptr(PlCsv) row = pl_csv_new();
        pl_part_row_cells(row, document, part, &cli->report);
        pl_batch_add_row(result, row, NULL);
    }
    return true;
}

static int run_batch(PlCli *cli, GError **error) {
    g_autoptr(PlCsv) columns = pl_csv_new();
    pl_part_row_headings(columns, &cli->report.units);
    return pl_batch_run_reports(cli, (PlBatchTask){.work = report_in_batch, .columns = columns}, error);
}

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    if (pl_batch_wanted(cli))
        return run_batch(cli, error);

    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    g_autoptr(GBytes) report = document ? make_report(cli, reporter, document, error) : NULL;
    return report && pl_cli_write(cli->output, report, error) ? PL_EXIT_OK : PL_EXIT_TROUBLE;
}

const PlCommand pl_command_features = {
    .name = "features",
    .arguments = N_("FILE…"),
    .summary = N_("Report the features of each part"),
    .description =
        N_("Several files or a folder make a batch. With -o FOLDER/ each file gets a report there,\n"
           "beside summary.csv. Otherwise JSON is one report a line, and CSV is the summary."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT | PL_OPTIONS_BATCH,
    .n_files = 1,
    .run = run,
};
