/* What the user may say about how a part is to be read. */
#pragma once

#include "core/geometry/vec.h"

typedef enum {
    PL_TREAT_AUTOMATIC,
    PL_TREAT_AS_SHEET,
    PL_TREAT_AS_MACHINED,
} PlTreatment;

#define PL_MAX_TOOLING_DIAMETERS 16

/* All zero is the default. */
typedef struct {
    PlTreatment treatment;
    PlVec3 top; /* the way that the top skin faces, in the part's coordinates; zero to have it chosen */
    int n_tooling_diameters; /* zero to infer which holes are for tooling */
    double tooling_diameters[PL_MAX_TOOLING_DIAMETERS];
} PlRecognizeOptions;
