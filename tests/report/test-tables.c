#include "core/report/change-text.h"
#include "core/report/part-tables.h"
#include "tests/report/said.h"
#include "tests/support/shapes/shapes.h"

/* Its blank is gone by the time that it returns. */
static PlSummary measure(const PlReading *reading) {
    g_auto(PlBlank) blank = pl_blank_make(reading, &(PlMaking){.k_factor = 0.5});
    PlSummary summary = pl_summary_measure(reading, &blank);
    summary.blank = NULL;
    return summary;
}

static const PlUnits mm = {PL_UNIT_MM, 3}, inches = {PL_UNIT_INCH, 4};

/* The first `count` cells of a row, with bars between. */
static char *row_text(const PlTable *table, guint row, guint count) {
    GString *text = g_string_new(NULL);
    for (guint column = 0; row < table->rows->len && column < count; column++)
        g_string_append_printf(text, "%s%s", column > 0 ? "|" : "", pl_table_cell(table, row, column));
    return g_string_free(text, FALSE);
}

static PlShape *drill(PlShape *shape, double x, double y, double radius) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, y, -1), pl_vec(0, 0, 100), radius));
}

static void check_size_in_any_pose(PlShape *made, PlVec3 want) {
    g_autoptr(PlShape) shape = made;
    for (guint32 seed = 1; seed <= 3; seed++) {
        g_autoptr(PlReading) reading = pl_test_read(pl_shape_save_variant(shape, seed));
        PL_ASSERT_VEC(measure(reading).size, want, 1e-3);
    }
}

PL_TEST(size_is_along_the_parts_own_axes) {
    check_size_in_any_pose(drill(pl_shape_box(pl_vec(0, 0, 0), pl_vec(30, 70, 40)), 15, 20, 4),
                           pl_vec(70, 40, 30));
    check_size_in_any_pose(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 90), 10), pl_vec(90, 20, 20));
    /* A box along the long side of a right triangle is just as small, but nobody would saw that one. */
    check_size_in_any_pose(
        pl_shape_prism(pl_shape_polygon(PL_POINTS({0, 0, 0}, {80, 0, 0}, {0, 60, 0}), 0), pl_vec(0, 0, 30)),
        pl_vec(80, 60, 30));
}

PL_TEST(a_sheets_height_is_across_its_web) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/bracket.step");
    PlSummary summary = measure(reading);
    PL_ASSERT_VEC(summary.size, pl_vec(70, 69, 20), 1e-3);
    PL_ASSERT_VEC(summary.frame.z, reading->top, 1e-6);
    PL_ASSERT(summary.pierces == 6 && summary.holes == 5 && summary.bend_lines == 2);

    g_autoptr(PlTable) bends = pl_bend_table(reading, NULL, &mm);
    PL_REQUIRE(bends->rows->len == 2);
    PL_ASSERT_TEXT(pl_table_cell(bends, 0, 2), "90°");
    PL_ASSERT_TEXT(pl_table_cell(bends, 0, 3), "3");
    PL_ASSERT_TEXT(pl_table_cell(bends, 0, 4), "70");
}

PL_TEST(cut_length_takes_a_countersunk_hole_at_its_bore_and_leaves_out_engraving) {
    PlShape *plate = drill(drill(pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 60, 3)), 20, 20, 5), 50, 20, 2);
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(50, 20, 2), pl_vec(0, 0, 1), 2, 3));
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(50, 20, 1), pl_vec(0, 0, -1), 2, 3));
    plate = pl_shape_cut(plate, pl_shape_box(pl_vec(70, 30, 2.8), pl_vec(80, 32, 4)));
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(plate, "plate.step"));
    PlSummary summary = measure(reading);
    PL_ASSERT_NEAR(summary.cut_length, 320 + 14 * PL_PI, 1e-3);
    PL_ASSERT_INT(summary.pierces, 3);
}

