/* Revisions of sheet parts. */
#include "config-bevels.h"
#include "tests/compare/changes.h"

static PlShape *make_plate(double thickness, const PlVec3 *holes, int count) {
    return drill(make_box(120, 70, thickness), holes, count);
}

/* A web of `length` × 60 at z from 0 to `thickness`, with a flange that rises at x = 0. */
static PlShape *make_angle(double length, double height, double thickness) {
    PlShape *line = pl_shape_polyline(PL_POINTS({0, 0, height}, {0, 0, 0}, {length, 0, 0}), 3 + thickness);
    return pl_shape_prism(pl_shape_widen(line, pl_vec(0, -1, 0), thickness), pl_vec(0, 60, 0));
}

static PlShape *drill_flange(PlShape *angle, double y) {
    return pl_shape_cut(angle, pl_shape_cylinder(pl_vec(-5, y, 15), pl_vec(10, 0, 0), 2));
}

static PlRegistrationMethod method_of(const PlComparison *comparison) {
    return pl_comparison_part(comparison, 0)->registration.method;
}

PL_TEST(a_revised_rib_is_told_in_its_features) {
    g_autoptr(PlComparison) comparison =
        compare_files("sheet/rib.step", "compare/rib-deeper-joggle.step", NULL);
    ASSERT_CHANGES(comparison, 1, "changed joggle depth=5>7.5");
    ASSERT_CHANGES(comparison, 1, "changed flange length=20>22");
    ASSERT_CHANGES(comparison, 5, "changed hole diameter=4>5");
    ASSERT_CHANGES(comparison, 2, "changed corner radius=6>7.5");
    ASSERT_TOTAL(comparison, 9 + count_changes(comparison, "changed deformed_flange"));
    PL_ASSERT_INT(method_of(comparison), PL_REGISTERED_BY_FLANGES_AND_HOLES);
}

PL_TEST(one_moved_hole_in_a_row_of_forty_is_one_change) {
    PlVec3 holes[40];
    for (int i = 0; i < 40; i++)
        holes[i] = pl_vec(10 + 6 * i, 12, 3);
    PlShape *old_shape = drill(make_box(260, 50, 2), holes, 40);
    holes[17].y += 9;
    g_autoptr(PlComparison) comparison = compare_shapes(old_shape, drill(make_box(260, 50, 2), holes, 40), 1);
    ASSERT_ONLY(comparison, "changed hole moved=9");
    PL_ASSERT_INT(method_of(comparison), PL_REGISTERED_BY_HOLES);

    /* The moved bore's face is the partner of the old one, and the skins that it pierces have not changed. */
    const PlPartComparison *part = pl_comparison_part(comparison, 0);
    const PlChange *change = pl_part_comparison_change(part, 0);
    PL_REQUIRE(change->faces[PL_OLD]->len == 1 && change->faces[PL_NEW]->len == 1);
    PL_ASSERT_INT(part->faces[PL_OLD][g_array_index(change->faces[PL_OLD], int, 0)].partner,
                  g_array_index(change->faces[PL_NEW], int, 0));
    PL_ASSERT_INT(part->unchanged, 40);
}

PL_TEST(a_lone_hole_moves_against_the_outline) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(make_plate(2, PL_POINTS({20, 20, 6})), make_plate(2, PL_POINTS({23, 24, 6})), 2);
    ASSERT_ONLY(comparison, "changed hole moved=5");
}

PL_TEST(a_hole_of_another_size_in_another_place_is_another_hole) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(make_plate(2, PL_POINTS({10, 10, 4}, {100, 15, 4}, {30, 50, 6})),
                       make_plate(2, PL_POINTS({10, 10, 4}, {100, 15, 4}, {85, 45, 9})), 3);
    ASSERT_CHANGES(comparison, 1, "removed hole");
    ASSERT_CHANGES(comparison, 1, "added hole");
    ASSERT_TOTAL(comparison, 2);
}

PL_TEST(an_outline_trimmed_a_little_is_a_change_of_faces) {
    const PlVec3 holes[] = {{10, 10, 4}, {100, 15, 4}, {30, 50, 6}};
    g_autoptr(PlComparison) comparison =
        compare_shapes(make_plate(2, holes, 3), drill(make_box(119.7, 70, 2), holes, 3), 4);
    ASSERT_ONLY(comparison, "changed faces deviation=0.3");

    PlCompareOptions loose = {.tolerance = 0.5};
    g_autoptr(PlComparison) within =
        pl_compare(comparison->documents[PL_OLD], comparison->documents[PL_NEW], &loose, NULL, NULL);
    ASSERT_TOTAL(within, 0);
}

