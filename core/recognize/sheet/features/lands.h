/* Where a pressed stiffener ends: the flat land of a lightening hole, and the crown of a bead. */
#pragma once

#include "core/recognize/sheet/features/reader.h"

/* Whether the flat top of a pressing is only a narrow ring round an opening that lightens the part. */
bool pl_sheet_is_land(const PlReading *reading, int top);

/* If it is, gives the feature the land's width and its opening. */
void pl_sheet_add_land(PlSheetReader *reader, PlFeature *feature, int top);

/* Sets the inner radius of the first bend that turns back, on the way from one course to another. */
void pl_bead_set_second_radius(const PlSheet *sheet, PlFeature *bead, int first, int last);
