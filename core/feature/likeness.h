/* Which features are alike: of one type, with the same sizes within the part's tolerance. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef struct PlLikeness PlLikeness;

PlLikeness *pl_likeness_new(const PlReading *reading);
void pl_likeness_free(PlLikeness *likeness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlLikeness, pl_likeness_free)

/* The first feature that was asked about and is like this one; or else this one. It takes about constant
 * time. Places, directions and other details are not compared. */
const PlFeature *pl_likeness_first(PlLikeness *likeness, const PlFeature *feature);

G_END_DECLS
