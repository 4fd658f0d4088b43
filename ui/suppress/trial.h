/* One go at suppressing blends, with the sharp solid read back so that it can be shown. */
#pragma once

#include "core/suppress/suppress.h"
#include "ui/session/progress.h"

G_BEGIN_DECLS

typedef struct {
    GArray *chosen; /* of PlBlendId, in the source */
    PlSuppression *suppression;
    PlDocument *result;
    bool saved;
} PlTrial;

void pl_trial_free(PlTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlTrial, pl_trial_free)

/* `chosen` must not be empty. */
void pl_trial_async(PlDocument *source, GArray *chosen, PlProgress *progress, GAsyncReadyCallback callback,
                    gpointer data);
PlTrial *pl_trial_finish(GAsyncResult *result, GError **error);

/* The feature of one document that lies where a feature of the other does, or PL_NONE for the feature. */
PlBlendId pl_find_counterpart(const PlDocument *from, PlBlendId id, const PlDocument *to);

G_END_DECLS
