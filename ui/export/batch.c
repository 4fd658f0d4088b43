#include "ui/export/batch.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/program.h"
#include "ui/session/settings.h"

#include <signal.h>
#include <string.h>

#define PROGRAM "partlens-cli"
#define OPTION_DECIMALS 6

typedef struct {
    GStrv words;
    char *rules; /* its standard input */
} Command;

static void free_command(gpointer command) {
    g_strfreev(((Command *)command)->words);
    g_free(((Command *)command)->rules);
    g_free(command);
}

void pl_batch_outcome_free(PlBatchOutcome *outcome) {
    g_ptr_array_unref(outcome->failures);
    g_free(outcome);
}

static void add_numbers(GStrvBuilder *words, const char *option, const double *numbers, int count) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        pl_append_decimal(g_string_append(text, i ? "," : ""), numbers[i], OPTION_DECIMALS);
    if (count > 0)
        g_strv_builder_add_many(words, option, text->str, NULL);
}

static GStrv list_words(const PlExportKind *kind, const PlExportRequest *request, const char *output) {
    g_autofree char *beside = pl_program_find(PROGRAM);
    g_autofree char *folder = g_strconcat(output, "/", NULL);
    g_autofree char *mesh_units = g_settings_get_string(pl_settings(), "mesh-units");
    const PlReportOptions *options = &request->options;
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, beside ? beside : PROGRAM, kind->command,
                            pl_export_source_path(&request->source), "-o", folder, "--progress", "--format",
                            g_str_equal(request->format, "txt") ? "text" : request->format, "--units",
                            pl_units_symbol(&options->units), "--mesh-units", mesh_units, "--rules",
                            "/dev/stdin", NULL);
    if (kind->flags & PL_EXPORT_HAS_K_FACTOR) {
        add_numbers(words, "--k-factor", &request->k_factor, !isnan(request->k_factor));
    } else {
        PlRecognizeOptions recognize = pl_settings_recognize_options();
        add_numbers(words, "--tooling-diameters", recognize.tooling_diameters, recognize.n_tooling_diameters);
        add_numbers(words, "--density", &options->shop->usual_density,
                    options->shop->usual_density != PL_DEFAULT_DENSITY);
        add_numbers(words, "--decimals", (double[]){MIN(options->units.decimals, OPTION_DECIMALS)}, 1);
        g_strv_builder_add_many(words, "--paper", options->paper == PL_PAPER_LETTER ? "letter" : "a4", NULL);
    }
    return g_strv_builder_end(words);
}

/* A line is "done/total path", or the program's name and a failure. */
static void take_line(PlBatchOutcome *outcome, const char *line, const PlJob *job) {
    char *end = NULL;
    int done = (int)g_ascii_strtoll(line, &end, 10);
    if (end != line && *end == '/') {
        outcome->files = (int)g_ascii_strtoll(end + 1, NULL, 10);
        g_autofree char *text = g_strdup_printf(_("%d of %u files"), done, outcome->files);
        pl_job_progress(job, text, (double)done / MAX(outcome->files, 1));
    } else if (g_str_has_prefix(line, PROGRAM ": ")) {
        g_ptr_array_add(outcome->failures, g_utf8_make_valid(line + strlen(PROGRAM ": "), -1));
    }
}

static gpointer run_batch(gpointer input, const PlJob *job, GError **error) {
    const Command *command = input;
    g_autoptr(GSubprocess) process = g_subprocess_newv(
        (const char *const *)command->words,
        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE,
        error);
    if (!process)
        return NULL;

    /* A program that has ended without reading them tells why on its standard error. */
    GOutputStream *feed = g_subprocess_get_stdin_pipe(process);
    g_output_stream_write_all(feed, command->rules, strlen(command->rules), NULL, NULL, NULL);
    g_output_stream_close(feed, NULL, NULL);
    g_autoptr(PlBatchOutcome) outcome = g_new0(PlBatchOutcome, 1);
    outcome->failures = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDataInputStream) lines = g_data_input_stream_new(g_subprocess_get_stderr_pipe(process));
    for (char *line; (line = g_data_input_stream_read_line(lines, NULL, job->cancellable, NULL));
         g_free(line))
        take_line(outcome, line, job);
    if (!g_subprocess_wait(process, job->cancellable, error)) {
        g_subprocess_send_signal(process, SIGTERM);
        return NULL;
    }
    if (g_subprocess_get_if_exited(process) && outcome->files > 0)
        return g_steal_pointer(&outcome);
    g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                        outcome->failures->len > 0 && outcome->files == 0
                            ? outcome->failures->pdata[0]
                            : _("The batch was stopped before its end."));
    return NULL;
}

void pl_export_folder_async(const PlExportKind *kind, const PlExportRequest *request, const char *output,
                            PlProgress *progress, GAsyncReadyCallback callback, gpointer data) {
    static const PlWorker worker = {run_batch, free_command, (GDestroyNotify)pl_batch_outcome_free};
    g_autoptr(PlRules) rules = pl_settings_rules();
    PlRulesSection *general = pl_rules_find(rules, NULL);
    general->k_factor = isnan(general->k_factor) ? request->source.shop->usual_k_factor : general->k_factor;
    Command command = {list_words(kind, request, output), pl_rules_text(rules)};
    pl_progress_run_async(progress, &worker, g_memdup2(&command, sizeof command), callback, data);
}

PlBatchOutcome *pl_export_folder_finish(GAsyncResult *result, GError **error) {
    return pl_progress_run_finish(result, error);
}
