#include "core/report/inspection.h"
#include "app/cli/reporting.h"
#include "core/model/annotations.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    if (!document)
        return PL_EXIT_TROUBLE;
    if (!pl_model_has_annotations(document->model))
        return pl_cli_fail(error, _("%s: it has no annotations. Export it as STEP AP242 with its PMI."),
                           document->path);
    return pl_reporter_write(reporter, cli, document, pl_report_inspection, error);
}

const PlCommand pl_command_inspection = {
    .name = "inspection",
    .arguments = N_("FILE"),
    .summary = N_("List the file’s tolerances as an inspection sheet"),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT,
    .n_files = 1,
    .run = run,
};
