#include "core/feature/describe.h"
#include "core/report/stock-tables.h"
#include "tests/machined/parts.h"

static void assert_said(char *taken, const char *want) {
    g_autofree char *got = taken;
    PL_CHECK(g_strcmp0(got, want) == 0, "“%s” is not “%s”", got, want);
}

static char *title_of(const PlReading *reading, const char *pattern) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    return pl_test_find(reading, pattern) ? pl_feature_title(pl_test_find(reading, pattern), &units)
                                          : g_strdup("");
}

static PlShape *hexagon(double across, double z0, double z1) {
    PlVec3 corners[6];
    for (int i = 0; i < 6; i++)
        corners[i] = pl_vec_rotate(pl_vec(across / sqrt(3), 0, z0), pl_vec(0, 0, 1), i * PL_PI / 3);
    return pl_shape_prism(pl_shape_polygon(corners, 6, 0), pl_vec(0, 0, z1 - z0));
}

PL_TEST(the_sample_shaft_is_told_in_a_turners_words) {
    g_autoptr(PlReading) reading = read_proved(pl_shape_fixture("turned/shaft.step"));
    PlUnits units = pl_units_default(PL_UNIT_MM);
    PL_ASSERT_INT(reading->process, PL_PROCESS_TURNED);
    assert_said(list_turning(reading), "o56×10@0 o40×30@10 o30×45@40 o30-24×25@85 i24×12@0 i14×98@12");
    assert_said(pl_stock_text(reading, &units), "Round bar ⌀56 × 110 mm");
    assert_said(title_of(reading, "boss diameter=40"), "Diameter ⌀40 × 30");
    assert_said(title_of(reading, "boss small_diameter=24"), "Taper ⌀30 × 25, 13.69°");
    assert_said(title_of(reading, "slot diameter=35"), "Groove 3 × ⌀35");
    assert_said(title_of(reading, "slot width=8"), "Keyway 8 × 4");
    assert_said(title_of(reading, "flats"), "Flats 50 × 10");
    PL_ASSERT_INT(reading->workpiece->section->len, 1);
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(PlShape) shape = pl_shape_fixture("turned/shaft.step");
        g_autoptr(PlReading) variant = pl_test_read(pl_shape_save_variant(shape, seed));
        assert_said(list_turning(variant), "o56×10@0 o40×30@10 o30×45@40 o30-24×25@85 i24×12@0 i14×98@12");
    }
}

PL_TEST(a_relief_belongs_to_the_smaller_diameter) {
    g_autoptr(PlReading) reading =
        read_proved(TURNED({0, 0, 0}, {20, 0, 0}, {20, 0, 30}, {12.2, 0, 30}, {12.2, 0, 32.5},
                           {12.5, 0, 32.5}, {12.5, 0, 65}, {0, 0, 65}));
    assert_said(list_turning(reading), "o40×30@0 o25×35@30");
    PL_ASSERT_FEATURES(reading, 1, "outside_profile diameter=40 depth=30");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=25 height=35");
}

PL_TEST(a_conical_shoulder_is_a_taper) {
    g_autoptr(PlReading) reading =
        read_proved(TURNED({0, 0, 0}, {15, 0, 0}, {15, 0, 20}, {7, 0, 34}, {7, 0, 60}, {0, 0, 60}));
    assert_said(list_turning(reading), "o30×20@0 o30-14×14@20 o14×26@34");
}

PL_TEST(grooves_of_any_profile_do_not_split_a_diameter) {
    PlShape *shaft =
        TURNED({0, 0, 0}, {30, 0, 0}, {30, 0, 8}, {20, 0, 8}, {20, 0, 20}, {18, 0, 21}, {18, 0, 23},
               {20, 0, 24}, {20, 0, 30}, {17, 0, 29}, {17, 0, 34}, {20, 0, 33}, {20, 0, 60}, {0, 0, 60});
    PlShape *u = pl_shape_fuse(pl_shape_torus(pl_vec(0, 0, 45), pl_vec(0, 0, 1), 18, 1.5),
                               pl_shape_cut(rod(0, 0, 43.5, 46.5, 50), rod(0, 0, 40, 50, 36)));
    g_autoptr(PlReading) reading = read_proved(pl_shape_cut(shaft, u));
    assert_said(list_turning(reading), "o60×8@0 o40×52@8");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=v diameter=36 width=4");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=dovetail diameter=34");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=round diameter=33 width=3");
}

