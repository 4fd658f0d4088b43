#include "core/base/parallel.h"

#include <stdbool.h>

/* One call's work. */
typedef struct Loop Loop;
struct Loop {
    int next, count;
    PlWorkFunc work;
    gpointer data;
    int n_helping; /* threads other than the caller's */
    Loop *link;
};

/* The threads of an outermost call. Those that have run out of work help with the calls inside it. */
typedef struct {
    GMutex lock; /* over the list, the counts of helpers and `over` */
    GCond changed;
    Loop *loops; /* the latest first */
    bool over;
} Team;

static _Thread_local Team *own_team;

static void drain(Loop *loop) {
    for (int i;
         g_atomic_int_get(&loop->next) < loop->count && (i = g_atomic_int_add(&loop->next, 1)) < loop->count;)
        loop->work(i, loop->data);
}

/* With the lock held: works on the oldest loop that has work left, or else waits for a change. */
static void help_or_wait(Team *team) {
    Loop *chosen = NULL;
    for (Loop *loop = team->loops; loop; loop = loop->link)
        chosen = g_atomic_int_get(&loop->next) < loop->count ? loop : chosen;
    if (!chosen) {
        g_cond_wait(&team->changed, &team->lock);
        return;
    }
    chosen->n_helping++;
    g_mutex_unlock(&team->lock);
    drain(chosen);
    g_mutex_lock(&team->lock);
    chosen->n_helping--;
    g_cond_broadcast(&team->changed);
}

static gpointer serve(gpointer data) {
    Team *team = own_team = data;
    g_mutex_lock(&team->lock);
    while (!team->over)
        help_or_wait(team);
    g_mutex_unlock(&team->lock);
    return NULL;
}

/* Only the outermost caller helps while it waits: an inner one may hold a lock that other work needs. */
static void run(Team *team, Loop *loop, bool outermost) {
    g_mutex_lock(&team->lock);
    loop->link = team->loops;
    team->loops = loop;
    g_cond_broadcast(&team->changed);
    g_mutex_unlock(&team->lock);

    drain(loop);

    g_mutex_lock(&team->lock);
    while (loop->n_helping > 0) {
        if (outermost)
            help_or_wait(team);
        else
            g_cond_wait(&team->changed, &team->lock);
    }
    Loop **place = &team->loops;
    while (*place != loop)
        place = &(*place)->link;
    *place = loop->link;
    team->over = outermost;
    if (outermost)
        g_cond_broadcast(&team->changed);
    g_mutex_unlock(&team->lock);
}

void pl_parallel_for(int count, PlWorkFunc work, gpointer data) {
    Loop loop = {0, count, work, data};
    if (count > 1 && own_team) {
        run(own_team, &loop, false);
        return;
    }
    int n_helpers = count > 1 ? (int)g_get_num_processors() - 1 : 0;
    if (n_helpers == 0) {
        drain(&loop);
        return;
    }

    Team team = {0};
    g_mutex_init(&team.lock);
    g_cond_init(&team.changed);
    g_autofree GThread **helpers = g_new(GThread *, n_helpers);
    for (int i = 0; i < n_helpers; i++)
        helpers[i] = g_thread_try_new("pl-worker", serve, &team, NULL);
    run(own_team = &team, &loop, true);
    own_team = NULL;
    for (int i = 0; i < n_helpers; i++)
        if (helpers[i])
            g_thread_join(helpers[i]);
    g_mutex_clear(&team.lock);
    g_cond_clear(&team.changed);
}
