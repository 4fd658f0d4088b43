/* The list of findings, and their limits in the preferences. */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"
#include "ui/checks/check-list.h"
#include "ui/checks/rules-page.h"
#include "ui/session/choices.h"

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

static PlMaking making_of(PlWindow *window) {
    return pl_session_making(pl_tab_session(pl_window_current_tab(window)));
}

static bool has_material(const char *name) {
    g_autoptr(PlRules) rules = pl_settings_rules();
    return pl_rules_find(rules, name);
}

PL_TEST(the_preferences_hold_materials_with_their_limits) {
    PlWindow *window = pl_drive_start();
    const char *part = pl_test_fixture("check/sound-bracket.step"), *path = pl_test_scratch("shop.ini");
    pl_choices_store(part, "sound-bracket", "Inconel", NAN);
    PL_REQUIRE(pl_drive_open(window, part, NULL));
    pl_drive_send("key ctrl+comma");
    PL_AWAIT(ADW_IS_PREFERENCES_WINDOW(pl_drive_top()));
    GtkWidget *preferences = pl_drive_top();
    PL_REQUIRE(pl_drive_click(preferences, "Materials and Checks"));
    PL_REQUIRE(pl_drive_click(preferences, "Add a material"));
    pl_drive_type("Inconel");
    pl_drive_send("key Return");
    PL_AWAIT(has_material("inconel"));
    gtk_widget_grab_focus(
        pl_drive_find_type(pl_drive_find_type(preferences, PL_TYPE_RULES_PAGE), GTK_TYPE_ENTRY));
    pl_drive_type("8.4");
    PL_AWAIT(making_of(window).density == 8.4);
    gtk_widget_grab_focus(
        gtk_widget_get_ancestor(pl_drive_find(preferences, "Add a test bend"), ADW_TYPE_ENTRY_ROW));
    pl_drive_type("2 mm, 2 mm, K 0.3");
    pl_drive_send("key Return");
    PL_AWAIT(making_of(window).test_bends);

    GtkWidget *row =
        gtk_widget_get_ancestor(pl_drive_find(preferences, "The least inner radius"), ADW_TYPE_ACTION_ROW);
    gtk_widget_grab_focus(pl_drive_find_type(row, GTK_TYPE_ENTRY));
    pl_drive_type("3 t");
    PL_AWAIT_TEXT(window, "|Checks 1|");
    pl_drive_send("key Tab space");
    PL_AWAIT(making_of(window).limits.of[PL_RULE_SMALL_BEND_RADIUS].kind == PL_LIMIT_OFF);

    gtk_widget_activate(gtk_widget_get_parent(pl_drive_find(preferences, "Save…")));
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(file_holds(
        path, "[material Inconel]\ndensity = 8.4\nbend = 2 mm, 2 mm, K 0.3\nsmall_bend_radius = off\n"));
    gtk_widget_activate(pl_drive_find(preferences, "Forget All Values of This Material"));
    PL_AWAIT(!has_material("inconel"));
    gtk_widget_activate(gtk_widget_get_parent(pl_drive_find(preferences, "Load…")));
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(has_material("inconel"));
}

PL_TEST(a_material_and_a_k_factor_stay_with_their_part) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|78.61 g, Steel (assumed)|");
    PL_REQUIRE(pl_drive_click(window, "Choose the Part’s Material"));
    PL_REQUIRE(pl_drive_click(window, "Aluminium"));
    PL_AWAIT_TEXT(inspector_of(window), "|27.04 g, Aluminium|");
    PL_REQUIRE(pl_drive_click(window, "Flat"));
    PL_AWAIT_TEXT(window, "|Blank 96.498 × 70 mm|");
    gtk_widget_grab_focus(pl_drive_find_type(window, GTK_TYPE_SPIN_BUTTON));
    pl_drive_type("0.5");
    pl_drive_send("key Return");
    PL_AWAIT_TEXT(window, "|Blank 96.781 × 70 mm|");

    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("check/sound-bracket.step"), NULL));
    PL_ASSERT(making_of(window).assumed && making_of(window).k_factor == PL_DEFAULT_K_FACTOR);
    g_autoptr(PlShop) later = pl_choices_shop(pl_test_fixture("sheet/bracket.step"));
    PL_ASSERT_TEXT(pl_shop_choose(later, "bracket")->material, "aluminium");
    PL_ASSERT_NEAR(pl_shop_choose(later, "bracket")->k_factor, 0.5, 1e-9);
}

PL_TEST(an_inch_file_is_shown_in_inches_until_the_user_chooses) {
    g_autoptr(PlShape) plate =
        pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(101.6, 50.8, 0.0598 * PL_INCH)),
                     pl_shape_cylinder(pl_vec(20, 20, -1), pl_vec(0, 0, 5), 0.201 * PL_INCH / 2));
    const char *path = pl_test_scratch("inches.step");
    pl_shape_write_step(plate, path, "inches", PL_SHAPE_INCH);
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, path, NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|0.0598 in (16 ga)|");
    PL_AWAIT_TEXT(inspector_of(window), "0.201 (#7)");
    g_settings_set_string(pl_settings(), "units", "mm");
    PL_AWAIT_TEXT(inspector_of(window), "|1.519 mm|");
}
