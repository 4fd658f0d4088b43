/* Flanges, hems, curls and the bend table. */
#include "tests/sheet/parts.h"

static PlShape *cut_box(PlShape *shape, PlVec3 corner, PlVec3 opposite) {
    return pl_shape_cut(shape, pl_shape_box(corner, opposite));
}

/* The angle of sheet_angle(), with its own radius on each side. */
static PlShape *angle_with_radii(double inner, double outer) {
    PlShape *section = pl_shape_polygon(
        PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 30}, {80 - T, 0, 30}, {80 - T, 0, T}, {0, 0, T}), 0);
    PlShape *angle = pl_shape_prism(section, pl_vec(0, 50, 0));
    angle = inner > 0 ? pl_shape_fillet(angle, inner, PL_POINTS({80 - T, 25, T})) : angle;
    return outer > 0 ? pl_shape_fillet(angle, outer, PL_POINTS({80, 25, 0})) : angle;
}

PL_TEST(bracket) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/bracket.step"));
    PL_ASSERT_NEAR(reading->thickness, 1.5, 1e-6);
    PL_ASSERT_FEATURES(reading, 12, "*");
    PL_ASSERT_FEATURES(reading, 1, "web function=base");
    PL_ASSERT_FEATURES(
        reading, 2,
        "flange angle=90 bend_radius=3 width=70 level=immediate support=planar attitude=perpendicular "
        "combined=false graph=W-B-W boundary=through cut=none nature=simple parent=web");
    PL_ASSERT_FEATURES(reading, 1, "flange length=20 role=attachment function=contact");
    PL_ASSERT_FEATURES(reading, 1, "flange length=14 role=stiffening function=refinement");
    PL_ASSERT_FEATURES(reading, 4, "corner radius=5 parent=flange faces=1");
    PL_ASSERT_FEATURES(reading, 3, "hole diameter=4 role=attachment parent=web");
    PL_ASSERT_FEATURES(reading, 2, "hole diameter=5 parent=flange");
    PL_ASSERT_INT(sheet_count_bends(reading, 3, 90), 2);
    PL_ASSERT_INT(sheet_count_lines(reading), 2);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 2);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WALL), 4);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_BEND), 4);

    g_autoptr(PlReading) splines = pl_test_read("sheet/bracket-splines.step");
    PL_ASSERT_SAME_FEATURES(splines, reading, NULL, 0.01);
}

PL_TEST(return_flange_and_hem) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/return-and-hem.step"));
    PL_ASSERT_FEATURES(reading, 1, "flange length=24 level=immediate parent=web");
    PL_ASSERT_FEATURES(reading, 1, "flange length=10 level=return parent=flange");
    PL_ASSERT_FEATURES(reading, 1, "hem angle=180 bend_radius=0.75 parent=web");
    PL_ASSERT_INT(sheet_count_bends(reading, 0.75, 180), 1);
}

PL_TEST(the_floor_of_a_deep_channel_is_its_web) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/deep-channel.step"));
    PL_ASSERT_FEATURES(reading, 2, "flange level=immediate parent=web");
}

PL_TEST(open_and_closed_flanges_are_measured_from_the_virtual_sharp) {
    for (int angle = 30; angle <= 130; angle += 100) {
        PlVec3 tip = {80 + 30 * cos(PL_RADIANS(angle)), 0, 30 * sin(PL_RADIANS(angle))};
        g_autoptr(PlReading) reading =
            sheet_read(sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, tip), 3 + T, 50));
        PL_ASSERT_FEATURES(reading, 1,
                           angle < 90 ? "flange length=30 angle=30 attitude=open position=80,25,0"
                                      : "flange length=30 angle=130 attitude=closed position=80,25,0");
    }
}

PL_TEST(bends_whose_sides_do_not_match) {
    const double radii[][2] = {{0, T}, {0, 0}, {2, 2}, {1, 0}, {0, 2.5}};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++) {
        g_autoptr(PlReading) reading = sheet_read_in_poses(angle_with_radii(radii[i][0], radii[i][1]));
        PL_ASSERT_FEATURES(reading, 2, "*");
        PL_ASSERT_FEATURES(
            reading, 1, "flange length=30 angle=90 width=50 graph=W-B-W boundary=through position=80,25,0");
        PL_ASSERT_INT(reading->bends->len, 1);
        PL_ASSERT_INT(sheet_count_bends(reading, radii[i][0], 90), 1);
    }
}

PL_TEST(a_shallow_bend_with_one_sharp_side) {
    PlVec3 inside = {80, 0, T}, y = {0, 1, 0}, down = {0, 0, -T};
    PlVec3 along = pl_vec_rotate(pl_vec(20, 0, 0), y, PL_RADIANS(-5)),
           out = pl_vec_rotate(down, y, PL_RADIANS(-5));
    PlShape *section =
        pl_shape_polyline(PL_POINTS(pl_vec_add(pl_vec_add(inside, out), along), pl_vec_add(inside, along),
                                    inside, {0, 0, T}, {0, 0, 0}, {80, 0, 0}),
                          0);
    section = pl_shape_arc_to(section, pl_vec_add(inside, pl_vec_rotate(down, y, PL_RADIANS(-2.5))),
                              pl_vec_add(inside, out));
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_prism(pl_shape_close(section), pl_vec(0, 40, 0)));
    PL_ASSERT_FEATURES(reading, 1, "flange length=20.065 angle=5 bend_radius=0 width=40 combined=false");
}

