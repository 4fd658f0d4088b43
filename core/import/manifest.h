/* What is to be built, and where it goes: the product trees of all of an assembly's files, unfolded into one.
 */
#pragma once

#include "core/import/folder.h"
#include "core/kernel/kernel.h"
#include "core/model/model.h"

/* What gives one part, or several where it is loose. Exactly one of the first three is set. */
typedef struct {
    const PlStepBody *step;
    PlKernelBody *iges;
    const PlInput *mesh;
    const PlStepTree *tree; /* that `step` is in */
    double scale;
    bool mirrored; /* in the plane x = 0 */

    char *product;    /* the name of its first use */
    char *label;      /* what tells it from its product's other bodies, or NULL */
    int number;       /* among those, from one; zero if there are none */
    GPtrArray *exact; /* of triangles: the other bodies, which they may only be a picture of */

    /* Filled as it is built. */
    GPtrArray *parts; /* of PlPart */
    GError *error;    /* why there are none */
} PlBody;

typedef struct {
    PlFolder *folder;
    GPtrArray *bodies; /* of PlBody, in the order of their first uses */
    GArray
        *uses; /* of PlOccurrence, with a body for the part, entity numbers for faces, and borrowed names */
    GPtrArray *warnings;
    double unit;      /* millimetres to the file's length unit */
    const char *loss; /* the first of the warnings that tells of something left out, or NULL */
} PlManifest;

/* Takes over the folder. */
PlManifest *pl_manifest_new(PlFolder *folder, const PlJob *job, GError **error);
void pl_manifest_free(PlManifest *manifest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlManifest, pl_manifest_free)

/* The model of the bodies that `built` flags. It may have no parts. */
PlModel *pl_manifest_assemble(const PlManifest *manifest, const bool *built);

/* What the body's part number `i` of `count` is called. */
char *pl_body_name_part(const PlBody *body, int i, int count);

/* Of a body in a STEP file. The excerpt is to be cleared. */
PlKernelExcerpt pl_body_excerpt(const PlBody *body);
void pl_kernel_excerpt_clear(PlKernelExcerpt *excerpt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlKernelExcerpt, pl_kernel_excerpt_clear)

static inline PlBody *pl_manifest_body(const PlManifest *manifest, int body) {
    return manifest->bodies->pdata[body];
}

static inline PlOccurrence *pl_manifest_use(const PlManifest *manifest, int use) {
    return &g_array_index(manifest->uses, PlOccurrence, use);
}

static inline bool pl_body_is_triangles(const PlBody *body) {
    return body->mesh || (body->step && body->step->kind == PL_STEP_TRIANGLES);
}
