/* Proofs refuse what is untrue, and no reading rests on the pose or on the order of the faces. */
#include "config-bevels.h"
#include "core/flatten/flatten.h"
#include "core/proof/proof.h"
#include "core/recognize/sheet/sheet.h"
#include "tests/sheet/parts.h"
#include "tests/sheet/spoil.h"

static const char *const fixtures[] = {
    "sheet/bracket-splines.step",
    "sheet/deep-channel.step",
    "sheet/frame.step",
    "sheet/jog.step",
    "sheet/lipped.step",
    "sheet/panel.step",
    "sheet/return-and-hem.step",
    "sheet/rib-twin-joggle.step",
    "sheet/rib.step",
    "sheet/sharp-inside.step",
    "sheet/tray.step",
    "sheet/web-joggle.step",
    "sheet/web-twin-joggle.step",
    "bevels/closed-chains.step",
    "bevels/concave-end.step",
    "bevels/mixed-chain.step",
    "bevels/on-flange.step",
    "bevels/singles.step",
    "bevels/vertices.step",
};

static PlShape *box(double x0, double y0, double z0, double x1, double y1, double z1) {
    return pl_shape_box(pl_vec(x0, y0, z0), pl_vec(x1, y1, z1));
}

/* Takes over the shape, and returns its reading. */
static PlReading *read_in_many_poses(PlShape *shape, guint32 n_poses) {
    PlReading *reading = sheet_read(pl_shape_copy(shape));
    for (guint32 seed = 1; seed <= n_poses; seed++) {
        PlTransform motion = pl_shape_variant_pose(seed);
        PlRecognizeOptions options = {.top = pl_transform_direction(&motion, reading->top)};
        g_autoptr(PlReading) posed = pl_test_read_with(pl_shape_save_variant(shape, seed), &options);
        PL_ASSERT_SAME_FEATURES(posed, reading, NULL, 0.01);
    }
    pl_shape_free(shape);
    return reading;
}

/* The parts that the other tests make are spoiled as they are read, and have the types that these lack. */
PL_TEST(a_spoiled_size_is_refused) {
    bool spoiled[PL_N_FEATURE_TYPES] = {false};
    for (gsize i = 0; i < G_N_ELEMENTS(fixtures); i++) {
        g_autoptr(PlReading) reading = pl_test_read(fixtures[i]);
        PL_CHECK(pl_reading_explained(reading) == 1, "%s is not all explained", fixtures[i]);
        sheet_spoil_each_size(reading, spoiled);
    }
    const PlFeatureType types[] = {PL_FEATURE_FLANGE,
                                   PL_FEATURE_LIP,
                                   PL_FEATURE_HEM,
                                   PL_FEATURE_JOGGLE,
                                   PL_FEATURE_TWIN_JOGGLE,
                                   PL_FEATURE_JOG,
                                   PL_FEATURE_DEFORMED_WEB,
                                   PL_FEATURE_DEFORMED_FLANGE,
                                   PL_FEATURE_CUTOUT,
                                   PL_FEATURE_CORNER,
                                   PL_FEATURE_BEND_RELIEF,
                                   PL_FEATURE_STRINGER_CUTOUT,
                                   PL_FEATURE_LIGHTENING_HOLE,
                                   PL_FEATURE_LIGHTENING_CUTOUT,
                                   PL_FEATURE_BEAD,
                                   PL_FEATURE_DIMPLE,
                                   PL_FEATURE_EMBOSS,
                                   PL_FEATURE_LOUVER,
                                   PL_FEATURE_BRIDGE,
                                   PL_FEATURE_LANCE};
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
        PL_CHECK(spoiled[types[i]], "no %s was spoiled", pl_type_info(types[i])->name);
    PL_ASSERT(!PL_HAVE_BEVELS || (spoiled[PL_FEATURE_BEVEL] && spoiled[PL_FEATURE_BEVEL_CHAIN] &&
                                  spoiled[PL_FEATURE_VERTEX_BEVEL]));
}

