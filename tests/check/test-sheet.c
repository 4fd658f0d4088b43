/* The rules for sheet, at their limits and just beyond. */
#include "tests/check/findings.h"

/* The bend starts at x = 57. */
static PlShape *bracket(double inner_radius, double height) {
    return sheet_bent(PL_POINTS({0, 0, 0}, {60, 0, 0}, {60, 0, height}), inner_radius + T, 40);
}

static PlShape *drill(PlShape *sheet, double x, double y, double diameter) {
    return pl_shape_cut(sheet, pl_shape_cylinder(pl_vec(x, y, -1), pl_vec(0, 0, 10), diameter / 2));
}

static PlShape *bent_to(double radius) {
    return bracket(radius, 30);
}

static PlShape *flanged(double length) {
    return bracket(T, length);
}

static PlShape *pierced(double diameter) {
    return drill(sheet_plate(40, 30), 20, 15, diameter);
}

static PlShape *near_corner(double gap) {
    return drill(sheet_plate(40, 30), 2 + gap, 2 + gap, 4);
}

static PlShape *near_bend(double gap) {
    return drill(bracket(T, 30), 55 - gap, 20, 4);
}

static PlShape *twins(double gap) {
    return drill(drill(sheet_plate(40, 30), 10, 10, 4), 10 + 0.8 * (5 + gap), 10 + 0.6 * (5 + gap), 6);
}

/* A tab in a notch of its web, with a sound relief on its other side. */
static PlShape *relieved(double width) {
    PlShape *web =
        pl_shape_cut(sheet_plate(75, 80), pl_shape_box(pl_vec(54, 20 - width, -1), pl_vec(80, 63, 5)));
    return pl_shape_fuse(web, pl_shape_move(bracket(T, 30), pl_vec(0, 20, 0)));
}

/* Two flanges, 40 wide, in the inside corner of an L. In the blank each reaches 62.607 less its length. */
static PlShape *inside_corner(double length) {
    PlShape *web = pl_shape_cut(sheet_plate(100, 100), pl_shape_box(pl_vec(-1, -1, -1), pl_vec(63, 63, 5)));
    PlShape *flange =
        pl_shape_move(pl_shape_mirror(flanged(length), pl_vec(60, 0, 0), pl_vec(1, 0, 0)), pl_vec(0, 8, 0));
    flange = pl_shape_common(flange, pl_shape_box(pl_vec(0, 0, -1), pl_vec(100, 100, 100)));
    PlShape *other = pl_shape_mirror(pl_shape_copy(flange), pl_vec(0, 0, 0), pl_vec(1, -1, 0));
    return pl_shape_fuse_all(web, PL_SHAPES(flange, other));
}

PL_TEST(a_bend_needs_a_radius_of_one_thickness) {
    assert_limit(PL_RULE_SMALL_BEND_RADIUS, bent_to, T, T - 0.02, "");
}

PL_TEST(a_flange_needs_four_thicknesses) {
    assert_limit(PL_RULE_SHORT_FLANGE, flanged, 4 * T, 4 * T - 0.02, "");
}

PL_TEST(a_hole_needs_one_thickness) {
    assert_limit(PL_RULE_SMALL_HOLE, pierced, T, T - 0.02, "");
}

PL_TEST(a_hole_near_two_sides_of_the_outline_is_one_finding) {
    assert_limit(PL_RULE_HOLE_NEAR_EDGE, near_corner, 2 * T, 2 * T - 0.02, "");
}

PL_TEST(a_hole_is_measured_to_where_the_bend_starts) {
    assert_limit(PL_RULE_HOLE_NEAR_BEND, near_bend, 2 * T, 2 * T - 0.02, "");
}

PL_TEST(two_holes_are_one_finding) {
    assert_limit(PL_RULE_HOLES_CLOSE, twins, 2 * T, 2 * T - 0.02, "");
}

PL_TEST(a_relief_needs_one_thickness) {
    assert_limit(PL_RULE_NARROW_RELIEF, relieved, T, T - 0.02, "");
}

PL_TEST(flanges_in_an_inside_corner_overlap_once_they_meet) {
    assert_limit(PL_RULE_FLAT_OVERLAP, inside_corner, 14.5, 14.9, "");
    assert_limit(PL_RULE_FLAT_OVERLAP, inside_corner, 14.5, 45, "");
}

PL_TEST(a_missing_relief_has_no_width) {
    g_autoptr(PlChecks) checks = check_shape(relieved(0), 2, "");
    PL_REQUIRE(count_findings(checks, PL_RULE_NARROW_RELIEF) == 1);
    PL_ASSERT_NEAR(pl_checks_finding(checks, 0)->value, 0, 1e-9);
}

PL_TEST(a_slot_between_a_hole_and_the_bend_cures_it) {
    PlShape *slot = pl_shape_box(pl_vec(56, 12, -1), pl_vec(70, 28, 6));
    g_autoptr(PlChecks) checks = check_shape(pl_shape_cut(near_bend(2.5), slot), 3, "");
    PL_ASSERT_INT(count_findings(checks, PL_RULE_HOLE_NEAR_BEND), 0);
}

PL_TEST(holes_on_two_sides_of_a_slit_are_not_close) {
    PlShape *plate = drill(drill(sheet_plate(40, 30), 17, 10, 4), 23, 10, 4);
    g_autoptr(PlChecks) checks =
        check_shape(pl_shape_cut(plate, pl_shape_box(pl_vec(19.8, -1, -1), pl_vec(20.2, 20, 5))), 4, "");
    PL_ASSERT_INT(count_findings(checks, PL_RULE_HOLES_CLOSE), 0);
    PL_ASSERT_INT(count_findings(checks, PL_RULE_HOLE_NEAR_EDGE), 2);
}

PL_TEST(a_finding_gives_its_reason_and_remedy) {
    g_autoptr(PlChecks) checks = check_shape(near_bend(1.6), 1, "");
    PL_REQUIRE(checks->findings->len == 1);
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_autofree char *text = pl_finding_text(checks->reading, pl_checks_finding(checks, 0), &units);
    PL_ASSERT_TEXT(text,
                   "Hole ⌀4 is 1.6 mm from the bend and will distort. Move it 1.4 mm, or add a relief.");
}

PL_TEST(a_shop_changes_a_limit_or_switches_it_off) {
    assert_limit(PL_RULE_HOLE_NEAR_BEND, near_bend, 2.54, 2.5, "hole_near_bend = 0.1 in");
    g_autoptr(PlChecks) checks = check_shape(near_bend(1), 1, "hole_near_bend = off");
    PL_ASSERT_INT(checks->findings->len, 0);
}
