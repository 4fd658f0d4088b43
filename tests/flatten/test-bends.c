/* Each kind of bend unfolds to its neutral layer's length. */
#include "tests/flatten/blanks.h"

static void assert_plain_strip(const PlFlat *flat, double length, double width, int n_bends) {
    ASSERT_SIZE(flat, length, width, FINE);
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 4);
    PL_ASSERT_NEAR(flat->cut_length, 2 * (length + width), 4 * FINE);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_UP) + blank_count(flat, PL_LAYER_BEND_DOWN), n_bends);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

/* An angle with outer legs of 80 and 30, and square corners inside and out. */
static PlShape *square_angle(void) {
    return blank_cut_box(pl_shape_box(pl_vec(0, 0, 0), pl_vec(80, 40, 30)), pl_vec(-1, -1, T),
                         pl_vec(80 - T, 41, 31));
}

PL_TEST(the_k_factor_places_the_neutral_layer) {
    const char *path = pl_shape_save(sheet_angle(40), "angle.step");
    for (int quarter = 0; quarter <= 4; quarter++) {
        double k_factor = quarter / 4.0, bend = PL_PI / 2 * (3 + k_factor * T);
        g_autoptr(PlFlat) flat = blank_of_file(path, pl_vec(0, 0, 1), k_factor);
        assert_plain_strip(flat, 75.5 + bend + 25.5, 40, 1);
        PlPathSpan line = pl_path_span(blank_path(flat, PL_LAYER_BEND_UP, 0), 0);
        PL_ASSERT_VEC(pl_vec(line.from.x, line.from.y, line.to.y), pl_vec(25.5 + bend / 2, 0, 40), FINE);
    }
}

PL_TEST(at_one_half_the_blank_keeps_the_volume) {
    const char *const names[] = {"bracket",        "bracket-splines", "deep-channel", "jog",
                                 "return-and-hem", "sharp-inside",    "tray",         "tray-closed-flange",
                                 "web-joggle",     "web-twin-joggle"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = g_strdup_printf("sheet/%s.step", names[i]);
        g_autoptr(PlFlat) flat = blank_of_file(name, pl_vec(0, 0, 0), 0.5);
        PL_ASSERT_NEAR(flat->area, flat->reading->part->volume / flat->reading->thickness, 0.1);
        PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_UP) + blank_count(flat, PL_LAYER_BEND_DOWN),
                      flat->reading->bends->len);
        PL_ASSERT_INT(flat->warnings->len, 0);
    }
}

PL_TEST(a_jog) {
    g_autoptr(PlFlat) flat =
        blank_of(sheet_bent(PL_POINTS({0, 0, 0}, {50, 0, 0}, {50, 0, 10}, {80, 0, 10}), 3, 40));
    assert_plain_strip(flat, 90 - 4 * 3 + allowance(3 - T, 90) + allowance(3, 90), 40, 2);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_BEND_UP), 1);
}

PL_TEST(a_hem) {
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(60, 0, 0));
    profile =
        pl_shape_line_to(pl_shape_arc_to(profile, pl_vec(62, 0, 2), pl_vec(60, 0, 4)), pl_vec(50, 0, 4));
    g_autoptr(PlFlat) flat = blank_of(sheet_strip(profile, 40));
    assert_plain_strip(flat, 70 + allowance(0.5, 180), 40, 1);
}

PL_TEST(a_curl_of_three_quarters_of_a_turn) {
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(60, 0, 0));
    g_autoptr(PlFlat) flat =
        blank_of(sheet_strip(pl_shape_arc_to(profile, pl_vec(60, 0, 12), pl_vec(54, 0, 6)), 40));
    assert_plain_strip(flat, 60 + allowance(6 - T, 270), 40, 1);
}

PL_TEST(a_bend_with_no_inner_radius_whatever_its_outside) {
    const double outer_radii[] = {0, T / 2, T, 2 * T};
    for (gsize i = 0; i < G_N_ELEMENTS(outer_radii); i++) {
        PlShape *angle = square_angle();
        if (outer_radii[i] > 0)
            angle = pl_shape_fillet(angle, outer_radii[i], PL_POINTS({80, 20, 0}));
        g_autoptr(PlFlat) flat = blank_of(angle);
        assert_plain_strip(flat, 110 - 2 * T + allowance(0, 90), 40, 1);
    }
}

PL_TEST(the_inner_radius_counts_where_the_outer_does_not_match) {
    const double outer_radii[] = {0, 2, 5};
    for (gsize i = 0; i < G_N_ELEMENTS(outer_radii); i++) {
        PlShape *angle = pl_shape_fillet(square_angle(), 2, PL_POINTS({80 - T, 20, T}));
        if (outer_radii[i] > 0)
            angle = pl_shape_fillet(angle, outer_radii[i], PL_POINTS({80, 20, 0}));
        g_autoptr(PlFlat) flat = blank_of(angle);
        assert_plain_strip(flat, 110 - 2 * (T + 2) + allowance(2, 90), 40, 1);
    }
}

