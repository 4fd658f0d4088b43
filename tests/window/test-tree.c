/* The tree and the inspector on a part with many features. */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"

/* A block with rounds of two sizes, a long pocket, a row of counterbored holes, and a hole from below. */
static const char *save_part(void) {
    PlShape *block = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(900, 600, 320)),
                                  pl_shape_box(pl_vec(50, 50, 29.875), pl_vec(749.955, 469.951, 320)));
    block = pl_shape_fillet_each(block, (double[]){4, 6}, (PlVec3[]){{0, 0, 100}, {900, 600, 100}}, 2);
    for (int i = 0; i < 4; i++) {
        block = pl_shape_cut(block, pl_shape_cylinder(pl_vec(100 + 150 * i, 540, 0), pl_vec(0, 0, 320), 11));
        block =
            pl_shape_cut(block, pl_shape_cylinder(pl_vec(100 + 150 * i, 540, 298.5), pl_vec(0, 0, 30), 16.5));
    }
    return pl_shape_save(pl_shape_cut(block, pl_shape_cylinder(pl_vec(820, 300, 0), pl_vec(0, 0, 40), 15)),
                         "frame.step");
}

static PangoLayout *layout_of(gpointer root, const char *text) {
    GtkWidget *label = pl_drive_find(root, text);
    return label ? gtk_label_get_layout(GTK_LABEL(label)) : NULL;
}

PL_TEST(the_tree_folds_blends_and_keeps_names_whole) {
    PlWindow *window = pl_drive_start();

    g_settings_set_int(pl_settings(), "tree-width", 200);
    PL_REQUIRE(pl_drive_open(window, save_part(), NULL));
    PL_AWAIT_TEXT(tree_of(window), "|Pattern of 4 × Counterbored hole ⌀22|linear|");
    PangoLayout *name = layout_of(tree_of(window), "Pocket 699.955 × 419.951 × 290.125");
    PL_ASSERT(name && !pango_layout_is_ellipsized(name));

    PL_ASSERT(!pl_drive_shows(tree_of(window), "Edge blend"));
    PL_REQUIRE(pl_drive_click(tree_of(window), "2 blends"));
    PL_AWAIT_TEXT(inspector_of(window), "|2 features|");
    pl_drive_send("key Right");
    PL_AWAIT_TEXT(tree_of(window), "|Edge blend R6|");
}

static bool group(PlWindow *window, const char *how) {
    return pl_drive_click(tree_of(window), "Group Features") && pl_drive_click(tree_of(window), how);
}

PL_TEST(features_are_grouped_by_type_and_by_direction) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, save_part(), NULL));
    PL_REQUIRE(group(window, "By Type"));
    PL_AWAIT_TEXT(tree_of(window), "|Counterbored hole|4|");
    PL_REQUIRE(pl_drive_click(tree_of(window), "Counterbored hole"));
    PL_AWAIT_TEXT(inspector_of(window), "|4 × Counterbored hole ⌀22|");
    pl_drive_send("key Escape");
    PL_REQUIRE(group(window, "By Direction"));
    PL_REQUIRE(pl_drive_click(tree_of(window), "From −Z"));
    PL_AWAIT_TEXT(inspector_of(window), "|Hole ⌀30|");
    PL_ASSERT(!pl_drive_shows(inspector_of(window), "Pocket"));
}

PL_TEST(a_hole_takes_one_line_and_shop_values_come_first) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, save_part(), NULL));
    PL_AWAIT_TEXT(inspector_of(window), "|4|22|through|⌀33 × 21.5|");
    PL_ASSERT_INT(pango_layout_get_line_count(layout_of(inspector_of(window), "⌀33 × 21.5")), 1);

    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_REQUIRE(pl_drive_click(tree_of(window), "Flange 20, 90°"));
    PL_AWAIT_TEXT(inspector_of(window), "|Bend radius|3 mm|");
    PL_ASSERT(!pl_drive_shows(inspector_of(window), "Attitude"));
    PL_REQUIRE(pl_drive_click(inspector_of(window), "Details"));
    PL_AWAIT_TEXT(inspector_of(window), "|Attitude|perpendicular|");
}
