/* What makes features members of one pattern. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* A bolt circle is drawn with angles to a hundredth of a degree, which leaves a hole off by this share of the
 * radius. */
#define PL_BOLT_CIRCLE_PLAY 1e-4

/* Whether two features have one type and equal parameters, wherever they lie. */
bool pl_features_are_alike(const PlPart *part, const PlFeature *a, const PlFeature *b);

/* Whether `second` lies as `first` would after a turn about `axis`, so that one approach serves both. A
 * feature that is the same from either end may have been read from the other. */
bool pl_features_lie_alike(const PlPart *part, const PlFeature *first, const PlFeature *second, PlVec3 axis,
                           double angle);

G_END_DECLS
