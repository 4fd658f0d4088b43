/* Units, points and frames: what every other entity is measured in. */
#pragma once

#include "core/geometry/transform.h"
#include "core/import/step/values.h"

/* No place or size is larger, in millimetres. */
#define PL_STEP_FARTHEST 1e9

typedef struct {
    double length;    /* millimetres to the unit */
    double angle;     /* radians to the unit */
    double precision; /* what the file claims, in its own unit, or zero */
    bool assumed;     /* it names no length unit */
} PlStepUnits;

/* The unit's size in millimetres for "METRE" or in radians for "RADIAN", or NaN if it is of another kind. */
double pl_step_unit_size(const PlStepFile *file, const PlStepEntity *unit, const char *base);

PlStepUnits pl_step_units(const PlStepFile *file, const PlStepEntity *representation);

/* These give NaN for an entity that is not what it should be, or lies too far out. */
PlVec3 pl_step_triple(const PlStepValue *list);
PlVec3 pl_step_point(const PlStepFile *file, const PlStepValue *reference, double unit);

/* A unit vector: `otherwise` if it is left out. */
PlVec3 pl_step_direction(const PlStepFile *file, const PlStepValue *reference, PlVec3 otherwise);

/* Of a placement, or of a transformation operator, whose axes may be scaled and left-handed. Returns false,
 * with the identity, for anything else. */
bool pl_step_frame(const PlStepFile *file, const PlStepEntity *entity, double unit, PlTransform *frame);

static inline bool pl_step_is_place(PlVec3 v) {
    return pl_vec_dot(v, v) <= PL_STEP_FARTHEST * PL_STEP_FARTHEST;
}
