/* Names and values for the inspector, as tables of two columns. */
#pragma once

#include "core/document/document.h"
#include "core/report/table.h"
#include "core/shop/shop.h"

G_BEGIN_DECLS

PlTable *pl_facts_new(const char *title);

/* Takes over `value`. */
void pl_facts_take(PlTable *facts, const char *name, char *value);

/* The parameters, or with `details` the lesser ones and the literature's classes, on which all these features
 * agree. */
PlTable *pl_parameter_facts(const PlReading *reading, const int *features, int count, bool details,
                            const PlUnits *units);

/* How many of these features have each title. Past a screenful, the rest share a row. */
PlTable *pl_tally_facts(const PlReading *reading, const int *features, int count, const PlUnits *units);

/* Its surface, class and area; and its entity numbers, or on a mesh how well the surface fits. */
PlTable *pl_face_facts(const PlReading *reading, int face, const PlUnits *units);

/* What lies under an occurrence, or with PL_NONE in the whole file. `density` is in g/cm³. */
PlTable *pl_assembly_facts(const PlDocument *document, int occurrence, const PlShop *shop,
                           const PlUnits *units);

G_END_DECLS
