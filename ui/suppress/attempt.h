/* One go at suppressing blends, with the sharp solid read back so that it can be shown. */
#pragma once

#include "core/suppress/suppress.h"
#include "ui/session/progress.h"

G_BEGIN_DECLS

typedef struct {
    GArray *chosen; /* of PlBlendId, in the source */
    PlSuppression *suppression;
    PlDocument *result;
} PlAttempt;

void pl_attempt_free(PlAttempt *attempt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlAttempt, pl_attempt_free)

/* `chosen` must not be empty. */
void pl_attempt_async(PlDocument *source, GArray *chosen, PlProgress *progress, GAsyncReadyCallback callback,
                      gpointer data);
PlAttempt *pl_attempt_finish(GAsyncResult *result, GError **error);

/* The feature of one document that lies where a feature of the other does, or PL_NONE for the feature. */
PlBlendId pl_find_counterpart(const PlDocument *from, PlBlendId id, const PlDocument *to);

G_END_DECLS
