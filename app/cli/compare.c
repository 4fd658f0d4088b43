#include "app/cli/compare.h"

#include "app/cli/reporting.h"
#include "core/compare/annotations.h"

/* Millimetres: from the noise of a file's digits to beyond any use. */
#define LEAST_TOLERANCE 1e-4
#define MOST_TOLERANCE 100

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

bool pl_cli_finds_same(const PlCli *cli, const PlComparison *comparison) {
    return comparison->identical && !(cli->annotations && pl_annotations_differ(comparison));
}

PlComparison *pl_cli_compare(PlCli *cli, const PlCompareOptions *options, char *const paths[2],
                             char *const names[2], GError **error) {
    g_autoptr(PlDocument) old_document = open_as(cli, paths[PL_OLD], names[PL_OLD], error);
    g_autoptr(PlDocument) new_document =
        old_document ? open_as(cli, paths[PL_NEW], names[PL_NEW], error) : NULL;
    return new_document ? pl_compare(old_document, new_document, options, &cli->job, error) : NULL;
}

GBytes *pl_cli_report_comparison(PlCli *cli, const PlCompareOptions *options, char *const paths[2],
                                 char *const names[2], bool *identical, GError **error) {
    g_autoptr(PlReporter) reporter = pl_reporter_new(cli);
    g_autoptr(PlComparison) comparison = pl_cli_compare(cli, options, paths, names, error);
    if (!comparison)
        return NULL;
    if (identical)
        *identical = pl_cli_finds_same(cli, comparison);
    GBytes *report = pl_report_comparison(comparison, cli->format, pl_reporter_options(reporter), error);
    if (!report)
        g_prefix_error(error, "%s: ", names[PL_NEW]);
    return report;
}

static int compare_files(PlCli *cli, const PlCompareOptions *options, GError **error) {
    bool identical = false;
    const char *present = cli->files[g_str_equal(cli->files[PL_OLD], "/dev/null") ? PL_NEW : PL_OLD];
    bool noted = cli->format == PL_REPORT_TEXT && g_file_test(present, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) report = noted ? pl_cli_note_absence(present, cli->files) : NULL;
    if (!report)
        report = pl_cli_report_comparison(cli, options, cli->files, cli->files, &identical, error);
    if (!report || !pl_cli_write(cli->output, report, error))
        return PL_EXIT_TROUBLE;
    return identical ? PL_EXIT_OK : PL_EXIT_NOTABLE;
}

static int run(PlCli *cli, GError **error) {
    PlCompareOptions options = {0};
    gboolean for_git = FALSE;
    const GOptionEntry entries[] = {
        {"tolerance", 0, 0, G_OPTION_ARG_CALLBACK, set_tolerance, N_("Smaller differences are none (0.01)"),
         "MM"},
        {"in-place", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_in_place,
         N_("Do not align the two files")},
        {"annotations", 0, 0, G_OPTION_ARG_NONE, &cli->annotations,
         N_("Annotations count toward the exit status")},
        {"git", 0, 0, G_OPTION_ARG_NONE, &for_git, N_("Be git’s diff driver or difftool")},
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
        return pl_cli_compare_for_git(cli, &options, error);
    bool folders = g_file_test(cli->files[PL_OLD], G_FILE_TEST_IS_DIR) &&
                   g_file_test(cli->files[PL_NEW], G_FILE_TEST_IS_DIR);
    return (folders ? pl_cli_compare_folders : compare_files)(cli, &options, error);
}

const PlCommand pl_command_compare = {
    .name = "compare",
    .arguments = N_("OLD NEW"),
    .summary = N_("List what changed between two revisions"),
    .description = N_("The files may be in any pose and any units, and either may be a mesh.\n"
                      "Two folders are compared file by file, in one summary.\n"
                      "The exit status is 0 if they are the same shape, 1 if they differ, and 2 on trouble."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_REPORT,
    .n_files = 2,
    .run = run,
};
