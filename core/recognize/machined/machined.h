/* The machining features of ISO 14649-10 on a milled or turned solid. */
#pragma once

#include "core/recognize/blend/blend.h"

G_BEGIN_DECLS

/* Adds holes, pockets, slots, steps, bosses, chamfers, outer faces and patterns to the reading. It looks past
 * the candidate blends and leaves them unclassified, but for those that are a feature's own wall. */
void pl_machined_recognize(PlReading *reading, const PlBlends *blends);

G_END_DECLS
