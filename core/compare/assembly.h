/* Where the uses of each part stand in two revisions of an assembly. */
#pragma once

#include "core/compare/result.h"

/* For each part of the model, an array of int: its occurrences. */
GPtrArray *pl_assembly_list_uses(const PlModel *model);

/* The motion of the whole new file that leaves most of its parts where they were.
 * `parts` holds PlPartComparison, and `uses` comes from pl_assembly_list_uses(). */
PlTransform pl_assembly_register(const PlComparison *comparison, const GPtrArray *parts,
                                 GPtrArray *const uses[2]);

/* Adds a change for each use of the part that was added, removed or moved. */
void pl_assembly_compare_uses(const PlComparison *comparison, GPtrArray *const uses[2],
                              PlPartComparison *part);
