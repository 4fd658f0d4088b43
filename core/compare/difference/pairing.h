/* Which feature of the new revision is which of the old. */
#pragma once

#include "core/compare/shape/overlay.h"

/* A feature as the comparison sees it. */
typedef struct {
    const PlFeature *feature;
    bool passive;      /* a root, a grouping, a chain or a mere rereading: only its faces can change */
    int parent;        /* the nearest ancestor that is the root or is not passive; or PL_NONE */
    int partner;       /* or PL_NONE */
    PlFaceState state; /* the worst of its own faces' */
    PlVec3 position;   /* in the old part's coordinates */
    PlVec3 centre;     /* of its faces, likewise */
    PlVec3 axis;       /* likewise; zero when it has none */
    double size, area;
    double kept_area; /* of its faces that are not foreign */
} PlEntry;

typedef struct {
    const PlOverlay *overlay;
    PlEntry *entries[2]; /* by feature */
    int counts[2];
} PlPairing;

PlPairing *pl_pairing_new(const PlOverlay *overlay);
void pl_pairing_free(PlPairing *pairing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPairing, pl_pairing_free)

/* From the old feature's position to the new one's. While its faces stay level along its axis, so does the
 * feature: a through hole's position may be at either mouth. */
PlVec3 pl_entry_shift(const PlEntry *old_entry, const PlEntry *new_entry, double tolerance);

/* The entry of the feature that owns a face, or NULL. */
static inline PlEntry *pl_pairing_owner(const PlPairing *pairing, int side, int face) {
    int feature = pairing->overlay->pair->sides[side]->reading->faces[face].feature;
    return feature == PL_NONE ? NULL : &pairing->entries[side][feature];
}
