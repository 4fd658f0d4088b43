/* The list of annotations, and those that differ between revisions. */
#include "tests/window/checks.h"

PL_TEST(choosing_an_annotation_shows_it_on_its_feature) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("annotations/bush.step"), NULL));
    const PlCallouts *callouts = &pl_viewport_get_stage(viewport_of(window))->callouts;
    PL_ASSERT(!callouts->shown);
    PL_REQUIRE(pl_drive_click(window, "Annotations"));
    PL_AWAIT(callouts->shown);
    PL_REQUIRE(pl_drive_click(window, "⌀0.254Ⓜ"));
    PL_AWAIT_TEXT(inspector_of(window), "|Tolerances|⌀10 H7|⌖|⌀0.254Ⓜ|A|BⓁ|");
    PL_ASSERT(callouts->chosen && callouts->annotation == 2);
    pl_drive_send("key Escape");
    PL_AWAIT(!callouts->chosen);
    PL_REQUIRE(pl_drive_click(window, "Draw the annotations over the part"));
    PL_AWAIT(!callouts->shown);
}

PL_TEST(a_changed_annotation_is_listed_though_the_shape_is_the_same) {
    g_autofree char *contents = NULL;
    PL_REQUIRE(g_file_get_contents(pl_test_fixture("annotations/bush.step"), &contents, NULL, NULL));
    g_autoptr(GString) text = g_string_new(contents);
    g_string_replace(text, "'7'", "'8'", 1);
    PL_REQUIRE(g_file_set_contents(pl_test_scratch("looser.step"), text->str, -1, NULL));
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(
        pl_drive_open(window, pl_test_fixture("annotations/bush.step"), pl_test_scratch("looser.step")));
    PL_AWAIT_TEXT(window, "|1 annotation differs.|⌀10 H7 → ⌀10 H8|");
}
