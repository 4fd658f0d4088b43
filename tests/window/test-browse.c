/* The first job: open a part and browse it. */
#include "tests/window/checks.h"

#include "render/scene-private.h"
#include "tests/support/shapes/panel.h"
#include "tests/support/shapes/shapes.h"

#define BRACKET pl_test_fixture("sheet/bracket.step")

static bool row_is_selected(PlWindow *window, const char *title) {
    for (GtkWidget *widget = pl_drive_find(tree_of(window), title); widget;
         widget = gtk_widget_get_parent(widget))
        if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_SELECTED)
            return true;
    return false;
}

static int count_in(const PlTarget *target) {
    return target ? target->n_features : 0;
}

PL_TEST(clicking_a_hole_shows_its_diameter) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_click(window, "Bracket"));
    PL_REQUIRE(pl_drive_await_tab(window));
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
    PL_AWAIT_TEXT(inspector_of(window), "|Bends|");
    PL_AWAIT_TEXT(tree_of(window), "|3 × Hole ⌀4|");

    PL_REQUIRE(pl_drive_point_at_feature(window, pl_test_find(pl_drive_reading(window), "hole diameter=5")));
    PL_AWAIT(count_in(pl_selection_hover_target(selection_of(window))) == 1);
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|5 mm|");
    PL_AWAIT_TEXT(inspector_of(window), "|Surface|Cylinder|");
    PL_AWAIT(row_is_selected(window, "Hole ⌀5"));

    pl_drive_send("key Escape");
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
}

PL_TEST(the_tree_selects_and_frames) {
    PlWindow *window = pl_drive_start();
    pl_drive_send("key ctrl+o");
    PL_REQUIRE(pl_drive_choose_file(BRACKET));
    PL_REQUIRE(pl_drive_await_tab(window));
    const PlStage *stage = pl_viewport_get_stage(viewport_of(window));

    PL_REQUIRE(pl_drive_click(tree_of(window), "Flange 20, 90°"));
    PL_AWAIT_TEXT(inspector_of(window), "|Bend radius|3 mm|");
    PL_ASSERT(!pl_drive_shows(inspector_of(window), "Shell faces"));
    PL_ASSERT_INT(stage->focus[0].feature, pl_test_find(pl_drive_reading(window), "flange length=20")->id);

    pl_drive_send("key Down Right Down");
    PL_AWAIT_TEXT(inspector_of(window), "|Hole ⌀5|Belongs to Flange 20, 90°|");
    double whole = pl_camera_pixel_size(&stage->camera, pl_vec(0, 0, 0));
    pl_drive_send("key Return");
    PL_AWAIT(pl_camera_pixel_size(&stage->camera, pl_vec(0, 0, 0)) < whole / 2);

    /* The view's keys work while the tree has the focus. */
    pl_drive_send("key f");
    PL_AWAIT(pl_camera_pixel_size(&stage->camera, pl_vec(0, 0, 0)) > whole * 0.9);
    pl_drive_send("key ctrl+shift+a");
    PL_AWAIT_TEXT(inspector_of(window), "|2 × Hole ⌀5|");
}

PL_TEST(one_click_shows_what_is_unexplained) {
    PlShape *plate = pl_shape_fuse(
        pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 80, 1.5)),
        pl_shape_prism(
            pl_shape_polygon(PL_POINTS({30, 30, 1.5}, {33, 30, 1.5}, {33, 33, 1.5}, {30, 33, 1.5}), 0),
            pl_vec(6, 0, 8)));
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_shape_save(plate, "stud.step"), NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|Explained|99.2%|");
    const PlStage *stage = pl_viewport_get_stage(viewport_of(window));
    double whole = pl_camera_pixel_size(&stage->camera, pl_vec(0, 0, 0));

    PL_REQUIRE(pl_drive_click(tree_of(window), "0.8% unexplained"));
    PL_AWAIT_TEXT(inspector_of(window), "5 faces are unclassified");
    PL_ASSERT_INT(stage->scenes[0]->highlights[PL_HIGHLIGHT_SELECTED]->len, 5);
    PL_AWAIT(pl_camera_pixel_size(&stage->camera, pl_vec(0, 0, 0)) < whole / 2);

    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|Explained|100%|");
    PL_ASSERT(!pl_drive_shows(tree_of(window), "unexplained"));
}

PL_TEST(details_are_folded_away_until_asked_for) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_REQUIRE(pl_drive_click(tree_of(window), "Flange 20, 90°"));
    PL_REQUIRE(pl_drive_click(inspector_of(window), "Details"));
    PL_AWAIT_TEXT(inspector_of(window), "|Graph|W-B-W|");
    pl_drive_send("key alt+Down");
    PL_AWAIT_TEXT(inspector_of(window), "|Hole ⌀5|");
    PL_ASSERT(pl_drive_shows(inspector_of(window), "|Position|"));
}

PL_TEST(the_tree_scrolls_to_one_of_many) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(
        window, pl_panel_save(&(PlPanel){25, 20, 5, PL_NONE, pl_transform_identity()}, "panel.step"), NULL));
    PL_AWAIT_TEXT(tree_of(window), "|500 × Hole ⌀");
    int last = (int)pl_drive_reading(window)->features->len - 1;
    pl_selection_select_features(selection_of(window), &last, 1);
    PL_AWAIT(row_is_selected(window, "#500"));
    pl_drive_send("key F9");
    g_settings_set_int(pl_settings(), "decimals", 2);
    pl_drive_send("key F9");
    PL_AWAIT(row_is_selected(window, "#500"));
}

