#include "app/cli/reporting.h"

#include "render/illustrator.h"

struct PlReporter {
    PlReportOptions options;
    PlIllustrator *illustrator;
};

PlReporter *pl_reporter_new(const PlCli *cli) {
    PlReporter *reporter = g_new0(PlReporter, 1);
    reporter->options = cli->report;
    if (pl_report_format_has_pictures(cli->format) && !cli->no_pictures)
        reporter->illustrator = pl_illustrator_new(&reporter->options);
    return reporter;
}

void pl_reporter_free(PlReporter *reporter) {
    const GError *error = reporter->illustrator ? pl_illustrator_error(reporter->illustrator) : NULL;
    if (error)
        pl_cli_say(_("The report has no pictures. %s"), error->message);
    g_clear_pointer(&reporter->illustrator, pl_illustrator_free);
    g_free(reporter);
}

const PlReportOptions *pl_reporter_options(const PlReporter *reporter) {
    return &reporter->options;
}

int pl_reporter_write(const PlReporter *reporter, const PlCli *cli, PlDocument *document,
                      PlDocumentReport make, GError **error) {
    g_autoptr(GBytes) report = make(document, cli->format, &reporter->options, error);
    if (!report)
        g_prefix_error(error, "%s: ", document->path);
    if (!report || !pl_cli_write(cli->output, report, error))
        return PL_EXIT_TROUBLE;
    if (cli->format == PL_REPORT_CSV)
        pl_cli_say_warnings(document->path, document->model->warnings);
    return PL_EXIT_OK;
}
