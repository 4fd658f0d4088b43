/* One face read as a strip with a round cross section, whatever its size. */
#pragma once

#include "core/recognize/blend/blend.h"

G_BEGIN_DECLS

/* Fills in the face's measures and the roles and sides of the edges along it, but not its kind. Returns on
 * how many of its two sides it meets a support smoothly: zero when it is no strip. */
int pl_strip_measure(PlBlends *blends, int face);

G_END_DECLS
