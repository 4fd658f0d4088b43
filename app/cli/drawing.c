#include "app/cli/drawing.h"

#include "app/cli/batch.h"
#include "core/flatten/torch/torch.h"
#include "core/report/drawing/profiles.h"

void pl_drawing_request_clear(PlDrawingRequest *request) {
    g_clear_pointer(&request->part, g_free);
}

/* Without --format the output's ending decides; where it has none to give, the drawing is DXF. */
static bool choose_format(PlCli *cli, const char *given, bool batch, PlDrawingFormat *format,
                          GError **error) {
    if (given) {
        int choice = pl_cli_choice("--format", given, (const char *[]){"dxf", "svg", NULL}, error);
        *format = MAX(choice, 0);
        return choice >= 0;
    }
    g_autofree char *lower = g_ascii_strdown(cli->output, -1);
    bool device =
        g_file_test(cli->output, G_FILE_TEST_EXISTS) && !g_file_test(cli->output, G_FILE_TEST_IS_REGULAR);
    *format = g_str_has_suffix(lower, ".svg") ? PL_DRAWING_SVG : PL_DRAWING_DXF;
    if (*format == PL_DRAWING_SVG || g_str_has_suffix(lower, ".dxf") || batch || device ||
        pl_cli_is_stdout(cli->output))
        return true;
    pl_cli_fail(error, _("%s: the ending is neither dxf nor svg; use --format"), cli->output);
    return false;
}

bool pl_drawing_request_parse(PlDrawingRequest *request, PlCli *cli, GError **error) {
    g_autofree char *k_factor = NULL, *format = NULL;
    gboolean no_text = FALSE;
    const GOptionEntry entries[] = {
        {"k-factor", 0, 0, G_OPTION_ARG_STRING, &k_factor,
         N_("The neutral layer’s depth in a bend, 0 to 1 (0.44)"), "K"},
        {"part", 0, 0, G_OPTION_ARG_STRING, &request->part,
         N_("The part of an assembly, by its number or name"), N_("PART")},
        {"format", 0, 0, G_OPTION_ARG_STRING, &format, N_("Otherwise OUT’s ending"), "dxf|svg"},
        {"bom", 0, cli->command->groups & PL_OPTIONS_BATCH ? 0 : G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE,
         &request->by_bill, N_("Name drawings by part, thickness and quantity")},
        {"no-text", 0, 0, G_OPTION_ARG_NONE, &no_text, N_("Leave out the TEXT layer")},
        {NULL},
    };

    if (!pl_cli_parse(cli, entries, NULL, error) ||
        (k_factor && !pl_cli_number("--k-factor", k_factor, 0, 1, &cli->shop->all.k_factor, error)))
        return false;
    request->options.units = cli->report.units;
    request->options.no_notes = no_text;
    bool batch = cli->command->groups & PL_OPTIONS_BATCH && pl_batch_wanted(cli);
    return choose_format(cli, format, batch, &request->options.format, error);
}

GArray *pl_drawing_request_parts(const PlDrawingRequest *request, const PlDocument *document,
                                 GError **error) {
    g_autoptr(GArray) parts = g_array_new(false, false, sizeof(int));
    int count = (int)document->readings->len;
    guint64 number = 0;
    bool numbered =
        request->part && g_ascii_string_to_unsigned(request->part, 10, 0, count - 1, &number, NULL);
    bool bevelled = false;
    for (int part = 0; part < count; part++)
        bevelled |=
            request->options.bevels_only && pl_reading_has_profiles(pl_document_reading(document, part));

    for (int part = 0; part < count; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        bool wanted = numbered        ? part == (int)number
                      : request->part ? g_str_equal(request->part, reading->part->name)
                                      : !reading->part->offcut &&
                                            (bevelled ? pl_reading_has_profiles(reading)
                                                      : reading->kind == PL_KIND_SHEET ||
                                                            (request->options.bevels_only && count == 1 &&
                                                             pl_reading_is_pipe(reading)));
        if (wanted)
            g_array_append_val(parts, part);
    }
    if (parts->len > 0)
        return g_steal_pointer(&parts);
    if (request->part)
        pl_cli_fail(error, _("%s: it has no part “%s”"), document->path, request->part);
    else
        pl_cli_fail(error, count == 1 ? _("%s: it is not a sheet part") : _("%s: it has no sheet part"),
                    document->path);
    return NULL;
}

