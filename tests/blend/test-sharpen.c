/* The sharp solid comes back, for each way in which blends meet each other and other features. */
#include "tests/blend/outcome.h"

#define ORIGIN pl_vec(0, 0, 0)
#define UP pl_vec(0, 0, 1)

static PlShape *block(void) {
    return pl_shape_box(ORIGIN, pl_vec(80, 60, 40));
}

static PlShape *rounded_block(void) {
    return pl_shape_fillet(block(), 10, PL_POINTS({40, 0, 40}));
}

static PlShape *stepped_block(void) {
    return pl_shape_cut(block(), pl_shape_box(pl_vec(40, 0, 20), pl_vec(80, 60, 40)));
}

static PlShape *section(PlShape *profile) {
    return pl_shape_prism(pl_shape_close(profile), pl_vec(0, 0, 50));
}

/* The tool cuts both shapes. */
static void assert_restores_with_cut(PlShape *blended, PlShape *sharp, PlShape *tool) {
    PlShape *cut = pl_shape_cut(blended, pl_shape_copy(tool));
    ASSERT_RESTORES(cut, pl_shape_cut(sharp, tool));
}

static const struct {
    const char *name;
    int faces;
    double volume;
} FIXTURES[] = {
    {"blends/all-edges.step", 6, 192000},
    {"blends/cliff.step", 8, 180000},
    {"blends/mixed-convexity.step", 8, 138000},
    {"blends/not-blends.step", 12, 179839.6465},
    {"blends/on-blend.step", 11, 156000},
    {"blends/pierced.step", 7, 188858.4073},
    {"blends/pipe-tee.step", 5, 210257.3614},
    {"blends/rings.step", 8, 206137.1669},
    {"blends/unequal.step", 6, 192000},
    {"blends/variable.step", 6, 192000},
    {"blends/s-step.step", 8, 158400},
    {"blends/s-step-round.step", 5, 155822.996},
    {"blends/overlapping-ring.step", 7, 131946.8915},
    {"blends/elliptic-round.step", 6, 192000},
    {"blends/stopped-fillet.step", 6, 192000},
};

PL_TEST(every_fixture_is_restored) {
    for (size_t i = 0; i < G_N_ELEMENTS(FIXTURES); i++) {
        g_autoptr(Outcome) outcome = outcome_new(FIXTURES[i].name, NULL);
        ASSERT_OUTCOME(outcome, 0, FIXTURES[i].faces, FIXTURES[i].volume);
        PL_ASSERT_INT(outcome->result->removed_faces, outcome->result->chosen_faces);
    }
}

PL_TEST(pose_unit_face_order_and_splits_make_no_difference) {
    for (guint32 i = 0; i < G_N_ELEMENTS(FIXTURES); i++) {
        g_autoptr(PlShape) shape = pl_shape_fixture(FIXTURES[i].name);
        g_autoptr(Outcome) outcome = outcome_new(pl_shape_save_variant(shape, 2 * i + 1), NULL);
        ASSERT_OUTCOME(outcome, 0, FIXTURES[i].faces, FIXTURES[i].volume);
    }
}

PL_TEST(faces_written_as_splines_are_continued_on_their_true_surfaces) {
    for (size_t i = 0; i < G_N_ELEMENTS(FIXTURES); i += 3) {
        PlShape *splines = pl_shape_to_splines(pl_shape_fixture(FIXTURES[i].name));
        g_autoptr(Outcome) outcome = outcome_new(pl_shape_save(splines, "splines.step"), NULL);
        ASSERT_OUTCOME(outcome, 0, FIXTURES[i].faces, FIXTURES[i].volume);
    }
}

PL_TEST(mitres_and_unequal_corners) {
    ASSERT_RESTORES(pl_shape_fillet_each(block(), (double[]){6, 12}, PL_POINTS({40, 0, 40}, {0, 30, 40})),
                    block());
    ASSERT_RESTORES(
        pl_shape_fillet_each(block(), (double[]){4, 8, 8}, PL_POINTS({0, 0, 20}, {40, 0, 40}, {0, 30, 40})),
        block());
}

PL_TEST(four_faces_meet_again_in_an_apex) {
    PlShape *pyramid = pl_shape_common(
        section(pl_shape_polyline(PL_POINTS({-25, 0, 0}, {25, 0, 0}, {0, 40, 0}), 0)),
        pl_shape_prism(pl_shape_polygon(PL_POINTS({-25, 0, 0}, {-25, 0, 50}, {-25, 40, 25}), 0),
                       pl_vec(50, 0, 0)));
    PlShape *blended = pl_shape_fillet(pl_shape_copy(pyramid), 3,
                                       PL_POINTS({12, 20, 12}, {-12, 20, 12}, {12, 20, 38}, {-12, 20, 38}));
    ASSERT_RESTORES(blended, pyramid);
}

