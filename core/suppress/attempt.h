/* One attempt to remove a set of a part's blend faces, with every check. */
#pragma once

#include "core/suppress/plan.h"

G_BEGIN_DECLS

typedef struct {
    bool *removed;  /* for each face */
    GArray *faults; /* of PlFault: if it was built and has none, the solid holds the result */
    double volume_change;
    double work; /* in the units of PlSurfaces: about twenty million to a second */
} PlAttempt;

/* For each face, whether it goes with the given ones, an array of int. */
bool *pl_attempt_find_removed(const PlSubject *subject, const GArray *faces);

/* Without `build` it is only planned, which is quick and finds most faults. */
PlAttempt *pl_attempt_new(const PlSubject *subject, const GArray *faces, bool build);
void pl_attempt_free(PlAttempt *attempt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlAttempt, pl_attempt_free)

/* Removes as much of the features as can go. For each that stays, whole or in part, `reasons` is
 * given a translated sentence by its id. The result has no faults unless the job was cancelled. */
PlAttempt *pl_attempt_most(const PlSubject *subject, const GArray *features, const char **reasons);

G_END_DECLS
