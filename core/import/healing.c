#include "core/import/healing.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/parts.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* How often the waiting thread looks at the clock and the job. */
#define POLL_MICROSECONDS 20000

typedef struct {
    PlHealing healing;
    GCancellable *stop;
    GMutex lock; /* over the rest */
    GCond changed;
    bool started, done, abandoned;
    pthread_t thread;
    clockid_t clock;
    GPtrArray *parts;
    GError *error;
} Task;

static int n_abandoned;

/* Colours the faces, and returns how many of those that there should be are not there. */
static int dress(PlDraft *draft, GHashTable *colours) {
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);
    for (int id = 0; colours && id < (int)draft->faces->len; id++) {
        PlDraftFace *face = pl_draft_face(draft, id);
        gpointer colour = NULL;
        if (g_hash_table_lookup_extended(colours, GINT_TO_POINTER(face->source), NULL, &colour))
            g_hash_table_add(found, GINT_TO_POINTER(face->source));
        face->colour = GPOINTER_TO_UINT(colour);
    }
    return colours ? (int)(g_hash_table_size(colours) - g_hash_table_size(found)) : 0;
}

static GPtrArray *heal(PlHealing *healing, const PlJob *job, GError **error) {
    if (!healing->body)
        healing->body = pl_kernel_read_step(&healing->excerpt, job, error);
    if (!healing->body || !pl_kernel_heal(healing->body, healing->groups, job, error))
        return NULL;
    PlDraftFlags flags = PL_DRAFT_HEALED | (pl_kernel_body_is_loose(healing->body) ? PL_DRAFT_LOOSE : 0);

    /* Either mesher may cope with a face that the other does not. If neither does, the kernel's draws more.
     */
    g_autoptr(GPtrArray) best = NULL;
    for (int turn = 0; turn < 2; turn++) {
        PlMesher mesher = healing->reference == (turn == 0) ? PL_MESHER_KERNEL : PL_MESHER_OWN;
        bool sound = false;
        int n_faulty = 0;
        g_autoptr(PlDraft) draft =
            pl_kernel_draft(healing->body, mesher, job, &n_faulty, mesher == PL_MESHER_KERNEL ? error : NULL);
        g_autoptr(GPtrArray) parts =
            draft ? pl_parts_from_draft(draft, flags | (n_faulty > 0 ? PL_DRAFT_FAULTY : 0),
                                        dress(draft, healing->colours), &sound)
                  : NULL;
        if (sound) {
            g_clear_error(error);
            return g_steal_pointer(&parts);
        }
        if (mesher == PL_MESHER_KERNEL)
            best = g_steal_pointer(&parts);
    }
    return g_steal_pointer(&best);
}

static void clear_task(gpointer data) {
    Task *task = data;
    pl_kernel_excerpt_clear(&task->healing.excerpt);
    g_clear_pointer(&task->healing.groups, g_hash_table_unref);
    g_clear_pointer(&task->healing.colours, g_hash_table_unref);
    g_clear_pointer(&task->parts, g_ptr_array_unref);
    g_clear_error(&task->error);
    g_object_unref(task->stop);
    g_mutex_clear(&task->lock);
    g_cond_clear(&task->changed);
}

static gpointer run(gpointer data) {
    Task *task = data;
    g_mutex_lock(&task->lock);
    task->thread = pthread_self();
    task->started = pthread_getcpuclockid(task->thread, &task->clock) == 0;
    g_mutex_unlock(&task->lock);

    GError *error = NULL;
    GPtrArray *parts = heal(&task->healing, &(PlJob){task->stop}, &error);
    g_clear_pointer(&task->healing.body, pl_kernel_body_unref);

    g_mutex_lock(&task->lock);
    task->parts = parts;
    task->error = error;
    task->done = true;
    if (task->abandoned)
        g_atomic_int_add(&n_abandoned, -1);
    g_cond_signal(&task->changed);
    g_mutex_unlock(&task->lock);
    g_atomic_rc_box_release_full(task, clear_task);
    return NULL;
}

/* The kernel's globals must not be taken apart under a thread that still uses them. */
static void leave_at_once(int status, void *data) {
    if (g_atomic_int_get(&n_abandoned) > 0) {
        fflush(NULL);
        _exit(status);
    }
}

static void abandon(Task *task) {
    static gsize registered;
    if (g_once_init_enter(&registered)) {
        on_exit(leave_at_once, NULL);
        g_once_init_leave(&registered, 1);
    }
    g_cancellable_cancel(task->stop);

    /* It may not listen for minutes, and meanwhile gets only the time that nothing else wants. */
    if (task->started)
        pthread_setschedparam(task->thread, SCHED_IDLE, &(struct sched_param){0});
    task->abandoned = true;
    g_atomic_int_inc(&n_abandoned);
}

/* Processor time, so that a busy machine gives the same answer as an idle one. */
static bool has_time(const Task *task) {
    struct timespec used = {0};
    if (task->started)
        clock_gettime(task->clock, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9 < task->healing.seconds;
}

GPtrArray *pl_heal(PlHealing healing, const PlJob *job, GError **error) {
    Task *task = g_atomic_rc_box_new0(Task);
    task->healing = healing;
    task->stop = g_cancellable_new();
    g_mutex_init(&task->lock);
    g_cond_init(&task->changed);
    GThread *thread = g_thread_new("pl-healer", run, g_atomic_rc_box_acquire(task));

    g_mutex_lock(&task->lock);
    while (!task->done && has_time(task) && !pl_job_cancelled(job, NULL))
        g_cond_wait_until(&task->changed, &task->lock, g_get_monotonic_time() + POLL_MICROSECONDS);
    bool done = task->done;
    if (!done)
        abandon(task);
    GPtrArray *parts = g_steal_pointer(&task->parts);
    if (task->error)
        g_propagate_error(error, g_steal_pointer(&task->error));
    else if (!done && !pl_job_cancelled(job, error))
        g_set_error_literal(error, PL_ERROR, PL_ERROR_LIMIT, _("healing it would take too long"));
    g_mutex_unlock(&task->lock);

    if (done)
        g_thread_join(thread);
    else
        g_thread_unref(thread);
    g_atomic_rc_box_release_full(task, clear_task);
    return parts;
}
