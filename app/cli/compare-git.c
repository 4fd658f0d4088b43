/* The compare command as git's diff driver and as its difftool. */
#include "app/cli/compare.h"
#include "app/cli/git-checkout.h"
#include "core/report/table.h"

#include <errno.h>
#include <unistd.h>

/* What `git difftool` names as its external diff. */
#define DIFFTOOL_HELPER "git-difftool--helper"

/* What git hands to a diff driver. A renamed file adds its new path and a note; an unmerged one has only its
 * path. A difftool is given the path and the two files. */
enum {
    GIT_PATH,
    GIT_OLD_FILE,
    GIT_NEW_FILE = 4,
    GIT_ARGUMENTS = 7,
    GIT_NEW_PATH = 7,
    GIT_RENAME_ARGUMENTS = 9,
    TOOL_NEW_FILE = 2,
    TOOL_ARGUMENTS = 3,
};

static GBytes *make_note(const char *path, const char *sentence) {
    g_autofree char *note = g_strdup_printf("%s: %s", path, sentence);
    g_autofree char *plain = pl_text_plain(note);
    char *line = g_strconcat(plain, "\n", NULL);
    return g_bytes_new_take(line, strlen(line));
}

GBytes *pl_cli_note_absence(const char *name, char *const paths[2]) {
    if (g_str_equal(paths[PL_OLD], "/dev/null"))
        return make_note(name, _("The file was added."));
    return g_str_equal(paths[PL_NEW], "/dev/null") ? make_note(name, _("The file was removed.")) : NULL;
}

/* Git gives up on the whole diff if its driver fails, so a revision that cannot be read is only noted. */
static GBytes *make_report(PlCli *cli, const PlCompareOptions *options) {
    const char *path = cli->files[GIT_PATH];
    if (cli->n_files == 1)
        return make_note(path, _("The file is not merged."));
    char *const files[2] = {cli->files[GIT_OLD_FILE],
                            cli->files[cli->n_files == TOOL_ARGUMENTS ? TOOL_NEW_FILE : GIT_NEW_FILE]};
    GBytes *note = pl_cli_note_absence(path, files);
    if (note)
        return note;

    const char *new_path = cli->n_files > GIT_NEW_PATH ? cli->files[GIT_NEW_PATH] : path;
    g_autoptr(PlCheckout) before = pl_checkout_new(path, files[PL_OLD], PL_OLD);
    g_autoptr(PlCheckout) after = pl_checkout_new(new_path, files[PL_NEW], PL_NEW);
    g_autofree char *old_name = g_strconcat("a/", path, before->origin, NULL);
    g_autofree char *new_name = g_strconcat("b/", new_path, after->origin, NULL);
    g_autoptr(GError) error = NULL;
    GBytes *report = pl_cli_report_comparison(cli, options, (char *[]){before->file, after->file},
                                              (char *[]){old_name, new_name}, NULL, &error);
    return report ? report : make_note(path, error->message);
}

/* Git prefers a file's diff driver to the tool that `git difftool` asked for, so the driver hands the file
 * on. */
static int hand_to_difftool(const PlCli *cli, GError **error) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, DIFFTOOL_HELPER);
    g_strv_builder_addv(builder, (const char **)cli->files);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    execvp(words[0], words);
    return pl_cli_fail(error, "%s: %s", DIFFTOOL_HELPER, g_strerror(errno));
}

int pl_cli_compare_for_git(PlCli *cli, const PlCompareOptions *options, GError **error) {
    bool is_driver = cli->n_files >= GIT_ARGUMENTS && cli->n_files <= GIT_RENAME_ARGUMENTS;
    if (!is_driver && cli->n_files != 1 && cli->n_files != TOOL_ARGUMENTS)
        return pl_cli_fail(error, _("--git takes the arguments that git gives to a diff driver."));
    if (is_driver && g_strcmp0(g_getenv("GIT_EXTERNAL_DIFF"), DIFFTOOL_HELPER) == 0)
        return hand_to_difftool(cli, error);
    g_autoptr(GBytes) report = make_report(cli, options);
    return pl_cli_write(cli->output, report, error) ? PL_EXIT_OK : PL_EXIT_TROUBLE;
}