PL_TEST(a_new_thickness_is_one_change) {
    const PlVec3 holes[] = {{10, 10, 4}, {100, 15, 4}, {30, 50, 6}};
    g_autoptr(PlComparison) plate = compare_shapes(make_plate(2, holes, 3), make_plate(3, holes, 3), 5);
    ASSERT_ONLY(plate, "changed part thickness=2>3");

    g_autoptr(PlComparison) angle =
        compare_shapes(drill_flange(drill(make_angle(110, 30, 2), holes, 3), 20),
                       drill_flange(drill(make_angle(110, 30, 3), holes, 3), 20), 6);
    ASSERT_ONLY(angle, "changed part thickness=2>3");
}

PL_TEST(an_attachment_flange_outranks_the_outline) {
    /* The web grows at the flange's end, and its one hole stays with the free edge. */
    g_autoptr(PlComparison) comparison = compare_shapes(
        drill_flange(drill_flange(drill(make_angle(80, 30, 2), PL_POINTS({60, 20, 8})), 10), 35),
        drill_flange(drill_flange(drill(make_angle(85, 30, 2), PL_POINTS({65, 20, 8})), 10), 35), 7);
    ASSERT_CHANGES(comparison, 1, "changed hole moved=5");
    ASSERT_CHANGES(comparison, 1, "changed faces deviation=5");
    ASSERT_TOTAL(comparison, 2);
    PL_ASSERT_INT(method_of(comparison), PL_REGISTERED_BY_FLANGES_AND_HOLES);
}

PL_TEST(attachment_holes_outrank_the_outline_unless_that_doubles_the_changes) {
    g_autoptr(PlComparison) holes_hold =
        compare_shapes(make_plate(2, PL_POINTS({10, 10, 4}, {100, 15, 4}, {30, 50, 4})),
                       make_plate(2, PL_POINTS({13, 10, 4}, {103, 15, 4}, {33, 50, 4})), 8);
    ASSERT_CHANGES(holes_hold, 2, "changed faces deviation=3");
    ASSERT_TOTAL(holes_hold, 2);

    PlShape *plates[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        PlShape *outline = pl_shape_polygon(PL_POINTS({0, 0, 0}, {120, 0, 0}, {110, 70, 0}, {0, 60, 0}), 5);
        plates[side] = drill(pl_shape_prism(outline, pl_vec(0, 0, 2)),
                             PL_POINTS({20 + 3 * side, 20, 4}, {90 + 3 * side, 30, 4}));
    }
    g_autoptr(PlComparison) outline_holds = compare_shapes(plates[PL_OLD], plates[PL_NEW], 9);
    ASSERT_CHANGES(outline_holds, 2, "changed hole moved=3");
    ASSERT_TOTAL(outline_holds, 2);
}

PL_TEST(a_removed_flange_accounts_for_the_edge_that_it_leaves) {
    const PlVec3 holes[] = {{20, 10, 4}, {70, 15, 4}, {30, 50, 4}};
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill(make_angle(80, 20, 2), holes, 3), drill(make_box(80, 60, 2), holes, 3), 10);
    ASSERT_ONLY(comparison, "removed flange");
}

PL_TEST(a_longer_flange_keeps_its_holes) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill_flange(make_angle(80, 25, 2), 20), drill_flange(make_angle(80, 32, 2), 20), 11);
    ASSERT_ONLY(comparison, "changed flange length=25>32 moved=0");
}

PL_TEST(another_choice_of_web_is_no_change) {
    /* The flange outgrows the web, so that the two swap their names. */
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill_flange(drill(make_angle(40, 36, 2), PL_POINTS({25, 15, 6})), 20),
                       drill_flange(drill(make_angle(40, 46, 2), PL_POINTS({25, 15, 6})), 20), 12);
    ASSERT_ONLY(comparison, "changed flange length=36>46");
}

PL_TEST(an_edge_trimmed_on_a_flange_does_not_move_it) {
    PlShape *notch = pl_shape_box(pl_vec(-5, 20, 24.7), pl_vec(5, 40, 30));
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill_flange(make_angle(80, 25, 2), 20),
                       pl_shape_cut(drill_flange(make_angle(80, 25, 2), 20), notch), 16);
    ASSERT_ONLY(comparison, "added faces deviation=0.3");
}

static PlShape *make_bevelled_plate(double setback) {
    PlShape *profile = pl_shape_polygon(
        PL_POINTS({0, 0, 0}, {200, 0, 0}, {200, 0, 4}, {200 - setback, 0, 12}, {0, 0, 12}), 0);
    return drill(pl_shape_prism(profile, pl_vec(0, 120, 0)), PL_POINTS({30, 25, 10}, {120, 80, 10}));
}

