/* A document or a comparison as a file for people or programs. The same input gives the same bytes. */
#pragma once

#include "core/compare/compare.h"
#include "core/shop/shop.h"

#include <cairo.h>

G_BEGIN_DECLS

typedef enum {
    PL_REPORT_TEXT,
    PL_REPORT_JSON,
    PL_REPORT_CSV,
    PL_REPORT_HTML,
    PL_REPORT_PDF,
    PL_N_REPORT_FORMATS
} PlReportFormat;

typedef enum {
    PL_PAPER_A4,
    PL_PAPER_LETTER,
} PlPaper;

/* A picture that a report wants: orthographic, on white, filled by what it shows. */
typedef struct {
    PlDocument *document;
    int part;                /* alone and in its own coordinates, or PL_NONE for the whole file */
    const PlColour *colours; /* one for each face of the part, or of each part in turn */
    PlTransform view;        /* x to the right, y up, z toward the viewer */
    int width, height;
    const PlBox *room;            /* what fills the picture instead, in the view's coordinates; or NULL */
    const PlColour *node_colours; /* of the one part, in place of its faces'; or NULL */
    const GArray *marks;          /* of PlEditMark, or NULL */
} PlPictureRequest;

/* Returns a new image surface, or NULL to have the report go without. */
typedef cairo_surface_t *(*PlPictureFunc)(const PlPictureRequest *request, gpointer data);

typedef struct {
    PlUnits units;      /* JSON is always in millimetres, and no report takes the locale's decimal mark */
    const PlShop *shop; /* may be NULL */
    PlPaper paper;

    bool one_line;      /* JSON without line breaks */
    PlPictureFunc draw; /* may be NULL; only HTML and PDF call it */
    gpointer draw_data;
} PlReportOptions;

/* Millimetres, steel, A4, no pictures. */
PlReportOptions pl_report_options_default(void);

/* What `--format` takes, such as "text", and a file's ending, such as "txt". */
const char *pl_report_format_name(PlReportFormat format);
const char *pl_report_format_ending(PlReportFormat format);
bool pl_report_format_from_name(const char *name, PlReportFormat *format);
bool pl_report_format_from_path(const char *path, PlReportFormat *format);

bool pl_report_format_has_pictures(PlReportFormat format);

/* Safe on any thread. Only a PDF can fail. */
GBytes *pl_report_features(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                           GError **error);
/* `all` has the PlChecks of each part. As JSON it is the feature report with their findings. */
GBytes *pl_report_checks(PlDocument *document, const GPtrArray *all, PlReportFormat format,
                         const PlReportOptions *options, GError **error);

/* In any format but JSON. */
GBytes *pl_report_bill(PlDocument *document, PlReportFormat format, const PlReportOptions *options,
                       GError **error);

GBytes *pl_report_comparison(const PlComparison *comparison, PlReportFormat format,
                             const PlReportOptions *options, GError **error);

G_END_DECLS
