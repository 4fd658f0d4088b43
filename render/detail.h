/* A part's triangles and edges, made finer or coarser for drawing. The part itself stays as it is. */
#pragma once

#include "core/model/part.h"

typedef struct {
    PlPart part;         /* has its own nodes, triangles and samples under the same faces and edges */
    int *node_sources;   /* for each of its nodes, one of the original that lies beside it on the same face */
    int *sample_sources; /* the same for its samples */
} PlDetail;

/* Chords stray by about `sag` from the true shape, as far as halving each `halvings` times gets them. The
 * original must outlive it. */
PlDetail *pl_detail_new(const PlPart *part, double sag, int halvings);
void pl_detail_free(PlDetail *detail);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlDetail, pl_detail_free)
