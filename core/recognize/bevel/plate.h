/* Bevels on a part that is read as machined: a plate with milled details, or a pipe. */
#pragma once

#include "core/recognize/bevel/survey.h"

/* Drops the bevels that are only chamfers, which are all of them unless the part is a plate or a pipe. */
void pl_plate_keep_welds(const PlSheet *sheet, GArray *bevels);

/* Gives a bevel a face that was read as a chamfer or a cut, and withdraws that if it has no other. */
void pl_plate_take_face(PlReading *reading, const PlFeature *bevel, int face);
