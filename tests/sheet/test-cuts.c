/* Holes, cutouts, engraving, corners and bend reliefs. */
#include "tests/sheet/parts.h"

static PlShape *drill(PlShape *shape, double x, double y, double diameter) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, y, -1), pl_vec(0, 0, 40), diameter / 2));
}

static PlShape *punch(PlShape *shape, PlShape *profile) {
    return pl_shape_cut(shape, pl_shape_prism(pl_shape_move(profile, pl_vec(0, 0, -1)), pl_vec(0, 0, 40)));
}

/* A web 100 wide whose edge is at x = 80, with a flange from y = 30 to 70 that starts to bend at x = 75.5. */
static PlShape *set_back_flange(void) {
    PlShape *web = pl_shape_cut(sheet_plate(80, 100), pl_shape_box(pl_vec(75.5, 28, -1), pl_vec(81, 72, 2)));
    return pl_shape_fuse(web, pl_shape_move(sheet_angle(40), pl_vec(0, 30, 0)));
}

PL_TEST(cutouts_by_shape) {
    PlShape *plate =
        punch(sheet_plate(200, 120),
              pl_shape_polygon(PL_POINTS({10, 10, 0}, {40, 10, 0}, {40, 30, 0}, {10, 30, 0}), 3));
    plate = punch(plate, pl_shape_polygon(PL_POINTS({60, 10, 0}, {100, 10, 0}, {60, 40, 0}), 0));
    PlShape *slot = pl_shape_line_to(pl_shape_start(pl_vec(20, 60, 0)), pl_vec(50, 60, 0));
    slot = pl_shape_line_to(pl_shape_arc_to(slot, pl_vec(53, 63, 0), pl_vec(50, 66, 0)), pl_vec(20, 66, 0));
    plate = punch(plate, pl_shape_arc_to(slot, pl_vec(17, 63, 0), pl_vec(20, 60, 0)));
    PlShape *dee =
        pl_shape_arc_to(pl_shape_start(pl_vec(150, 60, 0)), pl_vec(160, 70, 0), pl_vec(150, 80, 0));
    g_autoptr(PlReading) reading = sheet_read_in_poses(punch(plate, pl_shape_close(dee)));
    PL_ASSERT_FEATURES(reading, 1,
                       "cutout shape=rectangle length=30 width=20 perimeter=94.85 position=25,20,0.75");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=other length=40 width=30 perimeter=120");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=slot length=36 width=6 perimeter=78.85 position=35,63,0.75");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=other length=20 width=10 perimeter=51.416");
    PL_ASSERT_INT(reading->bends->len, 0);
}

PL_TEST(spline_edges_are_trim) {
    PlShape *edge =
        pl_shape_spline_to(pl_shape_start(pl_vec(-1, 5, 0)), PL_POINTS({25, 12, 0}, {50, 3, 0}, {90, 9, 0}));
    edge = pl_shape_close(pl_shape_line_to(pl_shape_line_to(edge, pl_vec(90, -5, 0)), pl_vec(-1, -5, 0)));
    PlShape *blob = pl_shape_spline_to(pl_shape_start(pl_vec(20, 30, 0)),
                                       PL_POINTS({30, 42, 0}, {45, 36, 0}, {50, 30, 0}));
    g_autoptr(PlReading) reading = sheet_read(punch(punch(sheet_angle(60), edge), pl_shape_close(blob)));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=30 angle=90 bend_radius=3");
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=other");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_TRIM), reading->part->n_faces - 6);
}

PL_TEST(countersinks_counterbores_and_chamfered_holes) {
    PlShape *plate = pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 100, 6));
    plate = pl_shape_chamfer(drill(plate, 20, 20, 5), 2, PL_POINTS({22.5, 20, 6}));
    plate = pl_shape_cut(drill(plate, 50, 20, 5), pl_shape_cylinder(pl_vec(50, 20, 3.5), pl_vec(0, 0, 9), 5));
    plate = pl_shape_chamfer(drill(plate, 120, 50, 40), 3, PL_POINTS({140, 50, 6}));
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(20, 70, -1), pl_vec(0, 0, 8), 1, 9));
    g_autoptr(PlReading) reading = sheet_read_in_poses(plate);
    PL_ASSERT_VEC(reading->top, pl_vec(0, 0, 1), 1e-9);
    PL_ASSERT_FEATURES(
        reading, 1,
        "countersunk_hole diameter=5 countersink_diameter=9 countersink_angle=90 position=20,20,3");
    PL_ASSERT_FEATURES(reading, 1, "countersunk_hole diameter=4 countersink_diameter=16");
    PL_ASSERT_FEATURES(reading, 1,
                       "counterbored_hole diameter=5 counterbore_diameter=10 counterbore_depth=2.5");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=40 position=120,50,3");
}

