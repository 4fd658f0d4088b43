/* bench-window [FILE]: the longest that the window's thread is busy at one go while a file opens and is
 * browsed. It counts that thread's processor time, so other work on the machine does not show. The default
 * file is a panel of 5,000 holes. */
#include "tests/window/checks.h"

#include "tests/support/shapes/panel.h"

#include <time.h>

/* Input waits no longer than this to be answered. */
#define TARGET_MILLISECONDS 100

#define ORBIT_FRAMES 8

static double longest, worst, woke;

static double thread_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static int timed_poll(GPollFD *descriptors, guint count, int timeout) {
    longest = fmax(longest, thread_milliseconds() - woke);
    int ready = g_poll(descriptors, count, timeout);
    woke = thread_milliseconds();
    return ready;
}

static void report(const char *step) {
    PlTab *tab = pl_window_current_tab(PL_WINDOW(pl_drive_top()));
    PL_UNTIL(!pl_viewport_is_moving(pl_tab_viewport(tab)));
    pl_drive_settle();
    g_print("%-28s %6.0f ms\n", step, longest);
    worst = fmax(worst, longest);
    longest = 0;
}

/* A frame's time is that of all threads, since the software driver fills pixels on its own. */
static void orbit(PlWindow *window) {
    GtkWidget *view = GTK_WIDGET(viewport_of(window));
    pl_drive_point(view, gtk_widget_get_width(view) / 2.0, gtk_widget_get_height(view) / 2.0);
    pl_drive_send("mousedown 1 mousemove_relative 8 3");
    clock_t start = clock();
    for (int i = 0; i < ORBIT_FRAMES; i++)
        pl_drive_send("mousemove_relative 8 3");
    double frame = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC / ORBIT_FRAMES;
    pl_drive_send("mouseup 1 mousemove 0 0");
    report("orbiting");
    g_print("%-28s %6.0f ms\n", "  a frame, on all threads", frame);
}

int main(int argc, char **argv) {
    const char *path =
        argc > 1 ? argv[1]
                 : pl_panel_save(&(PlPanel){100, 50, 5, PL_NONE, pl_transform_identity()}, "panel.step");
    PlWindow *window = pl_drive_start();
    pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL);
    woke = thread_milliseconds();
    g_main_context_set_poll_func(NULL, timed_poll);

    pl_window_open(window, path, NULL);
    report("making the tab");
    PlSession *session = pl_tab_session(pl_window_current_tab(window));
    double reading = 0;
    PL_UNTIL((reading = pl_session_model(session) ? reading : longest, pl_session_model(session)));
    g_print("%-28s %6.0f ms\n", "while reading", reading);
    pl_drive_await_tab(window);
    report("showing shape and features");
    orbit(window);
    if (pl_drive_reading(window)) {
        int last = (int)pl_drive_reading(window)->features->len - 1;
        pl_selection_select_features(selection_of(window), &last, 1);
        report("selecting the last feature");
        pl_drive_send("key ctrl+shift+a");
        report("selecting its likes");
        pl_drive_send("key ctrl+f");
        pl_drive_type("hole");
        pl_drive_send("key Return");
        report("searching");
        pl_drive_send("key ctrl+u");
        PL_UNTIL(pl_drive_shows(window, "|Blank ") || pl_drive_reading(window)->kind != PL_KIND_SHEET);
        report("showing the flat pattern");
    }
    return worst > TARGET_MILLISECONDS;
}
