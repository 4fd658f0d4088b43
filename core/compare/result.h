/* Building the records that compare.h hands out. */
#pragma once

#include "core/compare/comparison.h"

/* With no parts. */
PlComparison *pl_comparison_new(PlDocument *old_document, PlDocument *new_document);

/* Everything starts unchanged and without a partner. One reading may be NULL. */
PlPartComparison *pl_part_comparison_new(const PlReading *old_reading, const PlReading *new_reading);
void pl_part_comparison_free(PlPartComparison *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPartComparison, pl_part_comparison_free)

/* All unchanged and without a partner. */
PlMatch *pl_matches_new(int count);

static inline PlChange *pl_change_at(PlPartComparison *result, int index) {
    return &g_array_index(result->changes, PlChange, index);
}

/* The change is valid until the next one is added. */
PlChange *pl_part_comparison_add(PlPartComparison *result, PlChangeKind kind, PlStatus status);

/* Adds a change that covers every face and feature. */
void pl_part_comparison_add_whole(PlPartComparison *result, PlChangeKind kind, PlStatus status);