PL_TEST(an_extruded_hole_with_a_thin_collar_is_a_hole) {
    PlShape *angle =
        pl_shape_fuse(sheet_angle(50), pl_shape_cylinder(pl_vec(30, 25, 0), pl_vec(0, 0, 4), 2.8));
    g_autoptr(PlReading) reading = sheet_read_in_poses(drill(angle, 30, 25, 4));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=4 position=30,25,0.75");
}

PL_TEST(a_modelled_thread_is_a_hole_at_its_crest) {
    g_autoptr(PlReading) reading = sheet_read(sheet_tap(sheet_angle(50), 30, 25));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=4 position=30,25,0.75");
}

PL_TEST(engraved_lettering_leaves_the_rest_alone) {
    PlShape *letter = pl_shape_cut(pl_shape_box(pl_vec(20, 20, T - 0.2), pl_vec(28, 32, 3)),
                                   pl_shape_box(pl_vec(22, 22, 0), pl_vec(26, 30, 4)));
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(drill(pl_shape_cut(sheet_plate(80, 50), letter), 60, 25, 6));
    PL_ASSERT_NEAR(reading->thickness, T, 1e-6);
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "engraving depth=0.2 length=12 width=8 faces=9");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 3);
}

PL_TEST(a_stud_is_hardware) {
    g_autoptr(PlReading) reading = sheet_read(
        pl_shape_fuse(sheet_angle(50), pl_shape_cylinder(pl_vec(30, 25, 0), pl_vec(0, 0, 10), 1.5)));
    PL_ASSERT_FEATURES(reading, 1, "flange length=30");
    PL_ASSERT_FEATURES(reading, 1, "hardware style=stud diameter=3 height=8.5 faces=2");
}

PL_TEST(tall_standoffs_leave_a_bent_part_sheet) {
    PlShape *angle = sheet_angle(50);
    for (int x = 10; x <= 70; x += 20)
        angle = pl_shape_fuse(angle, pl_shape_cylinder(pl_vec(x, 25, 0), pl_vec(0, 0, 15), 3));
    g_autoptr(PlReading) reading = sheet_read(angle);
    PL_ASSERT_FEATURES(reading, 1, "flange length=30");
    PL_ASSERT_FEATURES(reading, 4, "hardware diameter=6 height=13.5");
}

PL_TEST(a_blind_hole_leaves_a_plate_sheet) {
    PlShape *plate = drill(pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 120, 10)), 30, 30, 6);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_cut(plate, pl_shape_cylinder(pl_vec(90, 60, 5), pl_vec(0, 0, 9), 4)));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=8 depth=5 through=false bottom=flat parent=web");
}

PL_TEST(tooling_holes_are_inferred_or_given) {
    g_autoptr(PlReading) inferred = pl_test_read("sheet/tray.step");
    PL_ASSERT_FEATURES(inferred, 2, "hole diameter=8 role=tooling function=refinement");
    PL_ASSERT_FEATURES(inferred, 7, "hole diameter=4 role=attachment function=contact");

    PlRecognizeOptions options = {.n_tooling_diameters = 1, .tooling_diameters = {4}};
    g_autoptr(PlReading) given = pl_test_read_with("sheet/tray.step", &options);
    PL_ASSERT_FEATURES(given, 7, "hole diameter=4 role=tooling");
    PL_ASSERT_FEATURES(given, 2, "hole diameter=8 role=attachment");
}

PL_TEST(a_corner_keeps_its_place_when_its_radius_changes) {
    for (int radius = 4; radius <= 9; radius += 5) {
        g_autoptr(PlReading) reading =
            sheet_read(pl_shape_fillet(sheet_plate(80, 50), radius, PL_POINTS({80, 50, 0.75})));
        PL_ASSERT_FEATURES(reading, 1, "corner position=80,50,0.75");
    }
}

PL_TEST(a_disc_and_a_bowed_edge_have_no_corner) {
    g_autoptr(PlReading) disc = sheet_read(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, T), 30));
    PL_ASSERT_FEATURES(disc, 1, "*");
    PlShape *plan = pl_shape_arc_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(40, -10, 0), pl_vec(80, 0, 0));
    plan = pl_shape_close(pl_shape_line_to(pl_shape_line_to(plan, pl_vec(80, 50, 0)), pl_vec(0, 50, 0)));
    g_autoptr(PlReading) bowed = sheet_read(
        pl_shape_fillet(pl_shape_prism(plan, pl_vec(0, 0, T)), 5, PL_POINTS({0, 0, 0.75}, {80, 0, 0.75})));
    PL_ASSERT_FEATURES(bowed, 2, "corner");
    PL_ASSERT_FEATURES(bowed, 2, "corner radius=5");
}

