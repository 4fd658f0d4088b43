#include "tests/machined/parts.h"

/* "LOT.", 8 high, between two levels. */
static PlShape *letters(double z0, double z1) {
    return pl_shape_group(PL_SHAPES(pl_shape_fuse(box(20, 20, z0, 21, 28, z1), box(20, 20, z0, 25, 21, z1)),
                                    pl_shape_cut(box(27, 20, z0, 33, 28, z1), box(28, 21, z0, 32, 27, z1)),
                                    pl_shape_fuse(box(37, 20, z0, 38, 28, z1), box(35, 27, z0, 40, 28, z1)),
                                    box(42, 20, z0, 43, 21, z1)));
}

PL_TEST(a_word_is_one_engraving) {
    g_autoptr(PlReading) reading = read_proved(MILLED(letters(39.5, 40), box(60, 40, 39.5, 90, 70, 40)));
    PL_ASSERT_FEATURES(reading, 1, "engraving depth=0.5 length=23 width=8 count=4");
    PL_ASSERT_FEATURES(reading, 1, "pocket length=30");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(raised_letters_have_a_height) {
    g_autoptr(PlReading) reading = read_proved(pl_shape_fuse(stock(), letters(40, 40.8)));
    PL_ASSERT_FEATURES(reading, 1, "engraving height=0.8 length=23 width=8");
    PL_ASSERT_INT(count_cuts(reading), 1);
}

PL_TEST(deep_shapes_and_shallow_slots_are_no_lettering) {
    g_autoptr(PlReading) deep = read_shape(MILLED(letters(35, 40)));
    PL_ASSERT_FEATURES(deep, 0, "engraving");
    g_autoptr(PlReading) slots = read_shape(
        MILLED(box(20, 20, 39, 22, 30, 40), box(25, 20, 39, 27, 32, 40), box(30, 20, 39, 32, 34, 40)));
    PL_ASSERT_FEATURES(slots, 0, "engraving");
}