PL_TEST(searching_filters_the_tree) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/rib.step"), NULL));
    pl_drive_send("key ctrl+f");
    pl_drive_type("hole 4");
    PL_AWAIT_TEXT(tree_of(window), "|10 features found|");
    PL_ASSERT(!pl_drive_shows(tree_of(window), "Lightening"));
    pl_drive_send("key Return");
    PL_AWAIT_TEXT(inspector_of(window), "|10 × Hole ⌀4|");
    PL_ASSERT_INT(count_in(pl_selection_target(selection_of(window))), 10);
    PL_ASSERT(row_is_selected(window, "5 × Hole ⌀4") && row_is_selected(window, "2 × Hole ⌀4"));
    pl_drive_send("key Escape");
    PL_AWAIT_TEXT(tree_of(window), "Lightening hole");
    pl_drive_send("key Home");
    PL_AWAIT_TEXT(inspector_of(window), "|Web|");
}

PL_TEST(a_row_of_the_hole_table_selects_its_holes) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    g_settings_set_string(pl_settings(), "units", "in");
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|0.0591 in|");

    PL_REQUIRE(pl_drive_click(inspector_of(window), "0.1575"));
    PL_AWAIT_TEXT(inspector_of(window), "|3 × Hole ⌀0.1575|");
}

static void keep_text(GObject *clipboard, GAsyncResult *result, gpointer text) {
    *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

PL_TEST(the_context_menu_copies_values) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_REQUIRE(pl_drive_point_at_feature(window, pl_test_find(pl_drive_reading(window), "hole diameter=5")));
    pl_drive_send("click 3");
    PL_AWAIT_TEXT(window, "|Select Alike|");
    PL_REQUIRE(pl_drive_click(pl_drive_find_type(window, GTK_TYPE_POPOVER_MENU), "Copy Values"));
    PL_AWAIT_TEXT(window, "|Values copied|");
    static char *text;
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, keep_text, &text);
    PL_AWAIT(text != NULL);
    PL_ASSERT(g_str_has_prefix(text, "Hole ⌀5\nDiameter\t5 mm\n"));
}

PL_TEST(the_part_menu_reads_it_another_way) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|down · Flange, ID");
    pl_drive_send("key ctrl+t");
    PL_AWAIT_TEXT(inspector_of(window), "|up · Flange, ID");
    PL_REQUIRE(pl_drive_click(window, "Part"));
    PL_REQUIRE(pl_drive_click(window, "Treat As Machined"));
    PL_AWAIT_TEXT(inspector_of(window), "|Kind|Machined|");
    PL_ASSERT(!pl_drive_shows(tree_of(window), "Flange"));
}

PL_TEST(tooling_diameters_come_from_the_preferences) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    pl_drive_send("key ctrl+comma");
    PL_AWAIT(ADW_IS_PREFERENCES_WINDOW(pl_drive_top()));
    gtk_widget_grab_focus(pl_drive_find_type(pl_drive_top(), ADW_TYPE_ENTRY_ROW));
    pl_drive_type("4,0 12");
    pl_drive_send("key Return");
    PL_AWAIT_TEXT(inspector_of(window), "tooling");
    PL_ASSERT_FEATURES(pl_drive_reading(window), 3, "hole diameter=4 role=tooling");
}

static bool has_measured(PlWindow *window, const char *value) {
    g_autofree char *text = pl_viewport_measurements_text(viewport_of(window));
    return text && strstr(text, value);
}

/* The web's top is at z = 0, and the outside of the long flange at y = -4.5. */
PL_TEST(measuring_between_two_faces) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    pl_drive_send("key m");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(35, -4.5, -12)));
    pl_drive_send("click 1");
    pl_drive_send("key 2");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(35, 64.5, -9)));
    pl_drive_send("click 1");
    PL_AWAIT(has_measured(window, "Distance 69 mm; ΔX 0, ΔY 69, ΔZ 0 mm"));
    pl_drive_send("key Delete");
    PL_AWAIT(!has_measured(window, "69 mm"));
}

PL_TEST(picking_through_a_section) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    PlVec3 on_web = pl_vec(60, 12, 0);
    PL_REQUIRE(pl_drive_point_at(window, on_web));
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Class|Web|");

    PL_REQUIRE(pl_drive_click(window, "Section (S)"));
    PL_REQUIRE(pl_drive_click(window, "Cut square to the X axis"));
    const PlSection *section = pl_scene_section(pl_viewport_get_scene(viewport_of(window)));
    PL_REQUIRE(section);
    PL_ASSERT_VEC(section->normal, pl_vec(1, 0, 0), 1e-9);
    PL_ASSERT_NEAR(section->origin.x, 35, 1e-6);

    /* That piece of the web is cut away, and the other is still there. */
    PL_REQUIRE(pl_drive_point_at(window, on_web));
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Thickness|1.5 mm|");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(20, 45, 0)));
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Class|Web|");
}
