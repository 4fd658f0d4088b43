/* Whether a dimension says what the solid is. */
#pragma once

#include "core/model/annotations.h"

/* Where the faces leave no doubt about what is measured, and that lies outside the dimension's limits, sets
 * `measured` and warns in the part. The first `n_first` faces are at one end; PL_NONE is for a size. */
void pl_hold_against_solid(PlAnnotation *dimension, PlPart *part, const GArray *faces, int n_first);
