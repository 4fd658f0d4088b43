/* A closed line on a skin, step by step as it lies in the blank. It defines the sizes of openings and
 * footprints, for the recognisers too. */
#pragma once

#include "core/base/ids.h"
#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef struct {
    PlSample from, to; /* with the skin's normal first */
    PlVec3 chord;      /* from the one to the other, as long as it is in the blank */
    double length;     /* along its arc */
    int coedge;        /* or PL_NONE where it bridges a gap */
} PlRimStep;

/* Of PlRimStep. `coedges` are a skin's, in order. Where one does not end at the start of the next, as where a
 * cut nicks a bead, a line or an arc carries on. */
GArray *pl_rim_of_footprint(const PlReading *reading, const GArray *coedges);

/* The same round an opening, as it is cut: at its narrowest inside a chamfer, on the neutral layer of a bend,
 * and straight through a pressing. The skins must be labelled. */
GArray *pl_rim_of_opening(const PlReading *reading, const GArray *coedges);

static inline const PlRimStep *pl_rim_step(const GArray *rim, guint i) {
    return &g_array_index(rim, PlRimStep, i);
}

G_END_DECLS
