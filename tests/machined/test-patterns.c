#include "tests/machined/parts.h"

static PlShape *drill(PlShape *part, double x, double y, double diameter) {
    return pl_shape_cut(part, rod(x, y, 30, 40, diameter));
}

PL_TEST(rows_and_grids_are_found_among_strays) {
    PlShape *part = drill(stock(), 91, 9, 4);
    for (int i = 0; i < 6; i++)
        part = drill(part, 10 + 12 * (i % 3), 10 + 20 * (i / 3 % 2), 4);
    for (int i = 0; i < 4; i++)
        part = drill(part, 50 + 9 * i, 40 + 9 * i, 6);
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(
        reading, 1,
        "pattern layout=rectangular members=6 spacing=12 row_spacing=20 columns=3 rows=2 position=22,20,40");
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=linear members=4 spacing=12.728");
    PL_ASSERT_FEATURES(reading, 2, "pattern");
}

PL_TEST(four_on_a_square_are_a_circle_only_round_a_hub) {
    PlShape *part = stock();
    for (int i = 0; i < 4; i++)
        part = drill(part, 30 + 40 * (i % 2), 20 + 40 * (i / 2 % 2), 5);
    g_autoptr(PlReading) plain = read_shape(pl_shape_copy(part));
    PL_ASSERT_FEATURES(plain, 1, "pattern layout=rectangular members=4");

    g_autoptr(PlReading) flange = read_shape(drill(part, 50, 40, 25));
    PL_ASSERT_FEATURES(flange, 1, "pattern layout=circular members=4 diameter=56.569 angle=90");
}

PL_TEST(uneven_or_unlike_holes_make_no_pattern) {
    PlShape *part = drill(drill(drill(stock(), 10, 20, 5), 30, 20, 5), 55, 20, 5);
    g_autoptr(PlReading) reading = read_shape(drill(drill(drill(part, 10, 60, 8), 30, 60, 8), 50, 60, 9));
    PL_ASSERT_FEATURES(reading, 0, "pattern");
}

PL_TEST(splines_round_a_shaft_are_a_circular_pattern) {
    PlShape *shaft = rod(0, 0, 0, 60, 40);
    for (int i = 0; i < 5; i++)
        shaft = pl_shape_cut(
            shaft, pl_shape_turn(box(16, -3, 0, 25, 3, 60), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 72 * i));
    g_autoptr(PlReading) reading = read_shape(shaft);
    PL_ASSERT_FEATURES(reading, 5, "slot width=6 length=60 ends=open,open");
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=5 angle=72");
}

PL_TEST(holes_drilled_from_opposite_sides_make_no_pattern) {
    PlShape *part = stock();
    for (int i = 0; i < 4; i++)
        part = pl_shape_cut(
            part, pl_shape_cylinder(pl_vec(i % 2 ? 92 : 0, i < 2 ? 20 : 60, 20), pl_vec(8, 0, 0), 2));
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 4, "hole depth=8");
    PL_ASSERT_FEATURES(reading, 0, "pattern");
}

PL_TEST(a_bolt_circle_may_leave_places_empty) {
    PlShape *part = stock();
    for (int i = 0; i < 12; i++)
        part = i % 6 == 0 ? part : drill(part, 50 + 30 * cos(i * PL_PI / 6), 40 + 30 * sin(i * PL_PI / 6), 5);
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=10 diameter=60 angle=30");
    PL_ASSERT_FEATURES(reading, 1, "pattern");
}

PL_TEST(slots_with_other_ends_or_another_direction_make_no_pattern) {
    PlShape *ends = stock(), *turned = stock();
    for (int i = 0; i < 3; i++) {
        double y = 20 + 20 * i;
        PlShape *slot = pl_shape_fuse_all(box(45, y - 3, 32, 55, y + 3, 40),
                                          PL_SHAPES(rod(45, y, 32, 40, 6), rod(55, y, 32, 40, 6)));
        turned = pl_shape_cut(
            turned, pl_shape_turn(pl_shape_copy(slot), pl_vec(50, y, 0), pl_vec(0, 0, 1), i == 1 ? 90 : 0));
        ends = pl_shape_cut(ends, i == 1 ? pl_shape_fuse(slot, box(42, y - 3, 32, 45, y + 3, 40)) : slot);
    }
    g_autoptr(PlReading) first = read_shape(ends);
    g_autoptr(PlReading) second = read_shape(turned);
    PL_ASSERT_INT(pl_test_count(first, "slot length=16") + pl_test_count(second, "slot length=16"), 6);
    PL_ASSERT_INT(pl_test_count(first, "pattern") + pl_test_count(second, "pattern"), 0);
}

PL_TEST(the_longer_of_two_rows_that_share_a_hole_takes_it) {
    PlShape *part = stock();
    for (int i = 0; i < 5; i++)
        part = drill(part, 20 + 13 * i, 30, 4);
    g_autoptr(PlReading) reading = read_shape(drill(drill(part, 33, 50, 4), 33, 70, 4));
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=linear members=5 spacing=13");
    PL_ASSERT_FEATURES(reading, 1, "pattern");
}

PL_TEST(a_bolt_circle_may_run_across_two_steps) {
    PlShape *part = MILLED(box(0, 0, 30, 44, 80, 40), box(56, 0, 30, 100, 80, 40));
    for (int i = 0; i < 6; i++)
        part = pl_shape_cut(part, rod(50 + 30 * cos(i * PL_PI / 3), 40 + 30 * sin(i * PL_PI / 3), 20, 40, 5));
    g_autoptr(PlReading) reading = read_shape(part);
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=6 diameter=60");
}
