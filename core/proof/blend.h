/* How large a blend may be, for the recogniser and the proof alike. */
#pragma once

#include "core/geometry/tolerance.h"
#include "core/model/part.h"

G_BEGIN_DECLS

/* Two arcs are one round end when the flat between them is narrower than this share of their radius.
 * Designers leave such a flat where their kernel refuses a full round. */
#define PL_ROUND_END_FLAT 0.05

/* A ball that is about as large as the part, or has a radius of a metre, leaves a gently curved face. */
static inline double pl_largest_blend(const PlPart *part) {
    return fmin(sqrt(part->area) / 3, PL_JUST_UNDER(1000));
}

/* What a strip between flat supports takes from their sharp edge, or adds to it. */
static inline double pl_blend_wedge(double radius, double turn, double length) {
    return radius * radius * (tan(turn / 2) - turn / 2) * length;
}

/* Whether a strip is small beside the larger of its supports, which has this area. */
bool pl_blend_is_slight(const PlPart *part, int face, double support_area, double wedge);

/* Whether the part would be much the same without a chain whose wedges add up to this. */
bool pl_blend_changes_little(const PlPart *part, double wedge);

G_END_DECLS
