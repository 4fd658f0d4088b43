#include "tests/machined/parts.h"

static PlVec3 polar(double radius, double angle, double z) {
    return pl_vec(radius * cos(angle), radius * sin(angle), z);
}

/* Involute teeth of 20 degrees, as a polygon with three facets to a flank. */
static PlShape *gear_outline(int count, double module, double turn, double z) {
    double pitch = count * module / 2, base = pitch * cos(PL_RADIANS(20));
    const double radii[] = {pitch - 1.25 * module, pitch - 0.3 * module, pitch + 0.4 * module,
                            pitch + module};
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    for (int i = 0; i < 8 * count; i++) {
        int tooth = i / 8;
        double radius = radii[i % 8 < 4 ? i % 8 : 7 - i % 8], angle = acos(fmin(1, base / radius));
        double half = PL_PI / 2 / count + tan(PL_RADIANS(20)) - PL_RADIANS(20) - tan(angle) + angle;
        PlVec3 point = polar(radius, turn + 2 * PL_PI * tooth / count + (i % 8 < 4 ? -half : half), z);
        g_array_append_val(points, point);
    }
    return pl_shape_polygon((PlVec3 *)(void *)points->data, (int)points->len, 0);
}

/* The shape less `count` copies of a tool, evenly round the z axis. */
static PlShape *cut_round(PlShape *shape, PlShape *tool, int count) {
    g_autofree PlShape **tools = g_new(PlShape *, count);
    for (int i = 0; i < count; i++)
        tools[i] = pl_shape_turn(pl_shape_copy(tool), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360.0 * i / count);
    pl_shape_free(tool);
    return pl_shape_cut_all(shape, tools, count);
}

PL_TEST(a_spur_gear_has_a_count_and_a_module) {
    PlShape *gear = pl_shape_prism(gear_outline(14, 2, 0, 0), pl_vec(0, 0, 14));
    g_autoptr(PlReading) reading = read_proved(pl_shape_cut(gear, rod(0, 0, 0, 14, 10)));
    PL_ASSERT_FEATURES(reading, 1,
                       "teeth profile=spur count=14 module=2 tip_diameter=32 width=14 internal=false");
    PL_ASSERT_INT(count_cuts(reading), 2);
    PL_ASSERT_INT(reading->process, PL_PROCESS_TURNED);
}

PL_TEST(a_ring_gear_has_its_tips_inside) {
    g_autoptr(PlReading) reading = read_proved(
        pl_shape_cut(rod(0, 0, 0, 20, 50), pl_shape_prism(gear_outline(16, 2, 0, 0), pl_vec(0, 0, 20))));
    PL_ASSERT_FEATURES(reading, 1, "teeth count=16 root_diameter=36 internal=true");
    PL_ASSERT_INT(reading->warnings->len, 0);
}

PL_TEST(twisted_teeth_are_helical_and_have_a_hand) {
    g_autoptr(PlReading) reading =
        read_proved(pl_shape_loft(PL_SHAPES(gear_outline(12, 2, 0, 0), gear_outline(12, 2, -0.06, 8)), true));
    PL_ASSERT_FEATURES(reading, 1, "teeth profile=helical count=12 hand=left width=8");
}

PL_TEST(a_pulley_has_teeth_between_its_flanges) {
    PlShape *teeth = cut_round(rod(0, 0, 2, 10, 18), rod(9, 0, 2, 10, 2), 12);
    g_autoptr(PlReading) reading =
        read_proved(pl_shape_fuse_all(teeth, PL_SHAPES(rod(0, 0, 0, 2, 24), rod(0, 0, 10, 16, 24))));
    g_autofree char *rows = list_turning(reading);
    PL_ASSERT_FEATURES(reading, 1,
                       "teeth profile=pulley count=12 tip_diameter=18 root_diameter=16 width=8 module=");
    PL_CHECK(g_str_equal(rows, "o24×6@0 o18×8@6 o24×2@14") || g_str_equal(rows, "o24×2@0 o18×8@2 o24×6@10"),
             "%s", rows);
}

PL_TEST(a_spline_leaves_its_shaft_whole) {
    g_autoptr(PlReading) reading =
        read_proved(cut_round(rod(0, 0, 0, 70, 30), box(13, -2, 40, 16, 2, 70), 10));
    PL_ASSERT_FEATURES(reading, 1, "teeth profile=spline count=10 tip_diameter=30 width=30");
    PL_ASSERT_FEATURES(reading, 1, "outside_profile diameter=30 depth=70");
}

PL_TEST(ten_v_grooves_are_a_knurl_and_fewer_a_pattern) {
    PlVec3 along = {0, 0, 12};
    g_autoptr(PlReading) knurled =
        read_proved(cut_round(rod(0, 0, 0, 12, 20), PRISM(along, {9, 0, 0}, {11, 2, 0}, {11, -2, 0}), 24));
    PL_ASSERT_FEATURES(knurled, 1, "knurl profile=straight count=24 diameter=20 length=12");
    PL_ASSERT_INT(count_cuts(knurled), 1);
    g_autoptr(PlReading) serrated = read_shape(
        cut_round(rod(0, 0, 0, 12, 20), PRISM(along, {8.5, 0, 0}, {11.5, 3, 0}, {11.5, -3, 0}), 7));
    PL_ASSERT_FEATURES(serrated, 7, "slot profile=v angle=90");
    PL_ASSERT_FEATURES(serrated, 1, "pattern layout=circular members=7");
}

PL_TEST(a_rack_has_a_pitch_and_fins_are_no_teeth) {
    PlShape *rack = box(0, 0, 0, 90, 12, 15), *fins = box(0, 0, 0, 90, 12, 15);
    PlVec3 across = {0, 12, 0};
    for (int i = 0; i < 12; i++) {
        double x = 8 + 2 * PL_PI * i, half = PL_PI / 2 + 2 * tan(PL_RADIANS(20)),
               root = half - 4.5 * tan(PL_RADIANS(20));
        rack = pl_shape_cut(rack, PRISM(across, {x - half, 0, 15}, {x - root, 0, 10.5}, {x + root, 0, 10.5},
                                        {x + half, 0, 15}));
        fins = pl_shape_cut(fins, box(x - 2, 0, 10, x + 2, 12, 15));
    }
    g_autoptr(PlReading) reading = read_proved(rack);
    PL_ASSERT_FEATURES(reading, 1, "teeth profile=rack count=12 module=2 width=12 depth=4.5");
    g_autoptr(PlReading) finned = read_shape(fins);
    PL_ASSERT_FEATURES(finned, 12, "slot");
}

PL_TEST(a_bolt_circle_is_no_teeth) {
    g_autoptr(PlReading) reading = read_shape(cut_round(rod(0, 0, 0, 30, 100), rod(40, 0, 0, 30, 6), 12));
    PL_ASSERT_FEATURES(reading, 12, "hole");
}

PL_TEST(crossed_grooves_are_a_diamond_knurl) {
    g_autoptr(PlReading) reading = read_machined("turned/diamond-knurl.step");
    PL_ASSERT_FEATURES(reading, 1, "knurl profile=diamond count=12 diameter=16 length=12");
    spoil_all(reading);
}

PL_TEST(a_thin_gear_is_no_sheet) {
    PlShape *gear = pl_shape_prism(gear_outline(20, 2, 0, 0), pl_vec(0, 0, 5));
    g_autoptr(PlReading) reading =
        pl_test_read(pl_shape_save(pl_shape_cut(gear, rod(0, 0, 0, 5, 8)), "gear.step"));
    PL_ASSERT_FEATURES(reading, 1, "teeth count=20 module=2 width=5");
}