PL_TEST(cut_length_takes_a_bevelled_outline_at_its_outermost) {
    PlShape *plate =
        pl_shape_chamfer(pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 100, 10)), 4, PL_POINTS({100, 0, 10}));
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(plate, "bevelled.step"));
    PL_ASSERT_NEAR(measure(reading).cut_length, 600, 1e-3);
}

PL_TEST(the_summary_gives_mass_at_the_density) {
    g_autoptr(PlReading) reading =
        pl_test_read(pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 50, 40)), "block.step"));
    PlMaking making = {.density = 2.7, .k_factor = PL_DEFAULT_K_FACTOR};
    g_auto(PlBlank) blank = pl_blank_make(reading, &making);
    PlSummary summary = pl_summary_measure(reading, &blank);
    g_autoptr(PlTable) table = pl_summary_table(reading, &summary, &making, &mm);
    PL_ASSERT_SAID(row_text(table, pl_table_find_row(table, PL_FACT_SIZE), 2), "Size|100 × 50 × 40 mm");
    PL_ASSERT_SAID(row_text(table, pl_table_find_row(table, PL_FACT_MASS), 2), "Mass|540 g at 2.7 g/cm³");
}

PL_TEST(like_holes_share_a_row_and_the_smallest_come_first) {
    g_autoptr(PlReading) reading = pl_test_read("machined/holes.step");
    g_autoptr(PlTable) table = pl_hole_table(reading, &mm);
    PL_REQUIRE(table->rows->len == 8);
    PL_ASSERT_SAID(row_text(table, 0, 4), "6|Hole|6|12");
    PL_ASSERT_INT(pl_table_row(table, 0)->features->len, 6);
    PL_ASSERT_SAID(row_text(table, 6, 3), "1|Counterbored hole|11");
    PL_ASSERT_SAID(row_text(table, 7, 3), "1|Hole|20");

    g_autoptr(PlTable) imperial = pl_hole_table(reading, &inches);
    PL_ASSERT_TEXT(pl_table_column(imperial, 2)->heading, "Diameter (in)");
    PL_ASSERT_SAID(row_text(imperial, 0, 4), "6|Hole|0.2362|0.4724");
}

static void add_bevel(PlReading *reading, double angle, double length) {
    PlFeature *bevel = pl_reading_add(reading, PL_FEATURE_BEVEL, PL_NONE);
    pl_feature_set_word(bevel, PL_PARAM_SHAPE, PL_WORD_X);
    pl_feature_set_numbers(bevel, PL_PARAM_HEIGHTS, (double[]){12, 8}, 2);
    pl_feature_set_numbers(bevel, PL_PARAM_ANGLES, (double[]){angle, 125}, 2);
    pl_feature_set_number(bevel, PL_PARAM_LENGTH, length);
}

PL_TEST(bevels_have_the_shops_angle_and_a_total_for_each_section) {
    g_autoptr(PlReading) block = pl_test_read("machined/holes.step");
    g_autoptr(PlReading) reading = pl_reading_new(block->part, PL_KIND_SHEET);
    add_bevel(reading, 60, 100);
    add_bevel(reading, 45, 70);
    add_bevel(reading, 60, 100);
    add_bevel(reading, 60, 30.5);
    pl_feature_set_word(pl_reading_add(reading, PL_FEATURE_VERTEX_BEVEL, PL_NONE), PL_PARAM_SHAPE, PL_WORD_V);
    pl_reading_finish(reading);

    g_autoptr(PlTable) bevels = pl_bevel_table(reading, &mm), totals = pl_bevel_totals_table(reading, &mm);
    PL_ASSERT(bevels->rows->len == 4 && totals->rows->len == 2);
    PL_ASSERT_SAID(row_text(bevels, 0, 9), "2|Bevel|X|12, 8|30°, 35°|60°, 125°||100|0, 2");
    PL_ASSERT_SAID(row_text(totals, 0, 5), "X|12, 8|30°, 35°|3|230.5");
    PL_ASSERT_SAID(row_text(totals, 1, 5), "X|12, 8|45°, 35°|1|70");
}

