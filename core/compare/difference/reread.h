/* A sheet's features count from its web and its top skin, and an edit can change which those are: a flange
 * outgrows the web, or is bent the other way. The new revision is then read again, as the old one was. */
#pragma once

#include "core/compare/shape/overlay.h"

/* NULL where the two readings agree already. */
PlReading *pl_reread_like_old(const PlOverlay *overlay, const PlPartComparison *result);

/* Makes a result that was found with `reread` speak of the features of the file's `own` reading. */
void pl_reread_restore(PlPartComparison *result, PlReading *reread, const PlReading *own);
