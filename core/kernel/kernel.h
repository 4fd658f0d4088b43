/* The C face of OpenCASCADE. No kernel type or exception crosses it, and a fault behind it becomes an error.
 * edit/ has the headers for changing and writing solids. */
#pragma once

#include "core/base/job.h"
#include "core/model/model.h"

G_BEGIN_DECLS

typedef enum {
    PL_KERNEL_STEP,
    PL_KERNEL_IGES,
} PlKernelFormat;

/* A file's text, already unpacked, in UTF-8 and scanned: the kernel's parser crashes on some malformed text.
 */
typedef struct {
    GBytes *text;
    PlKernelFormat format;
    const char *name; /* for parts that have none */
} PlKernelInput;

/* An occurrence whose geometry is in another file. */
typedef void (*PlReferenceFunc)(int occurrence, const char *file, gpointer data);

typedef struct {
    bool heal; /* heal and mesh every part in the kernel, not only those that need it */
    PlReferenceFunc refer;
    gpointer refer_data;
} PlKernelOptions;

/* The model may have no parts. A part on which the kernel faults is left out, with a warning. */
PlModel *pl_kernel_read(const PlKernelInput *input, const PlKernelOptions *options, const PlJob *job,
                        GError **error);

G_END_DECLS
