/* Arrays and lists of ids. */
#pragma once

#include <glib.h>
#include <stdbool.h>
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

/* Declares `id` as each member of a list, those that are added on the way too. */
#define PL_EACH_ID(id, ids)                                                                                  \
    for (int id##_at = 0, id = 0; id##_at < (int)(ids)->len && (id = pl_ids_get(ids, id##_at), true);        \
         id##_at++)
