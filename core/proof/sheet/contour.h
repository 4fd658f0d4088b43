/* The closed lines on a skin round a feature: an opening's rims, a pressing's footprint. */
#pragma once

#include "core/proof/sheet/rim.h"
#include "core/proof/sheet/skin.h"

G_BEGIN_DECLS

typedef struct {
    GArray *coedges; /* of int: of the skin's faces, in order */
    GArray *steps;   /* of PlRimStep */
    GArray *points;  /* of PlVec2: their ends, laid flat */
    PlVec3 x, y;     /* the axes of that plane, where it starts */
    PlVec3 centre;   /* the mean of its points */
    bool flat;
    double perimeter, area;
    double sag; /* the most that it strays from its points */
} PlContour;

/* Tries a proof on each contour round the feature. Returns NULL if one holds, or else the flaw of the first.
 */
const char *pl_claim_try_contours(const PlClaim *claim,
                                  const char *(*prove)(const PlClaim *, const PlContour *));

/* Whether it fills a rectangle of the stated length and width, lying as they are drawn. */
bool pl_contour_has_size(const PlClaim *claim, const PlContour *contour);

/* How far it reaches along a direction in the skin where it starts. */
double pl_contour_extent(const PlContour *contour, PlVec3 direction);

/* Whether the feature is placed at its centre, and this far below the skin. */
bool pl_contour_has_place(const PlClaim *claim, const PlContour *contour, double depth);

G_END_DECLS
