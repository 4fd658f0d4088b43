/* Tabs, errors, cancelling, reloading, recent files and dropping. */
#include "tests/window/checks.h"

#include "tests/support/shapes/script.h"

#include <stdio.h>
#include <sys/stat.h>

#define BRACKET pl_test_fixture("sheet/bracket.step")
#define RIB pl_test_fixture("sheet/rib.step")

PL_TEST(a_bad_file_leaves_the_open_part) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PlTab *tab = pl_window_current_tab(window);
    const char *path = pl_test_scratch("<b>&.step");
    PL_REQUIRE(g_file_set_contents(path, "", 0, NULL));
    pl_window_open(window, path, NULL);
    PL_AWAIT_TEXT(pl_drive_top(), "|Could Not Open the File|");
    PL_AWAIT_TEXT(pl_drive_top(), "<b>&.step: ");
    PL_AWAIT_TEXT(pl_drive_top(), "empty");
    pl_drive_send("key Return");
    PL_AWAIT(pl_drive_top() == GTK_WIDGET(window));
    PL_ASSERT(pl_window_current_tab(window) == tab);
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
}

static gpointer wait_for_lock(gpointer lock, const PlJob *job, GError **error) {
    g_mutex_lock(lock);
    g_mutex_unlock(lock);
    return lock;
}

static void keep_input(gpointer input) {
}

static void note_cancelled(GObject *source, GAsyncResult *result, gpointer cancelled) {
    g_autoptr(GError) error = NULL;
    *(bool *)cancelled = !pl_progress_run_finish(result, &error) && pl_was_cancelled(error);
}

PL_TEST(cancel_returns_while_the_work_is_stuck) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    static GMutex lock;
    static bool cancelled;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    PlProgress *progress = pl_session_begin(pl_tab_session(pl_window_current_tab(window)), "Stuck");
    pl_progress_run_async(progress, &(PlWorker){wait_for_lock, keep_input}, &lock, note_cancelled,
                          &cancelled);
    PL_AWAIT_TEXT(window, "|Stuck|");
    PL_REQUIRE(pl_drive_click(window, "Cancel"));
    PL_AWAIT(cancelled && !pl_drive_shows(window, "|Stuck|"));
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
}

/* The file is a pipe, so the reading lasts just as long as the test wants. */
PL_TEST(parts_are_shown_while_the_file_is_still_being_read) {
    PlWindow *window = pl_drive_start();
    const char *path = pl_test_scratch("slow.step");
    PL_REQUIRE(mkfifo(path, 0600) == 0);
    FILE *pipe = fopen(path, "r+");
    pl_window_open(window, path, NULL);
    PlTab *tab = pl_window_current_tab(window);
    g_autoptr(PlModel) ready = pl_import_file(RIB, NULL, NULL, NULL);
    pl_progress_offer_preview(pl_session_progress(pl_tab_session(tab)), ready);
    PL_AWAIT(pl_viewport_get_scene(pl_tab_viewport(tab)) != NULL);
    PL_ASSERT(pl_scene_model(pl_viewport_get_scene(pl_tab_viewport(tab))) == ready);
    PL_ASSERT(pl_session_model(pl_tab_session(tab)) == NULL);

    g_autofree char *text = NULL;
    PL_ASSERT(g_file_get_contents(BRACKET, &text, NULL, NULL) && fputs(text, pipe) >= 0);
    fclose(pipe);
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
}

PL_TEST(a_body_that_the_file_hides_starts_hidden) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *part = pl_script_solid(s, "part", pl_script_pin(s, (PlPin){5, 0, 20}));
    const char *stock = pl_script_solid(s, "stock", pl_script_pin(s, (PlPin){8, -1, 21}));
    g_autofree char *items = g_strjoin(",", part, stock, NULL);
    pl_script_product(s, "job", items);
    pl_script_add(s, "INVISIBILITY((%s))", stock);
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_script_save(s, "job.step"), NULL));
    PlViewport *viewport = pl_tab_viewport(pl_window_current_tab(window));
    PL_ASSERT_TEXT(pl_drive_reading(window)->part->name, "job (part)");
    PL_ASSERT_INT(pl_viewport_get_visibility(viewport, 1), PL_SHOWN);
    PL_ASSERT_INT(pl_viewport_get_visibility(viewport, 2), PL_HIDDEN);
    PL_AWAIT_TEXT(window, "|job (stock)|");
}

