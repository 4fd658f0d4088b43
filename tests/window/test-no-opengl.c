/* The window where OpenGL cannot be had. This is a program of its own, because GDK decides that once. */
#include "tests/window/checks.h"

PL_TEST(the_tree_and_export_work_without_opengl) {
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    g_setenv("__EGL_VENDOR_LIBRARY_FILENAMES", pl_test_scratch("no-driver.json"), TRUE);
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_AWAIT_TEXT(viewport_of(window), "OpenGL");
    PL_REQUIRE(pl_drive_click(tree_of(window), "3 × Hole ⌀4"));
    PL_AWAIT_TEXT(inspector_of(window), "|Diameter|4 mm|");

    const char *path = pl_test_scratch("report.pdf");
    pl_drive_send("key ctrl+e");
    PL_AWAIT_TEXT(pl_drive_top(), "|Feature Report|");
    pl_drive_send("key Return");
    PL_REQUIRE(pl_drive_choose_file(path));
    PL_AWAIT_TEXT(pl_drive_top(), "The report has no pictures");
    PL_AWAIT(file_holds(path, "%PDF"));
}
