/* The second job: compare two revisions. */
#include "tests/window/checks.h"

PL_TEST(comparing_two_revisions) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/rib.step"), NULL));
    PL_REQUIRE(pl_drive_click(window, "Compare…"));
    PL_REQUIRE(pl_drive_choose_file(pl_test_fixture("compare/rib-deeper-joggle.step")));
    PL_AWAIT_TEXT(window, "depth 5 → 7.5 mm");
    PL_ASSERT_TEXT(gtk_window_get_title(GTK_WINDOW(window)), "rib.step ↔ rib-deeper-joggle.step");

    PL_REQUIRE(pl_drive_click(window, "Joggle 5"));
    PL_AWAIT_TEXT(window, "|Depth|5 mm|7.5 mm|+2.5 mm|");
    const PlStage *stage = pl_viewport_get_stage(viewport_of(window));
    for (int side = 0; side < PL_N_SIDES; side++) {
        const PlReading *reading = pl_document_reading(pl_scene_document(stage->scenes[side]), 0);
        PL_ASSERT_INT(stage->focus[side].feature, pl_test_find(reading, "joggle")->id);
    }
    pl_drive_send("key w");
    PL_AWAIT_TEXT(window, "depth 7.5 → 5 mm");

    const char *path = pl_test_scratch("changes.pdf");
    pl_drive_send("key ctrl+e");
    PL_AWAIT_TEXT(pl_drive_top(), "|Comparison Report|");
    pl_drive_send("key Return");
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT_TEXT(window, "Saved “changes.pdf”");
    g_autofree char *text = pl_drive_run((const char *[]){"pdftotext", "-layout", path, "-", NULL});
    PL_ASSERT(text && strstr(text, "Joggle 7.5"));
}

PL_TEST(the_tolerance_comes_from_the_preferences) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_click(window, "Two Revisions"));
    PL_AWAIT_TEXT(window, "diameter 4 → 5 mm");
    g_settings_set_double(pl_settings(), "comparison-tolerance", 1.2);
    PL_AWAIT(pl_drive_shows(window, "depth 5 → 7.5 mm") && !pl_drive_shows(window, "diameter 4 → 5 mm"));
}