PL_TEST(a_tight_hem) {
    double r = 0.05 + T;
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(80, 0, 0));
    profile = pl_shape_line_to(pl_shape_arc_to(profile, pl_vec(80 + r, 0, r), pl_vec(80, 0, 2 * r)),
                               pl_vec(70, 0, 2 * r));
    g_autoptr(PlReading) reading = sheet_read_in_poses(sheet_strip(profile, 50));
    PL_ASSERT_FEATURES(reading, 1, "hem angle=180 bend_radius=0.05 length=11.55 width=50 graph=W-B-W");
}

static PlVec3 on_roll(double angle) {
    return pl_vec(80 + 6 * sin(PL_RADIANS(angle)), 0, 6 - 6 * cos(PL_RADIANS(angle)));
}

static PlShape *rolled_edge(double angle) {
    return pl_shape_arc_to(pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), on_roll(0)), on_roll(angle / 2),
                           on_roll(angle));
}

PL_TEST(a_curl) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(sheet_strip(rolled_edge(280), 50));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1,
                       "curl radius=4.5 angle=280 width=50 graph=W-B boundary=through nature=simple");
}

PL_TEST(a_teardrop_is_a_hem) {
    PlVec3 tip = pl_vec_step(on_roll(210), pl_vec(cos(PL_RADIANS(210)), 0, sin(PL_RADIANS(210))), 12);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(sheet_strip(pl_shape_line_to(rolled_edge(210), tip), 50));
    PL_ASSERT_FEATURES(reading, 1, "hem angle=210 bend_radius=4.5");
}

PL_TEST(a_bend_of_two_radii_is_one_flange) {
    PlShape *profile = rolled_edge(45);
    PlVec3 centre = pl_vec_lerp(on_roll(45), pl_vec(80, 0, 6), 2), end = pl_vec_add(centre, pl_vec(12, 0, 0));
    profile = pl_shape_arc_to(
        profile, pl_vec_add(centre, pl_vec(12 * cos(PL_RADIANS(20)), 0, -12 * sin(PL_RADIANS(20)))), end);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(sheet_strip(pl_shape_line_to(profile, pl_vec(end.x, 0, 30)), 50));
    PL_ASSERT_FEATURES(reading, 1, "flange angle=90 length=30 graph=W-B-B-W");
    PL_ASSERT_INT(sheet_count_bends(reading, 4.5, 45) + sheet_count_bends(reading, 10.5, 45), 2);
}

/* The section through a cone's wall, turned about the z axis. */
static PlShape *cone_section(double angle) {
    PlVec3 low = {10, 0, 0}, high = {20, 0, 50}, out = pl_vec_scale(pl_vec_unit(pl_vec(50, 0, -10)), T);
    PlShape *section = pl_shape_polygon(PL_POINTS(low, high, pl_vec_add(high, out), pl_vec_add(low, out)), 0);
    return pl_shape_turn(section, pl_vec(0, 0, 0), pl_vec(0, 0, 1), angle);
}

PL_TEST(a_conical_bend) {
    PlShape *bend = pl_shape_revolve(cone_section(0), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 90);
    PlShape *web = pl_shape_prism(cone_section(0), pl_vec(0, -80, 0)),
            *wall = pl_shape_prism(cone_section(90), pl_vec(-25, 0, 0));
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fuse_all(bend, PL_SHAPES(web, wall)));

    /* The walls' normals lean by the cone's half angle, and the radius of curvature halfway up is 15 / cos.
     */
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange angle=87.796 bend_radius=15.297 support=planar graph=W-B-W");
    PL_ASSERT_INT(sheet_count_bends(reading, 15.297, 87.796), 1);
}

PL_TEST(a_slot_across_a_bend_interrupts_one_stroke) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(cut_box(sheet_angle(90), pl_vec(70, 20, -1), pl_vec(81, 30, 10)));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=30 width=90 combined=false boundary=through cut=none");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=rectangle width=10 length=16.9 parent=web within=1.3");
    PL_REQUIRE(reading->bends->len == 2);
    PL_ASSERT_NEAR(sheet_bend(reading, 0)->length + sheet_bend(reading, 1)->length, 80, 1e-6);
    PL_ASSERT_INT(sheet_count_lines(reading), 1);
}

PL_TEST(a_window_as_long_as_the_outline_is_a_cutout) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(cut_box(sheet_angle(90), pl_vec(3, 3, -1), pl_vec(81, 87, 27)));
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=rectangle width=84");
}

