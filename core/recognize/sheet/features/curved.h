/* What a flange has more to tell when it curves, twists or follows a joggle. */
#pragma once

#include "core/proof/sheet/curved.h"
#include "core/recognize/sheet/features/reader.h"

static inline PlSkin pl_run_outer_skin(const PlRun *run) {
    return run->turn > 0 ? PL_SKIN_BOTTOM : PL_SKIN_TOP;
}

/* How far a wall of the run reaches from a virtual sharp that wanders. Its length is NAN where that does not.
 */
PlReach pl_flange_uneven_reach(const PlSheet *sheet, const PlRun *run, int wall);

/* Whether one of two stretches of a curved flange's bend is a corner, and not just more of its contour. */
bool pl_flange_turns_corner(const PlSheet *sheet, int bend, int other);

/* Gives a flange that twists its range of angles, and the middle of that for its angle. */
void pl_flange_set_twist(const PlSheetReader *reader, PlFeature *flange, const PlRun *run,
                         const GArray *stations);
