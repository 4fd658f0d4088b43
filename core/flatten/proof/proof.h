/* Holds a finished blank against its solid, as a shop would find out by making it. */
#pragma once

#include "core/flatten/flat.h"

G_BEGIN_DECLS

/* Sets `flaws` and `proved` afresh, from the blank's paths and the bend table as they stand. */
void pl_flat_prove(PlFlat *flat);

G_END_DECLS