PL_TEST(a_wrong_thickness_place_or_word_is_refused) {
    g_autoptr(PlReading) reading = sheet_read(pl_shape_cut(sheet_angle(50), box(20, 20, -1, 40, 30, 3)));
    PlFeature *flange = (PlFeature *)pl_test_find(reading, "flange"),
              *cutout = (PlFeature *)pl_test_find(reading, "cutout");
    PL_REQUIRE(flange && cutout);
    reading->thickness = 1.1 * T;
    PL_ASSERT(pl_feature_find_flaw(reading, pl_test_find(reading, "web")));
    reading->thickness = T;

    PlFeature *const placed[] = {flange, cutout};
    const PlVec3 shifts[] = {{0.2, 0, 0}, {0, 0.2, 0}, {0, 0, 0.2}};
    for (gsize i = 0; i < G_N_ELEMENTS(placed) * G_N_ELEMENTS(shifts); i++) {
        PlFeature *feature = placed[i / G_N_ELEMENTS(shifts)];
        PlVec3 position = pl_feature_param(feature, PL_PARAM_POSITION)->vector;
        pl_feature_set_vector(feature, PL_PARAM_POSITION,
                              pl_vec_add(position, shifts[i % G_N_ELEMENTS(shifts)]));
        PL_ASSERT(pl_feature_find_flaw(reading, feature));
        pl_feature_set_vector(feature, PL_PARAM_POSITION, position);
    }
    pl_feature_set_word(flange, PL_PARAM_DIRECTION, PL_WORD_UP);
    pl_feature_set_word(cutout, PL_PARAM_SHAPE, PL_WORD_SLOT);
    PL_ASSERT(pl_feature_find_flaw(reading, flange) && pl_feature_find_flaw(reading, cutout));
}

PL_TEST(a_refused_flange_is_unclassified_and_the_blank_says_so) {
    g_autoptr(PlReading) reading =
        sheet_read(sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 30}, {60, 0, 30}), 3 + T, 50));
    pl_feature_set_number((PlFeature *)pl_test_find(reading, "flange length=20"), PL_PARAM_LENGTH, 25);
    pl_reading_prove(reading);
    PL_ASSERT_FEATURES(reading, 1, "flange");
    PL_ASSERT_FEATURES(reading, 1, "flange length=30 width=50");
    PL_ASSERT_INT(reading->bends->len, 1);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 5);
    g_autoptr(PlFlat) flat = pl_flatten(reading, PL_DEFAULT_K_FACTOR, NULL);
    PL_ASSERT(flat && !flat->proved && flat->warnings->len == 2 &&
              strstr(flat->warnings->pdata[1], "not marked"));
}

PL_TEST(an_opening_that_is_narrower_inside_than_at_its_rims_is_refused) {
    PlShape *plate = pl_shape_cut_all(
        box(0, 0, 0, 200, 150, 3),
        PL_SHAPES(box(20, 20, -1, 30, 26, 4), box(19, 19, -1, 31, 27, 1), box(19, 19, 2, 31, 27, 4)));
    g_autoptr(PlReading) reading = sheet_read(plate);
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_FEATURES(reading, 0, "cutout length=12");
}

PL_TEST(a_ring_that_stands_out_of_both_skins_is_no_dimple) {
    PlShape *ring = pl_shape_cut(pl_shape_cylinder(pl_vec(100, 80, -2), pl_vec(0, 0, 6), 4),
                                 pl_shape_cylinder(pl_vec(100, 80, -0.5), pl_vec(0, 0, 6), 3));
    PlShape *plate =
        pl_shape_cut(sheet_plate(200, 160), pl_shape_cylinder(pl_vec(100, 80, -1), pl_vec(0, 0, 4), 3.5));
    g_autoptr(PlReading) reading = sheet_read(pl_shape_fuse(plate, ring));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_ASSERT_FEATURES(reading, 0, "dimple");
}

