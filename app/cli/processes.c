#include "app/cli/processes.h"

#include "app/cli/cli.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    pid_t pid; /* zero while the slot is free */
    int index;
    gint64 deadline;
    GByteArray *received;
} Child;

typedef struct {
    const PlProcesses *processes;
    Child *children;
    struct pollfd *pipes; /* one for each child */
    PlOutcome *outcomes;
} Pool;

G_NORETURN static void be_child(const PlProcesses *processes, int index, int fd, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(1);
    gsize size;
    gconstpointer data = g_bytes_get_data(processes->work(index, processes->data), &size);
    FILE *stream = fdopen(fd, "wb");
    _exit(stream && (size == 0 || fwrite(data, 1, size, stream) == size) && fflush(stream) == 0 ? 0 : 1);
}

static void start_child(Pool *pool, int slot, int index) {
    const PlProcesses *processes = pool->processes;
    int ends[2] = {-1, -1};
    pid_t parent = getpid(), pid = pipe(ends) == 0 ? fork() : -1;
    if (pid == 0)
        be_child(processes, index, ends[1], parent);
    if (pid < 0) {
        pool->outcomes[index].cause =
            g_strdup_printf(_("no process could be started (%s)"), g_strerror(errno));
        processes->ended(index, processes->data);
        close(ends[0]);
    } else {
        gint64 deadline = g_get_monotonic_time() + (gint64)(processes->time_limit * G_USEC_PER_SEC);
        pool->children[slot] = (Child){pid, index, deadline, g_byte_array_new()};
        pool->pipes[slot].fd = ends[0];
    }
    close(ends[1]);
}

static void end_child(Pool *pool, int slot, bool late) {
    Child *child = &pool->children[slot];
    if (late)
        kill(child->pid, SIGKILL);
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    close(pool->pipes[slot].fd);
    pool->pipes[slot].fd = -1;
    child->pid = 0;

    PlOutcome *outcome = &pool->outcomes[child->index];
    g_autoptr(GBytes) received = g_byte_array_free_to_bytes(child->received);
    outcome->late = late;
    if (late)
        outcome->cause = g_strdup_printf(_("not done in %g s"), pool->processes->time_limit);
    else if (WIFSIGNALED(status))
        outcome->cause = g_strdup_printf(_("its process was ended (%s)"), g_strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) != 0)
        outcome->cause = g_strdup_printf(_("its process ended with status %d"), WEXITSTATUS(status));
    else
        outcome->answer = g_steal_pointer(&received);
}

/* Returns false at the end of the answer. */
static bool receive(Child *child, int fd) {
    guint8 buffer[1 << 16];
    ssize_t size = read(fd, buffer, sizeof buffer);
    if (size > 0)
        g_byte_array_append(child->received, buffer, size);
    return size > 0 || (size < 0 && errno == EINTR);
}

/* Waits for the next bytes or the next deadline. A child that has begun to answer is done in time. */
static void attend(Pool *pool) {
    const PlProcesses *processes = pool->processes;
    gint64 wait = G_USEC_PER_SEC;
    for (int slot = 0; slot < processes->at_once; slot++)
        if (pool->children[slot].pid && pool->children[slot].received->len == 0)
            wait = MIN(wait, pool->children[slot].deadline - g_get_monotonic_time());
    if (poll(pool->pipes, processes->at_once, (int)(MAX(wait, 0) / 1000) + 1) < 0)
        return;

    for (int slot = 0; slot < processes->at_once; slot++) {
        Child *child = &pool->children[slot];
        if (!child->pid)
            continue;
        bool ready = pool->pipes[slot].revents != 0;
        bool late = !ready && child->received->len == 0 && g_get_monotonic_time() >= child->deadline;
        if (late || (ready && !receive(child, pool->pipes[slot].fd))) {
            end_child(pool, slot, late);
            processes->ended(child->index, processes->data);
        }
    }
}

static void clear_outcome(PlOutcome *outcome) {
    g_clear_pointer(&outcome->answer, g_bytes_unref);
    g_clear_pointer(&outcome->cause, g_free);
}

void pl_processes_run(const PlProcesses *processes) {
    g_autofree Child *children = g_new0(Child, processes->at_once);
    g_autofree struct pollfd *pipes = g_new(struct pollfd, processes->at_once);
    g_autofree PlOutcome *outcomes = g_new0(PlOutcome, processes->count);
    Pool pool = {processes, children, pipes, outcomes};
    for (int slot = 0; slot < processes->at_once; slot++)
        pipes[slot] = (struct pollfd){.fd = -1, .events = POLLIN};
    /* If the caller's parent ignores this signal, children would leave no status. */
    signal(SIGCHLD, SIG_DFL);

    int started = 0, taken = 0;
    for (bool going = true; going && taken < processes->count;) {
        for (int slot = 0; slot < processes->at_once && started < processes->count; slot++)
            if (!children[slot].pid)
                start_child(&pool, slot, started++);
        if (outcomes[taken].answer || outcomes[taken].cause) {
            going = processes->take(taken, &outcomes[taken], processes->data);
            clear_outcome(&outcomes[taken++]);
        } else {
            attend(&pool);
        }
    }

    for (int slot = 0; slot < processes->at_once; slot++)
        if (children[slot].pid)
            end_child(&pool, slot, true);
    for (int index = taken; index < started; index++)
        clear_outcome(&outcomes[index]);
}
