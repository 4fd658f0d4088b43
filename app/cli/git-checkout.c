#include "app/cli/git-checkout.h"

#include "core/import/folder.h"
#include "core/import/sniff.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

/* What stands for the index among revisions, as in `git show :path`. */
#define INDEX ""

/* The digits by which a commit is named to people. */
#define SHORT_ID 10

/* Runs git, with another index file if one is given. Returns what it printed, or NULL if it failed. */
static GBytes *run_git(const char *const *words, const char *index, GBytes *input) {
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_subprocess_launcher_setenv(launcher, "GIT_LITERAL_PATHSPECS", "1", TRUE);
    if (index)
        g_subprocess_launcher_setenv(launcher, "GIT_INDEX_FILE", index, TRUE);
    g_autoptr(GSubprocess) git = g_subprocess_launcher_spawnv(launcher, words, NULL);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0), output = NULL;
    bool done = git && g_subprocess_communicate(git, input ? input : nothing, NULL, &output, NULL, NULL) &&
                g_subprocess_get_successful(git);
    return done ? g_steal_pointer(&output) : NULL;
}

/* The same as text, which is empty if it failed. */
static char *ask_git(const char *const *words) {
    g_autoptr(GBytes) output = run_git(words, NULL, NULL);
    gsize size = output ? g_bytes_get_size(output) : 0;
    return g_strchomp(g_strndup(size > 0 ? g_bytes_get_data(output, NULL) : "", size));
}

static bool holds(const char *revision, const char *path, const char *blob) {
    g_autofree char *name = g_strdup_printf("%s:./%s", revision, path);
    g_autofree char *found = ask_git((const char *[]){"git", "rev-parse", "--verify", "-q", name, NULL});
    return g_str_equal(found, blob);
}

/* The newest commit that put this blob at the path, or with `replaced` the newest that took it away; or NULL.
 */
static char *find_commit(const char *path, const char *blob, bool replaced) {
    g_autofree char *log =
        ask_git((const char *[]){"git", "log", "--all", "--topo-order", "--raw", "--no-abbrev",
                                 "--no-renames", "--format=%H", "--", path, NULL});
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);
    const char *commit = NULL;
    for (GStrv line = lines; *line; line++) {
        /* ":OLD-MODE NEW-MODE OLD-BLOB NEW-BLOB STATUS" */
        g_auto(GStrv) fields = g_strsplit(*line, " ", 5);
        if (g_strv_length(fields) == 1)
            commit = *line;
        else if (commit && **line == ':' && g_strv_length(fields) == 5 &&
                 g_str_equal(fields[replaced ? 2 : 3], blob))
            return g_strdup_printf("%.*s%s", SHORT_ID, commit, replaced ? "^" : "");
    }
    return NULL;
}

/* Git does not say which revisions it compares. The likeliest are the two on either side of the file's
 * change. */
static char *find_revision(const char *path, const char *file, PlRevision revision) {
    g_autofree char *as_path = g_strconcat("--path=", path, NULL);
    g_autofree char *blob = ask_git((const char *[]){"git", "hash-object", as_path, "--", file, NULL});
    if (!*blob)
        return NULL;
    bool committed = holds("HEAD", path, blob);
    if (revision == PL_OLD && committed)
        return g_strdup("HEAD");
    if (!committed && holds(INDEX, path, blob))
        return g_strdup(INDEX);
    char *commit = revision == PL_OLD ? find_commit(path, blob, true) : NULL;
    return commit ? commit : find_commit(path, blob, false);
}

/* Writes the revision's models that lie in or below the path's folder, since references reach no further. */
static bool check_out(const char *revision, const char *path, const char *folder) {
    g_autofree char *index = *revision ? g_build_filename(folder, "index", NULL) : NULL;
    g_autoptr(GBytes) read =
        index ? run_git((const char *[]){"git", "read-tree", revision, NULL}, index, NULL) : NULL;
    g_autofree char *above = g_path_get_dirname(path),
                    *prefix = g_strdup_printf("--prefix=%s/files/", folder);
    g_autoptr(GBytes) listed =
        index && !read ? NULL
                       : run_git((const char *[]){"git", "ls-files", "-z", "--", above, NULL}, index, NULL);
    if (!listed)
        return false;
    GString *models = g_string_new(NULL);
    gsize size = 0;
    const char *names = g_bytes_get_data(listed, &size);
    for (gsize at = 0; at < size; at += strlen(names + at) + 1)
        if (pl_sniff_is_model_name(names + at))
            g_string_append_len(models, names + at, (gssize)strlen(names + at) + 1);
    g_autoptr(GBytes) input = g_string_free_to_bytes(models);
    g_autoptr(GBytes) written =
        run_git((const char *[]){"git", "checkout-index", "-z", "--stdin", prefix, NULL}, index, input);
    return written != NULL;
}

static bool refers_to_others(const char *file) {
    g_autoptr(PlFolder) folder = pl_folder_open(file, NULL, NULL);
    const PlInput *input = folder ? pl_folder_root(folder) : NULL;
    for (int id = 0; input && input->tree && id < (int)input->tree->products->len; id++)
        if (pl_step_product(input->tree, id)->file)
            return true;
    return false;
}

PlCheckout *pl_checkout_new(const char *path, const char *file, PlRevision revision) {
    PlCheckout *checkout = g_new0(PlCheckout, 1);
    g_autofree char *commit =
        !g_str_equal(path, file) && refers_to_others(file) ? find_revision(path, file, revision) : NULL;
    checkout->folder = commit ? g_dir_make_tmp("partlens-XXXXXX", NULL) : NULL;
    g_autofree char *copy = checkout->folder ? g_build_filename(checkout->folder, "files", path, NULL) : NULL;
    bool whole =
        copy && check_out(commit, path, checkout->folder) && g_file_test(copy, G_FILE_TEST_IS_REGULAR);
    checkout->file = g_strdup(whole ? copy : file);
    checkout->origin = whole ? g_strconcat("@", *commit ? commit : "index", NULL) : g_strdup("");
    return checkout;
}

static void remove_tree(const char *path) {
    g_autoptr(GDir) dir = g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *member = g_build_filename(path, name, NULL);
        remove_tree(member);
    }
    g_remove(path);
}

void pl_checkout_free(PlCheckout *checkout) {
    if (checkout->folder)
        remove_tree(checkout->folder);
    g_free(checkout->folder);
    g_free(checkout->file);
    g_free(checkout->origin);
    g_free(checkout);
}
