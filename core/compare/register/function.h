/* Registration of sheet parts by what holds them in an assembly: the web, then attachment flanges, then
 * attachment holes. After Ghaffarishahri, ETS 2023. */
#pragma once

#include "core/compare/register/poses.h"

typedef struct PlFunction PlFunction;

/* How much of the parts' function coincides in a pose. All zero unless the webs do. */
typedef struct {
    int flanges, web_holes, other_holes;
    bool crossed; /* two of the flanges are not parallel */
} PlRank;

/* NULL unless both parts have a flat web. */
PlFunction *pl_function_new(const PlPair *pair);
void pl_function_free(PlFunction *function);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlFunction, pl_function_free)

/* Proposes every scenario, on both sides of the web. */
void pl_function_propose(const PlFunction *function, PlPoses *poses);

PlRank pl_function_rank(const PlFunction *function, const PlTransform *motion, double tolerance);

/* Positive when `a` outranks `b`. A rank that leaves the pose open counts as none. */
int pl_rank_compare(PlRank a, PlRank b);

/* What fixes the pose, or PL_REGISTERED_NOT. */
PlRegistrationMethod pl_rank_method(PlRank rank);
