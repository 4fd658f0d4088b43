/* The bill of materials, in the reports. `bom` is an array of PlBomItem. */
#pragma once

#include "core/report/page.h"
#include "core/shop/bom.h"

G_BEGIN_DECLS

/* The table, with a thumbnail in each row where the options can draw, and the mass of the whole. */
void pl_page_add_bill(PlPage *page, PlDocument *document, const GArray *bom, const PlReportOptions *options);

GBytes *pl_bill_csv(const PlDocument *document, const GArray *bom, const PlReportOptions *options);

/* A name for an item's drawing that is safe in any file system, without an ending: "Hinge_Mount-1.5mm-x4". */
char *pl_bill_name_drawing(const PlDocument *document, const PlBomItem *item, const PlUnits *units);

G_END_DECLS
