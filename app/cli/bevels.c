#include "app/cli/drawing.h"

static int run(PlCli *cli, GError **error) {
    g_auto(PlDrawingRequest) request = {.options.bevels_only = true};
    return pl_drawing_request_parse(&request, cli, error) ? pl_drawing_request_run(&request, cli, error)
                                                          : PL_EXIT_TROUBLE;
}

const PlCommand pl_command_bevels = {
    .name = "bevels",
    .arguments = N_("FILE -o OUT.dxf|OUT.svg"),
    .summary = N_("Write the cutting profiles of weld bevels"),
    .description = N_("Each level has a layer. The profiles lie on the flat pattern, seen from the top side. "
                      "A pipe is unrolled, and a part that cannot be unfolded has them in 3D."),
    .groups = PL_OPTIONS_SHOP | PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
