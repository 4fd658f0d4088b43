/* Spreads independent pieces of work over the processor's cores. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef void (*PlWorkFunc)(int index, gpointer data);

/* Calls `work` once for each index below `count`, in any order, and returns when all are done.
 * A call from inside `work` is helped by the threads that are idle, so nesting never multiplies threads. */
void pl_parallel_for(int count, PlWorkFunc work, gpointer data);

G_END_DECLS
