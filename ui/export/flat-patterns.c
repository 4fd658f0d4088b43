#include "ui/export/flat-patterns.h"

#include "core/base/output.h"
#include "core/report/csv.h"
#include "core/report/drawing.h"

#include <string.h>

/* Characters of a part's name that go into a file's, which a file system limits to 255 bytes. */
#define MAX_NAME_CHARACTERS 40

typedef struct {
    PlExportRequest request;
    char *folder;
    GHashTable *names; /* of the drawings so far, without regard to case */
    PlCsv *summary;
} Export;

/* "FILE-PART.dxf". Only letters and digits of the part's name stay, so it cannot lead out of the folder. */
static char *name_drawing(Export *export, const char *part) {
    g_autofree char *file = g_path_get_basename(export->request.source.document->path);
    const char *dot = strrchr(file, '.');
    g_autoptr(GString) stem = g_string_append_c(g_string_new_len(file, dot ? dot - file : -1), '-');
    g_autofree char *start = g_utf8_substring(part, 0, MIN(g_utf8_strlen(part, -1), MAX_NAME_CHARACTERS));
    for (const char *c = start; *c; c = g_utf8_next_char(c))
        g_string_append_unichar(stem, *c == '-' || g_unichar_isalnum(g_utf8_get_char(c)) ? g_utf8_get_char(c)
                                                                                         : '_');

    char *name = g_strdup_printf("%s.%s", stem->str, export->request.format);
    for (int number = 2; !g_hash_table_add(export->names, g_ascii_strdown(name, -1)); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%d.%s", stem->str, number, export->request.format);
    }
    return name;
}

static bool write_file(const Export *export, const char *name, GBytes *taken, GError **error) {
    g_autoptr(GBytes) contents = taken;
    g_autofree char *path = g_build_filename(export->folder, name, NULL);
    return pl_output_write(path, contents, error);
}

static void add_headings(PlCsv *summary, const PlUnits *units) {
    static const char *const lengths[] = {"thickness", "blank_length", "blank_width", "cut_length"};
    pl_csv_headings(summary, "part instances output message");
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length_heading(summary, lengths[i], 1, units);
    pl_csv_length_heading(summary, "blank_area", 2, units);
    pl_csv_headings(summary, "k_factor pierces bends");
    pl_csv_end_row(summary);
}

/* `flat` is NULL for a part that has no drawing. */
static void add_figures(const Export *export, const PlFlat *flat) {
    const PlUnits *units = &export->request.options.units;
    const double lengths[] = {flat ? flat->reading->thickness : NAN, flat ? flat->size.x : NAN,
                              flat ? flat->size.y : NAN, flat ? flat->cut_length : NAN};
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        pl_csv_length(export->summary, lengths[i], 1, units);
    pl_csv_length(export->summary, flat ? flat->area : NAN, 2, units);
    pl_csv_number(export->summary, export->request.k_factor, 3);
    pl_csv_id(export->summary, flat ? flat->pierces : PL_NONE);
    pl_csv_id(export->summary, flat ? (int)flat->reading->bends->len : PL_NONE);
}

/* A drawing with warnings needs a look as much as a part that has none. */
static void export_part(Export *export, int part, PlBatchOutcome *outcome) {
    const PlExportRequest *request = &export->request;
    PlReading *reading = pl_document_reading(request->source.document, part);
    PlDrawingOptions options = {g_str_equal(request->format, "svg") ? PL_DRAWING_SVG : PL_DRAWING_DXF,
                                request->options.units};
    g_autofree char *name = name_drawing(export, reading->part->name);
    g_autoptr(GError) error = NULL;
    g_autoptr(PlFlat) flat = pl_flatten(reading, request->k_factor, &error);
    bool written = flat && write_file(export, name, pl_drawing_write(flat, &options), &error);
    outcome->files += written;

    g_autoptr(GString) message = g_string_new(written ? NULL : error->message);
    for (guint i = 0; written && i < flat->warnings->len; i++)
        g_string_append(g_string_append(message, i ? " " : ""), flat->warnings->pdata[i]);
    if (message->len > 0)
        g_ptr_array_add(outcome->failures, g_strdup_printf("%s: %s", reading->part->name, message->str));

    pl_csv_text(export->summary, reading->part->name);
    pl_csv_id(export->summary, pl_model_count_instances(request->source.document->model, part));
    pl_csv_text(export->summary, written ? name : NULL);
    pl_csv_text(export->summary, message->str);
    add_figures(export, written ? flat : NULL);
    pl_csv_end_row(export->summary);
}

static gpointer run_export(gpointer input, const PlJob *job, GError **error) {
    Export *export = input;
    const PlDocument *document = export->request.source.document;
    g_autoptr(PlBatchOutcome) outcome = g_new0(PlBatchOutcome, 1);
    outcome->failures = g_ptr_array_new_with_free_func(g_free);
    add_headings(export->summary, &export->request.options.units);
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        if (g_cancellable_set_error_if_cancelled(job->cancellable, error))
            return NULL;
        if (reading->kind != PL_KIND_SHEET || reading->part->offcut)
            continue;
        pl_job_progress(job, reading->part->name, (double)part / document->readings->len);
        export_part(export, part, outcome);
    }
    return write_file(export, "summary.csv", pl_csv_bytes(export->summary), error) ? g_steal_pointer(&outcome)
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
    Export export = {*request, g_strdup(folder), g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                     pl_csv_new()};
    export.request.source = pl_export_source_copy(&request->source);
    pl_progress_run_async(progress, &worker, g_memdup2(&export, sizeof export), callback, data);
}
