/* The program as the desktop starts it, and the files that tell the desktop about it. */
#include "tests/window/checks.h"

#include "config.h"

#include <glib/gstdio.h>
#include <signal.h>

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

static void stop(GSubprocess *process) {
    g_subprocess_send_signal(process, SIGTERM);
    g_subprocess_wait(process, NULL, NULL);
}

static bool has_window_manager(void) {
    g_autofree char *desktop =
        pl_drive_run((const char *[]){"xprop", "-root", "_NET_SUPPORTING_WM_CHECK", NULL});
    return desktop && strstr(desktop, "window id");
}

static void work_maximised(void) {
    PL_AWAIT(has_window_manager());
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    gtk_window_maximize(GTK_WINDOW(window));
    PL_AWAIT(gdk_toplevel_get_state(GDK_TOPLEVEL(gtk_native_get_surface(GTK_NATIVE(window)))) &
             GDK_TOPLEVEL_STATE_MAXIMIZED);
    PL_REQUIRE(pl_drive_point_at_feature(window, pl_test_find(pl_drive_reading(window), "hole diameter=5")));
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|5 mm|");
    pl_drive_send("key Escape");
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
    gtk_window_destroy(GTK_WINDOW(window));
}

PL_TEST(the_window_works_under_a_window_manager) {
    gtk_window_destroy(GTK_WINDOW(pl_drive_start()));
    g_autoptr(GSubprocess) manager =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                         "openbox", "--sm-disable", NULL);
    PL_REQUIRE(manager);
    work_maximised();
    stop(manager);
}

/* Whether the protocol's log has a picture that was handed over after the window took the file's name. */
static bool has_drawn_on_wayland(const char *log) {
    g_autofree char *text = NULL;
    const char *titled =
        g_file_get_contents(log, &text, NULL, NULL) ? strstr(text, "set_title(\"rib.step") : NULL;
    const char *first = titled ? strstr(titled, ".attach(wl_buffer") : NULL;
    return first && strstr(first + 1, ".attach(wl_buffer");
}

PL_TEST(the_program_runs_under_wayland) {
    pl_drive_start();
    const char *folder = pl_test_scratch("run"), *log = pl_test_scratch("wayland.log");
    PL_REQUIRE(g_mkdir(folder, 0700) == 0);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_set_stderr_file_path(launcher, pl_test_scratch("weston.log"));
    g_subprocess_launcher_setenv(launcher, "XDG_RUNTIME_DIR", folder, TRUE);
    g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
    g_autoptr(GSubprocess) weston = g_subprocess_launcher_spawn(
        launcher, NULL, "weston", "--backend=headless-backend.so", "--no-config", "--socket=test", NULL);
    PL_REQUIRE(weston);
    const char *socket = pl_test_scratch("run/test");
    PL_ASSERT(PL_UNTIL(g_file_test(socket, G_FILE_TEST_EXISTS)));

    g_subprocess_launcher_set_stderr_file_path(launcher, log);
    g_subprocess_launcher_setenv(launcher, "WAYLAND_DISPLAY", "test", TRUE);
    g_subprocess_launcher_setenv(launcher, "WAYLAND_DEBUG", "client", TRUE);
    g_subprocess_launcher_setenv(launcher, "GDK_BACKEND", "wayland", TRUE);
    g_autoptr(GSubprocess) program = g_subprocess_launcher_spawn(launcher, NULL, PL_PROGRAMS "/partlens",
                                                                 pl_test_fixture("sheet/rib.step"), NULL);
    if (PL_ASSERT(program)) {
        PL_ASSERT(PL_UNTIL(has_drawn_on_wayland(log) || !g_subprocess_get_identifier(program)));
        PL_ASSERT(g_subprocess_get_identifier(program) && !file_holds(log, "WARNING") &&
                  !file_holds(log, "CRITICAL"));
        stop(program);
    }
    stop(weston);
}
