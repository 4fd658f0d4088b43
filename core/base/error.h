/* The project's error domain. A message gives the cause; whoever knows the file's name prefixes it. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define PL_ERROR (pl_error_quark())

typedef enum {
    PL_ERROR_FORMAT,     /* not a kind of file that we read or write */
    PL_ERROR_DAMAGED,    /* the right kind of file, but broken */
    PL_ERROR_LIMIT,      /* past a documented limit */
    PL_ERROR_EMPTY,      /* holds no geometry */
    PL_ERROR_KERNEL,     /* OpenCASCADE gave up or faulted */
    PL_ERROR_UNSUITABLE, /* the operation does not apply to this part */
    PL_ERROR_GRAPHICS,   /* no usable OpenGL */
} PlError;

GQuark pl_error_quark(void);

G_END_DECLS