PL_TEST(closing_a_tab_that_is_still_reading) {
    PlWindow *window = pl_drive_start();
    pl_window_open(window, pl_test_fixture("sheet/panel.step"), RIB);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.close-tab", NULL);
    PL_AWAIT_TEXT(window, "|Open a Part|");
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_ASSERT_TEXT(gtk_window_get_title(GTK_WINDOW(window)), "bracket.step");
}

PL_TEST(closing_lets_go_of_the_file) {
    PlWindow *window = pl_drive_start();
    static gpointer session;
    for (int closing = 0; closing < 2; closing++) {
        PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
        PL_REQUIRE(pl_drive_click(tree_of(window), "3 × Hole ⌀4"));
        g_set_weak_pointer(&session, pl_tab_session(pl_window_current_tab(window)));
        if (closing == 0)
            pl_drive_send("key ctrl+w");
        else
            gtk_window_close(GTK_WINDOW(window));
        PL_AWAIT(session == NULL);
    }
}

PL_TEST(each_file_has_a_tab_and_is_remembered) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PlTab *first = pl_window_current_tab(window);
    PL_REQUIRE(pl_drive_open(window, RIB, NULL));
    PL_AWAIT_TEXT(tree_of(window), "|Joggle 5|");
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_ASSERT(pl_window_current_tab(window) == first);

    pl_drive_send("key ctrl+w");
    pl_drive_send("key ctrl+w");
    PL_AWAIT_TEXT(window, "|Recent Files|");
    PL_REQUIRE(pl_drive_click(window, "rib.step"));
    PL_AWAIT_TEXT(tree_of(window), "|Joggle 5|");
}

PL_TEST(a_tab_moves_to_another_window) {
    PlWindow *first = pl_drive_start();
    PL_REQUIRE(pl_drive_open(first, BRACKET, NULL));
    AdwTabView *tabs = ADW_TAB_VIEW(pl_drive_find_type(first, ADW_TYPE_TAB_VIEW)), *others = NULL;
    g_signal_emit_by_name(tabs, "create-window", &others);
    adw_tab_view_transfer_page(tabs, adw_tab_view_get_selected_page(tabs), others, 0);
    PL_AWAIT_TEXT(first, "|Open a Part|");
    gtk_window_close(GTK_WINDOW(first));

    PlWindow *second = PL_WINDOW(pl_drive_top());
    PL_REQUIRE(pl_drive_point_at_feature(second, pl_test_find(pl_drive_reading(second), "hole diameter=5")));
    pl_drive_send("click 1");
    pl_drive_send("key ctrl+shift+a");
    PL_AWAIT_TEXT(inspector_of(second), "|2 × Hole ⌀5|");
    g_autoptr(GBytes) picture = pl_viewport_to_png(viewport_of(second), NULL);
    PL_ASSERT(picture);
}

PL_TEST(a_changed_file_is_offered_for_reloading) {
    PlWindow *window = pl_drive_start();
    const char *path = pl_test_scratch("watched.step");
    PL_REQUIRE(copy_file(RIB, path));
    PL_REQUIRE(pl_drive_open(window, path, NULL));
    PL_REQUIRE(copy_file(pl_test_fixture("compare/rib-deeper-joggle.step"), path));
    PL_AWAIT_TEXT(window, "“watched.step” has changed on disk.");

    PL_REQUIRE(pl_drive_click(window, "See What Changed"));
    PL_AWAIT_TEXT(window, "depth 5 → 7.5 mm");
    pl_drive_send("key ctrl+w");
    PL_REQUIRE(pl_drive_click(window, "Reload"));
    PL_AWAIT_TEXT(tree_of(window), "|Joggle 7.5|");
    PL_ASSERT(!pl_drive_shows(window, "has changed on disk"));

    PL_REQUIRE(g_file_set_contents(path, "ISO-10303-21;", -1, NULL));
    pl_drive_send("key ctrl+r");
    PL_AWAIT_TEXT(pl_drive_top(), "|Could Not Reload the File|");
    PL_AWAIT_TEXT(tree_of(window), "|Joggle 7.5|");
}

