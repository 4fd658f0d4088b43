/* From a part to its features. Pure: the same part and options always give the same reading. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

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

/* Never fails: what is not understood stays unclassified. `options` may be NULL. */
PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options);

G_END_DECLS
