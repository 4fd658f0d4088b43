/* Suppressing blends in a test, and judging the file that comes of it by reading it back through the kernel.
 */
#pragma once

#include "core/suppress/suppress.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

typedef struct {
    PlDocument *source;
    PlSuppression *result;
    const char *path; /* of the new file */
    PlShape *shape;
} Outcome;

/* `name` is a fixture or a path, read as a machined part. `options` may be NULL. */
Outcome *outcome_new(const char *name, const PlSuppressOptions *options);
void outcome_free(Outcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outcome, outcome_free)

void outcome_assert(const Outcome *outcome, int kept, int faces, double volume, const char *file, int line);

/* So many blends were kept, and the result is a valid solid with these faces and this volume. */
#define ASSERT_OUTCOME(outcome, kept, faces, volume)                                                         \
    outcome_assert(outcome, kept, faces, volume, __FILE__, __LINE__)

void outcome_assert_restores(PlShape *blended, PlShape *sharp, const char *file, int line);

/* Without its blends, the first shape is the second. Takes over both. */
#define ASSERT_RESTORES(blended, sharp) outcome_assert_restores(blended, sharp, __FILE__, __LINE__)
