/* The second job: compare two revisions. */
#include "tests/support/shapes/shapes.h"
#include "tests/window/checks.h"
#include "ui/compare/change-list.h"
#include "ui/view/canvas.h"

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

static void list_canvases(GtkWidget *widget, GPtrArray *canvases) {
    if (PL_IS_CANVAS(widget))
        g_ptr_array_add(canvases, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        list_canvases(child, canvases);
}

/* How many pixels of the new revision's 3D picture are plainly the blue of what was added. Its numbers are
 * not in it. */
static int count_added_pixels(PlWindow *window) {
    PL_UNTIL(!pl_viewport_is_moving(viewport_of(window)));
    g_autoptr(GPtrArray) canvases = g_ptr_array_new();
    list_canvases(GTK_WIDGET(viewport_of(window)), canvases);
    cairo_surface_t *picture = pl_canvas_picture(canvases->pdata[PL_NEW], NULL);
    cairo_surface_flush(picture);
    int count = 0;
    for (gsize y = 0; y < (gsize)cairo_image_surface_get_height(picture); y++) {
        const guint32 *row = (const guint32 *)(cairo_image_surface_get_data(picture) +
                                               y * cairo_image_surface_get_stride(picture));
        for (int x = 0; x < cairo_image_surface_get_width(picture); x++)
            count += (int)(row[x] & 0xff) - (int)((row[x] >> 16) & 0xff) > 50;
    }
    cairo_surface_destroy(picture);
    return count;
}

static PlShape *make_plate(void) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(300, 200, 2));
}

/* With `covered`, a second plate leaves no side from which the nut can be seen. */
static const char *save_assembly(const char *name, bool with_nut, bool covered) {
    g_autoptr(PlShape) plate = make_plate();
    g_autoptr(PlShape) nut = pl_shape_cut(pl_shape_box(pl_vec(145, 95, -4), pl_vec(155, 105, 0)),
                                          pl_shape_cylinder(pl_vec(150, 100, -5), pl_vec(0, 0, 6), 2.5));
    g_autoptr(PlShape) cover =
        pl_shape_box(pl_vec(0, 0, covered ? -7 : 2), pl_vec(290, 190, covered ? -4 : 5));
    PlShapeUse uses[] = {{plate, "plate"}, {cover, "cover"}, {nut, "nut"}};
    pl_shape_write_assembly(uses, with_nut ? 3 : 2, pl_test_scratch(name), "assembly", PL_SHAPE_MM);
    return pl_test_scratch(name);
}

PL_TEST(a_nut_under_a_plate_is_brought_into_sight) {
    for (int covered = 0; covered <= 1; covered++) {
        PlWindow *window = pl_drive_start();
        PL_REQUIRE(pl_drive_open(window, save_assembly("old.step", false, covered),
                                 save_assembly("new.step", true, covered)));
        PL_AWAIT_TEXT(window, "|1 edit|");
        PL_ASSERT_INT(count_added_pixels(window), 0);
        PL_REQUIRE(pl_drive_click(pl_drive_find_type(window, PL_TYPE_CHANGE_LIST), "nut"));
        PL_AWAIT_TEXT(window, "|1. nut|");
        PL_AWAIT(count_added_pixels(window) > 10000);
        if (!covered)
            PL_ASSERT(pl_viewport_get_stage(viewport_of(window))->camera.frame.z.z < 0);
    }
}

PL_TEST(a_small_hole_underneath_is_brought_into_sight) {
    PlShape *drilled = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(300, 200, 60)),
                                    pl_shape_cylinder(pl_vec(210, 60, -1), pl_vec(0, 0, 9), 1.5));
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window,
                             pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(300, 200, 60)), "old.step"),
                             pl_shape_save(drilled, "new.step")));
    PL_AWAIT_TEXT(window, "Should still fit");
    PL_ASSERT_INT(count_added_pixels(window), 0);
    pl_drive_send("key n");
    PL_AWAIT_TEXT(window, "|1. Hole ⌀3|");
    PL_AWAIT(count_added_pixels(window) > 3000);
}

PL_TEST(a_stretch_has_a_number_an_arrow_and_a_scale_of_deviation) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window,
                             pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(300, 200, 10)), "old.step"),
                             pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(312, 200, 10)), "new.step")));
    PL_AWAIT_TEXT(window, "Stretched by 12 mm in length");
    const PlStage *stage = pl_viewport_get_stage(viewport_of(window));

    /* Before anything is selected, because a selection is blue too. */
    PL_ASSERT_INT(count_added_pixels(window), 0);
    pl_drive_send("key d");
    PL_AWAIT_TEXT(window, "|Deviation|");
    PL_ASSERT_NEAR(stage->deviation->range, 12, 1e-9);
    PL_AWAIT(count_added_pixels(window) > 300);

    PL_REQUIRE(pl_drive_click(window, "Stretched by 12 mm in length"));
    PL_AWAIT_TEXT(window, "|Length|300 mm|312 mm|+12 mm|ΔX|+12 mm|ΔY|0 mm|");
    PL_REQUIRE(stage->marks[PL_NEW]->len == 1);
    const PlEditMark *mark = &g_array_index(stage->marks[PL_NEW], PlEditMark, 0);
    PL_ASSERT_VEC(mark->tail, pl_vec(300, 100, 5), 1e-4);
    PL_ASSERT_VEC(mark->head, pl_vec(312, 100, 5), 1e-4);
}

PL_TEST(what_follows_from_an_edit_is_folded_under_it) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_click(window, "Two Revisions"));
    PL_AWAIT_TEXT(window, "depth 5 → 7.5 mm");
    PL_ASSERT(!pl_drive_shows(window, "Deformed flange"));
    pl_drive_settle();
    GtkWidget *expander = gtk_widget_get_ancestor(pl_drive_find(window, "Joggle 5"), GTK_TYPE_TREE_EXPANDER);
    GtkWidget *arrow = gtk_widget_get_first_child(expander);
    pl_drive_point(arrow, gtk_widget_get_width(arrow) / 2.0, gtk_widget_get_height(arrow) / 2.0);
    pl_drive_send("click 1");
    PL_REQUIRE(pl_drive_click(window, "Deformed flange 5"));
    PL_AWAIT_TEXT(window, "|Offset|5 mm|7.5 mm|");
}
