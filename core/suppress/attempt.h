/* One attempt to remove a set of a part's blend features, with every check. */
#pragma once

#include "core/suppress/plan.h"

G_BEGIN_DECLS

typedef struct {
    const PlReading *reading;
    const PlBlends *blends;
    PlSolid *solid;
    const PlJob *job;
} PlSubject;

typedef struct {
    bool *removed;  /* for each face */
    GArray *faults; /* of PlFault: if it was built and has none, the solid holds the result */
    double volume_change;
} PlAttempt;

/* `features` is an array of int. Without `build` it is only planned, which is quick and finds most faults. */
PlAttempt *pl_attempt_new(const PlSubject *subject, const GArray *features, bool build);
void pl_attempt_free(PlAttempt *attempt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlAttempt, pl_attempt_free)

/* Removes as many of the features as can go. For each of the others, `reasons` is
 * given a translated sentence by its id. The result has no faults unless the job was cancelled. */
PlAttempt *pl_attempt_most(const PlSubject *subject, const GArray *features, const char **reasons);

G_END_DECLS
