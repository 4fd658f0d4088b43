/* The materials that products say they are made of. */
#pragma once

#include "core/import/step/values.h"
#include "core/model/model.h"

/* From a product definition to its PlFileMaterial, which the table owns. */
GHashTable *pl_step_find_materials(const PlStepFile *file);
