/* Which faces of two revisions coincide in one pose. This is geometry alone: features play no part. */
#pragma once

#include "core/compare/shape/gauge.h"

typedef enum {
    PL_FACE_INTACT,    /* lies wholly on the other part, edges and all */
    PL_FACE_RETRIMMED, /* overlaps a face with the same surface, but has other edges */
    PL_FACE_FOREIGN,   /* the other part has no such surface there */
} PlFaceState;

typedef struct {
    const PlPair *pair;
    PlTransform motions[2]; /* from each side's coordinates to the other's */
    PlFaceState *states[2];
    int *partners[2]; /* a face of the other side with the same surface, or PL_NONE */
    bool identical;   /* every face is intact */
} PlOverlay;

/* `motion` takes the new part onto the old one. It may be a reflection. */
PlOverlay *pl_overlay_new(const PlPair *pair, const PlTransform *motion);
void pl_overlay_free(PlOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlOverlay, pl_overlay_free)

static inline const PlPart *pl_overlay_part(const PlOverlay *overlay, int side) {
    return overlay->pair->sides[side]->part;
}
