/* From changes with their causes to the list of what the designer did. */
#pragma once

#include "core/compare/comparison.h"

/* Fills the comparison's `edits`, and each change's `edit`. */
void pl_edits_gather(PlComparison *comparison);

/* For each occurrence of the old file: the outermost assembly above it that moved as one, or PL_NONE. */
int *pl_edits_find_subassemblies(const PlComparison *comparison);
