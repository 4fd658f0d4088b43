/* Faces round one axis, measured in their half section and sorted from the mouth inward. */
#pragma once

#include "core/feature/reading.h"
#include "core/geometry/block.h"

G_BEGIN_DECLS

typedef enum {
    PL_BAND_WALL,
    PL_BAND_CONE,
    PL_BAND_FLAT,
    PL_BAND_BALL,
    PL_BAND_ROUND,
} PlBandKind;

/* One sharp face in the stack's half section. Depths run from the mouth into the material. */
typedef struct {
    int face;
    PlBandKind kind;
    PlRange depths, radii;
    int facing; /* +1 toward the mouth, -1 away from it, 0 on a cylinder */
    int groove; /* the number of the groove that it lies in, from 1; or 0 */
} PlBand;

/* A wall that can be seen from one end: bands of one radius, with any grooves between them. */
typedef struct {
    int first, last;
    double radius, end;
} PlStage;

typedef struct {
    PlReading *reading;
    const PlPart *part;
    PlVec3 origin, inward, across;
    PlBand *bands;
    PlStage *stages;
    int n_bands, n_stages;
    int flat; /* the plane that makes a bore a D, or PL_NONE */
} PlStack;

/* Enters by the open end, or else by the wider one, or else by the one that faces `toward`. It has no bands
 * when there is no cylinder or cone among the faces. */
PlStack pl_stack_new(PlReading *reading, const int *faces, int count, PlVec3 toward);
void pl_stack_clear(PlStack *stack);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlStack, pl_stack_clear)

/* Enters by the other end. */
void pl_stack_turn(PlStack *stack);

static inline PlVec3 pl_stack_point(const PlStack *stack, double depth, double radius) {
    return pl_vec_step(pl_vec_step(stack->origin, stack->inward, depth), stack->across, radius);
}

/* The band that closes the far end, or NULL on a through hole. */
const PlBand *pl_stack_bottom(const PlStack *stack);

/* The depths of its two ends, past any chamfers that are features of their own. */
PlRange pl_stack_span(const PlStack *stack);

G_END_DECLS
