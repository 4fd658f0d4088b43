#include "app/cli/cli.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    return pl_cli_fail(error, _("This build has no “%s” command."), cli->command->name);
}

const PlCommand pl_command_flatten = {
    .name = "flatten",
    .arguments = N_("FILE… -o OUT.dxf|OUT.svg"),
    .summary = N_("Write the flat pattern of a sheet part"),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_BATCH | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
