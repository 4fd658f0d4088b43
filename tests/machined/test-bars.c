#include "core/check/check.h"
#include "core/report/stock-tables.h"
#include "tests/machined/parts.h"

static PlShape *rounded_square(double half, double radius, double length) {
    return pl_shape_prism(
        pl_shape_polygon(PL_POINTS({-half, -half, 0}, {half, -half, 0}, {half, half, 0}, {-half, half, 0}),
                         radius),
        pl_vec(0, 0, length));
}

static PlShape *square_tube(double length) {
    return pl_shape_cut(rounded_square(15, 4, length), rounded_square(13, 2, length));
}

static void assert_bar(const PlReading *reading, PlBar want) {
    const PlBar *bar = &reading->workpiece->bar;
    PL_ASSERT_INT(reading->process, PL_PROCESS_BAR);
    PL_ASSERT_INT(bar->shape, want.shape);
    PL_CHECK(fabs(bar->width - want.width) + fabs(bar->height - want.height) + fabs(bar->wall - want.wall) +
                     fabs(bar->length - want.length) <
                 0.01,
             "the bar is %g × %g × %g, %g long", bar->width, bar->height, bar->wall, bar->length);
    PL_ASSERT_INT(reading->workpiece->section->len, want.wall > 0 ? 2 : 1);
}

PL_TEST(a_tube_is_bar_and_has_no_bends) {
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(square_tube(200), "tube.step"));
    PL_ASSERT_INT(reading->bends->len, 0);
    assert_bar(reading, (PlBar){PL_WORD_RECTANGULAR_TUBE, 30, 30, 2, 200});
    g_autoptr(PlReading) short_piece = pl_test_read(pl_shape_save(square_tube(50), "piece.step"));
    assert_bar(short_piece, (PlBar){PL_WORD_RECTANGULAR_TUBE, 30, 30, 2, 50});
}

PL_TEST(mitres_and_holes_leave_a_tube_its_section) {
    PlVec3 across = {0, 40, 0};
    g_autoptr(PlReading) reading = read_shape(pl_shape_cut_all(
        square_tube(200), PL_SHAPES(PRISM(across, {-15, -20, 0}, {15, -20, 0}, {15, -20, 30}),
                                    pl_shape_cylinder(pl_vec(0, -20, 120), across, 4))));
    assert_bar(reading, (PlBar){PL_WORD_RECTANGULAR_TUBE, 30, 30, 2, 200});
    spoil_workpiece(reading);
    g_autoptr(PlReading) pipe = read_proved(pl_shape_cut(rod(0, 0, 0, 150, 25), rod(0, 0, 0, 150, 21)));
    assert_bar(pipe, (PlBar){PL_WORD_ROUND_TUBE, 25, 25, 2, 150});
}

PL_TEST(an_extrusions_channel_is_an_open_slot_whatever_crosses_it) {
    PlVec3 along = {0, 0, 120};
    PlShape *channel = PRISM(along, {-3, 10, 0}, {-3, 8, 0}, {-5.5, 8, 0}, {-5.5, 6.5, 0}, {-3, 4, 0},
                             {3, 4, 0}, {5.5, 6.5, 0}, {5.5, 8, 0}, {3, 8, 0}, {3, 10, 0});
    g_autoptr(PlReading) reading = read_proved(pl_shape_cut(box(-10, -10, 0, 10, 10, 120), channel));
    PL_ASSERT_FEATURES(reading, 1, "slot profile=t width=11 neck_width=6 depth=6 ends=open,open");
    PL_ASSERT_INT(count_cuts(reading), 1);
    assert_bar(reading, (PlBar){PL_WORD_OTHER, 20, 20, 0, 120});
}

PL_TEST(a_long_block_with_a_pocket_is_milled) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_cut(box(0, 0, 0, 130, 40, 20), box(10, 8, 5, 120, 32, 20)));
    PL_ASSERT_INT(reading->process, PL_PROCESS_MILLED);
    PL_ASSERT_INT(reading->workpiece->bar.shape, PL_NO_WORD);
}

PL_TEST(the_cut_list_adds_up_like_pieces) {
    g_autoptr(PlShape) post = square_tube(200);
    g_autoptr(PlShape) rail = square_tube(200);
    g_autoptr(PlShape) brace = square_tube(120);
    g_autoptr(PlShape) foot = box(0, 0, 0, 40, 40, 30);
    const PlShapeUse uses[] = {{post, "post"},
                               {post, "post", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(50, 0, 0))},
                               {rail, "rail", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(100, 0, 0))},
                               {brace, "brace", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(150, 0, 0))},
                               {foot, "foot", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(200, 0, 0))}};
    const char *path = pl_test_scratch("frame.step");
    pl_shape_write_assembly(uses, G_N_ELEMENTS(uses), path, "frame", PL_SHAPE_MM);
    g_autoptr(PlDocument) document = pl_test_open(path, NULL);
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_autoptr(PlTable) list = pl_cut_list(document, &units);
    const char *const want[][4] = {{"Rectangular tube 30 × 30 × 2", "3", "200", "600"},
                                   {"Rectangular tube 30 × 30 × 2", "1", "120", "120"}};
    PL_ASSERT_INT(list->rows->len, 2);
    for (guint i = 0; i < 4 * MIN(list->rows->len, 2); i++)
        PL_CHECK(g_str_equal(pl_table_cell(list, i / 4, i % 4), want[i / 4][i % 4]), "%s",
                 pl_table_cell(list, i / 4, i % 4));
}

PL_TEST(the_bore_of_a_tube_is_no_deep_pocket) {
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save(square_tube(200), "tube.step"));
    const PlLimits limits = {0};
    PlChecks *checks = pl_check(reading, &limits);
    PL_ASSERT_FEATURES(reading, 1, "pocket depth=200");
    PL_ASSERT_INT(checks->findings->len, 0);
    pl_checks_free(checks);
}
