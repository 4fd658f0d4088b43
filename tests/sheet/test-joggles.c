/* Joggles, twin joggles and jogs, on webs and on flanges. */
#include "tests/sheet/parts.h"

/* A ramp of 20 degrees that rises by 4 has this run. */
#define RUN 10.98991

/* The outside of a part whose web is a plan at z = 0, with a flange along the plan's first sides. */
static PlShape *flanged(PlShape *edge, double end_x) {
    PlShape *plan =
        pl_shape_close(pl_shape_line_to(pl_shape_line_to(edge, pl_vec(end_x, 90, 0)), pl_vec(0, 90, 0)));
    PlShape *solid = pl_shape_fillet(pl_shape_prism(plan, pl_vec(0, 0, 20)), 3 + T, PL_POINTS({5, 0, 0}));
    PlShape *shell =
        pl_shape_open(solid, PL_POINTS({50, 50, 20}, {0, 50, 10}, {end_x, 50, 10}, {50, 90, 10}));
    return pl_shape_thicken(shell, -T);
}

static PlShape *twin_joggled(void) {
    return flanged(pl_shape_polyline(PL_POINTS({0, 0, 0}, {40, 0, 0}, {40 + RUN, 4, 0}, {130, 4, 0},
                                               {130 + RUN, 0, 0}, {200, 0, 0}),
                                     8),
                   200);
}

PL_TEST(a_jog) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/jog.step"));
    PL_ASSERT_FEATURES(
        reading, 1,
        "jog depth=9 angle=90 graph=W-B-W-B-W nature=s_bend boundary=through cut=none parent=web");
    PL_ASSERT_FEATURES(reading, 1, "deformed_web offset=9 function=contact parent=jog");
    PL_ASSERT_INT(sheet_count_bends(reading, 1.5, 90), 2);
}

PL_TEST(a_deep_or_pierced_ramp_is_a_flange) {
    g_autoptr(PlReading) deep =
        sheet_read(sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 16}, {110, 0, 16}), 3, 50));
    PL_ASSERT_FEATURES(deep, 2, "flange angle=90");
    PlShape *jog = sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 14}, {110, 0, 14}), 3, 50);
    g_autoptr(PlReading) pierced =
        sheet_read(pl_shape_cut(jog, pl_shape_cylinder(pl_vec(75, 25, 7), pl_vec(9, 0, 0), 2)));
    PL_ASSERT_FEATURES(pierced, 1, "flange length=15.5 role=attachment parent=web");
    PL_ASSERT_FEATURES(pierced, 1, "flange level=return");
}

PL_TEST(joggles_on_a_web) {
    g_autoptr(PlReading) single = sheet_read_in_poses(pl_shape_fixture("sheet/web-joggle.step"));
    PL_ASSERT_FEATURES(
        single, 1,
        "joggle depth=3.75 runout=10.303 bend_radius_1=4.5 bend_radius_2=4.5 function=contact parent=web");
    PL_ASSERT_FEATURES(single, 1, "deformed_web offset=3.75 parent=joggle");

    g_autoptr(PlReading) twin = sheet_read_in_poses(pl_shape_fixture("sheet/web-twin-joggle.step"));
    PL_ASSERT_FEATURES(twin, 3, "*");
    PL_ASSERT_FEATURES(twin, 1, "twin_joggle depth=3.75 runout=10.303 graph=W-B-W-B-W-B-W-B-W");
    PL_ASSERT_INT(pl_test_count_faces(twin, PL_CLASS_WEB), 4);
    PL_ASSERT_INT(sheet_count_lines(twin), 4);
}

PL_TEST(a_joggle_may_have_two_radii_and_carry_a_flange) {
    PlShape *strip =
        sheet_bent(PL_POINTS({0, 0, 0}, {90, 0, 0}, {90 + RUN, 0, 4}, {140, 0, 4}, {140, 0, 24}), 6, 50);
    g_autoptr(PlReading) reading = sheet_read_in_poses(strip);
    PL_ASSERT_FEATURES(reading, 1, "joggle depth=4 runout=10.99 bend_radius_1=4.5 bend_radius_2=6");
    PL_ASSERT_FEATURES(reading, 1, "flange length=20 level=immediate parent=deformed_web");
}

PL_TEST(a_joggle_with_no_flat_in_its_ramp) {
    double c = cos(PL_RADIANS(30)), s = sin(PL_RADIANS(30)), half_c = cos(PL_RADIANS(15)),
           half_s = sin(PL_RADIANS(15));
    PlVec3 middle = {80 + 10 * s, 0, 10 - 10 * c}, end = {80 + 20 * s, 0, 20 - 20 * c};
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(80, 0, 0));
    profile = pl_shape_arc_to(profile, pl_vec(80 + 10 * half_s, 0, 10 - 10 * half_c), middle);
    profile = pl_shape_arc_to(profile, pl_vec(end.x - 10 * half_s, 0, end.z - 10 + 10 * half_c), end);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(sheet_strip(pl_shape_line_to(profile, pl_vec(120, 0, end.z)), 50));
    PL_ASSERT_FEATURES(reading, 1, "joggle depth=2.679 angle=30 graph=W-B-B-W");
    PL_ASSERT_FEATURES(reading, 1, "deformed_web");
}

PL_TEST(a_jog_across_a_flange) {
    PlShape *strip =
        sheet_bent(PL_POINTS({0, 0, 0}, {100, 0, 0}, {100, 0, 30}, {108, 0, 30}, {108, 0, 55}), 3, 50);
    g_autoptr(PlReading) reading = sheet_read_in_poses(strip);
    PL_ASSERT_FEATURES(reading, 1, "jog depth=8 parent=flange");
    PL_ASSERT_FEATURES(reading, 1, "deformed_flange offset=8 parent=jog");
}

