/* Hardware, extruded holes, countersinks and broken edges: read, cut, marked and counted. */
#include "core/report/blank.h"
#include "tests/flatten/blanks.h"

static PlShape *rod(double x, double y, double from, double to, double diameter) {
    return pl_shape_cylinder(pl_vec(x, y, from), pl_vec(0, 0, to - from), diameter / 2);
}

static PlShape *hexagon(double x, double y, double from, double to, double across) {
    PlVec3 corners[6];
    for (int i = 0; i < 6; i++)
        corners[i] = pl_vec(x + across / sqrt(3) * cos(i * PL_PI / 3),
                            y + across / sqrt(3) * sin(i * PL_PI / 3), from);
    return pl_shape_prism(pl_shape_polygon(corners, 6, 0), pl_vec(0, 0, to - from));
}

static PlShape *countersink(PlShape *shape, double x, double y) {
    return pl_shape_cut_all(
        shape, PL_SHAPES(rod(x, y, -1, 9, 4), pl_shape_cone(pl_vec(x, y, T - 1), pl_vec(0, 0, 1), 2, 3)));
}

static void assert_row(const PlReading *reading, guint row, const char *text) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_autoptr(PlTable) table = pl_operation_table(reading, &units);
    PL_REQUIRE(row < table->rows->len);
    g_autofree char *cells = g_strjoin("|", pl_table_cell(table, row, 0), pl_table_cell(table, row, 1),
                                       pl_table_cell(table, row, 2), pl_table_cell(table, row, 3), NULL);
    PL_ASSERT_TEXT(cells, text);
}

/* Reads it in several poses, and asserts that its blank is proved and has no warning. */
static PlFlat *sound_blank(PlShape *shape) {
    pl_reading_unref(sheet_read_in_poses(pl_shape_copy(shape)));
    PlFlat *flat = blank_of(shape);
    PL_ASSERT(flat->proved);
    PL_ASSERT_INT(flat->warnings->len, 0);
    return flat;
}

PL_TEST(the_hole_under_a_nut_is_cut_at_the_size_that_the_sheet_has) {
    PlShape *nuts = pl_shape_fuse_all(sheet_angle(40),
                                      PL_SHAPES(hexagon(20, 20, T, T + 4, 8), hexagon(50, 20, T, T + 4, 8)));
    g_autoptr(PlFlat) flat = sound_blank(pl_shape_cut_all(
        nuts, PL_SHAPES(rod(20, 20, -1, 9, 5), rod(50, 20, -1, 9, 5), rod(50, 20, -1, T, 6.5))));
    PL_ASSERT_FEATURES(flat->reading, 2, "hardware style=nut across=8 height=4");
    PL_ASSERT_FEATURES(flat->reading, 2, "hole diameter=5 through=true parent=hardware");
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 5), 1);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 6.5), 1);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_HARDWARE, 8), 2);
    assert_row(flat->reading, 0, "2|Nut|8 × 4, hole ⌀5|bottom");
}

PL_TEST(standoffs_and_studs_are_hardware_and_only_bores_through_the_sheet_are_cut) {
    PlShape *part = pl_shape_fuse_all(sheet_angle(40),
                                      PL_SHAPES(rod(10, 20, T, T + 8, 3 + 2 * T), rod(25, 20, T, T + 8, 5),
                                                rod(40, 20, T, T + 8, 5.4), rod(55, 20, T, T + 12, 4)));
    g_autoptr(PlFlat) flat = sound_blank(pl_shape_cut_all(
        part, PL_SHAPES(rod(10, 20, -1, 20, 3), rod(25, 20, T, 20, 2.5), rod(40, 20, -1, T + 6, 3.3))));
    PL_ASSERT_FEATURES(flat->reading, 3, "hardware style=standoff height=8");
    PL_ASSERT_FEATURES(flat->reading, 1, "hardware style=stud diameter=4 height=12");
    PL_ASSERT_FEATURES(flat->reading, 1, "hole diameter=2.5 depth=8 parent=hardware");
    PL_ASSERT_FEATURES(flat->reading, 1, "hole diameter=3.3 depth=7.5 parent=hardware");
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 3), 1);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 3.3), 1);
    PL_ASSERT_INT(flat->pierces, 3);
}

PL_TEST(hardware_never_makes_a_part_machined) {
    PlShape *washer = pl_shape_cut(pl_shape_fuse(sheet_plate(20, 20), hexagon(10, 10, T, T + 6, 13)),
                                   rod(10, 10, -1, 9, 8));
    g_autoptr(PlReading) small = sheet_read(washer);
    PL_ASSERT_FEATURES(small, 1, "hardware across=13 height=6");
    g_autoptr(PlReading) box = pl_test_read("drawn/box-with-standoffs.step");
    PL_ASSERT_FEATURES(box, 4, "hardware diameter=5.4 height=4.2");
}

