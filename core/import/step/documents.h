/* The other files that products say their geometry is in. */
#pragma once

#include "core/import/step/values.h"

/* From a product definition or a shape representation to the name of a file, which the table owns. */
GHashTable *pl_step_find_documents(const PlStepFile *file);
