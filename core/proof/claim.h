/* What every form's proof starts from. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef struct {
    const PlReading *reading;
    const PlPart *part;
    const PlFeature *feature;
    PlVec3 position, axis; /* zero where the feature states none */
    double slack;          /* a size is reached when it is missed by no more */
    double square;         /* the same for a direction, in radians */
} PlClaim;

static inline bool pl_claim_states(const PlClaim *claim, PlParamId param) {
    return pl_feature_param(claim->feature, param) != NULL;
}

/* NAN where the feature does not state it. */
static inline double pl_claim_number(const PlClaim *claim, PlParamId param) {
    return pl_feature_number(claim->feature, param);
}

static inline bool pl_claim_owns(const PlClaim *claim, int face) {
    return face != PL_NONE && claim->reading->faces[face].feature == claim->feature->id;
}

/* Whether two lengths agree. False for NAN. */
static inline bool pl_claim_agrees(const PlClaim *claim, double a, double b) {
    return fabs(a - b) <= claim->slack;
}

/* Whether a stated angle, which is in degrees, is this many radians. */
static inline bool pl_claim_has_angle(const PlClaim *claim, PlParamId param, double radians) {
    return fabs(PL_RADIANS(pl_claim_number(claim, param)) - radians) <= claim->square;
}

G_END_DECLS
