/* The solids of a file without their blends, as a new STEP file. */
#pragma once

#include "core/document/document.h"

G_BEGIN_DECLS

typedef struct {
    int part, feature;
} PlBlendId;

/* All zero chooses every blend. */
typedef struct {
    double max_radius; /* above zero, only blends that are nowhere wider */
    /* If any are given, only these. A feature that is no blend stands for the blends beneath it. */
    const PlBlendId *features;
    int n_features;
} PlSuppressOptions;

typedef struct {
    PlBlendId id;       /* in the document that was given */
    const char *reason; /* a translated sentence */
    bool in_part;       /* some faces of its chain have gone */
} PlKeptBlend;

typedef struct {
    GBytes *step;        /* every part, in its place, with the file's names, colours and unit */
    GArray *kept;        /* of PlKeptBlend: chosen but still there, by part and feature */
    GPtrArray *warnings; /* translated sentences */
    int chosen, removed; /* blend features */
    int chosen_faces, removed_faces;
    double volume_change; /* over the distinct parts */
} PlSuppression;

/* The blend features that the options choose, as PlBlendId. Quick enough to follow a slider. */
GArray *pl_suppress_choose(const PlDocument *document, const PlSuppressOptions *options);

/* May read the document's files again, and writes none. Slow: call it on a worker thread. `options` may be
 * NULL. A blend that cannot go is kept, and is no error; a mesh is PL_ERROR_UNSUITABLE. The error names the
 * file.
 */
PlSuppression *pl_suppress(const PlDocument *document, const PlSuppressOptions *options, const PlJob *job,
                           GError **error);
void pl_suppression_free(PlSuppression *suppression);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSuppression, pl_suppression_free)

G_END_DECLS
