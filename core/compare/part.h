/* Comparing one part with one part. */
#pragma once

#include "core/compare/result.h"

/* Registers the parts, preferring the pose `rest`; or with the option `in_place`, takes them in that pose.
 * NULL when the job was cancelled. */
PlPartComparison *pl_compare_parts(const PlReading *old_reading, const PlReading *new_reading,
                                   const PlTransform *rest, const PlCompareOptions *options,
                                   const PlJob *job);

/* Whether the parts have no more than so many changes in another pose, as their symmetry may allow. */
bool pl_part_comparison_fits(const PlPartComparison *result, const PlTransform *motion, guint changes);
