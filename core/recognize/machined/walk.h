/* A walk over the face graph: the faces that it has visited. Whoever begins a walk owns it, so one may run
 * inside another. */
#pragma once

#include "core/base/ids.h"

G_BEGIN_DECLS

typedef struct {
    GHashTable *visited;
} PlWalk;

/* Visits a face, and says whether the walk had not been there. */
static inline bool pl_walk_mark(PlWalk *walk, int face) {
    return g_hash_table_add(walk->visited, GINT_TO_POINTER(face));
}

/* Begins with the faces of `list`, which may be NULL, visited. */
static inline PlWalk pl_walk_begin(const GArray *list) {
    PlWalk walk = {g_hash_table_new(NULL, NULL)};
    if (list)
        PL_EACH_ID(face, list)
            pl_walk_mark(&walk, face);
    return walk;
}

static inline void pl_walk_clear(PlWalk *walk) {
    g_clear_pointer(&walk->visited, g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlWalk, pl_walk_clear)

static inline bool pl_walk_visited(const PlWalk *walk, int face) {
    return g_hash_table_contains(walk->visited, GINT_TO_POINTER(face));
}

/* Visits the face and adds it to the list, unless the walk has been there. */
static inline void pl_walk_visit(PlWalk *walk, GArray *list, int face) {
    if (pl_walk_mark(walk, face))
        pl_ids_add(list, face);
}

G_END_DECLS
