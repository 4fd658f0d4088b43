/* Ranges of a number, and boxes with axes of their own. */
#pragma once

#include "core/geometry/vec.h"

typedef struct {
    double low, high;
} PlRange;

static inline PlRange pl_range_empty(void) {
    PlRange range = {INFINITY, -INFINITY};
    return range;
}

static inline PlRange pl_range_add(PlRange range, double value) {
    PlRange wider = {value < range.low ? value : range.low, value > range.high ? value : range.high};
    return wider;
}

static inline PlRange pl_range_union(PlRange a, PlRange b) {
    PlRange both = {fmin(a.low, b.low), fmax(a.high, b.high)};
    return both;
}

static inline double pl_range_size(PlRange range) {
    return range.high - range.low;
}

enum {
    PL_ALONG,  /* a block's axis along a feature */
    PL_ACROSS, /* across it */
    PL_UP,     /* toward the tool */
};

typedef struct {
    PlVec3 axes[3];
    double low[3], high[3];
} PlBlock;

/* An empty block whose third axis is `up`, and whose first is as near to `along` as is square to it. */
static inline PlBlock pl_block_new(PlVec3 along, PlVec3 up) {
    along = pl_vec_unit(pl_vec_reject(along, up));
    if (pl_vec_length(along) < 0.5)
        along = pl_vec_perpendicular(up);
    PlBlock block = {{along, pl_vec_cross(up, along), up},
                     {INFINITY, INFINITY, INFINITY},
                     {-INFINITY, -INFINITY, -INFINITY}};
    return block;
}

static inline double pl_block_size(const PlBlock *block, int axis) {
    return block->high[axis] - block->low[axis];
}

/* The point at a fraction, 0 to 1, of each side. */
static inline PlVec3 pl_block_point(const PlBlock *block, double along, double across, double up) {
    const double fractions[] = {along, across, up};
    PlVec3 point = {0, 0, 0};
    for (int i = 0; i < 3; i++)
        point = pl_vec_step(point, block->axes[i], block->low[i] + fractions[i] * pl_block_size(block, i));
    return point;
}

/* Whether a point lies in the block, or within `margin` of it. */
static inline bool pl_block_holds(const PlBlock *block, PlVec3 point, double margin) {
    for (int i = 0; i < 3; i++)
        if (pl_vec_dot(point, block->axes[i]) < block->low[i] - margin ||
            pl_vec_dot(point, block->axes[i]) > block->high[i] + margin)
            return false;
    return true;
}
