/* The root of a J or U preparation, which is milled, but belongs to a plate's edge as a bevel does. */
#pragma once

#include "core/recognize/sheet/sheet.h"

/* Whether a face is the round at such a root, or the narrow shelf beyond that. */
bool pl_sheet_is_weld_root(const PlSheet *sheet, int face);