PL_TEST(a_bend_with_rough_edges_turns_as_far_as_its_walls_do) {
    /* The arc turns through 168 degrees, and meets each wall 3 degrees short of tangency. */
    double across = 10 * sin(PL_RADIANS(84)), bulge = 10 * (1 - cos(PL_RADIANS(84)));
    PlVec3 way = pl_vec(cos(PL_RADIANS(3)), 0, sin(PL_RADIANS(3))), back = pl_vec(-way.x, 0, way.z);
    PlShape *profile =
        pl_shape_line_to(pl_shape_start(pl_vec_step(pl_vec(0, 0, -across), way, -90)), pl_vec(0, 0, -across));
    profile = pl_shape_arc_to(profile, pl_vec(bulge, 0, 0), pl_vec(0, 0, across));
    g_autoptr(PlReading) reading =
        sheet_read(sheet_strip(pl_shape_line_to(profile, pl_vec_step(pl_vec(0, 0, across), back, 40)), 20));
    PL_ASSERT_FEATURES(reading, 1, "hem angle=174");
}

PL_TEST(a_tiny_radius_whose_edge_is_out_of_place_is_one_bend) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/tiny-radius.step");
    PL_ASSERT_FEATURES(reading, 1, "flange angle=90 length=2.76 bend_radius=0.01 within=0.001");
    PL_ASSERT_INT(reading->bends->len, 1);
}

PL_TEST(a_sharp_flange_with_a_slanting_side_is_as_wide_as_the_fold_that_both_skins_share) {
    PlShape *angle = pl_shape_cut(box(0, 0, 0, 80, 60, 30), box(T, -1, T, 81, 61, 31));
    PlShape *wedge = pl_shape_polygon(PL_POINTS({-1, 50, -1}, {-1, 70, -1}, {19, 70, -1}), 0);
    g_autoptr(PlReading) reading =
        sheet_read_in_poses(pl_shape_cut(angle, pl_shape_prism(wedge, pl_vec(0, 0, 40))));
    PL_ASSERT_FEATURES(reading, 1, "flange bend_radius=0 width=51");
}

PL_TEST(an_edge_that_ends_in_an_s_bend_is_a_flange_with_no_length) {
    PlVec3 first = {20, 0, 30}, up = {0, 0, -30}, about = {0, -1, 0};
    PlVec3 turning = pl_vec_add(first, pl_vec_rotate(up, about, PL_RADIANS(20))),
           second = pl_vec_lerp(first, turning, 2);
    PlVec3 back = pl_vec_sub(turning, second);
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(20, 0, 0));
    profile = pl_shape_arc_to(profile, pl_vec_add(first, pl_vec_rotate(up, about, PL_RADIANS(10))), turning);
    profile = pl_shape_arc_to(profile, pl_vec_add(second, pl_vec_rotate(back, about, PL_RADIANS(-30))),
                              pl_vec_add(second, pl_vec_rotate(back, about, PL_RADIANS(-60))));
    g_autoptr(PlReading) reading = sheet_read_in_poses(sheet_strip(profile, 40));
    PL_ASSERT_FEATURES(reading, 1, "flange angle=40 bend_radius=28.5 width=40 length=");
}

/* Four stations of a rounded square along x, which is wider and rounder at both ends. */
static PlShape *duct_body(double inset) {
    PlShape *sections[4];
    for (int i = 0; i < 4; i++) {
        bool end = i == 0 || i == 3;
        double x = (double[]){0, 50, 70, 120}[i], half = (end ? 30 : 24) - inset;
        sections[i] = pl_shape_polygon(
            PL_POINTS({x, -half, -half}, {x, half, -half}, {x, half, half}, {x, -half, half}),
            (end ? 20 : 4) - inset);
    }
    return pl_shape_loft(sections, 4, true);
}

