/* Which changes of a part follow from which. */
#pragma once

#include "core/compare/comparison.h"

/* Sets each change's `cause`. The part's boxes must have been measured. */
void pl_causes_find(PlPartComparison *part);

/* The step of it that finds a part stretched along one of its axes, and what went along. */
void pl_causes_find_stretches(PlPartComparison *part);
