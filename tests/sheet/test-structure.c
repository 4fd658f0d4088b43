/* What is a sheet, how thick it is, which way up, and how its walls and bends hang together. */
#include "core/recognize/sheet/sheet.h"
#include "tests/sheet/parts.h"

static PlPartKind kind_of(PlShape *shape) {
    g_autoptr(PlReading) reading = sheet_read(shape);
    return reading->kind;
}

static PlShape *block(double x, double y, double z) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(x, y, z));
}

PL_TEST(machined_fixtures_are_not_sheet) {
    static const char *const names[] = {"machined/holes.step",     "machined/pockets.step",
                                        "machined/open-cuts.step", "machined/inclined.step",
                                        "blends/all-edges.step",   "blends/rings.step",
                                        "blends/pipe-tee.step",    "blends/not-blends.step"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading = pl_test_read(names[i]);
        PL_CHECK(reading->kind == PL_KIND_MACHINED, "%s is machined", names[i]);
    }
}

PL_TEST(thickness_must_be_under_a_quarter_of_the_middle_extent) {
    PL_ASSERT_INT(kind_of(block(200, 41, 10)), PL_KIND_SHEET);
    PL_ASSERT_INT(kind_of(block(200, 39, 10)), PL_KIND_MACHINED);
    PL_ASSERT_INT(kind_of(pl_shape_turn(block(200, 39, 10), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 45)),
                  PL_KIND_MACHINED);
}

PL_TEST(a_milled_plate_is_not_sheet) {
    PL_ASSERT_INT(
        kind_of(pl_shape_cut(block(100, 100, 10), pl_shape_cylinder(pl_vec(50, 50, 4), pl_vec(0, 0, 9), 8))),
        PL_KIND_MACHINED);
    PL_ASSERT_INT(
        kind_of(pl_shape_cut(block(100, 100, 10), pl_shape_box(pl_vec(-1, -1, 7), pl_vec(101, 8, 11)))),
        PL_KIND_MACHINED);
    PL_ASSERT_INT(kind_of(pl_shape_fillet(block(100, 100, 10), 3, PL_POINTS({50, 0, 10}))), PL_KIND_MACHINED);
    PL_ASSERT_INT(kind_of(pl_shape_fuse(block(100, 100, 10),
                                        pl_shape_cylinder(pl_vec(50, 50, 4), pl_vec(0, 0, 12), 8))),
                  PL_KIND_MACHINED);
}

PL_TEST(a_grooved_plate_is_not_sheet) {
    for (int at = 10; at <= 50; at += 40) {
        PlShape *vee = pl_shape_polygon(PL_POINTS({at - 5, -1, 11}, {at, -1, 6}, {at + 5, -1, 11}), 0);
        PL_ASSERT_INT(kind_of(pl_shape_cut(block(100, 100, 10), pl_shape_prism(vee, pl_vec(0, 102, 0)))),
                      PL_KIND_MACHINED);
    }
}

PL_TEST(sections_and_boxes_of_one_thickness_are_not_sheet) {
    PL_ASSERT_INT(
        kind_of(pl_shape_fuse(sheet_plate(60, 80), pl_shape_box(pl_vec(30, 0, 0), pl_vec(30 + T, 80, 25)))),
        PL_KIND_MACHINED);
    PL_ASSERT_INT(kind_of(pl_shape_cut(block(80, 60, 20), pl_shape_box(pl_vec(3, 3, 3), pl_vec(77, 57, 21)))),
                  PL_KIND_MACHINED);
    PL_ASSERT_INT(kind_of(pl_shape_cut(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 60), 20),
                                       pl_shape_cylinder(pl_vec(0, 0, -1), pl_vec(0, 0, 62), 18))),
                  PL_KIND_MACHINED);
}

PL_TEST(a_thick_angle_with_sharp_corners_was_not_bent) {
    PlShape *angle = pl_shape_cut(block(100, 80, 60), pl_shape_box(pl_vec(10, -1, 10), pl_vec(101, 81, 61)));
    PL_ASSERT_INT(kind_of(angle), PL_KIND_MACHINED);
}

