#include "app/cli/reporting.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    if (cli->format == PL_REPORT_JSON)
        return pl_cli_fail(error, _("a bill of materials is text, csv, html or pdf"));
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    g_autoptr(GBytes) report =
        document ? pl_report_bill(document, cli->format, pl_reporter_options(reporter), error) : NULL;
    if (document && !report)
        g_prefix_error(error, "%s: ", document->path);
    if (!report || !pl_cli_write(cli->output, report, error))
        return PL_EXIT_TROUBLE;
    if (cli->format == PL_REPORT_CSV)
        pl_cli_say_warnings(document->path, document->model->warnings);
    return PL_EXIT_OK;
}

const PlCommand pl_command_bom = {
    .name = "bom",
    .arguments = N_("FILE"),
    .summary = N_("Write the bill of materials"),
    .description = N_("Equal solids count together, whatever they are called.\n"
                      "“flatten FILE --bom -o FOLDER/” writes the drawings of its sheet parts."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT,
    .n_files = 1,
    .run = run,
};