PL_TEST(round_reliefs_between_bends) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/tray-closed-flange.step"));
    PL_ASSERT_FEATURES(reading, 2, "bend_relief");
    PL_ASSERT_FEATURES(reading, 2, "bend_relief shape=round radius=3 width= parent=web faces=1");
    PL_ASSERT_FEATURES(reading, 1, "flange angle=100 attitude=closed length=20");
}

PL_TEST(square_reliefs_beside_a_bend) {
    PlShape *part = pl_shape_cut(set_back_flange(), pl_shape_box(pl_vec(74, 28, -1), pl_vec(76, 30, 2)));
    g_autoptr(PlReading) reading = sheet_read_in_poses(part);
    PL_ASSERT_FEATURES(reading, 4, "*");
    PL_ASSERT_FEATURES(reading, 1,
                       "bend_relief shape=square width=2 depth=6 radius= position=77,29,0.75 parent=web");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief shape=square width=2 depth=4.5");
}

PL_TEST(obround_and_round_reliefs_beside_a_bend) {
    PlShape *slit = pl_shape_line_to(pl_shape_start(pl_vec(76, 28, 0)), pl_vec(73, 28, 0));
    slit = pl_shape_line_to(pl_shape_arc_to(slit, pl_vec(72, 29, 0), pl_vec(73, 30, 0)), pl_vec(76, 30, 0));
    PlShape *part = punch(set_back_flange(), pl_shape_close(slit));
    part = pl_shape_cut(part, pl_shape_cylinder(pl_vec(75.5, 73.5, -1), pl_vec(0, 0, 3), 3.5));
    g_autoptr(PlReading) reading = sheet_read_in_poses(part);
    PL_ASSERT_FEATURES(reading, 2, "bend_relief");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief shape=obround radius=1 width=2 depth=8");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief shape=round radius=3.5");
}

PL_TEST(a_square_relief_between_two_bends) {
    PlShape *side = pl_shape_turn(sheet_bent(PL_POINTS({20, 0, 0}, {80, 0, 0}, {80, 0, 20}), 3 + T, 72),
                                  pl_vec(0, 0, 0), pl_vec(0, 0, 1), 90);
    PlShape *part = pl_shape_fuse(sheet_angle(73.5), pl_shape_move(side, pl_vec(72, 0, 0)));
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_cut(part, pl_shape_box(pl_vec(72, 73.5, -1), pl_vec(76, 76, 2))));
    PL_ASSERT_FEATURES(reading, 1, "bend_relief");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief shape=square width=3.5 depth=2");
}

PL_TEST(a_relief_in_thin_sheet_may_be_many_thicknesses_wide) {
    PlShape *part = pl_shape_cut(set_back_flange(), pl_shape_box(pl_vec(70, 18, -1), pl_vec(81, 30, 2)));
    g_autoptr(PlReading) reading = sheet_read(pl_shape_scale(part, 1.0 / 3));
    PL_ASSERT_FEATURES(reading, 1, "bend_relief width=4");
}

PL_TEST(a_relief_does_not_take_in_the_edge_that_leads_to_the_next_bend) {
    PlShape *side = pl_shape_turn(sheet_bent(PL_POINTS({70, 0, 0}, {84.5, 0, 0}, {84.5, 0, 20}), 3 + T, 76),
                                  pl_vec(0, 0, 0), pl_vec(0, 0, 1), 90);
    PlShape *web = pl_shape_cut(sheet_plate(76, 80), pl_shape_box(pl_vec(70, -1, -1), pl_vec(81, 64, 2)));
    PlShape *part = pl_shape_fuse_all(web, PL_SHAPES(sheet_angle(62), pl_shape_move(side, pl_vec(76, 0, 0))));
    g_autoptr(PlReading) reading =
        sheet_read(pl_shape_cut(part, pl_shape_box(pl_vec(70, 62, -1), pl_vec(81, 64, 2))));
    PL_ASSERT_FEATURES(reading, 1, "bend_relief");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief width=2 depth=6");
}

PL_TEST(a_slit_between_two_tabs_is_one_relief) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(
        pl_shape_cut(sheet_angle(90), pl_shape_box(pl_vec(72.5, 40, -1), pl_vec(81, 42, 31))));
    PL_ASSERT_FEATURES(reading, 2, "flange");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief");
    PL_ASSERT_FEATURES(reading, 1, "bend_relief width=2 depth=3");
}