PL_TEST(a_part_can_be_forced_either_way) {
    PlRecognizeOptions as_sheet = {.treatment = PL_TREAT_AS_SHEET},
                       as_machined = {.treatment = PL_TREAT_AS_MACHINED};
    PlShape *plate =
        pl_shape_cut(block(200, 30, 10), pl_shape_cylinder(pl_vec(50, 15, -1), pl_vec(0, 0, 12), 4));
    plate = pl_shape_fuse(plate, pl_shape_cylinder(pl_vec(100, 15, 5), pl_vec(0, 0, 30), 5));
    g_autoptr(PlReading) forced = pl_test_read_with(pl_shape_save(plate, "bar.step"), &as_sheet);
    PL_ASSERT_INT(forced->kind, PL_KIND_SHEET);
    PL_ASSERT_NEAR(forced->thickness, 10, 1e-6);
    PL_ASSERT_FEATURES(forced, 1, "hole diameter=8 parent=web");
    PL_ASSERT_FEATURES(forced, 1, "hardware diameter=10 height=25");

    g_autoptr(PlReading) bracket = pl_test_read_with("sheet/bracket.step", &as_machined);
    PL_ASSERT_INT(bracket->kind, PL_KIND_MACHINED);
}

PL_TEST(forcing_copes_with_any_solid) {
    static const char *const names[] = {
        "machined/holes.step", "machined/pockets.step", "machined/open-cuts.step", "blends/all-edges.step",
        "blends/rings.step",   "blends/pipe-tee.step",  "blends/variable.step"};
    PlRecognizeOptions options = {.treatment = PL_TREAT_AS_SHEET};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading = pl_test_read_with(names[i], &options);
        PL_CHECK(reading->kind == PL_KIND_MACHINED || pl_test_count(reading, "web") == 1, "%s has one web",
                 names[i]);
    }
    g_autoptr(PlReading) ball =
        pl_test_read_with(pl_shape_save(pl_shape_sphere(pl_vec(0, 0, 0), 9), "ball.step"), &options);
    PL_ASSERT_INT(ball->kind, PL_KIND_MACHINED);
}

PL_TEST(bevelled_plates_have_their_thickness_and_skins) {
    static const char *const names[] = {"bevels/singles.step", "bevels/closed-chains.step",
                                        "bevels/mixed-chain.step", "bevels/vertices.step",
                                        "bevels/concave-end.step"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading = pl_test_read(names[i]);
        PL_ASSERT_NEAR(reading->thickness, 20, 1e-6);
        PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 2);
        PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 0);
    }
}

PL_TEST(a_plate_with_no_square_edge_has_its_thickness) {
    PlShape *low = pl_shape_polygon(PL_POINTS({0, 0, 0}, {160, 0, 0}, {160, 100, 0}, {0, 100, 0}), 0);
    PlShape *high = pl_shape_polygon(PL_POINTS({25, 25, 20}, {135, 25, 20}, {135, 75, 20}, {25, 75, 20}), 0);
    g_autoptr(PlReading) reading = sheet_read(pl_shape_loft(PL_SHAPES(low, high), true));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_NEAR(reading->thickness, 20, 1e-6);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 2);
}

PL_TEST(the_top_is_the_outside_unless_it_is_given) {
    const char *path = pl_shape_save(sheet_angle(50), "angle.step");
    g_autoptr(PlReading) outside = pl_test_read(path);
    PL_ASSERT_VEC(outside->top, pl_vec(0, 0, -1), 1e-9);
    PL_ASSERT_FEATURES(outside, 1, "flange direction=down");

    /* A direction in the web's plane is settled by the flange. */
    const PlVec3 tops[] = {{0, 0, 1}, {-1, 0, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(tops); i++) {
        PlRecognizeOptions options = {.top = tops[i]};
        g_autoptr(PlReading) inside = pl_test_read_with(path, &options);
        PL_ASSERT_VEC(inside->top, pl_vec(0, 0, 1), 1e-9);
        PL_ASSERT_FEATURES(inside, 1, "flange direction=up length=30 position=80,25,0");
        PL_ASSERT(inside->bends->len == 1 && sheet_bend(inside, 0)->up);
    }
}

PL_TEST(pieces_pair_the_skins_and_follow_their_parents) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/panel.step");
    const PlSheet *sheet = reading->sheet;
    PL_REQUIRE(sheet);
    g_autofree bool *seen = g_new0(bool, sheet->n_pieces);
    PL_ASSERT_INT(sheet->order[0], sheet->web);
    for (int i = 0; i < sheet->n_pieces; i++) {
        const PlSheetPiece *piece = &sheet->pieces[sheet->order[i]];
        PL_ASSERT(i == 0 || (seen[piece->parent] && sheet->links[piece->entry].piece == piece->parent));
        seen[sheet->order[i]] = true;
        PL_ASSERT_INT(sheet->faces[piece->faces[PL_SKIN_TOP]].opposite, piece->faces[PL_SKIN_BOTTOM]);
        PL_ASSERT_INT(reading->faces[piece->faces[PL_SKIN_TOP]].side, PL_SIDE_TOP);
        PL_ASSERT_INT(reading->faces[piece->faces[PL_SKIN_BOTTOM]].side, PL_SIDE_BOTTOM);
    }
}

