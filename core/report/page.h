/* A report for people as a list of blocks, which text, HTML and PDF each lay out in their own way. */
#pragma once

#include "core/report/figure/figure.h"
#include "core/report/report.h"
#include "core/report/table.h"

G_BEGIN_DECLS

/* In pictures, of faces that there is nothing to say about. */
#define PL_PAGE_PLAIN_COLOUR 0xbcc3cbffu

/* A tree is indented no further than this, to leave room for its text. */
#define PL_PAGE_MAX_DEPTH 10

typedef enum {
    PL_BLOCK_HEADING,   /* `text` starts the section on one part */
    PL_BLOCK_VERDICT,   /* `text` is the answer in one sentence */
    PL_BLOCK_PARAGRAPH, /* `text` */
    PL_BLOCK_WARNING,   /* `text` */
    PL_BLOCK_PICTURES,  /* one or two `pictures` side by side */
    PL_BLOCK_LEGEND,    /* `table`: a colour and a label in each row; goes with pictures */
    PL_BLOCK_FACTS,     /* `table`: a label and a value in each row */
    PL_BLOCK_TABLE,
    PL_BLOCK_FIGURE, /* a `figure`, the facts of a title block in `table`, or the two side by side */
} PlBlockKind;

typedef struct {
    cairo_surface_t *image; /* NULL for an empty place */
    char *caption;
} PlPicture;

typedef struct {
    PlBlockKind kind;
    char *text;
    PlTable *table;
    PlPicture pictures[2];
    PlPageFigure *figure;
} PlPageBlock;

typedef struct {
    char *kind;  /* such as "Feature report" */
    char *title; /* the names of the files */
    char *footer;
    GArray *blocks; /* of PlPageBlock */
    int pictures;   /* how many have been drawn */
    bool omitted;   /* some were left out to keep the file small */
} PlPage;

PlPage *pl_page_new(const char *kind, const char *title, const PlUnits *units);
void pl_page_free(PlPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPage, pl_page_free)

void pl_page_add_text(PlPage *page, PlBlockKind kind, const char *text);
void pl_page_add_warnings(PlPage *page, const GPtrArray *warnings);

/* Takes over the table, and drops it if it has no rows. */
void pl_page_add_table(PlPage *page, PlBlockKind kind, PlTable *table);

/* Takes over both. Either may be NULL. */
void pl_page_add_figure(PlPage *page, PlTable *facts, PlPageFigure *figure);

/* What a picture shows. Its faces are coloured by `colour`, which gets the part's id in the document. */
typedef struct {
    const PlDocument *document; /* NULL for no picture */
    int part;                   /* alone and in its own coordinates, or PL_NONE for the whole file */
    PlColour (*colour)(const PlDocument *document, int part, int face, gconstpointer data);
    gconstpointer data;
    PlTransform view;
    const char *caption;
    const PlBox *room; /* see PlPictureRequest, for these three */
    const PlColour *node_colours;
    const GArray *marks;
} PlSubject;

/* Asks for a pair of pictures, and says whether any came. */
bool pl_page_add_pictures(PlPage *page, const PlReportOptions *options, const PlSubject subjects[2]);

/* Adds the part's section, if it has one and the report has pictures. */
void pl_page_add_section(PlPage *page, const PlReading *reading, const PlReportOptions *options);

/* The view from a corner of `frame`: from above it, or of the same part turned over. */
PlTransform pl_page_view(const PlTransform *frame, bool from_below);

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t pl_page_collect(void *bytes, const unsigned char *data, unsigned length);

static inline const PlPageBlock *pl_page_block(const PlPage *page, guint block) {
    return &g_array_index(page->blocks, PlPageBlock, block);
}

G_END_DECLS
