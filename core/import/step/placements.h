/* How one representation lies in another. Each gives false, with the identity, if it cannot be read. */
#pragma once

#include "core/import/step/units.h"

/* From the relationship's first representation to its second, or with `backward` the other way. */
bool pl_step_related_placement(const PlStepFile *file, const PlStepEntity *relationship, bool backward,
                               PlTransform *placement);

/* From the representation that the item maps to `holder`, which lists it. */
bool pl_step_mapped_placement(const PlStepFile *file, const PlStepEntity *item, const PlStepEntity *holder,
                              PlTransform *placement);

const PlStepEntity *pl_step_mapped_representation(const PlStepFile *file, const PlStepEntity *item);
