/* Suppressing blends. */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"

#include <sys/stat.h>

PL_TEST(suppressing_blends_up_to_a_radius) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("machined/pockets.step"), NULL));
    pl_drive_send("key ctrl+b");
    PL_AWAIT_TEXT(window, "|Suppress 9 Blends|");
    PL_AWAIT_TEXT(inspector_of(window), "|Edge blend R6|4|");
    PL_REQUIRE(pl_drive_click(window, "All blends"));
    PL_REQUIRE(pl_drive_click(window, "Up to radius"));
    PL_REQUIRE(pl_drive_click(window, "Suppress 1 Blend"));
    PL_AWAIT_TEXT(window, "|1 of 1 removed|");
    PL_ASSERT(!pl_drive_shows(tree_of(window), "5 blends") && pl_drive_shows(tree_of(window), "R6"));

    PL_REQUIRE(pl_drive_click(window, "Before"));
    PL_AWAIT_TEXT(tree_of(window), "|5 blends|");
    PL_REQUIRE(pl_drive_click(window, "After"));
    PL_AWAIT(!pl_drive_shows(tree_of(window), "5 blends"));

    /* Blends that are selected in the result go on top of those before. */
    PL_REQUIRE(pl_drive_click(window, "Up to radius"));
    PL_REQUIRE(pl_drive_click(window, "Selected blends"));
    PL_REQUIRE(pl_drive_click(tree_of(window), "4 × Edge blend R4"));
    PL_REQUIRE(pl_drive_click(window, "Suppress 5 Blends"));
    PL_AWAIT_TEXT(window, "|5 of 5 removed|");
    pl_drive_send("key ctrl+z");
    PL_AWAIT_TEXT(tree_of(window), "|4 × Edge blend R4|");

    const char *path = pl_test_scratch("sharp.step");
    pl_drive_send("key ctrl+s");
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT_TEXT(window, "Saved “sharp.step”");
    g_autoptr(PlReading) saved = pl_test_read(path);
    PL_ASSERT_FEATURES(saved, 8, "edge_blend");
    PL_ASSERT_FEATURES(saved, 0, "edge_blend radius=2");

    PL_REQUIRE(pl_drive_click(window, "Back to the File as It Is"));
    PL_AWAIT_TEXT(tree_of(window), "|5 blends|");
}

PL_TEST(saving_over_the_source_asks_first) {
    PlWindow *window = pl_drive_start();
    const char *path = pl_test_scratch("source.step");
    PL_REQUIRE(copy_file(pl_test_fixture("blends/rings.step"), path));
    PL_REQUIRE(pl_drive_open(window, path, NULL));
    pl_drive_send("key ctrl+b");
    pl_drive_send("key Return");
    PL_AWAIT_TEXT(window, " removed|");
    pl_drive_send("key ctrl+s");
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT_TEXT(pl_drive_top(), "already exists");
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Cancel"));
    PL_AWAIT(GTK_IS_FILE_CHOOSER(pl_drive_top()));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Cancel"));
    g_autoptr(PlReading) source = pl_test_read(path);
    PL_ASSERT(pl_test_count(source, "edge_blend") > 0);
}

/* A drilling passes through the material of the larger of two fillets. */
PL_TEST(a_kept_blend_is_highlighted_with_its_reason) {
    PlShape *shape = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(80, 60, 40)),
                                  pl_shape_box(pl_vec(40, 0, 20), pl_vec(80, 60, 40)));
    shape = pl_shape_fillet_each(shape, (double[]){15, 3}, PL_POINTS({40, 30, 20}, {0, 30, 0}));
    shape = pl_shape_cut(shape, pl_shape_cylinder(pl_vec(-1, 30, 28.5), pl_vec(54, 0, -10), 1));
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_shape_save(shape, "stepped.step"), NULL));
    pl_drive_send("key ctrl+b");
    PL_REQUIRE(pl_drive_click(window, "Suppress 2 Blends"));
    PL_AWAIT_TEXT(window, "|1 of 2 removed|1 Kept|");
    PL_AWAIT_TEXT(inspector_of(window), "|Edge blend R15|");
    PL_ASSERT_FEATURES(pl_drive_reading(window), 1, "edge_blend");
    PL_REQUIRE(pl_drive_click(window, "1 Kept"));
    PL_AWAIT_TEXT(window, "|Edge blend R15|Another face lies in the way");
    PL_REQUIRE(pl_drive_click(pl_drive_find_type(window, GTK_TYPE_POPOVER), "Edge blend R15"));
    PL_AWAIT(!pl_drive_shows(window, "Another face"));
}

static bool suppress_all(PlWindow *window) {
    pl_drive_send("key ctrl+b");
    pl_drive_send("key Return");
    return PL_UNTIL(pl_drive_shows(window, " removed|"));
}

static bool answer(const char *button) {
    return PL_UNTIL(pl_drive_shows(pl_drive_top(), "“rings.step” will be lost")) &&
           pl_drive_click(pl_drive_top(), button) &&
           PL_UNTIL(!pl_drive_shows(pl_drive_top(), "will be lost"));
}

PL_TEST(an_unsaved_result_is_not_dropped_unasked) {
    static const char *const keys[] = {"key ctrl+w", "key ctrl+r", "key ctrl+q"};
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("blends/rings.step"), NULL) && suppress_all(window));
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        pl_drive_send(keys[i]);
        PL_REQUIRE(answer("Cancel"));
    }
    g_settings_set_value(pl_settings(), "tooling-diameters", g_variant_new_parsed("[4.0]"));
    PL_REQUIRE(pl_drive_click(window, "Before"));
    PL_REQUIRE(pl_drive_click(window, "Part") && pl_drive_click(window, "Treat As Machined"));
    PL_REQUIRE(answer("Cancel"));

    /* Closing the window brings up the tab in question. */
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    gtk_window_close(GTK_WINDOW(window));
    PL_REQUIRE(answer("Cancel"));
    PL_AWAIT_TEXT(window, " removed|");

    PlSession *session = pl_tab_session(pl_window_current_tab(window));
    g_autoptr(PlDocument) before = pl_document_ref(pl_session_source(session));
    pl_drive_send("key ctrl+r");
    PL_REQUIRE(answer("Discard"));
    PL_AWAIT(pl_session_source(session) != before);
    PL_ASSERT(!pl_drive_shows(window, " removed|"));
}

PL_TEST(an_unsaved_result_is_saved_on_closing) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("blends/rings.step"), NULL) && suppress_all(window));

    /* The tab stays if the file cannot be written. */
    const char *unwritable = pl_test_scratch("unwritable.step");
    PL_REQUIRE(mknod(unwritable, S_IFSOCK | 0600, 0) == 0);
    pl_drive_send("key ctrl+w");
    PL_REQUIRE(answer("Save…") && pl_drive_choose_file(unwritable));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Replace"));
    PL_AWAIT_TEXT(pl_drive_top(), "Could Not Save");
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Close"));
    PL_AWAIT_TEXT(window, " removed|");

    const char *path = pl_test_scratch("kept.step");
    pl_drive_send("key ctrl+w");
    PL_REQUIRE(answer("Save…") && pl_drive_choose_file(path));
    PL_AWAIT(!pl_window_current_tab(window));
    g_autoptr(PlReading) saved = pl_test_read(path);
    PL_ASSERT_FEATURES(saved, 0, "edge_blend");

    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("blends/rings.step"), NULL) && suppress_all(window));
    gtk_window_close(GTK_WINDOW(window));
    PL_REQUIRE(answer("Discard"));
    PL_AWAIT(!pl_drive_top());
}
