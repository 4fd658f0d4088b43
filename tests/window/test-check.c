/* The list of findings, and their limits in the preferences. */
#include "tests/window/checks.h"

#include "ui/checks/check-list.h"
#include "ui/checks/rules-page.h"

static GtkWidget *list_of(PlWindow *window) {
    return pl_drive_find_type(window, PL_TYPE_CHECK_LIST);
}

PL_TEST(choosing_a_finding_draws_its_distance) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("check/crowded-holes.step"), NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|Order|");
    PL_REQUIRE(pl_drive_click(window, "Checks 4"));
    PL_REQUIRE(pl_drive_click(window, "Hole near a bend"));
    PL_AWAIT_TEXT(list_of(window), "will distort.|Move it 2.4 mm, or add a relief.|");
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|6 mm|");
    const PlFocus *focus = &pl_viewport_get_stage(viewport_of(window))->focus[0];
    PL_ASSERT_TEXT(focus->remark, "1.6 mm");
    PL_ASSERT_NEAR(pl_vec_distance(focus->remarked[0], focus->remarked[1]), 1.6, 0.001);

    PL_ASSERT(
        pl_drive_find_type(pl_drive_find_type(window, g_type_from_name("PlPane")), GTK_TYPE_DRAWING_AREA));

    pl_drive_send("key Escape");
    PL_AWAIT(!focus->remark && !pl_drive_shows(list_of(window), "add a relief"));
}

PL_TEST(like_findings_share_a_row_and_are_stepped_through) {
    PlWindow *window = pl_drive_start();
    g_settings_set_string(pl_settings(), "rules", "small_hole = 7 mm");
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("check/sound-bracket.step"), NULL));
    PL_REQUIRE(pl_drive_click(window, "Checks 4"));
    PL_REQUIRE(pl_drive_click(window, "3 × Small hole"));
    PL_AWAIT_TEXT(list_of(window), "|1 of 3|");
    int count = 0, first = *pl_selection_features(selection_of(window), &count);
    PL_REQUIRE(pl_drive_click(window, "Previous Place"));
    PL_AWAIT_TEXT(list_of(window), "|3 of 3|");
    PL_ASSERT(*pl_selection_features(selection_of(window), &count) != first);
}

static bool has_material(const char *name) {
    g_autoptr(PlRules) rules = pl_settings_rules();
    return pl_rules_find(rules, name);
}

PL_TEST(the_preferences_set_limits_by_material) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("check/sound-bracket.step"), NULL));
    pl_drive_send("key ctrl+comma");
    PL_AWAIT(ADW_IS_PREFERENCES_WINDOW(pl_drive_top()));
    GtkWidget *preferences = pl_drive_top();
    PL_REQUIRE(pl_drive_click(preferences, "Checks"));
    PL_REQUIRE(pl_drive_click(preferences, "Add a material with limits of its own"));
    pl_drive_type("Titanium");
    pl_drive_send("key Return");
    PL_REQUIRE(pl_drive_click(preferences, "The least inner radius"));
    PL_AWAIT(pl_settings_limits().of[PL_RULE_SMALL_BEND_RADIUS].kind == PL_LIMIT_OFF);
    PL_REQUIRE(pl_drive_click(preferences, "The least inner radius"));
    PL_AWAIT(pl_settings_limits().of[PL_RULE_SMALL_BEND_RADIUS].kind == PL_LIMIT_UNSET);
    gtk_widget_grab_focus(
        pl_drive_find_type(pl_drive_find_type(preferences, PL_TYPE_RULES_PAGE), GTK_TYPE_ENTRY));
    pl_drive_type("3 t");
    PL_AWAIT_TEXT(window, "|Checks 1|");

    const char *path = pl_test_scratch("shop.ini");
    PL_REQUIRE(pl_drive_click(preferences, "Save…"));
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(file_holds(path, "[material Titanium]\nsmall_bend_radius = 3 t\n"));
    PL_REQUIRE(pl_drive_click(preferences, "Remove This Material’s Limits"));
    PL_AWAIT(pl_settings_limits().of[PL_RULE_SMALL_BEND_RADIUS].kind == PL_LIMIT_UNSET);
    PL_REQUIRE(pl_drive_click(preferences, "Load…"));
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(has_material("titanium"));
}