PL_TEST(a_steeper_bevel_is_one_change) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_bevelled_plate(5), make_bevelled_plate(8), 17);
    ASSERT_ONLY(comparison, PL_HAVE_BEVELS ? "changed bevel angles=" : "changed faces");
}

PL_TEST(a_countersunk_hole_replaces_a_plain_one) {
    const PlVec3 holes[] = {{10, 10, 4}, {100, 15, 4}, {30, 50, 6}};
    g_autoptr(PlComparison) comparison = compare_shapes(
        make_plate(4, holes, 3),
        pl_shape_cut(make_plate(4, holes, 3), pl_shape_cone(pl_vec(30, 50, 2), pl_vec(0, 0, 2), 3, 5)), 13);
    ASSERT_CHANGES(comparison, 1, "removed hole");
    ASSERT_CHANGES(comparison, 1, "added countersunk_hole");
    ASSERT_TOTAL(comparison, 2);
}

PL_TEST(a_symmetric_plate_that_stayed_is_not_turned_over) {
    /* Turned over, the hole would seem to have moved by 1. */
    g_autoptr(PlComparison) comparison =
        compare_shapes(make_plate(2, PL_POINTS({50, 20, 6})), make_plate(2, PL_POINTS({71, 20, 6})), 0);
    ASSERT_ONLY(comparison, "changed hole moved=21");
    PL_ASSERT_VEC(comparison->motion.x, pl_vec(1, 0, 0), 1e-9);
}

PL_TEST(a_mirror_image_is_named_and_never_registered_as_one) {
    g_autoptr(PlComparison) comparison = compare_shapes(
        pl_shape_fixture("sheet/rib.step"),
        pl_shape_mirror(pl_shape_fixture("sheet/rib.step"), pl_vec(0, 0, 0), pl_vec(1, 0, 0)), 14);
    ASSERT_ONLY(comparison, "changed part mirrored");
    const PlTransform *motion = &pl_comparison_part(comparison, 0)->registration.motion;
    PL_ASSERT(pl_comparison_part(comparison, 0)->mirrored);
    PL_ASSERT_NEAR(pl_vec_dot(pl_vec_cross(motion->x, motion->y), motion->z), 1, 1e-9);

    /* A flat part's mirror image is the same part turned over. */
    const PlVec3 holes[] = {{10, 10, 4}, {100, 15, 4}, {30, 50, 6}};
    g_autoptr(PlComparison) flat =
        compare_shapes(make_plate(2, holes, 3),
                       pl_shape_mirror(make_plate(2, holes, 3), pl_vec(0, 0, 0), pl_vec(1, 0, 0)), 15);
    ASSERT_TOTAL(flat, 0);
    PL_ASSERT(!pl_comparison_part(flat, 0)->mirrored);
}

PL_TEST(unrelated_parts_are_not_comparable) {
    static const char *const others[] = {"sheet/tray.step", "sheet/frame.step", "machined/pockets.step"};
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        g_autoptr(PlComparison) comparison = compare_files("sheet/rib.step", others[i], NULL);
        ASSERT_ONLY(comparison, "changed part unrelated");
        PL_ASSERT(!pl_comparison_part(comparison, 0)->comparable);
    }
}

PL_TEST(in_place_a_shift_is_a_change) {
    const PlVec3 holes[] = {{10, 10, 4}, {100, 15, 4}, {30, 50, 6}};
    const char *old_path = pl_shape_save(make_plate(2, holes, 3), "old.step");
    const char *new_path = pl_shape_save(pl_shape_move(make_plate(2, holes, 3), pl_vec(2, 0, 0)), "new.step");
    g_autoptr(PlComparison) in_place =
        compare_files(old_path, new_path, &(PlCompareOptions){.in_place = true});
    ASSERT_CHANGES(in_place, 3, "changed hole moved=2");
    ASSERT_CHANGES(in_place, 2, "changed faces");
    PL_ASSERT_INT(method_of(in_place), PL_REGISTERED_IN_PLACE);

    g_autoptr(PlComparison) registered = compare_files(old_path, new_path, NULL);
    ASSERT_TOTAL(registered, 0);
    PL_ASSERT_VEC(registered->motion.origin, pl_vec(-2, 0, 0), 1e-9);
}

PL_TEST(splines_for_cylinders_are_no_change) {
    g_autoptr(PlComparison) comparison =
        compare_files("sheet/bracket.step", "sheet/bracket-splines.step", NULL);
    ASSERT_TOTAL(comparison, 0);
}
