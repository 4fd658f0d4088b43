/* Shares a file's annotations out among its parts. */
#pragma once

#include "core/import/manifest.h"

/* `model` is that of all the manifest's bodies. It gains warnings of what is left out, and its parts gain
 * warnings of dimensions that they disagree with. */
void pl_annotate(const PlManifest *manifest, PlModel *model);
