/* The outline and the openings. */
#include "tests/flatten/blanks.h"

static PlShape *thick_plate(void) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 120, 10));
}

static PlShape *drill(PlShape *shape, double x, double y, double from, double to, double diameter) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, y, from), pl_vec(0, 0, to - from), diameter / 2));
}

static PlVec3 size_of(const PlPath *path) {
    PlBox box = pl_path_box(path);
    return pl_vec_sub(box.max, box.min);
}

PL_TEST(arcs_stay_arcs) {
    PlShape *plate =
        pl_shape_fillet(sheet_angle(40), 6, PL_POINTS({0, 0, T / 2}, {0, 40, T / 2}, {80 - T / 2, 0, 30}));
    g_autoptr(PlFlat) flat = blank_of(drill(plate, 30, 20, -1, 3, 8));
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 7);
    PL_ASSERT_INT(blank_count_arcs(blank_path(flat, PL_LAYER_OUTLINE, 0), 6), 3);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 8), 1);
    PL_ASSERT_NEAR(flat->area, ANGLE_LENGTH * 40 - 3 * 36 * (1 - PL_PI / 4) - 16 * PL_PI, 1e-3);
}

PL_TEST(a_spline_is_followed_closely_by_few_arcs) {
    PlShape *edge = pl_shape_spline_to(pl_shape_start(pl_vec(0, 0, 0)),
                                       PL_POINTS({50, -20, 0}, {100, 10, 0}, {150, 0, 0}));
    edge = pl_shape_close(pl_shape_line_to(pl_shape_line_to(edge, pl_vec(150, 60, 0)), pl_vec(0, 60, 0)));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_prism(edge, pl_vec(0, 0, T)));
    PL_ASSERT_NEAR(flat->area, flat->reading->part->volume / T, 0.3);
    PL_ASSERT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)) < 40);
}

PL_TEST(a_slot_across_a_bend_splits_its_line) {
    g_autoptr(PlFlat) flat = blank_of(blank_cut_box(sheet_angle(90), pl_vec(70, 20, -1), pl_vec(81, 30, 10)));
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_INTERIOR, 0)), 4);
    PL_ASSERT_VEC(size_of(blank_path(flat, PL_LAYER_INTERIOR, 0)), pl_vec(11 + allowance(3, 90), 10, 0),
                  FINE);
    PL_ASSERT_NEAR(pl_path_length(blank_path(flat, PL_LAYER_BEND_DOWN, 0)) +
                       pl_path_length(blank_path(flat, PL_LAYER_BEND_DOWN, 1)),
                   80, FINE);
}

PL_TEST(a_hole_drilled_straight_through_a_bend_is_cut_where_it_is_narrowest) {
    g_autoptr(PlFlat) flat = blank_of(drill(sheet_angle(40), 73, 20, -1, 10, 9));
    double reach = asin(2 / (3 + T)) * (3 + K * T);
    PL_ASSERT_VEC(size_of(blank_path(flat, PL_LAYER_INTERIOR, 0)), pl_vec(7 + reach, 9, 0), 0.01);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

PL_TEST(countersinks_and_counterbores_are_cut_at_their_bore) {
    PlShape *plate =
        drill(drill(drill(thick_plate(), 30, 30, -1, 11, 6), 70, 30, -1, 11, 7), 110, 30, -1, 11, 8);
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(30, 30, 7), pl_vec(0, 0, 3), 3, 6));
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(70, 30, 3), pl_vec(0, 0, -3), 3.5, 6.5));
    plate = drill(drill(plate, 110, 30, 6, 11, 14), 110, 30, -1, 2, 12);
    plate = pl_shape_cut(plate, pl_shape_cone(pl_vec(150, 30, 0), pl_vec(0, 0, 10), 4.5, 12));
    g_autoptr(PlFlat) flat = blank_of(drill(plate, 30, 90, 5, 11, 10));
    PL_ASSERT_INT(flat->pierces, 5);
    for (int diameter = 6; diameter <= 9; diameter++)
        PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, diameter), 1);
}

PL_TEST(a_tapped_hole_is_cut_at_the_crest_of_its_thread) {
    g_autoptr(PlFlat) flat = blank_of(sheet_tap(sheet_plate(80, 50), 30, 25));
    PL_ASSERT_INT(flat->pierces, 2);
    PL_ASSERT_INT(blank_count_circles(flat, PL_LAYER_INTERIOR, 4), 1);
    PL_ASSERT_INT(flat->warnings->len, 0);
}

PL_TEST(bevelled_edges_are_cut_at_their_outermost) {
    PlShape *plate = pl_shape_chamfer(thick_plate(), 4,
                                      PL_POINTS({100, 0, 10}, {0, 60, 0}, {100, 120, 10}, {100, 120, 0}));
    PlShape *wedge = pl_shape_prism(
        pl_shape_polygon(PL_POINTS({200, 30, 0}, {200, 30, 10}, {192, 30, 10}), 0), pl_vec(0, 50, 0));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_cut(plate, wedge));
    ASSERT_SIZE(flat, 200, 120, FINE);
    PL_ASSERT_NEAR(flat->cut_length, 640, FINE);
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 4);
}

PL_TEST(a_bevel_that_runs_into_a_corner_leaves_no_slit) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("bevels/concave-end.step"));
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 6);
    PL_ASSERT_NEAR(flat->cut_length, 2 * (flat->size.x + flat->size.y), FINE);
}

