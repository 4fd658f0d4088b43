/* Shows the core's tables. */
#pragma once

#include "core/report/table.h"
#include "ui/session/selection.h"

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* A table of two columns as a list of names and values. */
GtkWidget *pl_facts_view_new(const PlTable *table);

#define PL_TYPE_TABLE_VIEW (pl_table_view_get_type())
G_DECLARE_FINAL_TYPE(PlTableView, pl_table_view, PL, TABLE_VIEW, GtkBox)

/* Takes over the table. Pointing at a row highlights its features, and clicking it selects them. */
GtkWidget *pl_table_view_new(PlTable *table, PlSelection *selection);

/* With tabs between the cells, so that it pastes into a spreadsheet. */
void pl_table_append_text(const PlTable *table, bool headings, GString *text);

G_END_DECLS
