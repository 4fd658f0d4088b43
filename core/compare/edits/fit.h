/* Whether the new revision still fits where the old one did, and the sizes that go with that. */
#pragma once

#include "core/compare/shape/overlay.h"

/* Sets the part's `frame` and `boxes`. */
void pl_fit_measure_part(PlPartComparison *part);

int pl_fit_count_lost_contacts(const PlOverlay *overlay);

/* Sets the comparison's `fit`, `sizes` and `scale`. */
void pl_fit_judge(PlComparison *comparison);
