#include "app/cli/reporting.h"
#include "core/compare/annotations.h"
#include "core/report/table.h"

/* Millimetres: from the noise of a file's digits to beyond any use. */
#define LEAST_TOLERANCE 1e-4
#define MOST_TOLERANCE 100

/* What git hands to a diff driver. A renamed file adds its new path and a note; an unmerged one has only its
 * path. */
enum {
    GIT_PATH,
    GIT_OLD_FILE,
    GIT_NEW_FILE = 4,
    GIT_ARGUMENTS = 7,
    GIT_NEW_PATH = 7,
    GIT_RENAME_ARGUMENTS = 9,
};

static gboolean set_tolerance(const char *option, const char *text, PlCompareOptions *options,
                              GError **error) {
    return pl_cli_number(option, text, LEAST_TOLERANCE, MOST_TOLERANCE, &options->tolerance, error);
}

static gboolean set_in_place(const char *option, const char *text, PlCompareOptions *options,
                             GError **error) {
    options->in_place = true;
    return TRUE;
}

/* The report calls the file `name`. */
static PlDocument *open_as(PlCli *cli, const char *path, const char *name, GError **error) {
    g_autoptr(PlModel) model = pl_import_file(path, &cli->import, &cli->job, error);
    return model ? pl_document_new(name, model, &cli->recognize, &cli->job, error) : NULL;
}

static GBytes *make_report(PlCli *cli, const PlCompareOptions *options, char *const paths[2],
                           char *const names[2], bool annotations, bool *identical, GError **error) {
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlDocument) old_document = open_as(cli, paths[PL_OLD], names[PL_OLD], error);
    g_autoptr(PlDocument) new_document =
        old_document ? open_as(cli, paths[PL_NEW], names[PL_NEW], error) : NULL;
    g_autoptr(PlComparison) comparison =
        new_document ? pl_compare(old_document, new_document, options, &cli->job, error) : NULL;
    if (!comparison)
        return NULL;
    *identical = comparison->identical && !(annotations && pl_annotations_differ(comparison));
    GBytes *report = pl_report_comparison(comparison, cli->format, pl_reporter_options(reporter), error);
    if (!report)
        g_prefix_error(error, "%s: ", names[PL_NEW]);
    return report;
}

static GBytes *make_note(const char *path, const char *sentence) {
    g_autofree char *note = g_strdup_printf("%s: %s", path, sentence);
    g_autofree char *plain = pl_text_plain(note);
    char *line = g_strconcat(plain, "\n", NULL);
    return g_bytes_new_take(line, strlen(line));
}

/* Git gives up on the whole diff if its driver fails, so a revision that cannot be read is only noted. */
static GBytes *make_git_report(PlCli *cli, const PlCompareOptions *options) {
    const char *path = cli->files[GIT_PATH];
    if (cli->n_files == 1)
        return make_note(path, _("The file is not merged."));
    char *const paths[2] = {cli->files[GIT_OLD_FILE], cli->files[GIT_NEW_FILE]};
    if (g_str_equal(paths[PL_OLD], "/dev/null"))
        return make_note(path, _("The file was added."));
    if (g_str_equal(paths[PL_NEW], "/dev/null"))
        return make_note(path, _("The file was removed."));

    g_autofree char *old_name = g_strconcat("a/", path, NULL);
    g_autofree char *new_name =
        g_strconcat("b/", cli->n_files > GIT_NEW_PATH ? cli->files[GIT_NEW_PATH] : path, NULL);
    g_autoptr(GError) error = NULL;
    bool identical;
    GBytes *report =
        make_report(cli, options, paths, (char *[]){old_name, new_name}, false, &identical, &error);
    return report ? report : make_note(path, error->message);
}

static int run_for_git(PlCli *cli, const PlCompareOptions *options, GError **error) {
    if (cli->n_files != 1 && (cli->n_files < GIT_ARGUMENTS || cli->n_files > GIT_RENAME_ARGUMENTS))
        return pl_cli_fail(error, _("--git takes the arguments that git gives to a diff driver."));
    g_autoptr(GBytes) report = make_git_report(cli, options);
    return pl_cli_write(cli->output, report, error) ? PL_EXIT_OK : PL_EXIT_TROUBLE;
}

static int run(PlCli *cli, GError **error) {
    PlCompareOptions options = {0};
    gboolean for_git = FALSE, annotations = FALSE;
    const GOptionEntry entries[] = {
        {"tolerance", 0, 0, G_OPTION_ARG_CALLBACK, set_tolerance, N_("Smaller differences are none (0.01)"),
         "MM"},
        {"in-place", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_in_place,
         N_("Do not align the two files")},
        {"annotations", 0, 0, G_OPTION_ARG_NONE, &annotations,
         N_("Annotations count toward the exit status")},
        {"git", 0, 0, G_OPTION_ARG_NONE, &for_git, N_("Be git’s diff driver")},
        {NULL},
    };

    /* As git's driver it counts its files itself. */
    PlCommand command = pl_command_compare;
    command.n_files = g_strv_contains((const char *const *)cli->arguments, "--git") ? 0 : command.n_files;
    cli->command = &command;
    bool parsed = pl_cli_parse(cli, entries, &options, error);
    cli->command = &pl_command_compare;
    if (!parsed)
        return PL_EXIT_TROUBLE;
    if (command.n_files == 0)
        return run_for_git(cli, &options, error);

    bool identical = false;
    g_autoptr(GBytes) report =
        make_report(cli, &options, cli->files, cli->files, annotations, &identical, error);
    if (!report || !pl_cli_write(cli->output, report, error))
        return PL_EXIT_TROUBLE;
    return identical ? PL_EXIT_OK : PL_EXIT_NOTABLE;
}

const PlCommand pl_command_compare = {
    .name = "compare",
    .arguments = N_("OLD NEW"),
    .summary = N_("List what changed between two revisions"),
    .description = N_("The files may be in any pose and any units, and either may be a mesh.\n"
                      "The exit status is 0 if they are the same shape, 1 if they differ, and 2 on trouble."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT,
    .n_files = 2,
    .run = run,
};
