/* Beads, dimples, embosses, bent rims, louvers, bridges, lances, darts and other pressings. */
#include "core/feature/diagram.h"
#include "tests/sheet/parts.h"

/* Presses a tool up through a sheet that lies from z = 0 to T. `outside` is the tool grown by T. */
static PlShape *press(PlShape *sheet, PlShape *outside, PlShape *tool) {
    outside = pl_shape_common(outside, pl_shape_box(pl_vec(-500, -500, 0), pl_vec(500, 500, 100)));
    return pl_shape_cut(pl_shape_fuse(sheet, outside), tool);
}

static PlShape *clip(PlShape *shape, PlVec3 corner, PlVec3 opposite) {
    return pl_shape_common(shape, pl_shape_box(corner, opposite));
}

/* A sheet that is turned about the z axis, from its lower profile. */
static PlShape *turned(const PlVec3 *points, int count, double radius) {
    PlShape *section = pl_shape_widen(pl_shape_polyline(points, count, radius), pl_vec(0, -1, 0), T);
    return pl_shape_revolve(section, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360);
}

PL_TEST(the_panel) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fixture("sheet/panel.step"));
    PL_ASSERT_FEATURES(reading, 12, "*");
    PL_ASSERT_FEATURES(reading, 1,
                       "bead path=straight height=3.75 length=90 width=12.99 boundary=interior cut=none "
                       "nature=s_bend graph=W-B-B");
    PL_ASSERT_FEATURES(reading, 1, "bead path=curved height=3.75 width=12.99");
    PL_ASSERT_FEATURES(reading, 1, "dimple diameter=30 height=2.909 graph=W-B-W-B-W");
    PL_ASSERT_FEATURES(reading, 1, "emboss length=55 width=36 height=2.909");
    PL_ASSERT_FEATURES(
        reading, 1, "lightening_cutout length=60 width=36 angle=45 bend_radius=3 nature=simple graph=W-B-W");
    PL_ASSERT_FEATURES(reading, 1, "louver height=3.75 cut=partial nature=s_bend");
    PL_ASSERT_FEATURES(reading, 1, "bridge height=2.909 width=8 cut=partial graph=W-B-W-B-W-B-W-B-W");
    PL_ASSERT_FEATURES(reading, 1,
                       "lance angle=90 width=12 length=13 boundary=interior cut=partial nature=simple gap=1");
    PL_ASSERT_INT(reading->bends->len, 1);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_BEND), 0);
}

PL_TEST(every_feature_is_placed_and_dimensioned_and_each_graph_drawn) {
    static const char *const names[] = {"sheet/panel.step", "sheet/rib.step", "sheet/tray.step",
                                        "sheet/frame.step"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading = pl_test_read(names[i]);
        for (int id = 1; id < (int)reading->features->len; id++) {
            const PlFeature *feature = pl_reading_feature(reading, id);
            const char *graph = pl_feature_text(feature, PL_PARAM_GRAPH);
            PL_ASSERT(feature->marks->len > 0);
            PL_ASSERT(pl_feature_param(feature, PL_PARAM_POSITION));
            PL_ASSERT_INT(feature->diagram ? feature->diagram->figures->len : 0,
                          graph ? 1 + (strlen(graph) + 1) / 2 : feature->contour != NULL);
            for (guint k = 0; k < feature->marks->len; k++) {
                const PlMark *mark = &g_array_index(feature->marks, PlMark, k);
                if (mark->kind != PL_MARK_ANGLE)
                    PL_ASSERT_NEAR(pl_vec_distance(mark->points[0], mark->points[1]),
                                   pl_feature_number(feature, mark->param), 1e-3);
            }
        }
    }
}

PL_TEST(the_panel_at_other_sizes) {
    static const char *const types[] = {"dimple", "emboss", "lightening_cutout", "louver",
                                        "bridge", "lance",  "countersunk_hole"};
    const double scales[] = {0.3, 4};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        g_autoptr(PlReading) reading =
            sheet_read(pl_shape_scale(pl_shape_fixture("sheet/panel.step"), scales[i]));
        PL_ASSERT_FEATURES(reading, 2, "bead");
        for (size_t k = 0; k < G_N_ELEMENTS(types); k++)
            PL_ASSERT_FEATURES(reading, 1, types[k]);
    }
}