PL_TEST(a_hole_within_a_blend_reaches_the_sharp_faces) {
    assert_restores_with_cut(rounded_block(), block(),
                             pl_shape_cylinder(pl_vec(30, 5, 20), pl_vec(0, 0, 30), 2));
    assert_restores_with_cut(rounded_block(), block(),
                             pl_shape_cylinder(pl_vec(30, 15, 25), pl_vec(0, -20, 20), 2));
    assert_restores_with_cut(pl_shape_fillet(stepped_block(), 8, PL_POINTS({40, 30, 20})), stepped_block(),
                             pl_shape_cylinder(pl_vec(30, 30, 10), pl_vec(20, 0, 20), 2));
    assert_restores_with_cut(pl_shape_fillet(block(), 10, NULL, 0), block(),
                             pl_shape_cylinder(pl_vec(6, 6, 25), pl_vec(0, 0, 20), 1));
}

PL_TEST(a_cut_that_severs_a_blend_is_continued) {
    assert_restores_with_cut(rounded_block(), block(),
                             pl_shape_cylinder(pl_vec(30, 20, 20), pl_vec(0, -30, 30), 9));
    assert_restores_with_cut(rounded_block(), block(), pl_shape_box(pl_vec(30, 0, 34), pl_vec(45, 60, 40)));
}

PL_TEST(a_fillet_runs_out_where_three_faces_share_a_line) {
    PlShape *rib = pl_shape_prism(pl_shape_polygon(PL_POINTS({40, 25, 20}, {80, 25, 20}, {40, 25, 40}), 0),
                                  pl_vec(0, 10, 0));
    PlShape *wedge = pl_shape_prism(pl_shape_polygon(PL_POINTS({40, 0, 20}, {80, 0, 20}, {40, 0, 40}), 0),
                                    pl_vec(0, 60, 0));
    PlShape *fillet = pl_shape_cut(pl_shape_box(pl_vec(40, 35, 20), pl_vec(80, 38, 23)),
                                   pl_shape_cylinder(pl_vec(40, 38, 23), pl_vec(40, 0, 0), 3));
    PlShape *sharp = pl_shape_fuse(stepped_block(), rib);
    PlShape *blended = pl_shape_fuse(pl_shape_copy(sharp), pl_shape_common(fillet, wedge));
    ASSERT_RESTORES(blended, sharp);
}

PL_TEST(a_chain_follows_a_tangent_outline) {
    PlShape *outline = pl_shape_line_to(pl_shape_start(pl_vec(25, 20, 30)), pl_vec(55, 20, 30));
    outline = pl_shape_line_to(pl_shape_arc_to(outline, pl_vec(65, 30, 30), pl_vec(55, 40, 30)),
                               pl_vec(25, 40, 30));
    outline = pl_shape_arc_to(outline, pl_vec(15, 30, 30), pl_vec(25, 20, 30));
    PlShape *slot = pl_shape_cut(block(), pl_shape_prism(outline, pl_vec(0, 0, 10)));
    PlShape *blended = pl_shape_fillet(pl_shape_copy(slot), 2, PL_POINTS({40, 20, 30}, {40, 20, 40}));
    ASSERT_RESTORES(blended, slot);
}

PL_TEST(cones_spheres_and_tori_are_continued) {
    PlShape *tops[] = {pl_shape_cone(pl_vec(40, 30, 40), pl_vec(0, 0, 15), 15, 8),
                       pl_shape_sphere(pl_vec(40, 30, 35), 15.811388),
                       pl_shape_torus(pl_vec(40, 30, 37), UP, 11, 5)};
    for (size_t i = 0; i < G_N_ELEMENTS(tops); i++) {
        PlShape *sharp = pl_shape_fuse(block(), tops[i]);
        PlShape *blended = pl_shape_fillet(pl_shape_copy(sharp), 1.5, PL_POINTS({40, 45, 40}));
        ASSERT_RESTORES(blended, sharp);
    }
}

PL_TEST(a_freeform_support_is_continued) {
    PlShape *profile =
        pl_shape_line_to(pl_shape_line_to(pl_shape_start(pl_vec(0, 30, 0)), ORIGIN), pl_vec(60, 0, 0));
    profile = pl_shape_spline_to(pl_shape_line_to(profile, pl_vec(60, 30, 0)),
                                 PL_POINTS({45, 36, 0}, {20, 31, 0}, {0, 30, 0}));
    PlShape *sharp = section(profile);
    PlShape *blended = pl_shape_fillet(pl_shape_copy(sharp), 3, PL_POINTS({30, 33, 50}));
    ASSERT_RESTORES(blended, sharp);
}

