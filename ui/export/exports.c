#include "ui/export/exports.h"

#include "core/base/i18n.h"
#include "core/flatten/torch/torch.h"
#include "core/mesh/export.h"
#include "core/model/annotations.h"
#include "core/report/drawing/profiles.h"
#include "core/report/inspection.h"
#include "render/illustrator.h"

typedef struct {
    const PlExportKind *kind;
    PlExportRequest request;
} Export;

static bool is_not_comparison(const PlExportSource *source) {
    return !source->comparison;
}

static bool is_comparison(const PlExportSource *source) {
    return source->comparison;
}

static PlReading *reading_of(const PlExportSource *source) {
    return source->document && source->part != PL_NONE ? pl_document_reading(source->document, source->part)
                                                       : NULL;
}

static bool is_sheet(const PlExportSource *source) {
    return reading_of(source) && reading_of(source)->kind == PL_KIND_SHEET;
}

static bool has_many_sheets(const PlExportSource *source) {
    const PlDocument *document = source->document;
    for (guint part = 0; document && document->readings->len > 1 && part < document->readings->len; part++)
        if (pl_document_reading(document, part)->kind == PL_KIND_SHEET)
            return true;
    return source->folder;
}

static bool is_assembly(const PlExportSource *source) {
    return source->document && source->document->model->occurrences->len > 1;
}

static bool has_profiles(const PlExportSource *source) {
    return reading_of(source) && pl_reading_has_profiles(reading_of(source));
}

static bool is_mesh(const PlExportSource *source) {
    return source->document && pl_model_part(source->document->model, 0)->from_mesh;
}

static bool has_annotations(const PlExportSource *source) {
    return source->document && pl_model_has_annotations(source->document->model);
}

static bool is_in_view(const PlExportSource *source) {
    return source->in_view;
}

typedef GBytes *(*Reporter)(const PlExportSource *source, PlReportFormat format,
                            const PlReportOptions *options, GError **error);

static GBytes *write_report(const PlExportRequest *request, Reporter reporter, GPtrArray *warnings,
                            GError **error) {
    g_autofree char *name = g_strconcat("report.", request->format, NULL);
    PlReportFormat format = PL_REPORT_TEXT;
    pl_report_format_from_path(name, &format);
    PlReportOptions options = request->options;
    g_autoptr(PlIllustrator) illustrator =
        pl_report_format_has_pictures(format) ? pl_illustrator_new(&options) : NULL;
    GBytes *report = reporter(&request->source, format, &options, error);
    if (illustrator && pl_illustrator_error(illustrator))
        g_ptr_array_add(warnings,
                        g_strdup(_("The report has no pictures, because OpenGL is not available.")));
    return report;
}

static GBytes *report_all(const PlExportSource *source, PlReportFormat format, const PlReportOptions *options,
                          GError **error) {
    return source->comparison ? pl_report_comparison(source->comparison, format, options, error)
                              : pl_report_features(source->document, format, options, error);
}

static GBytes *report_checks(const PlExportSource *source, PlReportFormat format,
                             const PlReportOptions *options, GError **error) {
    g_autoptr(GPtrArray) checks = pl_shop_check(source->shop, source->document);
    return pl_report_checks(source->document, checks, format, options, error);
}

static GBytes *report_bill(const PlExportSource *source, PlReportFormat format,
                           const PlReportOptions *options, GError **error) {
    return pl_report_bill(source->document, format, options, error);
}

static GBytes *make_report(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    return write_report(request, report_all, warnings, error);
}

static GBytes *make_checks(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    return write_report(request, report_checks, warnings, error);
}

static GBytes *make_bill(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    return write_report(request, report_bill, warnings, error);
}

static GBytes *report_inspection(const PlExportSource *source, PlReportFormat format,
                                 const PlReportOptions *options, GError **error) {
    return pl_report_inspection(source->document, format, options, error);
}

static GBytes *make_inspection(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    return write_report(request, report_inspection, warnings, error);
}

PlMaking pl_export_making(const PlExportRequest *request, int part) {
    PlMaking making = pl_shop_making(request->source.shop, request->source.document, part);
    if (!isnan(request->k_factor)) {
        making.k_factor = request->k_factor;
        making.test_bends = NULL;
    }
    return making;
}

static PlDrawingOptions drawing_options(const PlExportRequest *request, bool bevels_only) {
    PlDrawingFormat format = g_str_equal(request->format, "svg") ? PL_DRAWING_SVG : PL_DRAWING_DXF;
    return (PlDrawingOptions){format, request->options.units, bevels_only};
}

static GBytes *make_flat(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    PlReading *reading = reading_of(&request->source);
    PlMaking making = pl_export_making(request, request->source.part);
    g_autoptr(PlFlat) flat = pl_making_flatten(&making, reading, error);
    if (!flat) {
        g_prefix_error(error, "%s: ", reading->part->name);
        return NULL;
    }
    g_ptr_array_extend(warnings, flat->warnings, (GCopyFunc)(GCallback)g_strdup, NULL);
    PlDrawingOptions options = drawing_options(request, false);
    return pl_drawing_write(flat, &options);
}

