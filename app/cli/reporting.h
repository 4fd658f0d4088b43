/* The options for a command's report, with pictures where its format has them. */
#pragma once

#include "app/cli/cli.h"

G_BEGIN_DECLS

typedef struct PlReporter PlReporter;

/* Make it before reading the files: OpenGL starts meanwhile. Where it cannot, the report goes without
 * pictures, and a warning says so. */
PlReporter *pl_reporter_new(const PlCli *cli);
void pl_reporter_free(PlReporter *reporter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlReporter, pl_reporter_free)

const PlReportOptions *pl_reporter_options(const PlReporter *reporter);

typedef GBytes *(*PlDocumentReport)(PlDocument *document, PlReportFormat format,
                                    const PlReportOptions *options, GError **error);

/* Makes a report and writes it to the command's output. A spreadsheet has no place for the file's warnings,
 * so there they are said. Returns the exit status. */
int pl_reporter_write(const PlReporter *reporter, const PlCli *cli, PlDocument *document,
                      PlDocumentReport make, GError **error);

G_END_DECLS