PL_TEST(grooves_in_a_face_have_their_own_width) {
    g_autoptr(PlReading) reading =
        read_proved(TURNED({0, 0, 0}, {40, 0, 0}, {40, 0, 30}, {30, 0, 30}, {28, 0, 27}, {26, 0, 30},
                           {18, 0, 30}, {19, 0, 27}, {13, 0, 27}, {14, 0, 30}, {0, 0, 30}));
    PL_ASSERT_FEATURES(reading, 1, "slot profile=v width=4 depth=3 ends=loop,loop");
    PL_ASSERT_FEATURES(reading, 1, "slot profile=dovetail width=6 depth=3 ends=loop,loop");
    PL_ASSERT_FEATURES(reading, 0, "pocket");
}

PL_TEST(a_grooved_spigot_on_a_block_keeps_its_height) {
    g_autoptr(PlReading) reading = read_proved(pl_shape_fuse(
        box(-50, -40, -30, 50, 40, 0), TURNED({0, 0, 0}, {15, 0, 0}, {15, 0, 10}, {13, 0, 10}, {13, 0, 13},
                                              {15, 0, 13}, {15, 0, 25}, {0, 0, 25})));
    PlUnits units = pl_units_default(PL_UNIT_MM);
    PL_ASSERT_INT(reading->process, PL_PROCESS_MILLED);
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=30 height=25");
    assert_said(pl_stock_text(reading, &units), "Block 100 × 80 × 55 mm");
}

PL_TEST(a_hub_keyway_is_measured_from_the_crown) {
    g_autoptr(PlReading) reading = read_proved(
        pl_shape_cut_all(rod(0, 0, 0, 30, 45), PL_SHAPES(rod(0, 0, 0, 30, 20), box(-3, 0, 0, 3, 12.8, 30))));
    PL_ASSERT_FEATURES(reading, 1, "slot width=6 keyway_depth=2.8");
    assert_said(list_turning(reading), "o45×30@0 i20×30@0");
}

PL_TEST(a_slit_is_no_keyway) {
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut(rod(0, 0, 0, 60, 40), box(-1, 10, 0, 1, 20, 60)));
    PL_ASSERT_FEATURES(reading, 1, "slot width=2 keyway_depth=");
}

PL_TEST(a_hexagon_has_one_chamfer_over_its_corners) {
    PlShape *head = pl_shape_common(
        hexagon(18, 0, 7.5), TURNED({0, 0, 0}, {8.5, 0, 0}, {11.964, 0, 2}, {11.964, 0, 8}, {0, 0, 8}));
    g_autoptr(PlReading) reading = read_proved(pl_shape_fuse(head, rod(0, 0, 7.5, 37.5, 12)));
    PL_ASSERT_INT(reading->process, PL_PROCESS_TURNED);
    PL_ASSERT_FEATURES(reading, 1, "flats count=6 across=18 length=7.5");
    PL_ASSERT_FEATURES(reading, 1, "chamfer angle=30");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=12 height=30");
}

PL_TEST(a_bored_cube_has_no_flats_and_is_not_turned) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fuse(pl_shape_cut(box(-20, -20, 0, 20, 20, 40), rod(0, 0, 0, 40, 12)),
                                 pl_shape_cut(rod(0, 0, 40, 46, 24), rod(0, 0, 40, 46, 12))));
    PL_ASSERT_INT(reading->process, PL_PROCESS_MILLED);
    PL_ASSERT_FEATURES(reading, 0, "flats");
}

PL_TEST(a_hub_with_arms_is_not_turned) {
    PlShape *arms = pl_shape_common(box(-20, -1, 0, 20, 1, 8), rod(0, 0, 0, 8, 40));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(rod(0, 0, 0, 30, 22), arms));
    PL_ASSERT_INT(reading->process, PL_PROCESS_MILLED);
}

PL_TEST(a_bolt_circle_may_be_a_hair_off_its_angles) {
    PlShape *flange = rod(0, 0, 0, 150, 560);
    for (int i = 0; i < 12; i++) {
        PlVec3 at = pl_vec_rotate(pl_vec(222.25, 0, 0), pl_vec(0, 0, 1),
                                  PL_RADIANS(30 * i + (i % 3 == 2 ? 0.004 : 0)));
        flange = i % 6 == 0 ? flange : pl_shape_cut(flange, rod(at.x, at.y, 0, 150, 19));
    }
    g_autoptr(PlReading) reading = read_shape(flange);
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=10 diameter=444.5");
}
