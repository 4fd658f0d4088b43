/* Unfolds a sheet part, and holds the blank against it. */
#pragma once

#include "core/feature/neutral.h"
#include "core/flatten/flat.h"

G_BEGIN_DECLS

/* Holds a reference to the reading. `k_factor` is 0 to 1. Fails with PL_ERROR_UNSUITABLE when the part is not
 * a sheet or cannot be unfolded. */
PlFlat *pl_flatten(PlReading *reading, double k_factor, GError **error);

/* The same with a K-factor for each row of the bend table, or NULL. `k_factor` is for what has no row. */
PlFlat *pl_flatten_bends(PlReading *reading, double k_factor, const double *by_row, GError **error);

/* What its proof found, in a few translated words. */
const char *pl_flat_verdict(const PlFlat *flat);

/* What JSON says, such as "lost_edge"; and a translated sentence that names the feature. */
const char *pl_flaw_name(PlFlawKind kind);
char *pl_flaw_describe(const PlReading *reading, const PlFlaw *flaw);

G_END_DECLS
