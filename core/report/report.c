#include "core/report/report.h"

#include "core/report/findings.h"
#include "core/report/inspection.h"
#include "core/report/shop/bill.h"
#include "core/report/writers.h"

#include "core/base/i18n.h"

#include <string.h>

static const struct {
    const char *name, *ending;
} formats[PL_N_REPORT_FORMATS] = {
    {"text", "txt"}, {"json", "json"}, {"csv", "csv"}, {"html", "html"}, {"pdf", "pdf"},
};

PlReportOptions pl_report_options_default(void) {
    return (PlReportOptions){.units = pl_units_default(PL_UNIT_MM)};
}

const char *pl_report_format_name(PlReportFormat format) {
    return formats[format].name;
}

const char *pl_report_format_ending(PlReportFormat format) {
    return formats[format].ending;
}

bool pl_report_format_from_name(const char *name, PlReportFormat *format) {
    for (PlReportFormat candidate = 0; candidate < PL_N_REPORT_FORMATS; candidate++) {
        if (g_ascii_strcasecmp(name, formats[candidate].name) == 0 ||
            g_ascii_strcasecmp(name, formats[candidate].ending) == 0) {
            *format = candidate;
            return true;
        }
    }
    return false;
}

bool pl_report_format_from_path(const char *path, PlReportFormat *format) {
    const char *dot = strrchr(path, '.');
    if (!dot)
        return false;
    const char *ending = g_ascii_strcasecmp(dot, ".htm") == 0     ? "html"
                         : g_ascii_strcasecmp(dot, ".jsonl") == 0 ? "json"
                                                                  : dot + 1;
    return pl_report_format_from_name(ending, format);
}

bool pl_report_format_has_pictures(PlReportFormat format) {
    return format == PL_REPORT_HTML || format == PL_REPORT_PDF;
}

static PlReportOptions settle_options(const PlReportOptions *options, PlReportFormat format) {
    PlReportOptions settled = *options;
    settled.units.localised = false;
    if (!pl_report_format_has_pictures(format))
        settled.draw = NULL;
    return settled;
}

GBytes *pl_page_write(const PlPage *page, PlReportFormat format, PlPaper paper, GError **error) {
    if (format == PL_REPORT_PDF)
        return pl_page_pdf(page, paper, error);
    return format == PL_REPORT_HTML ? pl_page_html(page, paper) : pl_page_text(page);
}

GBytes *pl_report_features(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                           GError **error) {
    PlReportOptions settled = settle_options(options, format);
    if (format == PL_REPORT_JSON)
        return pl_features_json(document, NULL, &settled);
    if (format == PL_REPORT_CSV)
        return pl_features_csv(document, &settled);
    g_autoptr(PlPage) page = pl_features_page(document, pl_report_format_has_pictures(format), &settled);
    return pl_page_write(page, format, settled.paper, error);
}

GBytes *pl_report_checks(PlDocument *document, const GPtrArray *all, PlReportFormat format,
                         const PlReportOptions *options, GError **error) {
    PlReportOptions settled = settle_options(options, format);
    if (format == PL_REPORT_JSON)
        return pl_features_json(document, all, &settled);
    if (format == PL_REPORT_CSV)
        return pl_findings_csv(document, all, &settled.units);
    g_autoptr(PlPage) page = pl_findings_page(document, all, &settled);
    return pl_page_write(page, format, settled.paper, error);
}

GBytes *pl_report_bill(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                       GError **error) {
    PlReportOptions settled = settle_options(options, format);
    g_autoptr(GArray) bom = pl_bom_new(document, options->shop);
    if (format == PL_REPORT_CSV)
        return pl_bill_csv(document, bom, &settled);
    g_autofree char *name = g_filename_display_basename(document->path);
    g_autoptr(PlPage) page = pl_page_new(_("Bill of materials"), name, &settled.units);
    pl_page_add_warnings(page, document->model->warnings);
    pl_page_add_bill(page, document, bom, &settled);
    return pl_page_write(page, format, settled.paper, error);
}

GBytes *pl_report_inspection(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                             GError **error) {
    PlReportOptions settled = settle_options(options, format);
    if (format == PL_REPORT_JSON)
        return pl_features_json(document, NULL, &settled);
    if (format == PL_REPORT_CSV)
        return pl_inspection_csv(document, &settled.units);
    g_autoptr(PlPage) page = pl_inspection_page(document, &settled);
    return pl_page_write(page, format, settled.paper, error);
}

GBytes *pl_report_comparison(const PlComparison *comparison, PlReportFormat format,
                             const PlReportOptions *options, GError **error) {
    PlReportOptions settled = settle_options(options, format);
    if (format == PL_REPORT_JSON)
        return pl_comparison_json(comparison, &settled);
    if (format == PL_REPORT_CSV)
        return pl_comparison_csv(comparison, &settled);
    g_autoptr(PlPage) page = pl_comparison_page(comparison, &settled);
    return pl_page_write(page, format, settled.paper, error);
}
