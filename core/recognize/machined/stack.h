/* Faces round one axis, measured in their half section and sorted from the mouth inward. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef enum {
    PL_BAND_WALL,
    PL_BAND_CONE,
    PL_BAND_FLAT,
    PL_BAND_BALL,
    PL_BAND_ROUND,
} PlBandKind;

/* One face in the stack's half section. Depths run from the mouth into the material. */
typedef struct {
    int face;
    PlBandKind kind;
    double start, end;
    double start_radius, end_radius;
    int facing; /* +1 toward the mouth, -1 away from it, 0 on a cylinder */
} PlBand;

/* Consecutive bands that make one wall. */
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
} PlStack;

static inline PlVec3 pl_stack_point(const PlStack *stack, double depth, double radius) {
    return pl_vec_step(pl_vec_step(stack->origin, stack->inward, depth), stack->across, radius);
}

/* At its wider end. */
static inline double pl_band_radius(const PlBand *band) {
    return fmax(band->start_radius, band->end_radius);
}

/* Fills the bands and stages, and turns `inward` to enter by the open end, or else by the wider one, or else
 * by the one that faces `toward`. */
void pl_stack_survey(PlStack *stack, const int *faces, PlVec3 toward);

/* The band that closes the far end, or NULL on a through hole. */
const PlBand *pl_stack_bottom(const PlStack *stack);

G_END_DECLS
