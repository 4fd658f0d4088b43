/* Disjoint sets of ids, in which each set is named by its least member. */
#pragma once

#include "core/base/ids.h"

/* Every integer below `count` starts alone. Free the array with g_free(). */
static inline int *pl_sets_new(int count) {
    int *sets = g_new(int, count);
    for (int i = 0; i < count; i++)
        sets[i] = i;
    return sets;
}

static inline int pl_sets_find(int *sets, int member) {
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

static inline void pl_sets_join(int *sets, int a, int b) {
    a = pl_sets_find(sets, a);
    b = pl_sets_find(sets, b);
    sets[MAX(a, b)] = MIN(a, b);
}
