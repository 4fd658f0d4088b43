/* Does pieces of work in child processes, so that a crash or a hang costs only its own piece. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

typedef struct {
    GBytes *answer; /* NULL when the process gave none */
    bool late;      /* it was ended at the time limit */
    char *cause;    /* of there being no answer, translated */
} PlOutcome;

typedef struct {
    int count, at_once;
    double time_limit; /* seconds for each piece */

    /* Runs in the child. */
    GBytes *(*work)(int index, gpointer data);
    /* Told of each piece as soon as it ends. */
    void (*ended)(int index, gpointer data);
    /* Given each outcome in the order of the indexes. Returns false to stop. */
    bool (*take)(int index, const PlOutcome *outcome, gpointer data);
    gpointer data;
} PlProcesses;

/* The children are forks, so the program must have no other thread. They do not outlive it. */
void pl_processes_run(const PlProcesses *processes);

G_END_DECLS