/* Drags from a small window of its own, as from a file manager, to a place in the main one. */
static bool drop_file(PlWindow *window, const char *path, double x, const char *hint) {
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char *list = g_strconcat(uri, "\r\n", NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(list, strlen(list));
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("text/uri-list", bytes);
    GtkWidget *source =
        g_object_new(GTK_TYPE_WINDOW, "decorated", FALSE, "default-width", 120, "default-height", 40, NULL);
    GtkDragSource *drag = g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL);
    gtk_widget_add_controller(source, GTK_EVENT_CONTROLLER(drag));
    gtk_window_present(GTK_WINDOW(source));
    pl_drive_settle();

    pl_drive_point(source, 10, 20);
    pl_drive_send("mousedown 1");
    int nudge = 0;
    PL_UNTIL((pl_drive_point(source, 60 + ++nudge % 2, 20), gtk_drag_source_get_drag(drag)));
    bool hinted = PL_UNTIL((pl_drive_point(window, x + ++nudge % 2, 300), pl_drive_shows(window, hint)));
    pl_drive_point(window, x, 310);
    PlTab *before = pl_window_current_tab(window);
    pl_drive_send("mouseup 1");
    bool dropped = hinted && PL_UNTIL(pl_window_current_tab(window) != before);
    gtk_window_destroy(GTK_WINDOW(source));
    return dropped && pl_drive_await_tab(window);
}

PL_TEST(dropping_opens_and_then_compares) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(drop_file(window, RIB, 600, "|Drop to open|"));
    PL_AWAIT_TEXT(tree_of(window), "|Joggle 5|");
    PL_REQUIRE(drop_file(window, pl_test_fixture("compare/rib-deeper-joggle.step"), 600,
                         "|Drop to compare with “rib.step”|"));
    PL_AWAIT_TEXT(window, "depth 5 → 7.5 mm");
}

static void append_box(GString *stl, PlVec3 low, PlVec3 size) {
    static const int sides[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    for (int triangle = 0; triangle < 12; triangle++) {
        g_string_append(stl, "facet normal 0 0 0\nouter loop\n");
        for (int i = 0; i < 3; i++) {
            int corner = sides[triangle / 2][i == 0 ? 0 : i + triangle % 2];
            g_string_append_printf(stl, "vertex %g %g %g\n", low.x + size.x * (corner & 1),
                                   low.y + size.y * (corner >> 1 & 1), low.z + size.z * (corner >> 2));
        }
        g_string_append(stl, "endloop\nendfacet\n");
    }
}

PL_TEST(a_mesh_with_an_offcut) {
    g_autoptr(GString) stl = g_string_new("solid block\n");
    append_box(stl, pl_vec(0, 0, 0), pl_vec(40, 30, 20));
    append_box(stl, pl_vec(50, 0, 0), pl_vec(2, 2, 2));
    const char *path = pl_test_scratch("block.stl");
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(g_file_set_contents(path, g_string_append(stl, "endsolid block\n")->str, -1, NULL));
    PL_REQUIRE(pl_drive_open(window, path, NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|Size|40 × 30 × 20 mm|");
    PL_AWAIT_TEXT(window, " Warning");

    PL_REQUIRE(pl_drive_click(window, "Offcut"));
    PL_AWAIT_TEXT(inspector_of(window), "|Size|2 × 2 × 2 mm|");
    int offcut = pl_selection_occurrence(selection_of(window));
    pl_drive_send("key ctrl+shift+t");
    PL_AWAIT(pl_viewport_get_visibility(viewport_of(window), offcut) == PL_TRANSLUCENT);
    pl_drive_send("key ctrl+h");
    PL_AWAIT(pl_viewport_get_visibility(viewport_of(window), offcut) == PL_HIDDEN);
    pl_drive_send("key ctrl+i");
    PL_AWAIT(pl_viewport_get_visibility(viewport_of(window), offcut) == PL_SHOWN);
    PL_ASSERT_INT(pl_viewport_get_visibility(viewport_of(window), offcut - 1), PL_HIDDEN);

    PL_REQUIRE(pl_drive_click(window, "Part"));
    PL_REQUIRE(pl_drive_click(window, "Discard Offcuts"));
    PL_AWAIT(!pl_drive_shows(window, "|Offcut|"));
    PL_REQUIRE(pl_drive_click(window, "Part"));
    PL_REQUIRE(pl_drive_click(window, "Mesh in Inches"));
    PL_AWAIT_TEXT(inspector_of(window), "|Size|40 × 30 × 20 in|");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(500, 380, 508)));
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Fit error|0 in|");
}
