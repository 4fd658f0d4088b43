/* One face read as a strip with a round cross section, whatever its size. */
#pragma once

#include "core/recognize/blend/blend.h"

G_BEGIN_DECLS

/* Past this the supports are as good as parallel: the face is the end of a slot or a full round. */
#define PL_MAX_STRIP_TURN PL_RADIANS(170)

/* Fills in the face's measures and the roles and sides of the edges along it, but not its kind. Returns on
 * how many of its two sides it meets a support smoothly: zero when it is no strip. */
int pl_strip_measure(PlBlends *blends, int face);

G_END_DECLS
