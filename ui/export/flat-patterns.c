#include "ui/export/flat-patterns.h"

#include "core/base/output.h"
#include "core/report/drawing.h"
#include "core/report/folder.h"
#include "core/report/shop/bill.h"

typedef struct {
    PlExportRequest request;
    char *folder;
    GHashTable *names; /* of the drawings so far, without regard to case */
    PlCsv *summary;
} Export;

static bool write_file(const Export *export, const char *name, GBytes *taken, GError **error) {
    g_autoptr(GBytes) contents = taken;
    g_autofree char *path = g_build_filename(export->folder, name, NULL);
    return pl_output_write(path, contents, error);
}

/* A drawing with warnings needs a look as much as a part that has none. */
static void export_part(Export *export, const PlBomItem *item, PlBatchOutcome *outcome) {
    int part = item->part;
    const PlExportRequest *request = &export->request;
    PlReading *reading = pl_document_reading(request->source.document, part);
    PlDrawingOptions options = {g_str_equal(request->format, "svg") ? PL_DRAWING_SVG : PL_DRAWING_DXF,
                                request->options.units};
    g_autofree char *stem = pl_bill_name_drawing(request->source.document, item, &options.units),
                    *file = g_strconcat(stem, ".", request->format, NULL);
    g_autofree char *name = pl_batch_name_output(export->names, file, "", request->format);
    g_autoptr(GError) error = NULL;
    PlMaking making = pl_export_making(request, part);
    g_autoptr(PlFlat) flat = pl_making_flatten(&making, reading, &error);
    bool written = flat && write_file(export, name, pl_drawing_write(flat, &options), &error);
    outcome->files += written;

    g_autoptr(GString) message = g_string_new(written ? NULL : error->message);
    for (guint i = 0; written && i < flat->warnings->len; i++)
        g_string_append(g_string_append(message, i ? " " : ""), flat->warnings->pdata[i]);
    if (message->len > 0)
        g_ptr_array_add(outcome->failures, g_strdup_printf("%s: %s", reading->part->name, message->str));

    pl_csv_text(export->summary, written ? name : NULL);
    pl_csv_text(export->summary, written ? NULL : error->message);
    pl_flat_summary_cells(export->summary, request->source.document, part, item->quantity,
                          written ? flat : NULL, making.k_factor, &request->options.units);
    pl_csv_end_row(export->summary);
}

static gpointer run_export(gpointer input, const PlJob *job, GError **error) {
    Export *export = input;
    const PlDocument *document = export->request.source.document;
    g_autoptr(PlBatchOutcome) outcome = g_new0(PlBatchOutcome, 1);
    outcome->failures = g_ptr_array_new_with_free_func(g_free);
    pl_csv_headings(export->summary, "output message");
    pl_flat_summary_headings(export->summary, &export->request.options.units);
    pl_csv_end_row(export->summary);
    g_autoptr(GArray) bom = pl_bom_new(document, export->request.source.shop);
    for (guint i = 0; i < bom->len; i++) {
        const PlReading *reading = pl_document_reading(document, pl_bom_item(bom, i)->part);
        if (g_cancellable_set_error_if_cancelled(job->cancellable, error))
            return NULL;
        if (reading->kind != PL_KIND_SHEET)
            continue;
        pl_job_progress(job, reading->part->name, (double)i / bom->len);
        export_part(export, pl_bom_item(bom, i), outcome);
    }
    return write_file(export, PL_BATCH_SUMMARY_NAME, pl_csv_bytes(export->summary), error)
               ? g_steal_pointer(&outcome)
               : NULL;
}

static void export_free(gpointer input) {
    Export *export = input;
    pl_export_source_clear(&export->request.source);
    g_free(export->folder);
    g_hash_table_unref(export->names);
    pl_csv_free(export->summary);
    g_free(export);
}

void pl_export_flat_patterns_async(const PlExportRequest *request, const char *folder, PlProgress *progress,
                                   GAsyncReadyCallback callback, gpointer data) {
    static const PlWorker worker = {run_export, export_free, (GDestroyNotify)pl_batch_outcome_free};
    Export export = {*request, g_strdup(folder), pl_batch_names_new(), pl_csv_new()};
    export.request.source = pl_export_source_copy(&request->source);
    pl_progress_run_async(progress, &worker, g_memdup2(&export, sizeof export), callback, data);
}