static GBytes *make_profiles(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    PlReading *reading = reading_of(&request->source);
    PlDrawingOptions options = drawing_options(request, true);
    PlMaking making = pl_export_making(request, request->source.part);
    GBytes *drawing = pl_drawing_write_profiles(reading, &making, &options, warnings, error);
    if (!drawing)
        g_prefix_error(error, "%s: ", reading->part->name);
    return drawing;
}

static GBytes *make_mesh(const PlExportRequest *request, GPtrArray *warnings, GError **error) {
    return pl_mesh_export(request->source.document->model, NULL,
                          g_str_equal(request->format, "off") ? PL_MESH_EXPORT_OFF : PL_MESH_EXPORT_STL);
}

#define REPORT_FORMATS .formats = {"pdf", "html", "csv", "json", "txt"}, .flags = PL_EXPORT_HAS_UNITS
#define DRAWING_FORMATS .formats = {"dxf", "svg"}, .flags = PL_EXPORT_HAS_UNITS | PL_EXPORT_HAS_K_FACTOR

static const PlExportKind kinds[] = {
    {N_("Feature Report"), N_("Drawings, and the tables that a shop works from"), "", REPORT_FORMATS,
     .command = "features", .applies = is_not_comparison, .make = make_report},
    {N_("Comparison Report"), N_("Both revisions, and each change with its values"), "-changes",
     REPORT_FORMATS, .applies = is_comparison, .make = make_report},
    {N_("Flat Pattern"), N_("The blank to cut, with its bend lines"), "-flat", DRAWING_FORMATS,
     .applies = is_sheet, .make = make_flat},
    {N_("All Flat Patterns"), N_("A drawing for each sheet part, in a folder"), "", DRAWING_FORMATS,
     .command = "flatten", .applies = has_many_sheets},
    {N_("Bevel Profiles"), N_("The torch’s paths, with a layer for each level"), "-bevels", DRAWING_FORMATS,
     .applies = has_profiles, .make = make_profiles},
    {N_("Bill of Materials"), N_("Each part’s quantity, material, and blank or stock"), "-bom",
     .formats = {"csv", "pdf", "html", "txt"}, .flags = PL_EXPORT_HAS_UNITS, .applies = is_assembly,
     .make = make_bill},
    {N_("Checks"), N_("What will be hard to make, and an order of bends"), "-checks", REPORT_FORMATS,
     .command = "check", .applies = is_not_comparison, .make = make_checks},
    {N_("Inspection Sheet"), N_("A ballooned row for each of the file’s tolerances"), "-inspection",
     .formats = {"pdf", "csv", "html", "txt"}, .flags = PL_EXPORT_HAS_UNITS, .applies = has_annotations,
     .make = make_inspection},
    {N_("Repaired Mesh"), N_("In millimetres, without discarded offcuts"), "-repaired",
     .formats = {"stl", "off"}, .applies = is_mesh, .make = make_mesh},
    {N_("Picture"), N_("The 3D view as it is shown"), "", .formats = {"png"}, .applies = is_in_view},
    {NULL},
};

const PlExportKind *pl_export_kinds(void) {
    return kinds;
}

char *pl_export_format_label(const char *format) {
    return g_str_equal(format, "txt") ? g_strdup(_("Text")) : g_ascii_strup(format, -1);
}

const char *pl_export_source_path(const PlExportSource *source) {
    return source->folder
               ? source->folder
               : (source->comparison ? source->comparison->documents[PL_NEW] : source->document)->path;
}

PlExportSource pl_export_source_copy(const PlExportSource *source) {
    return (PlExportSource){source->document ? pl_document_ref(source->document) : NULL,
                            source->comparison ? pl_comparison_ref(source->comparison) : NULL,
                            g_strdup(source->folder),
                            source->part,
                            source->in_view,
                            pl_shop_ref(source->shop)};
}

void pl_export_source_clear(PlExportSource *source) {
    g_clear_pointer(&source->document, pl_document_unref);
    g_clear_pointer(&source->comparison, pl_comparison_unref);
    g_clear_pointer(&source->folder, g_free);
    g_clear_pointer(&source->shop, pl_shop_unref);
}

void pl_export_result_free(PlExportResult *result) {
    g_clear_pointer(&result->contents, g_bytes_unref);
    g_ptr_array_unref(result->warnings);
    g_free(result);
}

static gpointer run_export(gpointer input, const PlJob *job, GError **error) {
    Export *export = input;
    g_autoptr(PlExportResult) result = g_new0(PlExportResult, 1);
    result->warnings = g_ptr_array_new_with_free_func(g_free);
    result->contents = export->kind->make(&export->request, result->warnings, error);
    return result->contents ? g_steal_pointer(&result) : NULL;
}

static void export_free(gpointer input) {
    pl_export_source_clear(&((Export *)input)->request.source);
    g_free(input);
}

void pl_export_async(const PlExportKind *kind, const PlExportRequest *request, PlProgress *progress,
                     GAsyncReadyCallback callback, gpointer data) {
    static const PlWorker worker = {run_export, export_free, (GDestroyNotify)pl_export_result_free};
    Export export = {kind, *request};
    export.request.source = pl_export_source_copy(&request->source);
    pl_progress_run_async(progress, &worker, g_memdup2(&export, sizeof export), callback, data);
}

PlExportResult *pl_export_finish(GAsyncResult *result, GError **error) {
    return pl_progress_run_finish(result, error);
}