PL_TEST(a_lightening_hole) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/rib.step");
    PL_ASSERT_FEATURES(reading, 1,
                       "lightening_hole outer_diameter=36 clearance_diameter=26.454 angle=45 bend_radius=3 "
                       "boundary=interior cut=partial parent=web faces=5");
}

PL_TEST(a_louver_on_a_flange) {
    PlVec3 from = {-45, 20, 0}, to = {-15, 20, 0};
    PlShape *hood = clip(sheet_capsule(from, to, 5 + T), pl_vec(-99, 20, -9), pl_vec(0, 40, 9));
    PlShape *tool = clip(sheet_capsule(from, to, 5), pl_vec(-99, 20, -9), pl_vec(0, 40, 9));
    PlShape *angle = sheet_bent(PL_POINTS({-60, 0, 0}, {0, 0, 0}, {0, 0, 120}), 3 + T, 50);
    g_autoptr(PlReading) reading = sheet_read_in_poses(press(angle, hood, tool));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1,
                       "louver height=5 boundary=interior cut=partial nature=s_bend parent=flange");
    PL_ASSERT_INT(reading->bends->len, 1);
}

/* The solid inside or outside a bend along y at the origin, less a round groove across its edge. */
static PlShape *darted(double inset, double groove) {
    PlShape *solid = pl_shape_box(pl_vec(inset, -inset, inset), pl_vec(80 + inset, 60 + inset, 40 + inset));
    solid = pl_shape_fillet(solid, 2 + T - inset, PL_POINTS({inset, 30, inset}));
    return pl_shape_cut(solid, pl_shape_cylinder(pl_vec(-30, 30, 30), pl_vec(60, 0, -60), groove));
}

PL_TEST(a_rib_across_a_bend) {
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_cut(darted(0, 6), darted(T, 6 + T)));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "flange length=40 width=60 combined=false boundary=through");

    /* The groove's crest is 7.5 from the edge, and the bend's inside 3.5 * sqrt(2) - 2. */
    PL_ASSERT_FEATURES(reading, 1, "rib height=4.55 boundary=interior cut=none parent=flange");
    PL_ASSERT_INT(sheet_count_bends(reading, 2, 90), 2);
    PL_ASSERT_INT(reading->bends->len, 2);
    PL_ASSERT_INT(sheet_count_lines(reading), 1);
}

PL_TEST(a_rib_with_rounded_edges) {
    PlShape *outside = pl_shape_fillet(darted(0, 6), 1 + T, PL_POINTS({6 * G_SQRT2, 30, 0}));
    PlShape *inside = pl_shape_fillet(darted(T, 6 + T), 1, PL_POINTS({(6 + T) * G_SQRT2 - T, 30, T}));
    g_autoptr(PlReading) reading = sheet_read(pl_shape_cut(outside, inside));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "rib height=4.55 nature=s_bend parent=flange");
    PL_ASSERT_INT(reading->bends->len, 2);
}

PL_TEST(an_extruded_hole_of_one_thickness_has_a_bent_rim) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(turned(PL_POINTS({3, 0, 6}, {3, 0, 0}, {60, 0, 0}), 2));
    PL_ASSERT_FEATURES(reading, 1,
                       "lightening_hole clearance_diameter=6 outer_diameter=10 height=4.5 angle=90");
}

PL_TEST(an_offset_tab_is_a_lance) {
    PlShape *plate = pl_shape_cut(sheet_plate(100, 60), pl_shape_box(pl_vec(30, 20, -1), pl_vec(50, 30, 3)));
    PlShape *tab = sheet_bent(PL_POINTS({20, 20, 0}, {32, 20, 0}, {36, 20, 4}, {48, 20, 4}), 3, 10);
    g_autoptr(PlReading) reading = sheet_read_in_poses(pl_shape_fuse(plate, tab));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "lance width=10 height=4 angle=45 nature=s_bend");
}

PL_TEST(a_short_tab_with_room_beside_it_is_a_lance) {
    PlShape *plate = pl_shape_cut(sheet_plate(100, 60), pl_shape_box(pl_vec(30, 18, -1), pl_vec(52, 32, 3)));
    PlShape *tab = sheet_bent(PL_POINTS({20, 20, 0}, {33, 20, 0}, {33, 20, 10}), 3, 10);
    g_autoptr(PlReading) reading = sheet_read(pl_shape_fuse(plate, tab));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "lance width=10 angle=90");
}

