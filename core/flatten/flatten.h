/* Unfolds a sheet part. */
#pragma once

#include "core/flatten/flat.h"

G_BEGIN_DECLS

/* The neutral layer's distance from the inside of a bend, as a share of the thickness. */
#define PL_DEFAULT_K_FACTOR 0.44

/* Holds a reference to the reading. `k_factor` is 0 to 1. Fails with PL_ERROR_UNSUITABLE when the part is not
 * a sheet or cannot be unfolded. */
PlFlat *pl_flatten(PlReading *reading, double k_factor, GError **error);

/* The same with a K-factor for each row of the bend table, or NULL. `k_factor` is for what has no row. */
PlFlat *pl_flatten_bends(PlReading *reading, double k_factor, const double *by_row, GError **error);

G_END_DECLS