PL_TEST(a_duct_too_short_for_tube_has_four_bends_and_no_cutout) {
    PlShape *outside = pl_shape_polygon(PL_POINTS({0, 0, 0}, {60, 0, 0}, {60, 0, 30}, {0, 0, 30}), 3 + T);
    PlShape *inside =
        pl_shape_polygon(PL_POINTS({T, 0, T}, {60 - T, 0, T}, {60 - T, 0, 30 - T}, {T, 0, 30 - T}), 3);
    g_autoptr(PlReading) reading = sheet_read(
        pl_shape_cut(pl_shape_prism(outside, pl_vec(0, 45, 0)), pl_shape_prism(inside, pl_vec(0, 45, 0))));
    PL_ASSERT_INT(sheet_count_bends(reading, 3, 90), 4);
    PL_ASSERT_FEATURES(reading, 0, "cutout");
}

PL_TEST(two_tabs_on_one_edge_are_two_flanges_of_one_stroke) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(cut_box(sheet_angle(90), pl_vec(75.5, 20, -1), pl_vec(81, 60, 31)));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange width=20");
    PL_ASSERT_FEATURES(reading, 1, "flange width=30");
    PL_ASSERT_INT(sheet_count_lines(reading), 1);
}

PL_TEST(a_flange_in_an_opening) {
    PlShape *plate = cut_box(sheet_plate(200, 120), pl_vec(75.5, 20, -1), pl_vec(130, 100, 2));
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_fuse(plate, pl_shape_move(sheet_angle(70), pl_vec(0, 25, 0))));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=30 width=70 boundary=interior cut=partial parent=web");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=rectangle length=80 width=54.5 parent=web");
    PL_ASSERT_INT(sheet_count_bends(reading, 3, 90), 1);
}

PL_TEST(a_folded_corner) {
    PlVec3 tip = {75.5 + 4.5 * sin(PL_RADIANS(30)), 0, 0};
    PlShape *profile =
        pl_shape_polyline(PL_POINTS({-60, 0, 0}, tip, {tip.x + 60 * cos(PL_RADIANS(30)), 0, 30}), 4.5);
    PlShape *strip = pl_shape_move(sheet_strip(profile, 300), pl_vec(0, -150, 0));
    PlShape *plan = pl_shape_polygon(PL_POINTS({100, 0, -1}, {20, 80, -1}, {-50, 0, -1}, {20, -80, -1}), 0);
    g_autoptr(PlReading) reading = sheet_read(pl_shape_common(strip, pl_shape_prism(plan, pl_vec(0, 0, 50))));
    PL_ASSERT_FEATURES(reading, 1, "flange angle=30 boundary=corner");
}

PL_TEST(curved_and_combined_flanges_and_a_lip) {
    g_autoptr(PlReading) frame = sheet_read_in_poses(pl_shape_fixture("sheet/frame.step"));
    PL_ASSERT_FEATURES(frame, 1, "flange support=curved length=18 combined=false");
    PL_ASSERT_FEATURES(frame, 1, "flange support=planar length=18 width=160 combined=false");
    PL_ASSERT_FEATURES(frame, 1, "stringer_cutout width=20 depth=22 parent=web");

    g_autoptr(PlReading) lipped = sheet_read_in_poses(pl_shape_fixture("sheet/lipped.step"));
    PL_ASSERT_FEATURES(lipped, 1, "flange combined=true angle=90 length=16.5");
    PL_ASSERT_FEATURES(lipped, 1, "lip combined=true angle=45 attitude=open");
    PL_ASSERT_FEATURES(lipped, 2, "corner radius=15 parent=web");
    PL_ASSERT_INT(pl_test_count_faces(lipped, PL_CLASS_CONNECT), 4);
}

PL_TEST(a_flange_along_a_spline) {
    PlShape *edge = pl_shape_spline_to(pl_shape_start(pl_vec(0, 0, 0)),
                                       PL_POINTS({60, -8, 0}, {130, -3, 0}, {200, 6, 0}));
    PlShape *plan =
        pl_shape_close(pl_shape_line_to(pl_shape_line_to(edge, pl_vec(200, 90, 0)), pl_vec(0, 90, 0)));
    PlShape *solid = pl_shape_fillet(pl_shape_prism(plan, pl_vec(0, 0, 20)), 3 + T, PL_POINTS({60, -8, 0}));
    PlShape *shell = pl_shape_open(solid, PL_POINTS({50, 50, 20}, {0, 50, 10}, {200, 50, 10}, {50, 90, 10}));
    g_autoptr(PlReading) reading = sheet_read(pl_shape_thicken(shell, -T));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange support=curved length=20 angle=90 bend_radius=3 within=0.05");
}

static PlShape *rounded_box(double inset, double radius) {
    PlShape *box = pl_shape_box(pl_vec(inset, inset, inset), pl_vec(120 - inset, 80 - inset, 60));
    return pl_shape_fillet(box, radius, NULL, 0);
}

PL_TEST(a_drawn_tray_with_ball_corners_has_one_flange) {
    PlShape *tray = pl_shape_cut(rounded_box(0, 4 + T), rounded_box(T, 4));
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(cut_box(tray, pl_vec(-1, -1, 20), pl_vec(121, 81, 61)));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange combined=true length=20 angle=90 bend_radius=4");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_CONNECT), 8);
    PL_ASSERT_FEATURES(reading, 1, "web style=drawn");
    PL_ASSERT_INT(reading->bends->len, 0);
}
