/* The X server, the application and the main loop that the driver works in. */
#include "tests/window/driver.h"

#include "tests/support/test.h"
#include "ui/app/application.h"
#include "ui/session/settings.h"
#include "ui/window/recent.h"

#include <gdk/x11/gdkx.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <sys/prctl.h>

/* Long enough for a slow machine that is doing much else. Only a failing test waits so long. */
#define PATIENCE_SECONDS 60
#define TURN_MILLISECONDS 10

#define SCREEN_WIDTH 1280
#define SCREEN_HEIGHT 800

static void die_with_parent(gpointer data) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

/* The server chooses a free display, and prints its number when it is ready. */
static void start_server(void) {
    int scale = g_strcmp0(g_getenv("GDK_SCALE"), "2") == 0 ? 2 : 1, output = 0;
    g_autofree char *screen = g_strdup_printf("%dx%dx24", SCREEN_WIDTH * scale, SCREEN_HEIGHT * scale);
    const char *command[] = {"Xvfb",     "-displayfd", "1", "-nolisten", "tcp",
                             "-noreset", "-screen",    "0", screen,      NULL};
    g_autoptr(GError) error = NULL;
    if (!g_spawn_async_with_pipes(NULL, (char **)command, NULL,
                                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                      G_SPAWN_STDERR_TO_DEV_NULL,
                                  die_with_parent, NULL, NULL, NULL, &output, NULL, &error))
        g_error("%s", error->message);
    g_autoptr(GIOChannel) channel = g_io_channel_unix_new(output);
    g_autofree char *number = NULL;
    if (g_io_channel_read_line(channel, &number, NULL, NULL, NULL) != G_IO_STATUS_NORMAL)
        g_error("Xvfb did not start");
    g_autofree char *display = g_strconcat(":", g_strchomp(number), NULL);
    g_setenv("DISPLAY", display, TRUE);
}

/* Nothing of the user's own desktop is read or touched, and the programs are those just built. */
static void isolate(void) {
    static const char *const variables[][2] = {
        {"GDK_BACKEND", "x11"},
        {"GSETTINGS_BACKEND", "memory"},
        {"GTK_A11Y", "test"},
        {"GIO_USE_VFS", "local"},
        {"GTK_USE_PORTAL", "0"},
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"LC_ALL", "C.UTF-8"},
        {"LANGUAGE", ""},
        {"ADW_DISABLE_PORTAL", "1"},
        {"GSETTINGS_SCHEMA_DIR", PL_BUILT_SCHEMAS},
        {"GIO_USE_VOLUME_MONITOR", "unix"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(variables); i++)
        g_setenv(variables[i][0], variables[i][1], TRUE);
    g_autofree char *path = g_strconcat(PL_PROGRAMS ":", g_getenv("PATH"), NULL);
    g_setenv("PATH", path, TRUE);
    g_setenv("XDG_CONFIG_HOME", pl_test_scratch("config"), TRUE);
    g_setenv("XDG_DATA_HOME", pl_test_scratch("data"), TRUE);
    g_mkdir(g_getenv("XDG_DATA_HOME"), 0700);
    setlocale(LC_ALL, "");
}

static void start_application(void) {
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    isolate();
    start_server();
    g_set_prgname("partlens");
    if (!g_application_register(G_APPLICATION(pl_application_new()), NULL, NULL))
        g_error("the application did not start");
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink", FALSE,
                 "gtk-font-name", "Cantarell 11", NULL);
}

PlWindow *pl_drive_start(void) {
    if (!g_application_get_default())
        start_application();
    for (GtkWidget *window; (window = pl_drive_top());) {
        /* A menu that went with its window would keep its grab of the pointer. */
        for (GtkWidget *menu; (menu = pl_drive_find_type(window, GTK_TYPE_POPOVER));)
            gtk_widget_hide(menu);
        gtk_window_destroy(GTK_WINDOW(window));
    }
    pl_recent_clear();
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(pl_settings(), "settings-schema", &schema, NULL);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    for (char **key = keys; *key; key++)
        g_settings_reset(pl_settings(), *key);

    g_application_activate(g_application_get_default());
    pl_drive_settle();
    return PL_WINDOW(pl_drive_top());
}

static gboolean wake(gpointer data) {
    return G_SOURCE_CONTINUE;
}

bool pl_drive_turn(gint64 *start) {
    *start = *start ? *start : g_get_monotonic_time();
    guint timer = g_timeout_add(TURN_MILLISECONDS, wake, NULL);
    g_main_context_iteration(NULL, TRUE);
    g_source_remove(timer);
    return g_get_monotonic_time() - *start < PATIENCE_SECONDS * G_TIME_SPAN_SECOND;
}

GtkWidget *pl_drive_top(void) {
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = g_list_model_get_n_items(windows); i > 0; i--) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i - 1);
        if (gtk_widget_get_visible(window))
            return window;
    }
    return NULL;
}

static void note_painted(bool *painted) {
    *painted = true;
}

static void await_frame(void) {
    GtkWidget *top = pl_drive_top();
    if (!top)
        return;
    bool painted = false;
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(top));
    gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_painted), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    PL_UNTIL(painted || pl_drive_top() != top);
    if (g_signal_handler_is_connected(clock, handler))
        g_signal_handler_disconnect(clock, handler);
}

/* The second round takes in what the first one's layout has set off. */
void pl_drive_settle(void) {
    for (int round = 0; round < 2; round++) {
        gdk_display_sync(gdk_display_get_default());
        await_frame();
    }
}

unsigned long pl_drive_window_id(gpointer window) {
    return gdk_x11_surface_get_xid(gtk_native_get_surface(window));
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer data) {
    *(GAsyncResult **)data = g_object_ref(result);
}

char *pl_drive_run(const char *const *command) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process = g_subprocess_newv(command, G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error);
    if (!process)
        g_error("%s", error->message);
    g_autoptr(GAsyncResult) result = NULL;
    g_subprocess_communicate_utf8_async(process, NULL, NULL, keep_result, &result);
    if (!PL_UNTIL(result != NULL)) {
        g_subprocess_force_exit(process);
        g_error("%s did not end", command[0]);
    }
    g_autofree char *output = NULL;
    g_subprocess_communicate_utf8_finish(process, result, &output, NULL, NULL);
    return g_subprocess_get_successful(process) ? g_steal_pointer(&output) : NULL;
}
