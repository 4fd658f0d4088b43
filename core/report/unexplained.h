/* How much of a part has no class, and where, for the reports and the window alike. */
#pragma once

#include "core/report/table.h"

G_BEGIN_DECLS

/* "91.9%" and "8.1%". They add up to 100, and no unclassified face is rounded away. */
char *pl_explained_text(const PlReading *reading, const PlUnits *units);
char *pl_unexplained_text(const PlReading *reading, const PlUnits *units);

/* A sentence that says how much, or NULL when every face has a class. */
char *pl_unexplained_sentence(const PlReading *reading, const PlUnits *units);

/* A row for each place where unclassified faces touch, the largest first. */
PlTable *pl_unexplained_table(const PlReading *reading, const PlUnits *units);

G_END_DECLS
