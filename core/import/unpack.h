/* Gzip and zip. */
#pragma once

#include "core/import/buffer.h"

/* Replaces packed contents by what they hold, and leaves anything else alone. A zip archive must hold just
 * one model, or have ISO-10303.p21 as its root. */
bool pl_unpack(PlBuffer *buffer, GError **error);
