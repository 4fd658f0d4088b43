#include "app/cli/reporting.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    if (cli->format == PL_REPORT_JSON)
        return pl_cli_fail(error, _("a bill of materials is text, csv, html or pdf"));
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    return document ? pl_reporter_write(reporter, cli, document, pl_report_bill, error) : PL_EXIT_TROUBLE;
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
