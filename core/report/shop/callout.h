/* Features in a shop's words, without the classes that the papers give them. */
#pragma once

#include "core/feature/describe.h"

G_BEGIN_DECLS

/* So many like it: "4 × ⌀6.6 THRU ⌴ ⌀11 ↧ 6.5" for holes, and otherwise as pl_feature_title(). */
char *pl_feature_callout(const PlReading *reading, const PlFeature *feature, guint count,
                         const PlUnits *units);

/* What its callout leaves to be said. */
char *pl_feature_particulars(const PlFeature *feature, const PlUnits *units);

G_END_DECLS
