/* A report for people as a list of blocks, which text, HTML and PDF each lay out in their own way. */
#pragma once

#include "core/report/report.h"
#include "core/report/table.h"

G_BEGIN_DECLS

typedef enum {
    PL_BLOCK_HEADING,   /* `text` starts the section on one part */
    PL_BLOCK_PARAGRAPH, /* `text` */
    PL_BLOCK_WARNING,   /* `text` */
    PL_BLOCK_PICTURES,  /* one or two `pictures` side by side */
    PL_BLOCK_LEGEND,    /* `table`: a colour and a label in each row; goes with pictures */
    PL_BLOCK_FACTS,     /* `table`: a label and a value in each row */
    PL_BLOCK_TABLE,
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
} PlBlock;

typedef struct {
    char *kind;  /* such as "Feature report" */
    char *title; /* the names of the files */
    char *footer;
    GArray *blocks; /* of PlBlock */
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

/* Asks for a pair of pictures, and says whether any came. A request without a document is skipped. */
bool pl_page_add_pictures(PlPage *page, const PlReportOptions *options, PlPictureRequest requests[2],
                          const char *const captions[2]);

/* The view from a corner of `frame`: from above it, or of the same part turned over. */
PlTransform pl_page_view(const PlTransform *frame, bool from_below);

static inline const PlBlock *pl_page_block(const PlPage *page, guint block) {
    return &g_array_index(page->blocks, PlBlock, block);
}

G_END_DECLS
