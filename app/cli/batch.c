#include "app/cli/batch.h"

#include "app/cli/batch-files.h"
#include "app/cli/processes.h"
#include "core/report/folder.h"
#include "core/report/table.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* A process answers with a list of entries: kind, a part's name or a failure, and contents or cells. */
#define ENTRY_TYPE "(ys@ay)"
#define ANSWER_TYPE G_VARIANT_TYPE("a(ysay)")

enum {
    ENTRY_OUTPUT,
    ENTRY_NAMED_OUTPUT,
    ENTRY_ROW,
    ENTRY_NOTABLE
};

struct PlBatchResult {
    GVariantBuilder entries;
};

typedef struct {
    PlCli *cli;
    const PlBatchTask *task;
    GArray *inputs;    /* of PlBatchInput */
    GHashTable *names; /* of the outputs so far */
    bool in_folder;
    GByteArray *joined; /* the outputs, where they go to one file */
    int n_joined;
    PlCsv *summary;
    bool terminal; /* progress is one line that is drawn over */
    int done, failed;
    bool notable;
    GError *error; /* ends the batch */
} Batch;

static bool is_folder(const char *path) {
    return g_file_test(path, G_FILE_TEST_IS_DIR);
}

bool pl_batch_has_folder(const PlCli *cli) {
    if (pl_cli_is_stdout(cli->output))
        return false;
    if (is_folder(cli->output) || g_str_has_suffix(cli->output, "/"))
        return true;
    g_autofree char *name = g_path_get_basename(cli->output);
    return (cli->n_files > 1 || is_folder(cli->files[0])) && !strchr(name, '.') &&
           !g_file_test(cli->output, G_FILE_TEST_EXISTS);
}

bool pl_batch_wanted(const PlCli *cli) {
    return (cli->command->groups & PL_OPTIONS_BATCH) &&
           (cli->n_files > 1 || cli->summary || is_folder(cli->files[0]) || pl_batch_has_folder(cli));
}

static void add_entry(PlBatchResult *result, guchar kind, const char *text, GBytes *bytes) {
    g_autofree char *plain = pl_text_plain(text ? text : "");
    g_variant_builder_add(&result->entries, ENTRY_TYPE, kind, plain,
                          g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, bytes, TRUE));
}

void pl_batch_add_output(PlBatchResult *result, const char *part, GBytes *contents) {
    add_entry(result, ENTRY_OUTPUT, part, contents);
}

void pl_batch_add_named_output(PlBatchResult *result, const char *stem, GBytes *contents) {
    add_entry(result, ENTRY_NAMED_OUTPUT, stem, contents);
}

void pl_batch_add_row(PlBatchResult *result, const PlCsv *cells, const char *failure) {
    g_autoptr(GBytes) bytes = cells ? g_bytes_new(cells->text->str, cells->text->len) : g_bytes_new("", 0);
    add_entry(result, ENTRY_ROW, failure, bytes);
}

void pl_batch_mark_notable(PlBatchResult *result) {
    g_autoptr(GBytes) nothing = g_bytes_new("", 0);
    add_entry(result, ENTRY_NOTABLE, NULL, nothing);
}

static const PlBatchInput *batch_input(const Batch *batch, int index) {
    return &g_array_index(batch->inputs, PlBatchInput, index);
}

static GBytes *work_on_file(int index, gpointer data) {
    Batch *batch = data;
    PlBatchResult result;
    g_variant_builder_init(&result.entries, ANSWER_TYPE);
    g_autoptr(GError) error = NULL;
    if (!batch->task->work(batch->cli, batch_input(batch, index)->path, &result, batch->task->data, &error))
        pl_batch_add_row(&result, NULL, error->message);
    g_autoptr(GVariant) answer = g_variant_ref_sink(g_variant_builder_end(&result.entries));
    return g_variant_get_data_as_bytes(answer);
}

static void clear_progress(const Batch *batch) {
    if (batch->terminal)
        g_printerr("\r\033[K");
}

