/* Sends a body through the kernel, within a budget. The kernel cannot always be stopped, so it works on a
 * thread of its own, which is left behind if need be. */
#pragma once

#include "core/import/manifest.h"

typedef struct {
    PlKernelExcerpt excerpt; /* of a body in a STEP file, */
    PlKernelBody *body;      /* or else one that the kernel has read */
    GHashTable *groups;      /* as for pl_kernel_heal() */
    GHashTable *colours;     /* of all the faces that there should be, by number; NULL to keep the kernel's */
    bool reference;          /* try the kernel's mesher before ours */
    double seconds;          /* of processor time; may be infinite */
} PlHealing;

/* Takes over what `healing` holds, and gives an array of PlPart with no names. The error is PL_ERROR_LIMIT
 * when the time has run out. */
GPtrArray *pl_heal(PlHealing healing, const PlJob *job, GError **error);
