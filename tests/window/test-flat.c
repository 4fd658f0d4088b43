/* The flat view, and bevels. */
#include "tests/window/checks.h"

#include "config-bevels.h"
#include "ui/flat/flat-canvas.h"

static const PlFlatItem *item_of(const PlFlat *flat, int feature) {
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->feature == feature)
            return pl_flat_item(flat, id);
    return NULL;
}

/* The blank is the web's 60, the flanges' 15.5 and 9.5, and two quarter turns of radius 3 + 1.5 K. */
PL_TEST(the_flat_view_shares_the_selection) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_REQUIRE(pl_drive_click(window, "Flat"));
    PL_AWAIT_TEXT(window, "|Blank 96.498 × 70 mm|");
    g_settings_set_double(pl_settings(), "k-factor", 0.5);
    PL_AWAIT_TEXT(window, "|Blank 96.781 × 70 mm|");

    PlFlatCanvas *canvas = PL_FLAT_CANVAS(pl_drive_find_type(window, PL_TYPE_FLAT_CANVAS));
    int hole = pl_test_find(pl_drive_reading(window), "hole diameter=5")->id;
    const PlFlatItem *item = item_of(pl_flat_canvas_flat(canvas), hole);
    PlArc circle;
    PL_REQUIRE(item && pl_path_is_circle(item->path, &circle));
    pl_drive_settle();
    PlVec2 pixel = pl_flat_canvas_locate(canvas, circle.centre);
    pl_drive_point(canvas, pixel.x, pixel.y);
    pl_drive_send("click 1");
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|5 mm|");
    PL_ASSERT_INT(pl_viewport_get_stage(viewport_of(window))->focus[0].feature, hole);

    const char *path = pl_test_scratch("blank.dxf");
    pl_drive_send("key ctrl+e");
    PL_AWAIT_TEXT(pl_drive_top(), "|DXF|");
    pl_drive_send("key Return");
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(file_holds(path, "BEND_DOWN") && file_holds(path, "96.78"));
}

static void click_in_flat(PlFlatCanvas *canvas, PlVec2 point) {
    PlVec2 pixel = pl_flat_canvas_locate(canvas, point);
    pl_drive_point(canvas, pixel.x, pixel.y);
    pl_drive_send("click 1");
}

PL_TEST(measuring_from_a_hole_to_a_bend_line) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    pl_drive_send("key ctrl+u");
    PL_AWAIT_TEXT(window, "|Blank ");
    pl_drive_send("key m");
    PlFlatCanvas *canvas = PL_FLAT_CANVAS(pl_drive_find_type(window, PL_TYPE_FLAT_CANVAS));
    const PlFlat *flat = pl_flat_canvas_flat(canvas);
    const PlFeature *hole = pl_test_find(pl_drive_reading(window), "hole diameter=5");
    PlArc circle;
    PL_REQUIRE(pl_path_is_circle(item_of(flat, hole->id)->path, &circle));
    PlVec2 on_bend = pl_span_point(pl_path_span(item_of(flat, hole->parent)->path, 0), 0.4);
    click_in_flat(canvas, circle.centre);
    click_in_flat(canvas, on_bend);

    /* The flange's flat starts 4.5 below the web's top, and half of the bend lies before it. */
    double distance = -pl_feature_vector(hole, PL_PARAM_POSITION).z - 4.5 + PL_PI / 4 * (3 + 1.5 * 0.44);
    g_autofree char *text = pl_flat_canvas_measurements_text(canvas);
    g_autofree char *centre = g_strdup_printf("Centre distance %.3f mm; ΔX ", distance);
    g_autofree char *least = g_strdup_printf("ΔY 0 mm; Least distance %.3f mm", distance - 2.5);
    PL_CHECK(strstr(text, centre) && strstr(text, least), "“%s” is not %.3f", text, distance);
    PL_ASSERT(pl_selection_is_empty(selection_of(window)));

    pl_drive_send("key Delete");
    click_in_flat(canvas, circle.centre);
    click_in_flat(canvas, circle.centre);
    g_autofree char *size = pl_flat_canvas_measurements_text(canvas);
    PL_ASSERT_TEXT(size, "Diameter 5 mm; Length 15.708 mm");
    pl_drive_send("key Escape");
    click_in_flat(canvas, circle.centre);
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|5 mm|");
}

#if PL_HAVE_BEVELS
PL_TEST(stepping_through_a_bevel_chain) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_click(window, "Bevelled Plate"));
    PL_REQUIRE(pl_drive_await_tab(window));
    PL_AWAIT_TEXT(inspector_of(window), "|Y|14, 6|30°, 0°|4|1575.337|");
    const PlFeature *chain = pl_test_find(pl_drive_reading(window), "bevel_chain shape=y members=4");
    PL_REQUIRE(chain);
    pl_selection_select_features(selection_of(window), &chain->id, 1);
    pl_drive_send("key alt+Down");
    PL_AWAIT_TEXT(inspector_of(window), "|1 of 4 in ");
    pl_drive_send("key alt+Up");
    PL_AWAIT_TEXT(inspector_of(window), "|4 of 4 in ");
    PL_ASSERT(pl_drive_find_type(inspector_of(window), g_type_from_name("PlDiagramView")));

    const char *path = pl_test_scratch("profiles.dxf");
    pl_drive_send("key ctrl+e");
    PL_AWAIT(pl_drive_top() != GTK_WIDGET(window));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Bevel Profiles"));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Export…"));
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT(file_holds(path, "BEVEL_2"));
}
#endif
