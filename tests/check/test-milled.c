/* The rules for milled parts, at their limits and just beyond. */
#include "tests/check/findings.h"

#define TOP 60

static PlShape *block(void) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(80, 70, TOP));
}

static PlShape *bore(PlShape *shape, double x, double diameter, double depth) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, 35, TOP), pl_vec(0, 0, -depth), diameter / 2));
}

static PlShape *pocket(double x, double width, double depth, double radius) {
    PlShape *outline = pl_shape_polygon(
        PL_POINTS({x, 10, TOP}, {x + width, 10, TOP}, {x + width, 60, TOP}, {x, 60, TOP}), radius);
    return pl_shape_cut(block(), pl_shape_prism(outline, pl_vec(0, 0, -depth)));
}

static PlShape *drilled(double depth) {
    return bore(block(), 40, 4, depth);
}

static PlShape *drilled_in_a_bore(double depth) {
    return bore(bore(block(), 40, 30, 20), 40, 2, depth);
}

static PlShape *pocketed(double depth) {
    return pocket(30, 10, depth, 4);
}

static PlShape *rounded(double radius) {
    return pocket(20, 30, 10, radius);
}

/* A round-cornered pocket with one sharp kink, which turns by so many degrees, in its long wall. */
static PlShape *kinked(double turn) {
    double x = 50 + 10 * tan(PL_RADIANS(turn / 2));
    PlShape *notch = pl_shape_polygon(
        PL_POINTS({45, 25, TOP}, {50, 25, TOP}, {x, 35, TOP}, {50, 45, TOP}, {45, 45, TOP}), 0);
    return pl_shape_cut(rounded(4), pl_shape_prism(notch, pl_vec(0, 0, -10)));
}

static PlShape *walled(double thickness) {
    return pocket(thickness, 30, 10, 4);
}

static PlShape *drilled_near_side(double thickness) {
    return bore(block(), 3 + thickness, 6, 20);
}

/* A blind hole in the lower jaw of a C, whose upper jaw reaches to `x`. */
static PlShape *under_jaw(double x) {
    PlShape *jaws = pl_shape_cut(block(), pl_shape_box(pl_vec(20, -1, 20), pl_vec(81, 71, 45)));
    jaws = pl_shape_cut(jaws, pl_shape_box(pl_vec(x, -1, 40), pl_vec(81, 71, 61)));
    return pl_shape_cut(jaws, pl_shape_cylinder(pl_vec(50, 35, 21), pl_vec(0, 0, -11), 3));
}

PL_TEST(a_drill_goes_ten_diameters) {
    assert_limit(PL_RULE_DEEP_HOLE, drilled, 40, 40.02, "");
}

PL_TEST(a_wide_bore_above_a_hole_does_not_count) {
    assert_limit(PL_RULE_DEEP_HOLE, drilled_in_a_bore, 40, 40.02, "");
}

PL_TEST(a_fork_is_drilled_from_both_sides) {
    PlShape *fork = pl_shape_cut(block(), pl_shape_box(pl_vec(20, -1, 10), pl_vec(81, 71, 50)));
    g_autoptr(PlChecks) checks = check_shape(bore(fork, 50, 4, TOP), 1, "");
    PL_ASSERT_FEATURES(checks->reading, 1, "hole depth=60");
    PL_ASSERT_INT(checks->findings->len, 0);
}

PL_TEST(a_cutter_goes_four_widths) {
    assert_limit(PL_RULE_DEEP_POCKET, pocketed, 40, 40.02, "");
}

PL_TEST(a_notch_through_a_block_is_cut_from_the_side) {
    g_autoptr(PlChecks) checks =
        check_shape(pl_shape_cut(drilled(10), pl_shape_box(pl_vec(10, -1, -1), pl_vec(14, 10, 61))), 2, "");
    PL_ASSERT_INT(checks->findings->len, 0);
}

PL_TEST(a_closed_pocket_needs_round_corners) {
    assert_limit(PL_RULE_SHARP_INSIDE_CORNER, rounded, 0.5, 0, "");
    assert_limit(PL_RULE_SHARP_INSIDE_CORNER, kinked, 19, 21, "");
}

PL_TEST(an_open_pocket_is_sharp_where_three_faces_meet) {
    g_autoptr(PlChecks) checks =
        check_shape(pl_shape_cut(block(), pl_shape_box(pl_vec(-1, -1, 50), pl_vec(30, 20, 61))), 3, "");
    PL_ASSERT_INT(count_findings(checks, PL_RULE_SHARP_INSIDE_CORNER), 1);
}

PL_TEST(a_wall_is_measured_at_its_thinnest) {
    assert_limit(PL_RULE_THIN_WALL, walled, 0.8, 0.78, "");
    assert_limit(PL_RULE_THIN_WALL, drilled_near_side, 0.8, 0.78, "");
}

PL_TEST(a_low_ridge_is_no_wall) {
    g_autoptr(PlChecks) checks = check_shape(pocket(0.5, 30, 0.3, 4), 2, "");
    PL_ASSERT_INT(checks->findings->len, 0);
}

PL_TEST(a_hole_under_an_overhang_and_a_void_cannot_be_reached) {
    assert_limit(PL_RULE_UNREACHABLE, under_jaw, 46, 54, "");
    g_autoptr(PlChecks) checks =
        check_shape(pl_shape_cut(block(), pl_shape_sphere(pl_vec(40, 35, 30), 10)), 2, "");
    PL_ASSERT(checks->findings->len == 1 && count_findings(checks, PL_RULE_UNREACHABLE) == 1);
}

PL_TEST(the_bore_of_a_tube_is_not_a_deep_hole) {
    PlShape *tube = pl_shape_cut(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 400), 10),
                                 pl_shape_cylinder(pl_vec(0, 0, -1), pl_vec(0, 0, 402), 8));
    g_autoptr(PlChecks) checks = check_shape(tube, 2, "");
    PL_ASSERT_INT(checks->reading->process, PL_PROCESS_BAR);
    PL_ASSERT_INT(checks->findings->len, 0);
}

PL_TEST(a_moulding_gets_no_milling_rules) {
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(rounded(0), "moulding.step"));
    reading->process = PL_PROCESS_MOULDED;
    g_autoptr(PlChecks) checks = pl_check(reading, &(PlLimits){0});
    PL_ASSERT(checks->findings->len == 0 && checks->unjudged->len == 1);
}
