/* Tables as plain text cells, for the reports and the window alike. */
#pragma once

#include "core/feature/describe.h"

G_BEGIN_DECLS

typedef struct {
    char *heading; /* with its unit, such as "Length (mm)" */
    bool numeric;  /* set flush right */
    bool ids;      /* holds ids, which the window has no use for */
} PlColumn;

typedef struct {
    GPtrArray *cells;             /* of strings, one for each column */
    GArray *features;             /* of int: those that the row stands for; may be empty */
    int faces[2];                 /* of a bend; otherwise PL_NONE */
    int depth;                    /* in a tree: how far the first cell is indented */
    PlColour colour;              /* of a swatch before the first cell, or zero */
    int key;                      /* what the row is about in any language, where its table has such keys */
    struct _cairo_surface *image; /* a thumbnail before the first cell, which the row owns; or NULL */
} PlRow;

typedef struct {
    char *title;
    const char *note; /* a translated sentence on how to read it, or NULL */
    GArray *columns;  /* of PlColumn */
    GArray *rows;     /* of PlRow; none when the part has nothing of the kind */
} PlTable;

PlTable *pl_table_new(const char *title);
void pl_table_free(PlTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlTable, pl_table_free)

/* `unit` may be NULL. */
void pl_table_add_column(PlTable *table, const char *label, const char *unit, bool numeric);

void pl_table_add_id_column(PlTable *table, const char *label);

/* The row is valid until the next one is added. */
PlRow *pl_table_add_row(PlTable *table);

/* Adds the next cell, as pl_text_plain() gives it. The first takes over `text`. */
void pl_row_take(PlRow *row, char *text);
void pl_row_add(PlRow *row, const char *text);

/* Adds a row of two cells, and takes over `value`. */
PlRow *pl_table_add_fact(PlTable *table, const char *label, char *value);

/* The first row with this key, or PL_NONE. */
int pl_table_find_row(const PlTable *table, int key);

/* Adds a cell of ids in ascending order, as "3–14, 17", which ends in "…" where there are many. */
void pl_row_add_ids(PlRow *row, const GArray *ids);

/* Merges the rows whose cells are all the same into the first of them, with the features of all. */
void pl_table_merge_rows(PlTable *table);

static inline const PlColumn *pl_table_column(const PlTable *table, guint column) {
    return &g_array_index(table->columns, PlColumn, column);
}

static inline PlRow *pl_table_row(const PlTable *table, guint row) {
    return &g_array_index(table->rows, PlRow, row);
}

static inline const char *pl_table_cell(const PlTable *table, guint row, guint column) {
    return (const char *)g_ptr_array_index(pl_table_row(table, row)->cells, column);
}

/* A copy of a name from a file that is valid UTF-8 and has spaces in place of control characters. */
char *pl_text_plain(const char *text);

G_END_DECLS