static void draw_progress(const Batch *batch) {
    const int width = 30;
    if (!batch->terminal)
        return;
    g_autofree char *bar = g_strnfill((gsize)width * batch->done / batch->inputs->len, '#');
    g_autofree char *count = g_strdup_printf(_("%d of %u files"), batch->done, batch->inputs->len);
    g_printerr("\r[%-*s] %s\033[K", width, bar, count);
}

static void note_progress(int index, gpointer data) {
    Batch *batch = data;
    batch->done++;
    draw_progress(batch);
    if (batch->cli->progress) {
        g_autofree char *name = pl_text_plain(batch_input(batch, index)->path);
        g_printerr("%d/%u %s\n", batch->done, batch->inputs->len, name);
    }
}

/* `message` is empty unless the row is about a failure. */
static void add_summary_row(Batch *batch, const char *path, const char *status, const char *message,
                            const char *output, GBytes *cells) {
    g_autofree char *name = g_filename_display_name(path), *prefix = g_strconcat(name, ": ", NULL);
    const char *cause = g_str_has_prefix(message, prefix) ? message + strlen(prefix) : message;
    if (*message)
        pl_cli_say("%s%s", cause != message || !strstr(message, ": ") ? prefix : "", cause);

    pl_csv_text(batch->summary, name);
    pl_csv_text(batch->summary, status);
    gsize size = 0;
    const char *text = cells ? g_bytes_get_data(cells, &size) : NULL;
    if (size > 0)
        g_string_append_len(g_string_append_c(batch->summary->text, ','), text, (gssize)size);
    for (int i = 0; size == 0 && i < batch->task->columns->cells; i++)
        pl_csv_text(batch->summary, NULL);
    pl_csv_text(batch->summary, output);
    pl_csv_text(batch->summary, cause);
    pl_csv_end_row(batch->summary);
}

static bool make_folder(const char *folder, GError **error) {
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return true;
    pl_cli_fail(error, _("%s: cannot be written: %s"), folder, g_strerror(errno));
    return false;
}

