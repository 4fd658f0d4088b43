/* The first page of a part in HTML and PDF: what a shop works from. */
#pragma once

#include "core/check/check.h"
#include "core/report/page.h"
#include "core/report/summary.h"

G_BEGIN_DECLS

typedef struct {
    PlReading *reading;
    const PlSummary *summary;
    const PlMaking *making;
    const PlChecks *checks;
    int quantity;
    bool compact; /* it is one of many */
    const PlUnits *units;
} PlFront;

/* sheet.c: the title block, the flat, the bends, and the places of holes and other features. */
void pl_page_add_sheet_front(PlPage *page, const PlFront *front);

/* machined.c: the title block, the views, and the features by the side that they are cut from. */
void pl_page_add_machined_front(PlPage *page, const PlFront *front);

/* title.c */
void pl_page_add_title_block(PlPage *page, const PlFront *front);

/* The blank of a sheet, or the least stock that holds another part. */
char *pl_blank_or_stock_text(const PlReading *reading, const PlSummary *summary, const PlUnits *units);

/* A bare number. */
char *pl_length_text(double length, const PlUnits *units);

/* Whether it is too intricate for a line drawing. */
bool pl_part_is_too_intricate(const PlPart *part);

G_END_DECLS
