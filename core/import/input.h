/* A file's contents, decoded and, if it is STEP, parsed, and what format they are in. The name's ending plays
 * no part. */
#pragma once

#include "core/import/buffer.h"
#include "core/import/step/products.h"

G_BEGIN_DECLS

typedef enum {
    PL_INPUT_STEP,
    PL_INPUT_IGES,
    PL_INPUT_MESH,
} PlInputFormat;

typedef struct {
    char *path;
    char *name; /* the file's, without folder and ending, in UTF-8 */
    PlInputFormat format;
    GBytes *text;     /* of IGES or a mesh */
    PlStepFile *step; /* which has passed its checks */
    PlStepTree *tree;
} PlInput;

/* Takes over the contents, which are not packed. The error gives the cause, without the file's name. */
PlInput *pl_input_new(PlBuffer *contents, const char *path, const PlJob *job, GError **error);
void pl_input_free(PlInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlInput, pl_input_free)

G_END_DECLS
