/* The extent of a prism on the sharp part: walls along an axis, with floors under them or tops on them. */
#pragma once

#include "core/feature/reading.h"
#include "core/geometry/block.h"

G_BEGIN_DECLS

/* A wall that is more than this many times as high as every other is something else's too. */
#define PL_TALLEST_WALL_RATIO PL_JUST_OVER(2)

typedef struct {
    PlVec3 up;
    bool metal;    /* a boss, whose caps are its tops */
    GArray *plan;  /* of PlSample: what bounds it, seen along the axis */
    GArray *rims;  /* of PlSample: the outline of each wall in turn */
    GArray *walls; /* of PlSpan, into `rims` */
    PlRange caps;  /* along the axis; empty when there are none */
    double foot;   /* the lowest place where a boss meets what it stands on */
    double mouth;  /* where a cut ends, if a few of its walls tower over the rest; else infinity */
    double slack;
} PlPrism;

/* A wall may run on into other features, so it counts only where it meets the prism's other faces. A fillet
 * or chamfer in an upright corner between two of them is part of the plan. */
PlPrism pl_prism_new(const PlReading *reading, const GArray *walls, const GArray *caps, PlVec3 up,
                     bool metal);

void pl_prism_clear(PlPrism *prism);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlPrism, pl_prism_clear)

/* The block round it with this first axis. */
PlBlock pl_prism_block(const PlPrism *prism, PlVec3 along);

/* Whether a coedge is an upright corner between walls round `axis`: +1 if it runs up, -1 if down, else 0. */
int pl_coedge_rise(const PlPart *part, int coedge, PlVec3 axis);

/* Whether a coedge's face lies above it along `axis`, +1, or below it, -1. Zero if it lies beside it. */
int pl_coedge_side(const PlPart *part, int coedge, PlVec3 axis);

G_END_DECLS
