/* What will be hard to make. */
#pragma once

#include "core/check/limits.h"
#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef struct {
    PlSetting rule;
    int features[2]; /* or PL_NONE */
    int faces[2];    /* to show in place of the features, or PL_NONE */
    PlVec3 position;
    double value, limit; /* millimetres; NAN where the rule measures nothing */
    PlVec3 ends[2];      /* between which the value was measured; else both are the position */
} PlFinding;

/* Read-only, so threads may share it. */
typedef struct {
    PlReading *reading;
    GArray *findings;    /* of PlFinding: by rule, and the worst first */
    GPtrArray *unjudged; /* translated sentences on what could not be checked */
    int *bend_order;     /* for each row of the bend table, from 1, or zero; NULL when no order was found */
} PlChecks;

/* Holds a reference to the reading. */
PlChecks *pl_check(PlReading *reading, const PlLimits *limits);
void pl_checks_free(PlChecks *checks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlChecks, pl_checks_free)

/* Over an array of PlChecks. */
guint pl_count_findings(const GPtrArray *all);

static inline const PlFinding *pl_checks_finding(const PlChecks *checks, int id) {
    return &g_array_index(checks->findings, PlFinding, id);
}

#define PL_EACH_FINDING(id, checks) for (int id = 0; id < (int)(checks)->findings->len; id++)

/* Appends the ids of the faces that show it. */
void pl_finding_list_faces(const PlReading *reading, const PlFinding *finding, GArray *faces);

/* Translated plain text: "Hole ⌀4 is 1.6 mm from the bend and will distort.", and "Move it 2.4 mm, or add a
 * relief." */
char *pl_finding_reason(const PlReading *reading, const PlFinding *finding, const PlUnits *units);
char *pl_finding_remedy(const PlReading *reading, const PlFinding *finding, const PlUnits *units);

/* Both, with a space between. */
char *pl_finding_text(const PlReading *reading, const PlFinding *finding, const PlUnits *units);

/* The findings that say the same, as an array of lists of their ids, in the order of their first members.
 * `ids` are those to look at, or NULL for all. */
GPtrArray *pl_checks_group(const PlChecks *checks, const GArray *ids, const PlUnits *units);

G_END_DECLS
