/* Carries runs of a part's edges into the blank. */
#pragma once

#include "core/flatten/paths/paths.h"
#include "core/flatten/unfold/unfold.h"

/* From a coedge on the border of a set of faces, the next on that border. `inside` is by face. A seam is a
 * border too. */
int pl_border_next(const PlSheet *sheet, const bool *inside, int coedge);

/* How far the crest of a rounded edge lies beyond a coedge of a skin; zero if it is not round or has no
 * radius. */
double pl_crest_reach(const PlUnfolding *unfolding, int coedge);

/* The image of coedges that follow each other. With `inside`, they border that set of faces, and the path
 * also visits each face of the set that only touches them at a corner. */
PlPath *pl_trace(const PlUnfolding *unfolding, const int *coedges, int count, const bool *inside,
                 bool closed);
