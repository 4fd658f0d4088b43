/* Assemblies, and parts that only look like one. */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"
#include "ui/tree/product-tree.h"

#define N_PARTS 30

/* Blocks in rows of six; the last is the Hinge Mount. */
static const char *save_blocks(bool coloured) {
    PlShapeUse uses[N_PARTS];
    char names[N_PARTS][16];
    for (int i = 0; i < N_PARTS; i++) {
        g_snprintf(names[i], sizeof names[i], i + 1 < N_PARTS ? "Block %d" : "Hinge Mount", i);
        int row = i / 6;
        uses[i] = (PlShapeUse){pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 10, 10 + 0.1 * i)), names[i],
                               pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(12 * (i % 6), 12 * row, 0)),
                               !coloured ? 0
                               : i % 2   ? 0xff0000ff
                                         : 0x00ff00ff};
    }
    const char *path = pl_test_scratch(coloured ? "coloured.step" : "plain.step");
    pl_shape_write_assembly(uses, N_PARTS, path, "blocks", PL_SHAPE_MM);
    for (int i = 0; i < N_PARTS; i++)
        pl_shape_free((PlShape *)uses[i].shape);
    return path;
}

static GtkWidget *parts_of(PlWindow *window) {
    return pl_drive_find_type(window, PL_TYPE_PRODUCT_TREE);
}

PL_TEST(the_parts_have_the_room_and_can_be_searched) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, save_blocks(false), NULL));
    int height = gtk_widget_get_height(GTK_WIDGET(window));
    PL_ASSERT(gtk_widget_get_height(parts_of(window)) > 0.6 * height);
    pl_drive_send("key ctrl+f");
    pl_drive_type("hinge");
    PL_AWAIT(!pl_drive_shows(parts_of(window), "Block"));
    pl_drive_send("key Return");
    PL_AWAIT_TEXT(inspector_of(window), "|Hinge Mount|");
    PL_AWAIT(gtk_widget_get_height(tree_of(window)) > 0.3 * height);
    pl_drive_type("x");
    PL_AWAIT_TEXT(parts_of(window), "No part matches.");
    pl_drive_send("key Escape");
    PL_AWAIT_TEXT(parts_of(window), "|Block 28|");
}

PL_TEST(an_assembly_is_coloured_by_part_and_explodes) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, save_blocks(true), NULL));
    PL_ASSERT_INT(pl_scene_colour_mode(pl_viewport_get_scene(viewport_of(window))), PL_COLOUR_BY_FILE);
    PL_REQUIRE(pl_drive_open(window, save_blocks(false), NULL));
    const PlScene *scene = pl_viewport_get_scene(viewport_of(window));
    PL_ASSERT_INT(pl_scene_colour_mode(scene), PL_COLOUR_BY_PART);

    /* The first block's middle is 30 from the assembly's along X. */
    const PlTransform *first = pl_scene_placement(scene, pl_scene_first_use(scene, 0));
    PL_REQUIRE(pl_drive_click(window, "Explode (E)"));
    PL_AWAIT(fabs(first->origin.x + 30) < 1e-6);
    GtkWidget *slider = pl_drive_find_type(viewport_of(window), GTK_TYPE_SCALE);
    pl_drive_point(slider, 0.7 * gtk_widget_get_width(slider), gtk_widget_get_height(slider) / 2.0);
    pl_drive_send("click 1");
    PL_AWAIT(first->origin.x < -55);
    PL_REQUIRE(pl_drive_point_at(window, pl_transform_point(first, pl_vec(5, 5, 10))));
    pl_drive_send("click 1");
    PL_AWAIT(pl_selection_part(selection_of(window)) == 0);

    /* Distances are only true of parts that are together. */
    pl_drive_send("key m");
    PL_AWAIT(first->origin.x == 0 && !pl_drive_find_type(viewport_of(window), GTK_TYPE_SCALE));
}

PL_TEST(a_part_with_supplemental_surfaces_opens_as_a_part) {
    PlShape *target = pl_shape_open(pl_shape_box(pl_vec(0, 0, 30), pl_vec(5, 5, 35)), &(PlVec3){2, 2, 35}, 1);
    PlShape *both[] = {pl_shape_box(pl_vec(0, 0, 0), pl_vec(60, 40, 20)), target};
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_shape_save(pl_shape_group(both, 2), "target.step"), NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|Kind|Machined|");
    PL_ASSERT(!parts_of(window));
    const PlScene *scene = pl_viewport_get_scene(viewport_of(window));
    PlTransform identity = pl_transform_identity();
    PL_ASSERT_NEAR(pl_scene_extent(scene, &identity).max.z, 20, 1e-6);
    PL_REQUIRE(pl_drive_click(window, "Show 1 supplemental surface"));
    PL_AWAIT(pl_scene_extent(scene, &identity).max.z > 34);
}
