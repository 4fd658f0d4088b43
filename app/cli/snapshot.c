#include "app/cli/cli.h"

static int run(PlCli *cli, GError **error) {
    if (!pl_cli_parse(cli, NULL, NULL, error))
        return PL_EXIT_TROUBLE;
    return pl_cli_fail(error, _("This build has no “%s” command."), cli->command->name);
}

const PlCommand pl_command_snapshot = {
    .name = "snapshot",
    .arguments = N_("FILE -o OUT.png"),
    .summary = N_("Draw a picture, without a display"),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
