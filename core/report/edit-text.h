/* The few sentences that a comparison leads with, translated. */
#pragma once

#include "core/compare/comparison.h"
#include "core/shop/shop.h"

G_BEGIN_DECLS

/* Whether the new revision fits where the old one did, and if not why; or that the files are the same shape,
 * or are in different units. */
char *pl_comparison_fit_text(const PlComparison *comparison, const PlUnits *units);

/* Size, mass and thickness: "Size 55 × 21 × 13 → 55 × 30 × 13 mm, mass 64 → 88 g." For files that differ.
 * `shop` may be NULL. */
char *pl_comparison_figures_text(const PlComparison *comparison, const PlShop *shop, const PlUnits *units);

/* What the edit is about: "3 × Hole ⌀4", "Stretched by 9 mm in width". In an assembly it names the part. */
char *pl_edit_title(const PlComparison *comparison, const PlEdit *edit, const PlUnits *units);

/* What is different: "diameter 4 → 5 mm", "moved 5 mm (ΔX 3, ΔY −4, ΔZ 0)". May be empty. */
char *pl_edit_details(const PlEdit *edit, const PlUnits *units);

/* Both as a sentence, without the edit's number. */
char *pl_edit_text(const PlComparison *comparison, const PlEdit *edit, const PlUnits *units);

/* The fit, the figures, and a numbered sentence for each of the first edits. */
GStrv pl_comparison_lead(const PlComparison *comparison, const PlShop *shop, const PlUnits *units);

/* "ΔX 3, ΔY −4, ΔZ 0" */
char *pl_shift_text(PlVec3 shift, const PlUnits *units);

/* The word that JSON uses, such as "stretched". */
const char *pl_edit_kind_name(PlEditKind kind);

G_END_DECLS
