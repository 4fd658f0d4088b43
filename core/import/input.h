/* A file's contents, unpacked and decoded, and what format they are in. The name's ending plays no part. */
#pragma once

#include "core/import/step/scan.h"
#include "core/kernel/kernel.h"

G_BEGIN_DECLS

typedef enum {
    PL_INPUT_STEP,
    PL_INPUT_IGES,
    PL_INPUT_MESH,
} PlInputFormat;

typedef struct {
    char *name; /* the file's, without folder and ending, in UTF-8 */
    PlInputFormat format;
    GBytes *text;
    PlStepScan *scan;      /* of STEP text, which has passed its checks */
    const char *code_page; /* the legacy encoding that it was taken to be in, or NULL */
} PlInput;

/* `path` is as for pl_import_file(). The error gives the cause, without the file's name. */
PlInput *pl_input_load(const char *path, GError **error);
void pl_input_free(PlInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlInput, pl_input_free)

/* For STEP and IGES. It borrows from `input`. */
PlKernelInput pl_input_for_kernel(const PlInput *input);

G_END_DECLS