static void name_culprit(const PlDocument *document, const PlReading *reading, GError **error) {
    if (document->readings->len > 1)
        g_prefix_error(error, "%s: ", reading->part->name);
    g_prefix_error(error, "%s: ", document->path);
}

PlFlat *pl_drawing_request_flatten(PlCli *cli, const PlDocument *document, int part, GError **error) {
    gint64 start = g_get_monotonic_time();
    PlReading *reading = pl_document_reading(document, part);
    PlMaking making = pl_shop_making(cli->shop, document, part);
    PlFlat *flat = pl_making_flatten(&making, reading, error);
    pl_job_time(&cli->job, "flatten", start);
    if (!flat)
        name_culprit(document, reading, error);
    return flat;
}

static int refuse_several(const PlCli *cli, const PlDocument *document, const GArray *parts, GError **error) {
    const guint most_listed = 8;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(parts->len, most_listed); i++) {
        int part = g_array_index(parts, int, i);
        g_string_append_printf(list, "%s%d “%s”", i ? ", " : "", part,
                               pl_model_part(document->model, part)->name);
    }
    if (parts->len > most_listed)
        g_string_append(list, ", …");
    return pl_cli_fail(error,
                       cli->command->groups & PL_OPTIONS_BATCH
                           ? _("%s: it has several sheet parts (%s): give --part, or -o FOLDER/ for them all")
                           : _("%s: it has several sheet parts (%s): give --part"),
                       document->path, list->str);
}

static int write_profiles(const PlDrawingRequest *request, PlCli *cli, const PlDocument *document, int part,
                          GError **error) {
    gint64 start = g_get_monotonic_time();
    PlReading *reading = pl_document_reading(document, part);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    PlMaking making = pl_shop_making(cli->shop, document, part);
    g_autoptr(GBytes) drawing =
        pl_drawing_write_profiles(reading, &making, &request->options, warnings, error);
    pl_job_time(&cli->job, "flatten", start);
    if (!drawing)
        name_culprit(document, reading, error);
    if (!drawing || !pl_cli_write(cli->output, drawing, error))
        return PL_EXIT_TROUBLE;
    pl_cli_say_warnings(document->path, document->model->warnings);
    pl_cli_say_warnings(document->path, reading->part->warnings);
    pl_cli_say_warnings(document->path, warnings);
    if (!pl_reading_has_profiles(reading))
        pl_cli_say("%s: %s", document->path,
                   _("The part has no bevels, so the drawing holds only its outline and openings."));
    return PL_EXIT_OK;
}

int pl_drawing_request_run(const PlDrawingRequest *request, PlCli *cli, GError **error) {
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    g_autoptr(GArray) parts = document ? pl_drawing_request_parts(request, document, error) : NULL;
    if (!parts)
        return PL_EXIT_TROUBLE;
    if (parts->len > 1)
        return refuse_several(cli, document, parts, error);
    if (request->options.bevels_only)
        return write_profiles(request, cli, document, g_array_index(parts, int, 0), error);
    g_autoptr(PlFlat) flat = pl_drawing_request_flatten(cli, document, g_array_index(parts, int, 0), error);
    g_autoptr(GBytes) drawing = flat ? pl_drawing_write(flat, &request->options) : NULL;
    if (!drawing || !pl_cli_write(cli->output, drawing, error))
        return PL_EXIT_TROUBLE;

    pl_cli_say_warnings(document->path, document->model->warnings);
    pl_cli_say_warnings(document->path, flat->reading->part->warnings);
    pl_cli_say_warnings(document->path, flat->warnings);
    return PL_EXIT_OK;
}
