#include "tests/machined/parts.h"

static PlShape *angle(void) {
    return pl_shape_fuse(box(0, 0, 0, 60, 50, 12), box(0, 0, 0, 12, 50, 50));
}

PL_TEST(a_gusset_leaves_the_step_that_it_braces) {
    PlVec3 across = {0, 6, 0};
    g_autoptr(PlReading) reading =
        read_proved(pl_shape_fuse(angle(), PRISM(across, {12, 22, 12}, {46, 22, 12}, {12, 22, 40})));
    PL_ASSERT_FEATURES(reading, 1, "gusset thickness=6 height=28 length=34");
    PL_ASSERT_FEATURES(reading, 1, "step");
    PL_ASSERT_INT(count_cuts(reading), 2);
}

PL_TEST(a_rib_on_a_wall_is_a_gusset_and_a_pad_is_not) {
    g_autoptr(PlReading) rib = read_proved(pl_shape_fuse(angle(), box(12, 24, 12, 15, 26, 45)));
    PL_ASSERT_FEATURES(rib, 1, "gusset thickness=2 height=33 length=3");
    g_autoptr(PlReading) pad = read_shape(pl_shape_fuse(angle(), box(12, 15, 12, 32, 35, 30)));
    PL_ASSERT_FEATURES(pad, 0, "gusset");
}

PL_TEST(a_wall_between_two_cuts_is_no_gusset) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(10, 0, 10, 48, 40, 40), box(52, 0, 10, 90, 40, 40)));
    PL_ASSERT_FEATURES(reading, 0, "gusset");
}

PL_TEST(gussets_round_a_hub_make_a_pattern) {
    PlShape *part = pl_shape_fuse(rod(0, 0, 0, 10, 100), rod(0, 0, 10, 50, 30));
    PlVec3 across = {0, 4, 0};
    for (int i = 0; i < 3; i++)
        part = pl_shape_fuse(part, pl_shape_turn(PRISM(across, {10, -2, 10}, {45, -2, 10}, {10, -2, 45}),
                                                 pl_vec(0, 0, 0), pl_vec(0, 0, 1), 120 * i));
    g_autoptr(PlReading) reading = read_proved(part);
    PL_ASSERT_FEATURES(reading, 3, "gusset thickness=4");
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=3");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=30 height=40");
}

PL_TEST(a_fin_round_an_outside_corner_is_no_gusset) {
    PlVec3 across = {0, 3, 0};
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(
        stock(), PRISM(across, {70, 40, 10}, {115, 40, 10}, {115, 40, 45}, {105, 40, 55}, {70, 40, 55})));
    PL_ASSERT_FEATURES(reading, 0, "gusset");
}
