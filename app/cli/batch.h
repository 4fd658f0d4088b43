/* Runs a command on many files, each in a process of its own, and gathers one summary. */
#pragma once

#include "app/cli/cli.h"
#include "core/report/csv.h"

G_BEGIN_DECLS

/* What the work on one file hands back. */
typedef struct PlBatchResult PlBatchResult;

typedef struct {
    /* Runs in the file's own process, and writes no file. The error's message starts with the file's name. */
    bool (*work)(PlCli *cli, const char *path, PlBatchResult *result, gpointer data, GError **error);
    gpointer data;
    const char *ending;   /* of the outputs, such as "dxf" */
    bool joinable;        /* the outputs may follow each other in one file or on standard output */
    const char *joint;    /* what then stands between two of them, or NULL */
    const PlCsv *columns; /* the headings of its own cells in the summary, as a row that is not ended */
} PlBatchTask;

/* Whether the command was given several files, a folder to read or to write in, or --summary. */
bool pl_batch_wanted(const PlCli *cli);

/* Whether there is a folder for the outputs. Without one, a task that is not joinable can only give its
 * summary, and its outputs are dropped. */
bool pl_batch_has_folder(const PlCli *cli);

/* Call it before any thread is started. Returns PL_EXIT_TROUBLE, with no error, when some files failed. */
int pl_batch_run(PlCli *cli, const PlBatchTask *task, GError **error);

/* The same for a task of `work` and `columns` alone, whose outputs are reports in the command's format. */
int pl_batch_run_reports(PlCli *cli, PlBatchTask task, GError **error);

/* Makes the batch end with PL_EXIT_NOTABLE, unless there is trouble. */
void pl_batch_mark_notable(PlBatchResult *result);

/* An output that is named after the file; and after `part`, unless that is NULL. */
void pl_batch_add_output(PlBatchResult *result, const char *part, GBytes *contents);

/* An output with a stem of its own, which is safe as a file's name. */
void pl_batch_add_named_output(PlBatchResult *result, const char *stem, GBytes *contents);

/* A row of the summary, not ended, with a cell for each of the task's columns. It is about the output that
 * was added last. With a `failure`, the row is about a part that has no output, and the file counts as
 * failed. */
void pl_batch_add_row(PlBatchResult *result, const PlCsv *cells, const char *failure);

G_END_DECLS
