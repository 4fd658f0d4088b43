/* Two revisions side by side or overlaid, with the list of their changes.
 *
 * Properties
 *   comparison   a PlComparison pointer, read-only; NULL while one is being made
 *   overlaid, in-place   boolean
 *
 * Actions, with their keys
 *   compare.next N, compare.previous Shift+N, compare.swap W, compare.overlay O, compare.in-place I,
 *   compare.filter Ctrl+F */
#pragma once

#include "core/compare/compare.h"
#include "core/shop/shop.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_COMPARE_PAGE (pl_compare_page_get_type())
G_DECLARE_FINAL_TYPE(PlComparePage, pl_compare_page, PL, COMPARE_PAGE, AdwBin)

GtkWidget *pl_compare_page_new(void);

/* Compares them on another thread. Two NULLs empty the page. */
void pl_compare_page_set_documents(PlComparePage *self, PlDocument *old_document, PlDocument *new_document);

/* As they now stand, after any swap. */
PlDocument *pl_compare_page_get_document(PlComparePage *self, PlRevision revision);

/* Millimetres; zero takes the default. */
void pl_compare_page_set_tolerance(PlComparePage *self, double tolerance);
void pl_compare_page_set_units(PlComparePage *self, const PlUnits *units);

/* Its materials give the masses. */
void pl_compare_page_set_shop(PlComparePage *self, PlShop *shop);

PlComparison *pl_compare_page_get_comparison(PlComparePage *self);
PlViewport *pl_compare_page_get_viewport(PlComparePage *self);

G_END_DECLS
