#include "app/cli/batch.h"
#include "app/cli/drawing.h"
#include "core/report/folder.h"
#include "core/report/shop/bill.h"

/* The item that a part comes first in, or NULL. */
static const PlBomItem *find_item(const GArray *bom, int part) {
    for (guint i = 0; i < bom->len; i++)
        if (pl_bom_item(bom, i)->part == part)
            return pl_bom_item(bom, i);
    return NULL;
}

static bool flatten_in_batch(PlCli *cli, const char *path, PlBatchResult *result, gpointer data,
                             GError **error) {
    const PlDrawingRequest *request = data;
    g_autoptr(PlDocument) document = pl_cli_open(cli, path, error);
    g_autoptr(GArray) parts = document ? pl_drawing_request_parts(request, document, error) : NULL;
    g_autoptr(GArray) bom = parts && request->by_bill ? pl_bom_new(document, cli->shop) : NULL;
    for (guint i = 0; parts && i < parts->len; i++) {
        int part = g_array_index(parts, int, i);
        const PlBomItem *item = bom ? find_item(bom, part) : NULL;
        if (bom && !item)
            continue;
        g_autoptr(GError) failure = NULL;
        g_autoptr(PlFlat) flat = pl_drawing_request_flatten(cli, document, part, &failure);
        if (flat) {
            g_autoptr(GBytes) drawing = pl_drawing_write(flat, &request->options);
            g_autofree char *stem =
                item ? pl_bill_name_drawing(document, item, &request->options.units) : NULL;
            if (stem)
                pl_batch_add_named_output(result, stem, drawing);
            else
                pl_batch_add_output(result, parts->len > 1 ? flat->reading->part->name : NULL, drawing);
        }
        g_autoptr(PlCsv) row = pl_csv_new();
        pl_flat_summary_cells(row, document, part,
                              item ? item->quantity : pl_model_count_instances(document->model, part), flat,
                              pl_shop_making(cli->shop, document, part).k_factor, &request->options.units);
        pl_batch_add_row(result, row, failure ? failure->message : NULL);
    }
    return parts != NULL;
}

static int run(PlCli *cli, GError **error) {
    g_auto(PlDrawingRequest) request = {0};
    if (!pl_drawing_request_parse(&request, cli, error))
        return PL_EXIT_TROUBLE;
    if (request.by_bill && (request.part || !pl_batch_has_folder(cli)))
        return pl_cli_fail(error, _("--bom is for all of a file’s parts, and needs -o FOLDER/"));
    if (!pl_batch_wanted(cli))
        return pl_drawing_request_run(&request, cli, error);

    g_autofree char *lower = g_ascii_strdown(cli->output, -1);
    if (!pl_batch_has_folder(cli) && !g_str_has_suffix(lower, ".csv") && !pl_cli_is_stdout(cli->output))
        return pl_cli_fail(error, _("a batch of flat patterns needs a folder: give -o FOLDER/"));
    g_autoptr(PlCsv) columns = pl_csv_new();
    pl_flat_summary_headings(columns, &request.options.units);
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
    .groups = PL_OPTIONS_SHOP | PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_BATCH |
              PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