PL_TEST(a_dome_is_a_dimple) {
    PlVec3 centre = {40, 30, -4};
    g_autoptr(PlReading) reading = sheet_read_in_poses(
        press(sheet_plate(100, 60), pl_shape_sphere(centre, 10 + T), pl_shape_sphere(centre, 10)));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "dimple height=6");
}

PL_TEST(a_hole_in_a_dimple_stays_a_hole) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(turned(PL_POINTS({2, 0, 4}, {10, 0, 4}, {14, 0, 0}, {60, 0, 0}), 3));
    PL_ASSERT_FEATURES(reading, 1, "dimple height=4 parent=web");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=4 parent=dimple");
}

PL_TEST(a_ring_bead_leaves_its_middle_to_the_web) {
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(turned(PL_POINTS({3, 0, 0}, {14, 0, 0}, {20, 0, 6}, {26, 0, 0}, {70, 0, 0}), 3));
    PL_ASSERT_FEATURES(reading, 1, "bead path=curved length=125.66 width=14.485");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=6 parent=web");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 4);
}

PL_TEST(an_emboss_with_sharp_edges) {
    PlShape *outside = pl_shape_box(pl_vec(30, 20, 0), pl_vec(70, 45, 5 + T));
    PlShape *tool = pl_shape_box(pl_vec(30 + T, 20 + T, -1), pl_vec(70 - T, 45 - T, 5));
    g_autoptr(PlReading) reading = sheet_read_in_poses(press(sheet_plate(120, 80), outside, tool));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "emboss length=40 width=25 height=5");
}

PL_TEST(a_short_round_ended_channel_is_a_bead) {
    PlVec3 from = {48, 30, 0}, to = {52, 30, 0};
    g_autoptr(PlReading) reading =
        sheet_read(press(sheet_plate(100, 60), sheet_capsule(from, to, 4 + T), sheet_capsule(from, to, 4)));
    PL_ASSERT_FEATURES(reading, 1, "bead path=straight height=4");
}

PL_TEST(a_bead_that_runs_out_is_formed) {
    PlVec3 from = {50, 30, 0}, to = {150, 30, 0};
    PlShape *plate = press(sheet_plate(100, 60), sheet_capsule(from, to, 4 + T), sheet_capsule(from, to, 4));
    g_autoptr(PlReading) reading = sheet_read_in_poses(clip(plate, pl_vec(-1, -1, -1), pl_vec(100, 61, 20)));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "formed height=4 boundary=one_side cut=none nature=s_bend");
    PL_ASSERT_INT(reading->bends->len, 0);
}

PL_TEST(a_bead_right_across_is_formed) {
    PlVec3 base = {70, 0, 0}, along = {0, 60, 0};
    g_autoptr(PlReading) reading = sheet_read_in_poses(press(
        sheet_plate(100, 60), pl_shape_cylinder(base, along, 4 + T), pl_shape_cylinder(base, along, 4)));
    PL_ASSERT_FEATURES(reading, 2, "*");
    PL_ASSERT_FEATURES(reading, 1, "formed height=4 boundary=through nature=s_bend graph=W-B-B-B-W");
    PL_ASSERT_INT(sheet_count_bends(reading, 4, 180), 1);
    PL_ASSERT_INT(reading->bends->len, 3);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_WEB), 4);
}

PL_TEST(a_half_shear_is_a_dimple) {
    PlShape *pip = pl_shape_cylinder(pl_vec(30, 25, 0), pl_vec(0, 0, T + 1), 2.5);
    g_autoptr(PlReading) reading = sheet_read_in_poses(
        press(sheet_angle(50), pip, pl_shape_cylinder(pl_vec(30, 25, -1), pl_vec(0, 0, 2), 2.4)));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "dimple diameter=5 height=1 faces=4");
}

PL_TEST(a_thin_hood_is_formed_and_no_cutout) {
    PlShape *hood = pl_shape_box(pl_vec(20, 20, 0), pl_vec(40, 26, 4.5)),
            *tool = pl_shape_box(pl_vec(21, 21, -1), pl_vec(39, 26.5, 3.5));
    g_autoptr(PlReading) reading = sheet_read_in_poses(press(sheet_angle(90), hood, tool));
    PL_ASSERT_FEATURES(reading, 3, "*");
    PL_ASSERT_FEATURES(reading, 1, "formed height=3 cut=partial");
}