PL_TEST(pins_finer_than_the_sheet_are_no_hardware) {
    PlShape *header =
        pl_shape_fuse(pl_shape_box(pl_vec(0, 0, 0), pl_vec(12, 12, 2.5)), rod(6, 6, 0, 20, 0.8));
    g_autoptr(PlReading) reading = sheet_read(header);
    PL_ASSERT_FEATURES(reading, 0, "hardware");
}

PL_TEST(an_extruded_hole_has_its_collar_whatever_the_wall) {
    PlShape *part = pl_shape_fuse_all(sheet_angle(40),
                                      PL_SHAPES(rod(20, 20, -1.2, 0, 5), rod(50, 20, -1.2, 0, 4 + 2 * T)));
    g_autoptr(PlFlat) flat =
        sound_blank(pl_shape_cut_all(part, PL_SHAPES(rod(20, 20, -5, 9, 4), rod(50, 20, -5, 9, 4))));
    PL_ASSERT_FEATURES(flat->reading, 1, "hole diameter=4 collar_height=1.2 collar_diameter=5");
    PL_ASSERT_FEATURES(flat->reading, 1, "hole diameter=4 collar_height=1.2 collar_diameter=7");
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 4), 2);
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_EXTRUSION), 2);
}

PL_TEST(a_collar_at_the_end_of_a_pressed_cone_is_part_of_that_rim) {
    PlShape *profile = pl_shape_polyline(PL_POINTS({6, 0, 8}, {6, 0, 4}, {10, 0, 0}, {60, 0, 0}), 0);
    g_autoptr(PlFlat) flat = blank_of(pl_shape_revolve(pl_shape_widen(profile, pl_vec(0, -1, 0), T),
                                                       pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360));
    PL_ASSERT_FEATURES(flat->reading, 1, "lightening_hole");
    PL_ASSERT_INT(flat->pierces, 2);
}

PL_TEST(countersinks_that_meet_each_other_or_an_edge_stay_holes) {
    g_autoptr(PlFlat) flat =
        sound_blank(countersink(countersink(countersink(sheet_plate(60, 40), 2.8, 20), 30, 20), 35.5, 20));
    PL_ASSERT_FEATURES(flat->reading, 3, "countersunk_hole diameter=4 countersink_diameter=6");
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 4);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 4), 3);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_COUNTERSINK, 6), 3);
    assert_row(flat->reading, 0, "3|Countersink|⌀6 × 90°, hole ⌀4|top");
}

PL_TEST(a_modelled_thread_is_an_operation) {
    g_autoptr(PlFlat) flat = blank_of(sheet_tap(sheet_plate(60, 40), 20, 20));
    PL_ASSERT_INT(blank_count(flat, PL_LAYER_THREAD), 1);
    PL_ASSERT_NEAR(pl_path_length(blank_path(flat, PL_LAYER_THREAD, 0)) / PL_PI, 4.8, 0.02);
}

PL_TEST(a_broken_edge_is_a_chamfer_and_a_deeper_one_is_not) {
    for (int deep = 0; deep < 2; deep++) {
        PlShape *plate = pl_shape_prism(
            pl_shape_polygon(PL_POINTS({0, 0, 0}, {90, 0, 0}, {90, 60, 0}, {0, 60, 0}), 8), pl_vec(0, 0, 5));
        g_autoptr(PlReading) reading =
            sheet_read(pl_shape_chamfer(plate, deep ? 1.5 : 0.5, PL_POINTS({45, 0, 0}, {45, 0, 5})));
        PL_ASSERT_FEATURES(reading, deep ? 0 : 2, "chamfer width=0.5 angle=45 faces=8");
        PL_ASSERT(deep || pl_test_count(reading, "bevel") == 0);
    }
}

PL_TEST(a_half_shear_is_marked_and_the_holes_in_it_are_cut) {
    PlShape *part = pl_shape_fuse(sheet_angle(50), pl_shape_box(pl_vec(10, 10, -0.6), pl_vec(60, 40, 0)));
    part = blank_cut_box(part, pl_vec(10, 10, T - 0.6), pl_vec(60, 40, 9));
    g_autoptr(PlFlat) flat = sound_blank(pl_shape_cut(part, rod(30, 25, -5, 9, 6)));
    PL_ASSERT_FEATURES(flat->reading, 1, "emboss style=half_shear length=50 width=30 height=0.6");
    PL_ASSERT_INT(flat->reading->bends->len, 1);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 6), 1);
    assert_row(flat->reading, 0, "1|Half-shear|50 × 30 × 0.6|top");
}

PL_TEST(a_half_sheared_step_at_the_end_of_a_wall_is_in_the_blank) {
    PlShape *part = pl_shape_fuse(sheet_angle(50), pl_shape_box(pl_vec(-25, 0, 0.7), pl_vec(0, 50, 0.7 + T)));
    g_autoptr(PlFlat) flat = sound_blank(part);
    PL_ASSERT_FEATURES(flat->reading, 1, "formed style=half_shear height=0.7");
    ASSERT_SIZE(flat, ANGLE_LENGTH + 25, 50, FINE);
}