PL_TEST(a_duct_that_is_mostly_refused_as_sheet_is_read_as_machined) {
    const char *path = pl_shape_save(pl_shape_cut(duct_body(0), duct_body(T)), "duct.step");
    g_autoptr(PlReading) forced =
        pl_test_read_with(path, &(PlRecognizeOptions){.treatment = PL_TREAT_AS_SHEET});
    g_autoptr(PlSheet) plausible = pl_sheet_find(forced->part, NULL);
    PL_CHECK(plausible && pl_reading_explained(forced) < 0.5, "as sheet, %g is explained",
             pl_reading_explained(forced));
    g_autoptr(PlReading) reading = pl_test_read(path);
    PL_ASSERT_INT(reading->kind, PL_KIND_MACHINED);
}

PL_TEST(a_window_with_eased_chamfers_for_corners_is_no_rectangle) {
    PlShape *window = pl_shape_polygon(PL_POINTS({25, 10, -1}, {164, 10, -1}, {169, 15, -1}, {169, 101, -1},
                                                 {164, 106, -1}, {25, 106, -1}, {20, 101, -1}, {20, 15, -1}),
                                       5);
    g_autoptr(PlReading) reading =
        sheet_read(pl_shape_cut(sheet_plate(190, 120), pl_shape_prism(window, pl_vec(0, 0, 4))));
    PL_ASSERT_FEATURES(reading, 1, "cutout shape=other length=149 width=96");
}

PL_TEST(a_refused_joggle_leaves_its_flange_standing) {
    g_autoptr(PlReading) reading = pl_test_read("sheet/rib.step");
    int flanges = pl_test_count(reading, "flange"), joggles = pl_test_count(reading, "joggle");
    pl_feature_set_number((PlFeature *)pl_test_find(reading, "joggle"), PL_PARAM_DEPTH, 1);
    pl_reading_prove(reading);
    PL_ASSERT_FEATURES(reading, joggles - 1, "joggle");
    PL_ASSERT_FEATURES(reading, flanges, "flange");
}

PL_TEST(the_fixtures_read_alike_in_any_pose) {
    for (gsize i = 0; i < G_N_ELEMENTS(fixtures); i += 2)
        pl_reading_unref(read_in_many_poses(pl_shape_fixture(fixtures[i]), 2));
}

PL_TEST(a_thickness_at_the_limit_of_sheet_is_sheet_in_any_pose) {
    g_autoptr(PlReading) reading =
        read_in_many_poses(pl_shape_cut(box(0, 0, 0, 200, 60, 40), box(-1, 4, 4, 201, 56, 41)), 6);
    PL_ASSERT_FEATURES(reading, 2, "flange bend_radius=0 length=40");
}

PL_TEST(a_sharp_channel_with_a_wide_recess_is_machined_in_any_pose) {
    PlShape *channel = pl_shape_cut(box(0, 0, 0, 200, 60, 40), box(-1, 4, 4, 201, 56, 41));
    g_autoptr(PlReading) reading = read_in_many_poses(pl_shape_cut(channel, box(20, 20, 3, 140, 40, 5)), 2);
    PL_ASSERT_INT(reading->kind, PL_KIND_MACHINED);
}

PL_TEST(a_cutout_that_is_alike_all_round_has_one_size_in_any_pose) {
    PlShape *plate = pl_shape_cut_all(
        sheet_plate(80, 60), PL_SHAPES(pl_shape_cylinder(pl_vec(30, 30, -1), pl_vec(0, 0, 4), 11),
                                       box(18.5, 29, -1, 41.5, 31, 3), box(29, 18.5, -1, 31, 41.5, 3)));
    g_autoptr(PlReading) reading = read_in_many_poses(plate, 4);
    PL_ASSERT_FEATURES(reading, 1, "cutout length=23 width=23");
}

PL_TEST(a_relief_at_the_limit_of_its_width_is_one_in_any_pose) {
    PlShape *web = pl_shape_fuse(sheet_angle(30),
                                 pl_shape_cut(box(0, 30, 0, 80, 70, T), box(72, 30, -1, 81, 30 + 6 * T, 3)));
    g_autoptr(PlReading) reading = read_in_many_poses(web, 6);
    PL_ASSERT_FEATURES(reading, 1, "bend_relief width=9");
}