/* Returns the output's name within the folder. */
static char *save_output(Batch *batch, const char *file, const char *part, GBytes *contents, GError **error) {
    g_autofree char *name = pl_batch_name_output(batch->names, file, part, batch->task->ending);
    g_autofree char *path = g_build_filename(batch->cli->output, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    return make_folder(folder, error) && pl_cli_write(path, contents, error) ? g_steal_pointer(&name) : NULL;
}

static void join_output(Batch *batch, GBytes *contents) {
    if (batch->n_joined++ > 0 && batch->task->joint)
        g_byte_array_append(batch->joined, (const guint8 *)batch->task->joint, strlen(batch->task->joint));
    g_byte_array_append(batch->joined, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    if (pl_cli_is_stdout(batch->cli->output) && !batch->error) {
        g_autoptr(GBytes) ready = g_bytes_new_static(batch->joined->data, batch->joined->len);
        pl_cli_write(NULL, ready, &batch->error);
        g_byte_array_set_size(batch->joined, 0);
    }
}

/* Returns whether the file was a success. */
static bool take_answer(Batch *batch, const PlBatchInput *input, GBytes *bytes) {
    g_autoptr(GVariant) answer = g_variant_ref_sink(g_variant_new_from_bytes(ANSWER_TYPE, bytes, FALSE));
    g_autoptr(GError) unsaved = NULL;
    g_autofree char *output = NULL;
    bool success = true;
    for (gsize i = 0; i < g_variant_n_children(answer); i++) {
        guchar kind;
        g_autofree char *text = NULL;
        g_autoptr(GVariant) payload = NULL;
        g_variant_get_child(answer, i, ENTRY_TYPE, &kind, &text, &payload);
        g_autoptr(GBytes) contents = g_variant_get_data_as_bytes(payload);
        if (kind == ENTRY_NOTABLE) {
            batch->notable = true;
        } else if (kind == ENTRY_ROW) {
            const char *failure = !*text && unsaved ? unsaved->message : text;
            add_summary_row(batch, input->path, *failure ? "failed" : "ok", failure, *failure ? NULL : output,
                            contents);
            success &= !*failure;
        } else if (batch->in_folder) {
            g_clear_error(&unsaved);
            g_free(output);
            g_autofree char *own = g_strconcat(text, ".", batch->task->ending, NULL);
            bool named = kind == ENTRY_NAMED_OUTPUT;
            output = save_output(batch, named ? own : input->name, named ? "" : text, contents, &unsaved);
        } else if (batch->task->joinable) {
            join_output(batch, contents);
        }
    }
    return success;
}

static bool take_outcome(int index, const PlOutcome *outcome, gpointer data) {
    Batch *batch = data;
    const PlBatchInput *input = batch_input(batch, index);
    clear_progress(batch);
    if (outcome->answer) {
        batch->failed += !take_answer(batch, input, outcome->answer);
    } else {
        add_summary_row(batch, input->path, outcome->late ? "timeout" : "crashed", outcome->cause, NULL,
                        NULL);
        batch->failed++;
    }
    draw_progress(batch);
    return !batch->error;
}

static bool write_results(Batch *batch, GError **error) {
    const PlCli *cli = batch->cli;
    g_autoptr(GBytes) summary = pl_csv_bytes(batch->summary);
    g_autoptr(GBytes) joined = g_bytes_new_static(batch->joined->data, batch->joined->len);
    if (cli->summary && !pl_cli_write(cli->summary, summary, error))
        return false;
    if (batch->in_folder) {
        g_autofree char *path = g_build_filename(cli->output, PL_BATCH_SUMMARY_NAME, NULL);
        return cli->summary || pl_cli_write(path, summary, error);
    }
    if (batch->task->joinable)
        return batch->n_joined == 0 || pl_cli_write(cli->output, joined, error);
    return (cli->summary && !cli->output) || pl_cli_write(cli->output, summary, error);
}

static PlCsv *begin_summary(const PlBatchTask *task) {
    PlCsv *summary = pl_csv_new();
    pl_csv_headings(summary, "file status");
    g_string_append(g_string_append_c(summary->text, ','), task->columns->text->str);
    pl_csv_headings(summary, "output message");
    pl_csv_end_row(summary);
    return summary;
}

int pl_batch_run(PlCli *cli, const PlBatchTask *task, GError **error) {
    g_autoptr(GArray) inputs = pl_batch_list_inputs(cli->files, error);
    bool in_folder = pl_batch_has_folder(cli);
    if (!inputs || (in_folder && !make_folder(cli->output, error)))
        return PL_EXIT_TROUBLE;

    g_autoptr(GHashTable) names = pl_batch_names_new();
    g_autoptr(GByteArray) joined = g_byte_array_new();
    g_autoptr(PlCsv) summary = begin_summary(task);
    Batch batch = {cli,
                   task,
                   inputs,
                   names,
                   in_folder,
                   joined,
                   .summary = summary,
                   .terminal = isatty(STDERR_FILENO) && !cli->progress && !cli->job.timing};
    PlProcesses processes = {.count = (int)inputs->len,
                             .at_once = cli->jobs ? cli->jobs : (int)g_get_num_processors(),
                             .time_limit = cli->time_limit > 0 ? cli->time_limit : PL_BATCH_TIME_LIMIT,
                             .work = work_on_file,
                             .ended = note_progress,
                             .take = take_outcome,
                             .data = &batch};
    draw_progress(&batch);
    pl_processes_run(&processes);
    clear_progress(&batch);

    if (batch.error) {
        g_propagate_error(error, batch.error);
        return PL_EXIT_TROUBLE;
    }
    if (!write_results(&batch, error) || batch.failed > 0)
        return PL_EXIT_TROUBLE;
    return batch.notable ? PL_EXIT_NOTABLE : PL_EXIT_OK;
}

int pl_batch_run_reports(PlCli *cli, PlBatchTask task, GError **error) {
    bool in_folder = pl_batch_has_folder(cli);
    if (!in_folder && pl_report_format_has_pictures(cli->format))
        return pl_cli_fail(error, _("a batch of HTML or PDF reports needs a folder: give -o FOLDER/"));
    cli->report.one_line = !in_folder;
    task.ending = pl_report_format_ending(cli->format);
    task.joinable = cli->format != PL_REPORT_CSV;
    task.joint = cli->format == PL_REPORT_TEXT ? "\n\n" : NULL;
    return pl_batch_run(cli, &task, error);
}
