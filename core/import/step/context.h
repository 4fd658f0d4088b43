/* What STEP text says round a shape representation: its unit, its product, and where assemblies place it. */
#pragma once

#include "core/geometry/transform.h"
#include "core/import/step/scan.h"

typedef struct PlStepContext PlStepContext;

PlStepContext *pl_step_context_new(const PlStepScan *scan);
void pl_step_context_free(PlStepContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlStepContext, pl_step_context_free)

PlVec3 pl_step_vector(const char *triple);

/* Millimetres to the representation's length unit, or zero when it names none. */
double pl_step_length_unit(const PlStepScan *scan, const PlStepEntity *representation);

/* NULL when it belongs to no named product. */
char *pl_step_product_name(const PlStepContext *context, const PlStepEntity *representation);

/* An array of PlTransform, in millimetres, with one or more elements. */
GArray *pl_step_placements(PlStepContext *context, const PlStepEntity *representation, GError **error);
