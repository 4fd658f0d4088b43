#include "app/cli/cli.h"

#include "core/base/output.h"
#include "core/report/table.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* What the signal handlers need. */
static volatile sig_atomic_t deferred_signal;
static char time_limit_message[1024];

int pl_cli_fail(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
    va_end(arguments);
    return PL_EXIT_TROUBLE;
}

void pl_cli_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *plain = pl_text_plain(message);
    g_printerr("partlens-cli: %s\n", plain);
}

void pl_cli_say_warnings(const char *path, const GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++)
        pl_cli_say("%s: %s", path, (const char *)g_ptr_array_index(warnings, i));
}

/* It is no error, because one command line may serve many files. */
static void say_idle_choices(const PlShop *shop, const PlDocument *document) {
    GHashTableIter next;
    g_hash_table_iter_init(&next, shop->choices);
    for (gpointer name; g_hash_table_iter_next(&next, &name, NULL);) {
        bool found = false;
        for (int part = 0; !found && part < (int)document->model->parts->len; part++)
            found = g_str_equal(pl_model_part(document->model, part)->name, name);
        if (!found)
            pl_cli_say(_("%s: --material names “%s”, but no part is called so"), document->path,
                       (const char *)name);
    }
}

PlDocument *pl_cli_open(PlCli *cli, const char *path, GError **error) {
    PlDocument *document = pl_document_open(path, &cli->import, &cli->recognize, &cli->job, error);
    if (document && cli->shop)
        say_idle_choices(cli->shop, document);
    return document;
}

static void run_out_of_time(int number) {
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, time_limit_message, strlen(time_limit_message));
    _exit(PL_EXIT_TROUBLE);
}

static void set_alarm(double seconds) {
    gint64 microseconds = (gint64)(seconds * G_USEC_PER_SEC);
    struct itimerval timer = {.it_value = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

void pl_cli_limit_time(const char *path, double seconds) {
    g_autofree char *name = pl_text_plain(path);
    g_autofree char *message = g_strdup_printf(_("%s: not done in %g s"), name, seconds);
    g_snprintf(time_limit_message, sizeof time_limit_message, "partlens-cli: %s\n", message);
    signal(SIGALRM, run_out_of_time);
    set_alarm(seconds);
}

bool pl_cli_is_stdout(const char *path) {
    return !path || g_str_equal(path, "-");
}

static bool write_stdout(GBytes *contents, GError **error) {
    gsize size;
    gconstpointer data = g_bytes_get_data(contents, &size);
    if ((size == 0 || fwrite(data, 1, size, stdout) == size) && fflush(stdout) == 0)
        return true;
    pl_cli_fail(error, _("%s: cannot be written: %s"), _("standard output"), g_strerror(errno));
    return false;
}

static void defer_signal(int number) {
    deferred_signal = number;
}

bool pl_cli_write(const char *path, GBytes *contents, GError **error) {
    set_alarm(0);
    if (pl_cli_is_stdout(path))
        return write_stdout(contents, error);

    /* The first interrupt waits, so that no temporary file is left behind. A second one does not. */
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction defer = {.sa_handler = defer_signal, .sa_flags = SA_RESETHAND | SA_RESTART};
    struct sigaction earlier[G_N_ELEMENTS(signals)];
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &defer, &earlier[i]);
    bool written = pl_output_write(path, contents, error);
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &earlier[i], NULL);
    if (deferred_signal)
        raise(deferred_signal);
    deferred_signal = 0;
    return written;
}
