#include "app/cli/reporting.h"

struct PlReporter {
    PlReportOptions options;
};

PlReporter *pl_reporter_new(const PlCli *cli) {
    PlReporter *reporter = g_new0(PlReporter, 1);
    reporter->options = cli->report;
    return reporter;
}

void pl_reporter_free(PlReporter *reporter) {
    g_free(reporter);
}

const PlReportOptions *pl_reporter_options(const PlReporter *reporter) {
    return &reporter->options;
}
