/* Moving about in the 3D view, and its own controls. */
#include "tests/window/checks.h"
#include "ui/view/sectioning.h"

/* From the origin to (140, 100, -50), with holes in its top. */
#define BLOCK pl_test_fixture("machined/holes.step")
#define ON_TOP pl_vec(125, 12, 0)

static PlStage *stage_of(PlWindow *window) {
    return pl_viewport_get_stage(viewport_of(window));
}

static PlVec2 place_of(PlWindow *window, PlVec3 point) {
    PlVec2 place = {0};
    pl_viewport_locate(viewport_of(window), point, &place.x, &place.y);
    return place;
}

static void drag(int button, int right, int down) {
    g_autofree char *press = g_strdup_printf("mousedown %d", button),
                    *release = g_strdup_printf("mouseup %d", button);
    g_autofree char *move = g_strdup_printf("mousemove_relative -- %d %d", right / 2, down / 2);
    const char *steps[] = {press, move, move, release};
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
        pl_drive_send(steps[i]);
}

static bool looks_from(PlWindow *window, PlStandardView view) {
    return pl_vec_distance(stage_of(window)->camera.frame.z, pl_view_direction(view)) < 1e-6;
}

PL_TEST(the_point_under_the_pointer_anchors_zoom_and_orbit) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    PL_AWAIT(stage_of(window)->pickable);
    PL_REQUIRE(pl_drive_point_at(window, ON_TOP));
    PlVec2 before = place_of(window, ON_TOP);
    double span = stage_of(window)->camera.span;
    pl_drive_send("click 4");
    PL_AWAIT(stage_of(window)->camera.span < 0.9 * span);
    PL_ASSERT_NEAR(pl_vec2_distance(place_of(window, ON_TOP), before), 0, 1);

    drag(1, 40, 20);
    PL_AWAIT(!looks_from(window, PL_VIEW_ISOMETRIC));
    PL_ASSERT_NEAR(pl_vec2_distance(place_of(window, ON_TOP), before), 0, 2);
    PL_ASSERT(pl_selection_is_empty(selection_of(window)));

    drag(2, -30, 10);
    PL_AWAIT(pl_vec2_distance(place_of(window, ON_TOP), pl_vec2_add(before, pl_vec2(-30, 10))) < 2);
}

PL_TEST(a_mouse_preset_changes_the_buttons_and_the_wheel) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    g_settings_set_string(pl_settings(), "mouse-preset", "solidworks");
    PL_REQUIRE(pl_drive_point_at(window, ON_TOP));
    double span = stage_of(window)->camera.span;
    pl_drive_send("click 5");
    PL_AWAIT(stage_of(window)->camera.span < 0.9 * span);
    drag(2, 40, 20);
    PL_AWAIT(!looks_from(window, PL_VIEW_ISOMETRIC));
}

PL_TEST(the_cube_and_the_keys_choose_views) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));

    /* The cube's top, in the view's upper right corner. */
    pl_drive_point(viewport_of(window), gtk_widget_get_width(GTK_WIDGET(viewport_of(window))) - 56, 33);
    pl_drive_send("click 1");
    PL_AWAIT(looks_from(window, PL_VIEW_TOP));
    pl_drive_send("key 4");
    PL_AWAIT(looks_from(window, PL_VIEW_RIGHT));
    gtk_widget_grab_focus(GTK_WIDGET(viewport_of(window)));
    pl_drive_send("key Right Right Right Right Right Right");
    PL_AWAIT(looks_from(window, PL_VIEW_FRONT));
}

PL_TEST(perspective_leaves_the_camera_where_it_is) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    PL_REQUIRE(pl_drive_point_at(window, ON_TOP));
    drag(1, 40, 20);
    PL_AWAIT(!looks_from(window, PL_VIEW_ISOMETRIC));
    PlCamera before = stage_of(window)->camera;
    pl_drive_send("key p");
    PL_AWAIT(stage_of(window)->camera.perspective);
    PL_ASSERT_VEC(stage_of(window)->camera.frame.z, before.frame.z, 1e-9);
    PL_ASSERT_NEAR(stage_of(window)->camera.span, before.span, 1e-9);
}

PL_TEST(the_legend_hides_a_type) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    PlRay down = {pl_vec_step(ON_TOP, pl_vec(0, 0, 1), 10), {0, 0, -1}, 0};
    PlPick pick;
    PL_ASSERT(pl_scene_pick(pl_viewport_get_scene(viewport_of(window)), down, &pick));
    PL_REQUIRE(pl_drive_click(viewport_of(window), "Planar face"));
    PL_AWAIT(!pl_scene_pick(pl_viewport_get_scene(viewport_of(window)), down, &pick));
}

/* Only the section knows where its handle is, so the view is searched for it. */
static bool point_at_handle(PlWindow *window) {
    const PlStage *stage = stage_of(window);
    for (int y = 0; y < stage->camera.height; y += 4) {
        for (int x = 0; x < stage->camera.width; x += 4) {
            if (pl_sectioning_handle_is_at(stage, pl_vec2(x, y))) {
                pl_drive_point(viewport_of(window), x + 2, y + 8);
                return true;
            }
        }
    }
    return false;
}

PL_TEST(a_section_by_a_face_is_dragged_into_the_part) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    const PlScene *scene = pl_viewport_get_scene(viewport_of(window));
    pl_drive_send("key s");
    PL_REQUIRE(pl_drive_click(window, "Cut parallel to a planar face"));
    PL_REQUIRE(pl_drive_point_at(window, ON_TOP));
    pl_drive_send("click 1");
    PL_AWAIT(pl_scene_section(scene));
    PL_ASSERT_VEC(pl_scene_section(scene)->normal, pl_vec(0, 0, 1), 1e-9);
    PL_ASSERT_NEAR(pl_scene_section(scene)->origin.z, 0, 1e-6);

    /* The plane follows the pointer. */
    double pixels_to_millimetre = place_of(window, pl_vec(125, 12, -1)).y - place_of(window, ON_TOP).y;
    PL_REQUIRE(point_at_handle(window));
    drag(1, 0, 40);
    PL_AWAIT(fabs(pl_scene_section(scene)->origin.z + 40 / pixels_to_millimetre) < 0.5);
    pl_drive_send("key shift+s");
    PL_AWAIT(pl_scene_section(scene)->normal.z < 0);
}

PL_TEST(sizes_stay_until_they_are_cleared_and_can_be_copied) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BLOCK, NULL));
    pl_drive_send("key m");
    PL_REQUIRE(pl_drive_click(window, "Length, radius, diameter or area"));
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(30, 0, 0)));
    pl_drive_send("click 1");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(140, 50, -25)));
    pl_drive_send("click 1");
    pl_drive_send("key Escape ctrl+c");
    PL_AWAIT(stage_of(window)->tool == PL_TOOL_SELECT);

    GdkContentProvider *content = gdk_clipboard_get_content(gtk_widget_get_clipboard(GTK_WIDGET(window)));
    g_auto(GValue) copied = G_VALUE_INIT;
    PL_REQUIRE(content &&
               gdk_content_provider_get_value(content, g_value_init(&copied, G_TYPE_STRING), NULL));
    PL_ASSERT_TEXT(g_value_get_string(&copied), "Length 140 mm\nArea 5000 mm²");
    pl_drive_send("key BackSpace");
    PL_AWAIT(stage_of(window)->measurements->len == 1);
}
