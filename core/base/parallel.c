#include "core/base/parallel.h"

#include <stdbool.h>

typedef struct {
    int next, count;
    PlWorkFunc work;
    gpointer data;
} Queue;

static _Thread_local bool in_worker;

static gpointer drain(gpointer data) {
    Queue *queue = data;
    in_worker = true;
    for (int i; (i = g_atomic_int_add(&queue->next, 1)) < queue->count;)
        queue->work(i, queue->data);
    in_worker = false;
    return NULL;
}

void pl_parallel_for(int count, PlWorkFunc work, gpointer data) {
    int n_helpers = in_worker ? 0 : MIN((int)g_get_num_processors(), count) - 1;
    if (n_helpers <= 0) {
        for (int i = 0; i < count; i++)
            work(i, data);
        return;
    }

    Queue queue = {0, count, work, data};
    g_autofree GThread **helpers = g_new(GThread *, n_helpers);
    for (int i = 0; i < n_helpers; i++)
        helpers[i] = g_thread_try_new("pl-worker", drain, &queue, NULL);
    drain(&queue);
    for (int i = 0; i < n_helpers; i++)
        if (helpers[i])
            g_thread_join(helpers[i]);
}
