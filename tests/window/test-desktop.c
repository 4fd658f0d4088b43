/* The program as the desktop starts it, and the files that tell the desktop about it. */
#include "tests/window/checks.h"

#include "config.h"

#include <glib/gstdio.h>

#define BUILT(ending) PL_BUILT_SCHEMAS "/" PL_APP_ID ending
#define SOURCE(ending) PL_DESKTOP_SOURCES "/" PL_APP_ID ending

/* Whether it succeeds. What it printed is in the failure. */
static void check_command(const char *const *command, const char *wanted) {
    g_autofree char *output = pl_drive_run(command);
    PL_CHECK(output && (*wanted ? strstr(output, wanted) != NULL : !*output), "%s printed: %s", command[0],
             output ? output : "a failure");
}

PL_TEST(the_desktop_files_are_valid) {
    pl_drive_start();
    check_command((const char *[]){"desktop-file-validate", "--no-hints", BUILT(".desktop"), NULL}, "");
    const char *metainfo = BUILT(".metainfo.xml");
    check_command((const char *[]){"appstreamcli", "validate", "--no-net", metainfo, NULL}, "successful");
    check_command((const char *[]){"glib-compile-schemas", "--strict", "--dry-run", PL_DESKTOP_SOURCES, NULL},
                  "");
}

PL_TEST(step_files_get_their_media_type) {
    pl_drive_start();
    const char *nameless = pl_test_scratch("nameless");
    PL_REQUIRE(g_mkdir_with_parents(pl_test_scratch("share/mime/packages"), 0700) == 0);
    PL_REQUIRE(copy_file(SOURCE(".mime.xml"), pl_test_scratch("share/mime/packages/partlens.xml")));
    PL_REQUIRE(copy_file(pl_test_fixture("sheet/bracket.step"), nameless));
    g_autofree char *home = g_strconcat("XDG_DATA_HOME=", pl_test_scratch("share"), NULL);
    check_command((const char *[]){"env", home, "update-mime-database", pl_test_scratch("share/mime"), NULL},
                  "");
    check_command(
        (const char *[]){"env", home, "gio", "info", "-a", "standard::content-type", nameless, NULL},
        "model/step");
    PL_ASSERT(file_holds(BUILT(".desktop"), "model/step;") && file_holds(BUILT(".desktop"), "model/stl;"));
}

PL_TEST(the_thumbnailer_draws) {
    pl_drive_start();
    g_autoptr(GKeyFile) entry = g_key_file_new();
    PL_REQUIRE(g_key_file_load_from_file(entry, SOURCE(".thumbnailer"), G_KEY_FILE_NONE, NULL));
    g_autofree char *line = g_key_file_get_string(entry, "Thumbnailer Entry", "Exec", NULL);
    g_auto(GStrv) command = g_strsplit(line, " ", -1);
    const char *path = pl_test_scratch("thumbnail");
    for (char **word = command; *word; word++) {
        GString *text = g_string_new(*word);
        g_string_replace(text, "%s", "128", 0);
        g_string_replace(text, "%i", pl_test_fixture("sheet/bracket.step"), 0);
        g_string_replace(text, "%o", path, 0);
        g_free(*word);
        *word = g_string_free(text, FALSE);
    }
    check_command((const char *const *)command, "");
    g_autoptr(GdkTexture) picture = gdk_texture_new_from_filename(path, NULL);
    PL_ASSERT(picture && gdk_texture_get_width(picture) == 128);
}

static char *find_window(const char *title) {
    char *id = pl_drive_run((const char *[]){"xdotool", "search", "--onlyvisible", "--name", title, NULL});
    return id ? g_strchomp(id) : NULL;
}

PL_TEST(the_program_runs_from_its_build_folder_without_a_bus) {
    gtk_window_destroy(GTK_WINDOW(pl_drive_start()));
    const char *log = pl_test_scratch("partlens.log");
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_set_stderr_file_path(launcher, log);
    g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_SCHEMA_DIR");
    g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_BACKEND");
    g_subprocess_launcher_unsetenv(launcher, "GTK_A11Y");
    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
    g_autoptr(GSubprocess) program = g_subprocess_launcher_spawn(launcher, NULL, PL_PROGRAMS "/partlens",
                                                                 pl_test_fixture("sheet/rib.step"),
                                                                 pl_test_fixture("sheet/jog.step"), NULL);
    PL_REQUIRE(program);
    g_autofree char *id = NULL;
    if (PL_ASSERT(
            PL_UNTIL((id = find_window("rib.step .* jog.step")) || !g_subprocess_get_identifier(program)) &&
            id))
        check_command((const char *[]){"xdotool", "windowfocus", "--sync", id, "key", "ctrl+q", NULL}, "");
    if (!PL_ASSERT(PL_UNTIL(!g_subprocess_get_identifier(program))))
        g_subprocess_force_exit(program);
    PL_ASSERT(g_subprocess_wait_check(program, NULL, NULL));
    PL_ASSERT(!file_holds(log, "WARNING") && !file_holds(log, "CRITICAL"));
    PL_ASSERT(file_holds(pl_test_scratch("config/glib-2.0/settings/keyfile"), "window-width"));
}