PL_TEST(square_corners_that_bend_both_ways) {
    PlShape *section = pl_shape_polygon(PL_POINTS({0, 0, 0}, {50, 0, 0}, {50, 0, 30 - T}, {80, 0, 30 - T},
                                                  {80, 0, 30}, {50 - T, 0, 30}, {50 - T, 0, T}, {0, 0, T}),
                                        0);
    g_autoptr(PlFlat) flat = blank_of(pl_shape_prism(section, pl_vec(0, 40, 0)));
    assert_plain_strip(flat, 110 - 3 * T + 2 * allowance(0, 90), 40, 2);
}

PL_TEST(two_sharp_bends_that_meet_leave_a_square_notch) {
    PlShape *tray = pl_shape_fuse_all(sheet_plate(80, 50),
                                      PL_SHAPES(pl_shape_box(pl_vec(80, 0, 0), pl_vec(80 + T, 50, 20)),
                                                pl_shape_box(pl_vec(0, 50, 0), pl_vec(79, 50 + T, 20))));
    g_autoptr(PlFlat) flat = blank_of(tray);
    double flap = 20 - T + allowance(0, 90);
    ASSERT_SIZE(flat, 80 + flap, 50 + flap, FINE);
    PL_ASSERT_NEAR(flat->area, 80 * 50 + flap * (50 + 79), 0.1);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

/* The section of a cone of inner radius 10 at z = 0 and 20 at z = 50, turned about z. */
static PlShape *cone_section(double degrees) {
    PlVec3 out = pl_vec_scale(pl_vec_unit(pl_vec(5, 0, -1)), T), low = {10, 0, 0}, high = {20, 0, 50};
    return pl_shape_turn(
        pl_shape_polygon(PL_POINTS(low, pl_vec_add(low, out), pl_vec_add(high, out), high), 0),
        pl_vec(0, 0, 0), pl_vec(0, 0, 1), degrees);
}

PL_TEST(a_conical_bend_opens_into_a_sector) {
    PlShape *bend = pl_shape_revolve(cone_section(0), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 90);
    g_autoptr(PlFlat) flat =
        blank_of(pl_shape_fuse_all(bend, PL_SHAPES(pl_shape_prism(cone_section(0), pl_vec(0, -80, 0)),
                                                   pl_shape_prism(cone_section(90), pl_vec(-25, 0, 0)))));
    double slant = hypot(10, 50), near = slant + K * T * 5, sector = PL_PI / 2 * 10 / slant;
    const PlPath *outline = blank_path(flat, PL_LAYER_OUTLINE, 0);
    PL_ASSERT_NEAR(flat->area, 105 * slant + sector * slant * (near + slant / 2), 0.1);
    PL_ASSERT_INT(pl_path_count(outline), 8);
    PL_ASSERT_INT(blank_count_arcs(outline, near) + blank_count_arcs(outline, near + slant), 2);
    PL_ASSERT_NEAR(pl_path_length(blank_path(flat, PL_LAYER_BEND_DOWN, 0)), slant, FINE);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

PL_TEST(a_rolled_shell_with_a_narrow_seam) {
    PlShape *section =
        pl_shape_polygon(PL_POINTS({50, 0, 0}, {50 + T, 0, 0}, {50 + T, 0, 90}, {50, 0, 90}), 0);
    g_autoptr(PlFlat) flat = blank_of(pl_shape_revolve(section, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 359));
    assert_plain_strip(flat, allowance(50, 359), 90, 1);
}

PL_TEST(a_sheet_that_is_rolled_along_a_spline) {
    PlShape *profile =
        pl_shape_spline_to(pl_shape_start(pl_vec(0, 0, 0)), PL_POINTS({40, 0, 15}, {80, 0, 0}, {130, 0, 25}));
    const char *path = pl_shape_save(sheet_strip(profile, 60), "wave.step");
    g_autoptr(PlFlat) flat = blank_of_file(path, pl_vec(0, 0, 1), 0.5);
    ASSERT_SIZE(flat, flat->reading->part->volume / T / 60, 60, 0.05);
    PL_ASSERT(!flat->approximate);
}

PL_TEST(a_curved_flange_is_approximate_but_keeps_its_arc) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/frame.step"));
    PL_ASSERT(flat->approximate && blank_warns(flat, "stretched to lie flat: Flange"));
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 12);
    PL_ASSERT_INT(flat->overlaps->len, 0);
}

PL_TEST(a_joggled_flange_does_not_cross_itself) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/rib-twin-joggle.step"));
    PL_ASSERT(flat->approximate);
    PL_ASSERT_INT(flat->overlaps->len, 0);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (item->bend != PL_NONE)
            PL_ASSERT(pl_path_count(item->path) == 1 && pl_path_span(item->path, 0).bulge == 0 &&
                      pl_path_length(item->path) > 10);
    }
}

