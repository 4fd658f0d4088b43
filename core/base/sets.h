/* Arrays of ids, and disjoint sets of ids in which each set is named by its least member. */
#pragma once

#include <glib.h>
#include <string.h>

/* An array in which every id is PL_NONE. Free it with g_free(). */
static inline int *pl_ids_new(gsize count) {
    return (int *)memset(g_new(int, count + 1), -1, (count + 1) * sizeof(int));
}

/* An empty array of int that grows. */
static inline GArray *pl_id_list_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(int));
}

static inline void pl_ids_add(GArray *list, int id) {
    g_array_append_val(list, id);
}

static inline int pl_ids_get(const GArray *list, gsize i) {
    return g_array_index(list, int, i);
}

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
