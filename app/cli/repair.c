#include "app/cli/cli.h"
#include "core/mesh/export.h"

static bool choose_format(const char *path, PlMeshExport *format, GError **error) {
    g_autofree char *lower = g_ascii_strdown(path, -1);
    *format = g_str_has_suffix(lower, ".off") ? PL_MESH_EXPORT_OFF : PL_MESH_EXPORT_STL;
    if (*format == PL_MESH_EXPORT_OFF || g_str_has_suffix(lower, ".stl"))
        return true;
    pl_cli_fail(error, _("%s: the ending is neither stl nor off"), path);
    return false;
}

static int run(PlCli *cli, GError **error) {
    gboolean drop_offcuts = FALSE;
    const GOptionEntry entries[] = {
        {"drop-offcuts", 0, 0, G_OPTION_ARG_NONE, &drop_offcuts, N_("Leave out small loose bodies")},
        {NULL},
    };
    PlMeshExport format;
    if (!pl_cli_parse(cli, entries, NULL, error) || !choose_format(cli->output, &format, error))
        return PL_EXIT_TROUBLE;
    g_autoptr(PlModel) model = pl_import_file(cli->files[0], &cli->import, &cli->job, error);
    if (!model)
        return PL_EXIT_TROUBLE;

    g_autofree bool *leave_out = g_new(bool, model->parts->len);
    for (int part = 0; part < (int)model->parts->len; part++)
        leave_out[part] = drop_offcuts && pl_model_part(model, part)->offcut;
    g_autoptr(GBytes) mesh = pl_mesh_export(model, leave_out, format);
    if (!pl_cli_write(cli->output, mesh, error))
        return PL_EXIT_TROUBLE;

    pl_cli_say_warnings(cli->files[0], model->warnings);
    for (int part = 0; part < (int)model->parts->len; part++)
        pl_cli_say_warnings(cli->files[0], pl_model_part(model, part)->warnings);
    return PL_EXIT_OK;
}

const PlCommand pl_command_repair = {
    .name = "repair",
    .arguments = N_("FILE -o OUT.stl|OUT.off"),
    .summary = N_("Write a mesh as it is after repair"),
    .description = N_("The output is in millimetres, and standard error says what was repaired.\n"
                      "A STEP or IGES file gives the triangles that are drawn for it."),
    .groups = PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
