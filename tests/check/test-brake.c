/* The press brake's reach, and the order of bends. */
#include "tests/check/findings.h"

#define OUTER (2 * T)

static PlShape *zed(double height) {
    return sheet_bent(PL_POINTS({0, 0, 0}, {50, 0, 0}, {50, 0, height}, {100, 0, height}), OUTER, 40);
}

static PlShape *channel(double width, double height) {
    return sheet_bent(PL_POINTS({0, 0, height}, {0, 0, 0}, {width, 0, 0}, {width, 0, height}), OUTER, 120);
}

static PlShape *narrow_channel(double height) {
    return channel(20, height);
}

/* Of the row whose feature matches. */
static int order_of(const PlChecks *checks, const char *pattern) {
    const PlFeature *feature = pl_test_find(checks->reading, pattern);
    for (guint row = 0; feature && checks->bend_order && row < checks->reading->bends->len; row++)
        if (sheet_bend(checks->reading, (int)row)->feature == feature->id)
            return checks->bend_order[row];
    return PL_NONE;
}

/* Laid flat, the bend's middle is 0.554 less than the height from the middle of the wall that hangs down. */
PL_TEST(a_wall_that_hangs_down_must_clear_the_die) {
    assert_limit(PL_RULE_TOOL_COLLISION, zed, 32.6, 32.5, "die_opening = 60 mm");
}

PL_TEST(a_deep_channel_needs_a_gooseneck_and_a_deeper_one_has_no_punch) {
    assert_limit(PL_RULE_TOOL_COLLISION, narrow_channel, 14, 30, "punch_throat = 0 mm");
    assert_limit(PL_RULE_TOOL_COLLISION, narrow_channel, 70, 110, "");
}

PL_TEST(the_sides_of_a_deep_box_hit_the_beam) {
    for (int low = 0; low < 2; low++) {
        PlShape *ends =
            pl_shape_move(sheet_bent(PL_POINTS({0, 0, 80}, {0, 0, 0}, {300, 0, 0}, {300, 0, 80}), OUTER, 192),
                          pl_vec(0, 4, 0));
        PlShape *sides = sheet_bent(PL_POINTS({0, 0, 80}, {0, 0, 0}, {200, 0, 0}, {200, 0, 80}), OUTER, 292);
        sides = pl_shape_move(pl_shape_mirror(sides, pl_vec(0, 0, 0), pl_vec(1, -1, 0)), pl_vec(4, 0, 0));
        g_autoptr(PlChecks) checks =
            check_shape(pl_shape_fuse(ends, sides), 5, low ? "punch_height = 120 mm" : "");
        PL_ASSERT_INT(count_findings(checks, PL_RULE_TOOL_COLLISION), low ? 2 : 0);
        PL_ASSERT(low ||
                  (order_of(checks, "flange width=192") <= 2 && order_of(checks, "flange width=292") >= 3));
    }
}

PL_TEST(return_flanges_come_first) {
    for (guint32 seed = 1; seed <= 3; seed++) {
        PlShape *shape = sheet_bent(
            PL_POINTS({12, 0, 30}, {0, 0, 30}, {0, 0, 0}, {90, 0, 0}, {90, 0, 40}, {76, 0, 40}), OUTER, 100);
        g_autoptr(PlChecks) checks = check_shape(shape, seed, "");
        PL_ASSERT_INT(checks->findings->len, 0);
        PL_ASSERT_INT(order_of(checks, "flange length=12") + order_of(checks, "flange length=14"), 1 + 2);
        PL_ASSERT_INT(order_of(checks, "flange length=30") + order_of(checks, "flange length=40"), 3 + 4);
    }
}

PL_TEST(a_narrow_rail_takes_a_smaller_gooseneck) {
    PlShape *rail = sheet_bent(
        PL_POINTS({15, 0, 12}, {0, 0, 12}, {0, 0, 0}, {85, 0, 0}, {85, 0, 12}, {70, 0, 12}), OUTER, 100);
    g_autoptr(PlChecks) checks = check_shape(rail, 1, "");
    PL_ASSERT(checks->findings->len == 0 && checks->bend_order);
}

/* The long side would be bent last, but it has to be up before the tab that lies outside it. */
PL_TEST(a_wall_does_not_swing_through_a_tab) {
    PlShape *end = sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 30}), OUTER, 50);
    PlShape *side = pl_shape_mirror(sheet_bent(PL_POINTS({0, 0, 0}, {60, 0, 0}, {60, 0, 28}), OUTER, 70),
                                    pl_vec(0, 0, 0), pl_vec(1, -1, 0));
    PlShape *tab = pl_shape_prism(
        pl_shape_widen(pl_shape_polyline(PL_POINTS({80, 40, 12}, {80, 63.5, 12}, {55, 63.5, 12}), OUTER),
                       pl_vec(0, 0, 1), T),
        pl_vec(0, 0, 18));
    g_autoptr(PlChecks) checks = check_shape(pl_shape_fuse_all(end, PL_SHAPES(side, tab)), 2, "");
    PL_ASSERT_INT(checks->findings->len + checks->unjudged->len, 0);
    PL_ASSERT(order_of(checks, "flange width=70") > 0);
    PL_ASSERT(order_of(checks, "flange width=70") < order_of(checks, "flange length=30"));
}

/* Trying every order of the teeth would take 2^24 steps. */
PL_TEST(bends_that_have_nothing_to_do_with_a_dead_end_are_not_tried) {
    PlShape *shape = sheet_bent(PL_POINTS({0, 0, 150}, {0, 0, 0}, {20, 0, 0}, {20, 0, 160}), OUTER, 500);
    PlShape *teeth[24];
    for (int i = 0; i < 24; i++)
        teeth[i] =
            pl_shape_move(sheet_bent(PL_POINTS({20, 0, 150}, {20, 0, 170 + i}, {30, 0, 170 + i}), OUTER, 10),
                          pl_vec(0, 20 * i, 0));
    g_autoptr(PlChecks) checks = check_shape(pl_shape_fuse_all(shape, teeth, 24), 2, "");
    PL_ASSERT_INT(checks->unjudged->len, 0);
    PL_ASSERT_INT(count_findings(checks, PL_RULE_TOOL_COLLISION), 1);
}

PL_TEST(a_jog_is_one_stroke_of_its_own_tool) {
    g_autoptr(PlChecks) checks = check_shape(zed(7), 1, "die_opening = 60 mm");
    PL_REQUIRE(checks->bend_order && pl_test_count(checks->reading, "jog") == 1);
    PL_ASSERT_INT(checks->findings->len, 0);
    PL_ASSERT(checks->bend_order[0] == 1 && checks->bend_order[1] == 1);
}

PL_TEST(a_drawn_flange_is_not_judged_and_says_so) {
    PlShape *section = pl_shape_widen(
        pl_shape_polyline(PL_POINTS({20, 0, 0}, {90, 0, 0}, {90, 0, 15}), OUTER), pl_vec(0, -1, 0), T);
    g_autoptr(PlChecks) checks =
        check_shape(pl_shape_revolve(section, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 40), 2, "");
    PL_ASSERT(!checks->bend_order && checks->unjudged->len == 1 && checks->findings->len == 0);
}
