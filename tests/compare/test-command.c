/* The compare command as a shell and git use it. */
#include "tests/compare/changes.h"

#include <sys/wait.h>

typedef struct {
    int status;
    char *out, *err;
} Outcome;

static void clear_outcome(Outcome *outcome) {
    g_free(outcome->out);
    g_free(outcome->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, clear_outcome)

/* Runs shell commands in the scratch folder, with partlens-cli on the path and none of the user's git
 * settings. $1 is a plate, $2 the same with a larger hole, and $3 the first one shifted. */
static Outcome run(const char *script) {
    static const char *plates[3];
    for (int i = 0; i < 3 && !plates[2]; i++) {
        PlShape *plate =
            drill(make_box(80, 50, 2), PL_POINTS({10, 10, 4}, {60, 15, 4}, {30, 40, i == 1 ? 8 : 6}));
        g_autofree char *name = g_strdup_printf("plate-%d.step", i);
        plates[i] = pl_shape_save(pl_shape_move(plate, pl_vec(i == 2 ? 2 : 0, 0, 0)), name);
    }
    g_autofree char *folder = g_path_get_dirname(plates[0]);
    g_autofree char *programs = g_path_get_dirname(g_getenv("PARTLENS_CLI"));
    g_autofree char *absolute = g_canonicalize_filename(programs, NULL);
    g_autofree char *path = g_strconcat("PATH=", absolute, ":", g_getenv("PATH"), NULL);
    const char *environment[] = {path, "LC_ALL=C.UTF-8", "GIT_CONFIG_GLOBAL=/dev/null",
                                 "GIT_CONFIG_NOSYSTEM=1", NULL};
    const char *arguments[] = {"/bin/sh", "-ec", script, "sh", plates[0], plates[1], plates[2], NULL};
    Outcome outcome = {-1};
    if (g_spawn_sync(folder, (char **)arguments, (char **)environment, 0, NULL, NULL, &outcome.out,
                     &outcome.err, &outcome.status, NULL))
        outcome.status = WIFEXITED(outcome.status) ? WEXITSTATUS(outcome.status) : -1;
    return outcome;
}

static void expect(const char *script, int status, const char *text) {
    g_auto(Outcome) outcome = run(script);
    const char *said = status == 2 ? outcome.err : outcome.out;
    PL_CHECK(outcome.status == status && said && strstr(said, text) && (status != 2 || !*outcome.out),
             "“%s” gave %d, not %d with “%s”: %s%s", script, outcome.status, status, text, outcome.out,
             outcome.err);
}

PL_TEST(the_exit_status_is_that_of_diff) {
    expect("partlens-cli compare \"$1\" \"$3\" --format json", 0, "\"identical\": true");
    expect("partlens-cli compare \"$1\" \"$2\"", 1, "diameter 6 → 8 mm");
    expect("partlens-cli compare \"$1\" absent.step", 2, "absent.step");
    expect("partlens-cli compare \"$1\"", 2, "OLD NEW");
}

PL_TEST(options_reach_the_comparison) {
    expect("partlens-cli compare --in-place \"$1\" \"$3\"", 1, "moved 2 mm");
    expect("partlens-cli compare --tolerance 1.2 \"$1\" \"$2\"", 0, "1.2 mm");
    expect("partlens-cli compare --tolerance -1 \"$1\" \"$2\"", 2, "--tolerance");
    expect("partlens-cli compare --git \"$1\" \"$2\"", 2, "--git");
}

/* The settings are those that docs/comparison.md gives. */
PL_TEST(git_uses_it_as_diff_driver_and_difftool) {
    expect("git init -q repository; cd repository\n"
           "git config user.name test; git config user.email test@example.invalid\n"
           "git config diff.partlens.command 'partlens-cli compare --git --'\n"
           "git config difftool.partlens-cli.cmd 'partlens-cli compare \"$LOCAL\" \"$REMOTE\"'\n"
           "echo '*.step diff=partlens' > .gitattributes\n"
           "cp \"$1\" ./-a.step; cp \"$1\" 'my plate.step'; git add .; git commit -qm First\n"
           "git show --ext-diff",
           0, "my plate.step: The file was added.");
    expect("cd repository; cp \"$2\" 'my plate.step'; git diff", 0, "diameter 6 → 8 mm");
    expect("cd repository; git difftool -y -t partlens-cli", 0, "diameter 6 → 8 mm");

    /* A revision that cannot be read does not end the diff, and nor does one that is gone. */
    expect("cd repository; echo rubbish > ./-a.step; git diff", 0, "diameter 6 → 8 mm");
    expect("cd repository; rm ./-a.step; git diff", 0, "-a.step: The file was removed.");
    expect("cd repository; git checkout -q -- ./-a.step; git commit -qam Second\n"
           "git mv 'my plate.step' lid.step; git diff --cached; cd ..; rm -rf repository",
           0, "lid.step");
}
