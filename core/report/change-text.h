/* A comparison in plain, translated words. */
#pragma once

#include "core/compare/comparison.h"
#include "core/feature/units.h"

G_BEGIN_DECLS

/* What the change is about: "Hole ⌀4", "3 faces", "Thickness". */
char *pl_change_title(const PlPartComparison *part, const PlChange *change, const PlUnits *units);

/* What is different: "diameter 4 → 5 mm, moved 3 mm". For an added or removed feature, its values.
 * May be empty. */
char *pl_change_details(const PlPartComparison *part, const PlChange *change, const PlUnits *units);

/* Both in one line: "Hole ⌀4 changed: diameter 4 → 5 mm". */
char *pl_change_text(const PlPartComparison *part, const PlChange *change, const PlUnits *units);

/* "rib", or "rib → rib-b" where the revisions name it differently. */
char *pl_part_comparison_title(const PlPartComparison *part);

/* "The two files are the same shape." or "3 differences: 1 changed, 2 added, 0 removed." */
char *pl_comparison_verdict(const PlComparison *comparison);

/* "4 → 5 mm", with more decimals where both would look the same. A missing value is a dash. */
void pl_append_values(GString *text, const PlParam *const values[2], const PlUnits *units);

/* A distance that is not zero never reads as zero. */
char *pl_distance_text(double distance, const PlUnits *units);

/* The word that JSON and CSV use, such as "thickness". */
const char *pl_change_kind_name(PlChangeKind kind);

G_END_DECLS
