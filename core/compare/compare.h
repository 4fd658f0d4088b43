/* Compares two revisions of a file. */
#pragma once

#include "core/compare/comparison.h"

G_BEGIN_DECLS

/* Holds a reference to both documents. `options` may be NULL. Fails only when it is cancelled. */
PlComparison *pl_compare(PlDocument *old_document, PlDocument *new_document, const PlCompareOptions *options,
                         const PlJob *job, GError **error);

G_END_DECLS