PL_TEST(a_thin_tongue_on_either_side_is_kept) {
    PlShape *plate =
        pl_shape_fuse_all(thick_plate(), PL_SHAPES(pl_shape_box(pl_vec(200, 20, 0), pl_vec(208, 40, 4)),
                                                   pl_shape_box(pl_vec(200, 70, 6), pl_vec(205, 90, 10))));
    g_autoptr(PlFlat) flat = blank_of(plate);
    PL_ASSERT_NEAR(flat->area, 200 * 120 + 20 * 13, 0.1);
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 12);
}

PL_TEST(a_slanted_hole_is_cut_where_one_can_see_through) {
    PlVec3 axis = {10, 0, 50};
    g_autoptr(PlFlat) flat =
        blank_of(pl_shape_cut(thick_plate(), pl_shape_cylinder(pl_vec(60, 60, -20), axis, 10)));
    PL_ASSERT_NEAR(size_of(blank_path(flat, PL_LAYER_INTERIOR, 0)).x, 20 * pl_vec_length(axis) / 50 - 2,
                   0.01);
}

/* A section 10 thick from x = 0 to a half-round end at `length`. */
static PlShape *nosed_section(double length) {
    PlShape *section = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 0)), pl_vec(length - 5, 0, 0));
    section = pl_shape_arc_to(section, pl_vec(length, 0, 5), pl_vec(length - 5, 0, 10));
    return pl_shape_close(pl_shape_line_to(section, pl_vec(0, 0, 10)));
}

PL_TEST(a_fully_rounded_edge_is_cut_at_its_crest) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_prism(nosed_section(200), pl_vec(0, 120, 0)));
    ASSERT_SIZE(flat, 200, 120, FINE);
    PL_ASSERT_NEAR(flat->cut_length, 640, FINE);
    g_autoptr(PlFlat) disc =
        blank_of(pl_shape_revolve(nosed_section(80), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360));
    PL_ASSERT_INT(blank_count_circles(disc, PL_LAYER_OUTLINE, 160), 1);
    PL_ASSERT_INT(flat->warnings->len + disc->warnings->len, 0);
}

PL_TEST(rounded_edges_that_meet_in_a_mitre_are_warned_of) {
    PlShape *first = pl_shape_prism(nosed_section(100), pl_vec(0, 110, 0));
    PlShape *second = pl_shape_mirror(pl_shape_copy(first), pl_vec(0, 0, 0), pl_vec_unit(pl_vec(1, -1, 0)));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_common(first, second));
    PL_ASSERT(flat->approximate && blank_warns(flat, "outermost"));
}

PL_TEST(rounded_edges_are_cut_at_their_outermost) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fillet(thick_plate(), 2, NULL, 0));
    ASSERT_SIZE(flat, 200, 120, FINE);
    PL_ASSERT_INT(blank_count_arcs(blank_path(flat, PL_LAYER_OUTLINE, 0), 2), 4);
}

PL_TEST(a_bevel_along_a_bent_edge) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_chamfer(sheet_angle(40), 1, PL_POINTS({40, 0, T})));
    ASSERT_SIZE(flat, ANGLE_LENGTH, 40, FINE);
    PL_ASSERT_INT(pl_path_count(blank_path(flat, PL_LAYER_OUTLINE, 0)), 4);
}

PL_TEST(engraving_is_not_cut_even_where_it_reaches_the_edge) {
    g_autoptr(PlFlat) flat = blank_of(blank_cut_box(thick_plate(), pl_vec(50, -1, 9), pl_vec(53, 30, 11)));
    PL_ASSERT_NEAR(flat->cut_length, 640, FINE);
}

PL_TEST(a_tab_that_is_torn_from_its_wall_keeps_its_slits) {
    PlShape *web = blank_cut_box(sheet_plate(80, 60), pl_vec(50, 20, -1), pl_vec(81, 40, 2));
    PlShape *tab = pl_shape_move(sheet_bent(PL_POINTS({45, 0, 0}, {54.5, 0, 0}, {54.5, 0, 15}), 3 + T, 20),
                                 pl_vec(0, 20, 0));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fuse(web, tab));
    PL_ASSERT_NEAR(flat->area, 80 * 60 - 20 * (30 - 10.5 - allowance(3, 90)), 0.1);
    PL_ASSERT_INT(flat->overlaps->len, 0);
}

PL_TEST(each_span_knows_its_face) {
    g_autoptr(PlFlat) flat = blank_of_file("sheet/bracket.step", pl_vec(0, 0, 0), K);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        PL_EACH_SPAN(i, item->path) {
            const PlFaceLabel *label = &flat->reading->faces[pl_path_span(item->path, i).face];
            PL_ASSERT_INT(label->face_class, item->bend == PL_NONE ? PL_CLASS_TRIM : PL_CLASS_BEND);
            PL_ASSERT(item->layer == PL_LAYER_OUTLINE || label->feature == item->feature);
        }
    }
    double area = 0;
    for (guint i = 0; i < flat->regions->len; i++)
        area += pl_path_area(g_array_index(flat->regions, PlFlatRegion, i).path);
    PL_ASSERT_NEAR(area, pl_path_area(blank_path(flat, PL_LAYER_OUTLINE, 0)), 0.01);
}
