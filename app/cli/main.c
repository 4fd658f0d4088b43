#include "app/cli/cli.h"
#include "config-bevels.h"
#include "core/base/program.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>

static const PlCommand *const commands[] = {
    &pl_command_features,   &pl_command_compare,  &pl_command_check,   &pl_command_bom,
    &pl_command_inspection, &pl_command_suppress, &pl_command_flatten,
#if PL_HAVE_BEVELS
    &pl_command_bevels,
#endif
    &pl_command_snapshot,   &pl_command_measure,  &pl_command_repair,
};

static void set_up_locale(void) {
    setlocale(LC_ALL, "");
    /* Without a locale GLib would print a question mark for each letter of a name that is not ASCII. */
    if (g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        setlocale(LC_CTYPE, "C.UTF-8");
    /* Scripts read and write numbers with a point, wherever they run. */
    setlocale(LC_NUMERIC, "C");
    pl_program_bind_messages();
}

static void print_help(void) {
    g_print("%s\n\n%s\n\n%s\n", _("Usage:\n  partlens-cli COMMAND [OPTION…] FILE…"),
            _("Recognises the features of STEP solids and meshes, without a display."), _("Commands:"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_print("  %-10s %s\n", commands[i]->name, _(commands[i]->summary));
    g_print("\n%s\n", _("“partlens-cli COMMAND --help” lists a command’s options, and --version prints the\n"
                        "version. To see a report now, run “partlens-cli features --sample bracket”."));
}

static int run_command(const PlCommand *command, GStrv arguments, GError **error) {
    g_autofree char *name = g_strconcat("partlens-cli ", command->name, NULL);
    g_set_prgname(name);
    PlCli cli = {.command = command, .arguments = arguments, .report = pl_report_options_default()};
    cli.report.shop = cli.shop = pl_shop_new(NULL);
    int status = command->run(&cli, error);
    g_strfreev(cli.files);
    g_free(cli.output);
    g_free(cli.summary);
    g_free(cli.rules);
    g_strfreev(cli.materials);
    pl_shop_unref(cli.shop);
    return status;
}

static int run(char **arguments, GError **error) {
    const char *name = arguments[0];
    if (!name)
        return pl_cli_fail(error, _("no command was given; “partlens-cli --help” lists them"));
    if (g_str_equal(name, "help") && arguments[1])
        return run((char *[]){arguments[1], "--help", NULL}, error);
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, name)) {
        print_help();
        return PL_EXIT_OK;
    }
    if (g_str_equal(name, "--version")) {
        g_print("partlens-cli %s\n", PL_VERSION);
        return PL_EXIT_OK;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i]->name))
            return run_command(commands[i], arguments, error);
    return pl_cli_fail(error, _("“%s” is not a command; “partlens-cli --help” lists them"), name);
}

int main(int argc, char **argv) {
    set_up_locale();
    /* A limit on file size is then an error that can be reported. */
    signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GError) error = NULL;
    int status = run(argv + (argc > 0), &error);
    if (error)
        pl_cli_say("%s", error->message);
    return error ? PL_EXIT_TROUBLE : status;
}
