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
