/* Which findings a revision has brought, and which it has cured. */
#pragma once

#include "core/check/check.h"
#include "core/compare/comparison.h"

G_BEGIN_DECLS

/* Both by PlRevision. */
typedef struct {
    PlChecks *checks[2]; /* NULL where the part is missing */
    GArray *own[2];      /* the ids of the findings that the other revision has not: the cured, and the new */
} PlFindingChanges;

/* An unchanged part is not checked, and has none. */
PlFindingChanges *pl_compare_findings(const PlComparison *comparison, const PlPartComparison *part,
                                      const PlLimits limits[2]);
void pl_finding_changes_free(PlFindingChanges *changes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlFindingChanges, pl_finding_changes_free)

G_END_DECLS