static PlShape *hollow_box(double inner_radius, double top) {
    PlShape *outer = pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 70, 60));
    PlShape *inner = pl_shape_box(pl_vec(T, T, T), pl_vec(100 - T, 70 - T, 60 - T));
    if (inner_radius > 0) {
        outer = pl_shape_fillet(outer, inner_radius + T, NULL, 0);
        inner = pl_shape_fillet(inner, inner_radius, NULL, 0);
    }
    return blank_cut_box(pl_shape_cut(outer, inner), pl_vec(-1, -1, top), pl_vec(101, 71, 61));
}

PL_TEST(a_shallow_drawn_tray_is_approximate_at_its_corners) {
    g_autoptr(PlFlat) flat = blank_of(hollow_box(4, 8.5));
    double flap = 8.5 - 5.5 + allowance(4, 90);
    ASSERT_SIZE(flat, 89 + 2 * flap, 59 + 2 * flap, 0.01);
    PL_ASSERT(flat->approximate);
    PL_ASSERT_INT(flat->overlaps->len, 0);
}

PL_TEST(a_box_with_solid_corners_is_ripped_and_says_so) {
    PlShape *channel = pl_shape_move(
        sheet_bent(PL_POINTS({0, 0, 20}, {0, 0, 0}, {80, 0, 0}, {80, 0, 20}), 3 + T, 71), pl_vec(0, 4.5, 0));
    PlShape *across = pl_shape_turn(pl_shape_copy(channel), pl_vec(40, 40, 0), pl_vec(0, 0, 1), 90);
    PlShape *band = blank_cut_box(pl_shape_box(pl_vec(0, 0, 8), pl_vec(80, 80, 20)), pl_vec(T, T, 0),
                                  pl_vec(80 - T, 80 - T, 30));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fuse_all(channel, PL_SHAPES(across, band)));
    double side = 71 + 2 * (15.5 + allowance(3, 90));
    ASSERT_SIZE(flat, side, side, 0.01);
    PL_ASSERT(blank_warns(flat, "must be welded"));
    PL_ASSERT_INT(flat->overlaps->len, 0);
}

PL_TEST(what_cannot_lie_flat_is_refused) {
    PlVec3 origin = {0, 0, 0}, up = {0, 0, 90};
    blank_assert_refused(
        pl_shape_cut(pl_shape_cylinder(origin, up, 30 + T), pl_shape_cylinder(origin, up, 30)),
        "closed tube");
    blank_assert_refused(blank_cut_box(hollow_box(4, 50), pl_vec(-1, -1, -1), pl_vec(101, 71, 10)),
                         "closed duct");
    blank_assert_refused(hollow_box(0, 20), "ring");
    blank_assert_refused(hollow_box(4, 20), "deep-drawn");
    blank_assert_refused(hollow_box(4, 50), "deep-drawn");
    blank_assert_refused(
        blank_cut_box(pl_shape_cut(pl_shape_sphere(origin, 60 + T), pl_shape_sphere(origin, 60)),
                      pl_vec(-70, -70, -70), pl_vec(70, 70, 20)),
        "two directions");
}

/* A channel whose narrow return reaches as far as `reach` along the web, over a second one at right angles.
 */
static PlShape *crossing_returns(double reach) {
    PlShape *web = blank_cut_box(sheet_plate(100, 100), pl_vec(50, 50, -1), pl_vec(101, 101, 2));
    PlShape *first =
        pl_shape_move(sheet_bent(PL_POINTS({45, 0, 0}, {55, 0, 0}, {55, 0, reach}), 3, 20), pl_vec(0, 70, 0));
    PlShape *second = pl_shape_mirror(pl_shape_copy(first), pl_vec(0, 0, 0), pl_vec_unit(pl_vec(1, -1, 0)));
    return pl_shape_fuse_all(web, PL_SHAPES(first, second));
}

PL_TEST(flanges_that_unfold_onto_each_other_are_warned_of) {
    g_autoptr(PlFlat) clear = blank_of(crossing_returns(17));
    PL_ASSERT_INT(clear->warnings->len, 0);
    const double reaches[] = {19, 60};
    for (gsize i = 0; i < G_N_ELEMENTS(reaches); i++) {
        g_autoptr(PlFlat) crossed = blank_of(crossing_returns(reaches[i]));
        PL_ASSERT(crossed->overlaps->len == 1 && blank_warns(crossed, "overlaps itself"));
    }
}

PL_TEST(a_tab_that_is_longer_than_its_opening_is_warned_of) {
    for (int height = 20; height <= 60; height += 40) {
        PlShape *web = blank_cut_box(sheet_plate(120, 80), pl_vec(30, 20, -1), pl_vec(70, 60, 2));
        PlShape *tab = pl_shape_move(sheet_bent(PL_POINTS({25, 0, 0}, {35, 0, 0}, {35, 0, height}), 3, 30),
                                     pl_vec(0, 25, 0));
        g_autoptr(PlFlat) flat = blank_of(pl_shape_fuse(web, tab));
        PL_ASSERT_INT(flat->overlaps->len, height > 40);
    }
}