PL_TEST(a_level_that_varies_or_is_curved_is_not_given_one_angle) {
    g_autoptr(PlReading) reading = pl_test_read("machined/holes.step"),
                         bevelled = pl_reading_new(reading->part, PL_KIND_SHEET);
    add_bevel(bevelled, 60, 100);
    add_bevel(bevelled, 45, 70);
    pl_feature_set_numbers(bevelled->features->pdata[0], PL_PARAM_ANGLE_RANGE, (double[]){50, 70}, 2);
    pl_feature_set_numbers(bevelled->features->pdata[1], PL_PARAM_RADII, (double[]){0, 8}, 2);
    pl_reading_finish(bevelled);
    g_autoptr(PlTable) bevels = pl_bevel_table(bevelled, &mm);
    PL_ASSERT_SAID(row_text(bevels, 0, 6), "1|Bevel|X|12, 8|20–40°, 35°|50–70°, 125°");
    PL_ASSERT_SAID(row_text(bevels, 1, 6), "1|Bevel|X|12, 8|45°, R8|45°, R8");
}

PL_TEST(the_tree_lists_every_feature_once_below_its_parent) {
    g_autoptr(PlReading) reading = pl_test_read("machined/pockets.step");
    g_autoptr(PlTable) table = pl_feature_table(reading, &mm);
    g_autofree int *depths = g_new0(int, reading->features->len);
    guint listed = 0;
    for (guint i = 0; i < table->rows->len; i++) {
        const PlRow *row = pl_table_row(table, i);
        for (guint k = 0; k < row->features->len; k++, listed++) {
            const PlFeature *feature = pl_reading_feature(reading, g_array_index(row->features, int, k));
            PL_ASSERT_INT(depths[feature->id], 0);
            PL_ASSERT_INT(row->depth, feature->parent == PL_NONE ? 0 : depths[feature->parent]);
            depths[feature->id] = row->depth + 1;
        }
    }
    PL_ASSERT(listed == reading->features->len && listed > table->rows->len);
}

PL_TEST(changes_are_put_in_words) {
    g_autoptr(PlReading) reading = pl_test_read("machined/holes.step");
    const PlFeature *hole = pl_test_find(reading, "hole diameter=8");
    PL_REQUIRE(hole != NULL);
    PlPartComparison part = {.readings = {reading, reading}};
    PlParam wider = {PL_PARAM_DIAMETER, 9};
    PlParamChange diameter = {PL_PARAM_DIAMETER, {pl_feature_param(hole, PL_PARAM_DIAMETER), &wider}};
    g_autoptr(GArray) params = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof diameter), &diameter, 1);
    PlChange change = {
        .status = PL_STATUS_CHANGED, .features = {hole->id, hole->id}, .params = params, .moved = 3};
    PL_ASSERT_SAID(pl_change_text(&part, &change, &mm), "Hole ⌀8 changed: diameter 8 → 9 mm, moved 3 mm");

    /* Values that differ never look the same, however few decimals are asked for. */
    wider.number = 8.02;
    change.moved = 0.03;
    PL_ASSERT_SAID(pl_change_details(&part, &change, &(PlUnits){PL_UNIT_MM, 0}),
                   "diameter 8 → 8.02 mm, moved 0.03 mm");

    PlChange thicker = {.kind = PL_CHANGE_THICKNESS, .status = PL_STATUS_CHANGED, .values = {1.27, 2.54}};
    PL_ASSERT_SAID(pl_change_text(&part, &thicker, &inches), "Thickness changed: 0.05 → 0.1 in");
    PlChange gone = {.kind = PL_CHANGE_PART, .status = PL_STATUS_REMOVED};
    PL_ASSERT_SAID(pl_change_text(&part, &gone, &mm), "Part removed");
}
