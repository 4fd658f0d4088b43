/* The changes between two revisions of a part that lie in one pose. */
#pragma once

#include "core/compare/difference/pairing.h"
#include "core/compare/result.h"

/* Lists the changes, and gives every face and feature its match. */
PlPartComparison *pl_difference_find(const PlOverlay *overlay);

/* Measures the gaps and pairs off the changed faces: work that only the chosen pose needs. */
void pl_difference_finish(const PlOverlay *overlay, PlPartComparison *result);

/* The share of their area that the two have in common; zero when they have too little in common for their
 * changes to mean anything. */
double pl_difference_similarity(const PlOverlay *overlay, const PlPartComparison *result);

/* Whether the top skins of two sheets face the same way once they are aligned. */
static inline bool pl_difference_shares_top(const PlPartComparison *result) {
    return pl_vec_dot(result->readings[PL_OLD]->top,
                      pl_transform_direction(&result->registration.motion, result->readings[PL_NEW]->top)) >
           0;
}

/* Adds the changes of features. `thickening` is how much a sheet's thickness changed. */
void pl_difference_add_features(const PlPairing *pairing, double thickening, PlPartComparison *result);

/* Puts every differing face down to a change, adding changes for those that none covers. */
void pl_difference_add_faces(const PlPairing *pairing, double thickening, PlPartComparison *result);

/* Adds a change between two features, of which one may be NULL, and puts their faces under it. */
PlChange *pl_difference_add_feature(PlPartComparison *result, const PlEntry *old_entry,
                                    const PlEntry *new_entry);

/* Puts a face under a change. */
void pl_difference_cover(PlPartComparison *result, int side, int face, int change);
