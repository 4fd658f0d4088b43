/* Reading a sheet part from a web that the caller chooses. */
#pragma once

#include "core/feature/reading.h"

/* `face` is a skin of the flat wall that is to be the web, and `top` the way that its top skin is to face.
 * NULL if the part is no sheet. */
PlReading *pl_recognize_from_web(PlPart *part, int face, PlVec3 top);
