/* Optimal one-to-one assignment between two sets of things that have places. */
#pragma once

#include "core/model/part.h"

/* What it costs to pair two things: from zero to under PL_ASSIGN_UNPAIRED, or INFINITY to forbid it. */
typedef double (*PlCostFunc)(int row, int column, gpointer data);

/* What it costs to leave a thing without a partner. */
#define PL_ASSIGN_UNPAIRED 1000.0

/* Returns each row's column, or PL_NONE, at the least total cost. In large sets a thing is offered only its
 * nearest neighbours, which keeps the time near to linear. */
int *pl_assign(const PlVec3 *rows, int n_rows, const PlVec3 *columns, int n_columns, PlCostFunc cost,
               gpointer data);
