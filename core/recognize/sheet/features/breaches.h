/* Holes that break into a sloping edge, and so are part of that edge's cut. */
#pragma once

#include "core/recognize/sheet/features/reader.h"

/* Runs once every cut has an owner. */
void pl_sheet_read_breaches(const PlSheetReader *reader);
