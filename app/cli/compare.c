#include "app/cli/cli.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    return pl_cli_fail(error, _("This build has no “%s” command."), cli->command->name);
}

const PlCommand pl_command_compare = {
    .name = "compare",
    .arguments = N_("OLD NEW"),
    .summary = N_("List what changed between two revisions"),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT,
    .n_files = 2,
    .run = run,
};
