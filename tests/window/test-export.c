/* The third job: export a report, and whatever else leaves the window as a file. */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"

#include <glib/gstdio.h>

#define BRACKET pl_test_fixture("sheet/bracket.step")

static bool choose_in_row(const char *row, const char *choice) {
    return pl_drive_click(pl_drive_top(), row) && pl_drive_click(pl_drive_top(), choice);
}

static bool open_export(PlWindow *window, const char *kind) {
    return pl_drive_click(window, "Export…") && PL_UNTIL(pl_drive_top() != GTK_WIDGET(window)) &&
           pl_drive_click(pl_drive_top(), kind);
}

static bool finish_export(PlWindow *window, const char *path) {
    return pl_drive_click(pl_drive_top(), "Export…") && pl_drive_choose_file(path) &&
           PL_UNTIL(g_file_test(path, G_FILE_TEST_EXISTS) && pl_drive_top() == GTK_WIDGET(window));
}

PL_TEST(exporting_a_report) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    const char *pdf = pl_test_scratch("report.pdf");
    PL_REQUIRE(open_export(window, "Feature Report"));
    PL_REQUIRE(choose_in_row("Paper Size", "Letter"));
    PL_REQUIRE(finish_export(window, pdf));
    PL_AWAIT_TEXT(window, "Saved “report.pdf”");
    g_autofree char *info = pl_drive_run((const char *[]){"pdfinfo", pdf, NULL});
    PL_ASSERT(info && strstr(info, "612 x 792"));

    const char *html = pl_test_scratch("report.html");
    PL_REQUIRE(open_export(window, "Feature Report"));
    PL_REQUIRE(choose_in_row("Format", "HTML"));
    PL_REQUIRE(choose_in_row("Units", "Inches"));
    PL_REQUIRE(finish_export(window, html));
    PL_ASSERT(file_holds(html, "0.0591 in"));
    PL_ASSERT(file_holds(html, "data:image/"));
}

PL_TEST(exporting_the_view) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, BRACKET, NULL));
    const char *path = pl_test_scratch("view.png");
    PL_REQUIRE(open_export(window, "Picture"));
    PL_REQUIRE(finish_export(window, path));
    g_autoptr(GdkTexture) picture = gdk_texture_new_from_filename(path, NULL);
    PL_REQUIRE(picture);
    PL_ASSERT_INT(gdk_texture_get_width(picture), gtk_widget_get_width(GTK_WIDGET(viewport_of(window))));
}

PL_TEST(a_mesh_is_read_again_and_exported) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_click(window, "Mesh") && pl_drive_await_tab(window));
    PL_REQUIRE(pl_drive_click(window, "Part") && pl_drive_click(window, "Mesh Tolerance…"));
    PL_AWAIT(ADW_IS_MESSAGE_DIALOG(pl_drive_top()));
    pl_drive_type("0.25");
    pl_drive_send("key Return");
    PL_AWAIT(pl_drive_reading(window)->part->tolerance >= 0.25);

    const char *path = pl_test_scratch("repaired.off");
    PL_REQUIRE(open_export(window, "Repaired Mesh"));
    PL_REQUIRE(choose_in_row("Format", "OFF"));
    PL_REQUIRE(finish_export(window, path));
    g_autoptr(PlReading) saved = pl_test_read(path);
    PL_ASSERT(file_holds(path, "OFF\n"));
    PL_ASSERT_NEAR(saved->part->volume, pl_drive_reading(window)->part->volume, 1);
}

PL_TEST(exporting_a_folder) {
    const char *parts = pl_test_scratch("parts"), *reports = pl_test_scratch("reports");
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(g_mkdir(parts, 0700) == 0 && g_mkdir(reports, 0700) == 0);
    PL_REQUIRE(copy_file(BRACKET, pl_test_scratch("parts/good.step")));
    PL_REQUIRE(g_file_set_contents(pl_test_scratch("parts/bad.step"), "no model", -1, NULL));

    pl_drive_send("key ctrl+shift+o");
    PL_REQUIRE(pl_drive_choose_file(parts));
    PL_AWAIT_TEXT(pl_drive_top(), "|Feature Report|");
    PL_REQUIRE(choose_in_row("Format", "Text"));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "Export…"));
    PL_REQUIRE(pl_drive_choose_file(reports));
    PL_AWAIT_TEXT(pl_drive_top(), "bad.step: ");
    PL_AWAIT_TEXT(window, "2 files were read");
    PL_ASSERT(file_holds(pl_test_scratch("reports/good.txt"), "3 × Hole ⌀4"));
    PL_ASSERT(file_holds(pl_test_scratch("reports/summary.csv"), "bad.step"));

    pl_drive_send("key Return");
    PL_AWAIT(pl_drive_top() == GTK_WIDGET(window));
    pl_drive_send("key ctrl+shift+o");
    PL_REQUIRE(pl_drive_choose_file(parts));
    PL_AWAIT(pl_drive_top() != GTK_WIDGET(window));
    PL_REQUIRE(pl_drive_click(pl_drive_top(), "All Flat Patterns") &&
               pl_drive_click(pl_drive_top(), "Export…"));
    PL_REQUIRE(pl_drive_choose_file(reports));
    PL_AWAIT_TEXT(pl_drive_top(), "bad.step: ");
    PL_ASSERT(file_holds(pl_test_scratch("reports/good.dxf"), "BEND_DOWN"));
}

/* As it is read from the file, the bracket's bends go down. */
PL_TEST(all_flat_patterns_follow_the_part_menu) {
    g_autoptr(PlShape) one = pl_shape_fixture("sheet/bracket.step");
    g_autoptr(PlShape) two = pl_shape_scale(pl_shape_copy(one), 2);
    g_autoptr(PlShape) three = pl_shape_scale(pl_shape_copy(one), 3);
    const char *path = pl_test_scratch("kit.step"), *folder = pl_test_scratch("blanks");
    pl_shape_write_assembly(PL_LIST(PlShapeUse, {one, "plain"}, {two, "up/turned"}, {three, "milled"}), path,
                            "kit", PL_SHAPE_MM);
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(g_mkdir(folder, 0700) == 0 && pl_drive_open(window, path, NULL));
    PL_REQUIRE(pl_drive_click(window, "up/turned"));
    PL_AWAIT_TEXT(inspector_of(window), "|down · Flange, ID");
    pl_drive_send("key ctrl+t");
    PL_AWAIT_TEXT(inspector_of(window), "|up · Flange, ID");
    PL_REQUIRE(pl_drive_click(window, "milled"));
    PL_REQUIRE(pl_drive_click(window, "Part") && pl_drive_click(window, "Treat As Machined"));
    PL_AWAIT_TEXT(inspector_of(window), "|Kind|Machined|");

    PL_REQUIRE(open_export(window, "All Flat Patterns") && finish_export(window, folder));
    PL_AWAIT(file_holds(pl_test_scratch("blanks/summary.csv"), "plain-1.5mm-x1.dxf,,plain,1,1.5,0.44,"));
    const char *plain = pl_test_scratch("blanks/plain-1.5mm-x1.dxf"),
               *turned = pl_test_scratch("blanks/up_turned-3mm-x1.dxf");
    PL_ASSERT(file_holds(plain, "DOWN 90") && !file_holds(plain, "UP 90"));
    PL_ASSERT(file_holds(turned, "UP 90") && !file_holds(turned, "DOWN 90"));
    PL_ASSERT(!g_file_test(pl_test_scratch("blanks/milled-4.5mm-x1.dxf"), G_FILE_TEST_EXISTS));
}