PL_TEST(joggles_along_a_flange) {
    g_autoptr(PlReading) rib = sheet_read_in_poses(pl_shape_fixture("sheet/rib.step"));
    PL_ASSERT_FEATURES(rib, 1, "flange length=20 combined=false role=attachment");
    PL_ASSERT_FEATURES(rib, 1,
                       "joggle depth=5 runout=15.388 bend_radius_1=6 graph=W-B-W-B-W boundary=one_side "
                       "nature=s_bend parent=flange");
    PL_ASSERT_FEATURES(rib, 2, "hole diameter=4 parent=deformed_flange");
    PL_ASSERT_FEATURES(rib, 1, "corner radius=6 parent=deformed_flange");
    PL_ASSERT_INT(pl_test_count_faces(rib, PL_CLASS_CONNECT), 4);

    g_autoptr(PlReading) twin = sheet_read_in_poses(pl_shape_fixture("sheet/rib-twin-joggle.step"));
    PL_ASSERT_FEATURES(twin, 1, "flange");
    PL_ASSERT_FEATURES(twin, 1, "twin_joggle depth=5 runout=15.388 parent=flange");
    PL_ASSERT_FEATURES(twin, 1, "deformed_flange offset=5 parent=twin_joggle");
    PL_ASSERT_FEATURES(twin, 2, "corner parent=flange");
}

PL_TEST(a_stringer_cutout_between_two_joggles) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(
        pl_shape_cut(twin_joggled(), pl_shape_box(pl_vec(75, -1, -1), pl_vec(100, 30, 21))));
    PL_ASSERT_FEATURES(reading, 5, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=20 width=200 combined=false parent=web");
    PL_ASSERT_FEATURES(reading, 1, "twin_joggle depth=4 runout=10.99 graph=W-B-W-B-W-B-W-B-W parent=flange");
    PL_ASSERT_FEATURES(reading, 1, "deformed_flange offset=4 position=90.495,4.75,4.5 parent=twin_joggle");
    PL_ASSERT_FEATURES(reading, 1, "stringer_cutout width=25 depth=21.5 parent=web");
}

PL_TEST(a_flange_with_both_ends_recessed_has_two_joggles) {
    PlShape *edge = pl_shape_polyline(
        PL_POINTS({0, 0, 0}, {40, 0, 0}, {40 + RUN, -4, 0}, {130, -4, 0}, {130 + RUN, 0, 0}, {200, 0, 0}), 8);
    g_autoptr(PlReading) reading = sheet_read_in_poses(flanged(edge, 200));
    PL_ASSERT_FEATURES(reading, 2, "joggle depth=4 parent=flange");
    PL_ASSERT_FEATURES(reading, 2, "deformed_flange parent=joggle");
}

PL_TEST(a_return_flange_that_follows_a_joggle_stands_on_the_flange) {
    PlShape *edge = pl_shape_polyline(PL_POINTS({0, 0, 0}, {40, 0, 0}, {40 + RUN, 4, 0}, {150, 4, 0}), 12);
    PlShape *plan =
        pl_shape_close(pl_shape_line_to(pl_shape_line_to(edge, pl_vec(150, 90, 0)), pl_vec(0, 90, 0)));
    PlShape *solid =
        pl_shape_fillet(pl_shape_prism(plan, pl_vec(0, 0, 30)), 3 + T, PL_POINTS({5, 0, 0}, {5, 0, 30}));
    PlShape *channel =
        pl_shape_thicken(pl_shape_open(solid, PL_POINTS({0, 50, 10}, {150, 50, 10}, {50, 90, 10})), -T);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_cut(channel, pl_shape_box(pl_vec(-1, 18, 20), pl_vec(151, 99, 40))));
    PL_ASSERT_FEATURES(reading, 5, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=30 parent=web");
    PL_ASSERT_FEATURES(reading, 1, "flange level=return width=150 combined=false parent=flange");
}

PL_TEST(a_joggle_across_a_curved_flange) {
    PlShape *profile = pl_shape_polyline(
        PL_POINTS({100, 0, 0}, {200, 0, 0}, {200, 0, 20}, {196, 0, 20 + RUN}, {196, 0, 45}), 5);
    PlShape *section = pl_shape_widen(profile, pl_vec(0, -1, 0), T);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_revolve(section, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 40));
    PL_ASSERT_FEATURES(reading, 1, "flange support=curved");
    PL_ASSERT_FEATURES(reading, 1, "joggle depth=4 runout=10.99 parent=flange");
}

PL_TEST(a_flange_that_crosses_a_joggle_of_its_web) {
    PlShape *floor = pl_shape_polyline(PL_POINTS({0, 0, 0}, {100, 0, 0}, {100 + RUN, 0, 4}, {160, 0, 4}), 10);
    PlShape *section =
        pl_shape_close(pl_shape_line_to(pl_shape_line_to(floor, pl_vec(160, 0, 25)), pl_vec(0, 0, 25)));
    PlShape *solid = pl_shape_fillet(pl_shape_prism(section, pl_vec(0, 70, 0)), 3 + T, PL_POINTS({5, 0, 0}));
    PlShape *shell = pl_shape_open(solid, PL_POINTS({50, 30, 25}, {0, 30, 15}, {160, 30, 15}, {50, 70, 15}));
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_thicken(shell, -T));
    PL_ASSERT_FEATURES(reading, 4, "*");
    PL_ASSERT_FEATURES(reading, 1, "joggle depth=4 parent=web");
    PL_ASSERT_FEATURES(reading, 1, "flange length=25 width=160 combined=false parent=web");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_CONNECT), 4);
}
