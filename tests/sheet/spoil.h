/* Shows that proofs can fail. */
#pragma once

#include "tests/support/expect.h"

/* Asserts that every feature but the holes, whose proof has tests of its own, is refused when any one of its
 * sizes is made larger or smaller. Sets `spoiled`, which may be NULL, for each type that had one. */
void sheet_spoil_each_size(const PlReading *reading, bool spoiled[PL_N_FEATURE_TYPES]);