PL_TEST(a_chamfer_round_a_blend_is_mitred) {
    PlShape *rounded = pl_shape_fillet(block(), 8, PL_POINTS({0, 0, 20}));
    ASSERT_RESTORES(pl_shape_chamfer(rounded, 2, PL_POINTS({40, 0, 40})),
                    pl_shape_chamfer(block(), 2, PL_POINTS({40, 0, 40}, {0, 30, 40})));
}

PL_TEST(the_wall_under_a_round_cliff_comes_back) {
    /* A ball of radius 10 on the floor and on the rim of a boss 4 high touches the floor 8 from it. */
    PlShape *profile = pl_shape_polyline(PL_POINTS({0, 0, 40}, {0, 0, 44}, {12, 0, 44}), 0);
    profile = pl_shape_close(pl_shape_arc_to(profile, pl_vec(14, 0, 42), pl_vec(20, 0, 40)));
    PlShape *boss = pl_shape_move(pl_shape_revolve(profile, ORIGIN, UP, 360), pl_vec(40, 30, 0));
    ASSERT_RESTORES(pl_shape_fuse(block(), boss),
                    pl_shape_fuse(block(), pl_shape_cylinder(pl_vec(40, 30, 40), pl_vec(0, 0, 4), 12)));
}

PL_TEST(the_face_that_two_overlapping_blends_swallowed_comes_back) {
    PlShape *left = pl_shape_fillet(pl_shape_box(ORIGIN, pl_vec(80, 60, 40)), 10, PL_POINTS({0, 30, 40}));
    PlShape *right =
        pl_shape_fillet(pl_shape_box(pl_vec(-60, 0, 0), pl_vec(14, 60, 40)), 8, PL_POINTS({14, 30, 40}));
    ASSERT_RESTORES(pl_shape_common(left, right), pl_shape_box(ORIGIN, pl_vec(14, 60, 40)));
}

PL_TEST(the_fillets_round_a_freeform_floor_go) {
    g_autoptr(Outcome) outcome = outcome_new("blends/three-axis-pocket.step", NULL);
    ASSERT_OUTCOME(outcome, 0, 11, 649847.829);
}

PL_TEST(a_shallow_step_between_a_round_and_a_fillet_becomes_a_slope) {
    /* Two arcs of radius 25 that each run 7 and rise 1 meet at a slope of 7 in 24. */
    double run = 25 * tan(asin(0.28) / 2);
    PlShape *eased =
        pl_shape_polyline(PL_POINTS({0, 20, 0}, {0, 0, 0}, {80, 0, 0}, {80, 22, 0}, {47, 22, 0}), 0);
    eased = pl_shape_arc_to(eased, pl_vec(43, sqrt(609) - 3, 0), pl_vec(40, 21, 0));
    eased = pl_shape_arc_to(eased, pl_vec(37, 45 - sqrt(609), 0), pl_vec(33, 20, 0));
    ASSERT_RESTORES(section(eased),
                    section(pl_shape_polyline(PL_POINTS({0, 20, 0}, {0, 0, 0}, {80, 0, 0}, {80, 22, 0},
                                                        {47 - run, 22, 0}, {33 + run, 20, 0}),
                                              0)));
}

PL_TEST(a_fillet_that_stops_short_at_both_ends_loses_its_caps) {
    PlShape *fillet = pl_shape_cut(pl_shape_box(pl_vec(40, 10, 20), pl_vec(44, 45, 24)),
                                   pl_shape_cylinder(pl_vec(44, 0, 24), pl_vec(0, 60, 0), 4));
    ASSERT_RESTORES(pl_shape_fuse(stepped_block(), fillet), stepped_block());
}

PL_TEST(a_hole_may_touch_the_outline_of_a_face_that_changes) {
    assert_restores_with_cut(rounded_block(), block(),
                             pl_shape_cone(pl_vec(40, 55, 30), pl_vec(0, 0, 10), 2, 5));
}

PL_TEST(a_wide_corner_covers_the_narrow_blends_that_roll_over_it) {
    PlShape *pad = pl_shape_prism(pl_shape_polygon(PL_POINTS({5, 0, 40}, {60, 0, 40}, {60, 40, 40}), 0),
                                  pl_vec(0, 0, 6));
    PlShape *sharp = pl_shape_fuse(block(), pad);
    ASSERT_RESTORES(pl_shape_fillet(pl_shape_copy(sharp), 4, PL_POINTS({5, 0, 43})), sharp);
}
