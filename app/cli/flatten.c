#include "app/cli/batch.h"
#include "app/cli/drawing.h"

static void add_headings(PlCsv *csv, const PlUnits *units) {
    pl_csv_headings(csv, "part instances");
    pl_csv_length_heading(csv, "thickness", 1, units);
    pl_csv_headings(csv, "k_factor");
    pl_csv_length_heading(csv, "blank_length", 1, units);
    pl_csv_length_heading(csv, "blank_width", 1, units);
    pl_csv_length_heading(csv, "blank_area", 2, units);
    pl_csv_length_heading(csv, "cut_length", 1, units);
    pl_csv_headings(csv, "pierces bends approximate overlaps warnings");
}

/* `flat` is NULL for a part that cannot be unfolded. */
static void add_cells(PlCsv *csv, const PlDocument *document, int part, const PlFlat *flat,
                      const PlDrawingRequest *request) {
    const PlReading *reading = pl_document_reading(document, part);
    const PlUnits *units = &request->options.units;
    pl_csv_text(csv, reading->part->name);
    pl_csv_number(csv, pl_model_count_instances(document->model, part), 0);
    pl_csv_length(csv, reading->sheet ? reading->thickness : NAN, 1, units);
    pl_csv_number(csv, request->k_factor, 3);
    pl_csv_length(csv, flat ? flat->size.x : NAN, 1, units);
    pl_csv_length(csv, flat ? flat->size.y : NAN, 1, units);
    pl_csv_length(csv, flat ? flat->area : NAN, 2, units);
    pl_csv_length(csv, flat ? flat->cut_length : NAN, 1, units);
    pl_csv_id(csv, flat ? flat->pierces : PL_NONE);
    pl_csv_id(csv, flat ? (int)reading->bends->len : PL_NONE);
    pl_csv_text(csv, !flat ? NULL : flat->approximate ? "yes" : "no");
    pl_csv_text(csv, !flat ? NULL : flat->overlaps->len > 0 ? "yes" : "no");

    g_autoptr(GPtrArray) warnings = g_ptr_array_new();
    g_ptr_array_extend(warnings, document->model->warnings, NULL, NULL);
    g_ptr_array_extend(warnings, reading->part->warnings, NULL, NULL);
    if (flat)
        g_ptr_array_extend(warnings, flat->warnings, NULL, NULL);
    g_ptr_array_add(warnings, NULL);
    g_autofree char *joined = g_strjoinv(" ", (char **)warnings->pdata);
    pl_csv_text(csv, joined);
}

static bool flatten_in_batch(PlCli *cli, const char *path, PlBatchResult *result, gpointer data,
                             GError **error) {
    const PlDrawingRequest *request = data;
    g_autoptr(PlDocument) document = pl_cli_open(cli, path, error);
    g_autoptr(GArray) parts = document ? pl_drawing_request_parts(request, document, error) : NULL;
    for (guint i = 0; parts && i < parts->len; i++) {
        int part = g_array_index(parts, int, i);
        g_autoptr(GError) failure = NULL;
        g_autoptr(PlFlat) flat = pl_drawing_request_flatten(request, cli, document, part, &failure);
        if (flat) {
            g_autoptr(GBytes) drawing = pl_drawing_write(flat, &request->options);
            pl_batch_add_output(result, parts->len > 1 ? flat->reading->part->name : NULL, drawing);
        }
        g_autoptr(PlCsv) row = pl_csv_new();
        add_cells(row, document, part, flat, request);
        pl_batch_add_row(result, row, failure ? failure->message : NULL);
    }
    return parts != NULL;
}

static int run(PlCli *cli, GError **error) {
    g_auto(PlDrawingRequest) request = {0};
    if (!pl_drawing_request_parse(&request, cli, error))
        return PL_EXIT_TROUBLE;
    if (!pl_batch_wanted(cli))
        return pl_drawing_request_run(&request, cli, error);

    g_autofree char *lower = g_ascii_strdown(cli->output, -1);
    if (!pl_batch_has_folder(cli) && !g_str_has_suffix(lower, ".csv") && !pl_cli_is_stdout(cli->output))
        return pl_cli_fail(error, _("a batch of flat patterns needs a folder: give -o FOLDER/"));
    g_autoptr(PlCsv) columns = pl_csv_new();
    add_headings(columns, &request.options.units);
    PlBatchTask task = {.work = flatten_in_batch,
                        .data = &request,
                        .ending = pl_drawing_format_ending(request.options.format),
                        .columns = columns};
    return pl_batch_run(cli, &task, error);
}

const PlCommand pl_command_flatten = {
    .name = "flatten",
    .arguments = N_("FILE… -o OUT.dxf|OUT.svg"),
    .summary = N_("Write the flat pattern of a sheet part"),
    .description =
        N_("Several files or a folder make a batch. With -o FOLDER/ each sheet part gets a drawing there,\n"
           "beside summary.csv; -o OUT.csv gives the summary alone."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_BATCH | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