PL_TEST(loops_and_edges_have_classes) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/panel.step");
    const PlSheet *sheet = reading->sheet;
    PL_REQUIRE(sheet);
    int loops[4] = {0}, web = sheet->pieces[sheet->web].faces[PL_SKIN_TOP];
    PL_EACH_LOOP(loop, reading->part, web)
        loops[pl_sheet_loop_class(sheet, loop)]++;
    PL_ASSERT_INT(loops[PL_SHEET_LOOP_OUTER], 1);
    PL_ASSERT_INT(loops[PL_SHEET_LOOP_CUT], 3);
    PL_ASSERT_INT(loops[PL_SHEET_LOOP_PRESSED], 5);
    PL_ASSERT_INT(loops[PL_SHEET_LOOP_SLIT], 3);

    g_autoptr(PlReading) frame = pl_test_read("sheet/frame.step");
    int edges[4] = {0};
    PL_EACH_FACE_COEDGE(coedge, frame->part, frame->sheet->pieces[frame->sheet->web].faces[PL_SKIN_TOP])
        edges[pl_sheet_edge_class(frame->sheet, coedge)]++;
    PL_ASSERT_INT(edges[PL_SHEET_EDGE_TRIM_LINE], 5);
    PL_ASSERT_INT(edges[PL_SHEET_EDGE_TRIM_CURVE], 2);
    PL_ASSERT_INT(edges[PL_SHEET_EDGE_UNTRIM_LINE], 2);
    PL_ASSERT_INT(edges[PL_SHEET_EDGE_UNTRIM_CURVE], 1);
}

PL_TEST(a_corrugated_strip_is_no_plate_on_edge) {
    PlVec3 points[60];
    for (int i = 0; i < 60; i++)
        points[i] = pl_vec(20 * i, 0, 12 * (i % 2));
    g_autoptr(PlReading) reading = sheet_read(sheet_bent(points, 60, 4, 40));
    PL_ASSERT_NEAR(reading->thickness, T, 1e-6);
    PL_ASSERT_INT(reading->bends->len, 58);
}

PL_TEST(a_rolled_sheet_has_a_curved_web) {
    PlShape *arc = pl_shape_arc_to(pl_shape_start(pl_vec(-50, 0, 50)), pl_vec(0, 0, 0), pl_vec(50, 0, 50));
    PlShape *rolled =
        pl_shape_cut(sheet_strip(arc, 60), pl_shape_cylinder(pl_vec(0, 30, -5), pl_vec(0, 0, 10), 4));
    g_autoptr(PlReading) reading = sheet_read_in_poses(rolled);
    PL_ASSERT_NEAR(reading->thickness, T, 1e-6);
    PL_ASSERT_FEATURES(reading, 1, "web bend_radius=48.5");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=8");
}

PL_TEST(freeform_skins_are_sheet) {
    PlShape *wave =
        pl_shape_spline_to(pl_shape_start(pl_vec(0, 0, 0)), PL_POINTS({30, 0, 8}, {60, 0, -5}, {100, 0, 6}));
    g_autoptr(PlReading) reading = sheet_read(pl_shape_thicken(pl_shape_prism(wave, pl_vec(0, 60, 0)), T));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_NEAR(reading->thickness, T, 0.01);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_TRIM), 4);
}

PL_TEST(meshes_read_like_their_solids) {
    static const char *const names[] = {"sheet/bracket.step",      "sheet/return-and-hem.step",
                                        "sheet/deep-channel.step", "sheet/sharp-inside.step",
                                        "sheet/tray.step",         "sheet/web-joggle.step"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) solid = pl_test_read(names[i]);
        PlRecognizeOptions options = {.top = solid->top};
        g_autofree char *name = g_strdup_printf("mesh-%zu.stl", i);
        g_autoptr(PlReading) mesh =
            pl_test_read_with(pl_shape_save(pl_shape_fixture(names[i]), name), &options);
        PL_ASSERT_SAME_FEATURES(mesh, solid, NULL, 0.05);
    }
}
