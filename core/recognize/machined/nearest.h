/* The few places that are nearest to a point. */
#pragma once

#include "core/model/query/tree.h"

G_BEGIN_DECLS

enum {
    PL_MOST_NEAREST = 10
};

typedef struct {
    const PlVec3 *places;
    const bool *taken; /* places to pass over, or NULL */
    int skipped;       /* one more, or -1 */
    int wanted;
    double reach; /* shrinks as the search goes on */

    PlVec3 point;
    int count, found[PL_MOST_NEAREST]; /* nearest first */
    double distances[PL_MOST_NEAREST];
} PlNearest;

PlBoxTree *pl_places_new(const PlVec3 *places, int count);

/* `tree` is that of `search->places`. */
void pl_find_nearest(const PlBoxTree *tree, PlVec3 point, PlNearest *search);

G_END_DECLS
