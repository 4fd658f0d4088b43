/* Revisions of machined parts, shells, meshes and assemblies. */
#include "tests/compare/changes.h"

static void check_revised_pockets(const PlComparison *comparison) {
    ASSERT_CHANGES(comparison, 1, "changed pocket depth=15>18");
    ASSERT_CHANGES(comparison, 1, "changed boss height=9>12");
    ASSERT_CHANGES(comparison, 1, "changed hole moved=5");
    ASSERT_CHANGES(comparison, 1, "added hole");
    ASSERT_CHANGES(comparison, 1, "removed slot");
    ASSERT_TOTAL(comparison,
                 5 + count_changes(comparison, "edge_blend") + count_changes(comparison, "vertex_blend"));
}

PL_TEST(a_milled_block_is_told_in_its_features) {
    g_autoptr(PlComparison) comparison =
        compare_files("machined/pockets.step", "compare/pockets-revised.step", NULL);
    check_revised_pockets(comparison);
}

PL_TEST(a_mesh_compares_with_a_solid) {
    const char *revised = pl_shape_save(pl_shape_fixture("compare/pockets-revised.step"), "revised.stl");
    g_autoptr(PlComparison) different = compare_files("machined/pockets.step", revised, NULL);
    check_revised_pockets(different);

    static const char *const names[] = {"machined/pockets.step", "machined/holes.step",  "sheet/bracket.step",
                                        "blends/pipe-tee.step",  "blends/variable.step", "sheet/rib.step"};
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        PlTransform pose = pl_shape_variant_pose(i + 1);
        const char *mesh = pl_shape_save(pl_shape_transform(pl_shape_fixture(names[i]), &pose), "same.stl");
        g_autoptr(PlComparison) same = compare_files(names[i], mesh, NULL);
        ASSERT_TOTAL(same, 0);
    }
}

static PlShape *make_pocketed_block(double x) {
    PlShape *outline =
        pl_shape_polygon(PL_POINTS({x, 10, 12}, {x + 30, 10, 12}, {x + 30, 30, 12}, {x, 30, 12}), 4);
    return pl_shape_cut(make_box(100, 60, 20), pl_shape_prism(outline, pl_vec(0, 0, 20)));
}

PL_TEST(a_lone_pocket_moves_against_the_stock) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_pocketed_block(10), make_pocketed_block(16), 1);
    ASSERT_CHANGES(comparison, 1, "changed pocket moved=6");
    ASSERT_TOTAL(comparison, 1 + count_changes(comparison, "changed edge_blend moved=6"));
}

PL_TEST(a_shifted_pattern_moves_against_the_stock) {
    PlShape *blocks[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        double x = 15 + 4 * side;
        blocks[side] =
            drill(make_box(100, 60, 30), PL_POINTS({x, 15, 6}, {x + 20, 15, 6}, {x, 35, 6}, {x + 20, 35, 6}));
    }
    g_autoptr(PlComparison) comparison = compare_shapes(blocks[PL_OLD], blocks[PL_NEW], 2);
    ASSERT_CHANGES(comparison, 4, "changed hole moved=4");
    ASSERT_TOTAL(comparison, 4);
}

static PlShape *make_shaft(double collar_diameter) {
    return pl_shape_fuse(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 60), 8),
                         pl_shape_cylinder(pl_vec(0, 0, 10), pl_vec(0, 0, 15), collar_diameter / 2));
}

PL_TEST(parts_without_corners_register) {
    PlShape *shapes[] = {make_shaft(30), pl_shape_sphere(pl_vec(1, 2, 3), 10),
                         pl_shape_torus(pl_vec(1, 2, 3), pl_vec(0, 0, 1), 20, 4)};
    for (guint32 i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autoptr(PlComparison) same = compare_shapes(pl_shape_copy(shapes[i]), shapes[i], 2 * i + 2);
        ASSERT_TOTAL(same, 0);
    }
    g_autoptr(PlComparison) different = compare_shapes(make_shaft(30), make_shaft(32), 3);
    ASSERT_ONLY(different, "changed");
}

static PlShape *make_flange(int n_holes, int missing) {
    g_autofree PlVec3 *holes = g_new(PlVec3, n_holes);
    int count = 0;
    for (int i = 0; i < n_holes; i++) {
        if (i != missing)
            holes[count++] = pl_vec(50 * cos(2 * PL_PI * i / n_holes), 50 * sin(2 * PL_PI * i / n_holes), 4);
    }
    return drill(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 40), 60), holes, count);
}

PL_TEST(a_bolt_circle_is_turned_until_its_gap_fits) {
    g_autoptr(PlComparison) same = compare_shapes(make_flange(36, 0), make_flange(36, 13), 4);
    ASSERT_TOTAL(same, 0);
    g_autoptr(PlComparison) different = compare_shapes(make_flange(36, PL_NONE), make_flange(36, 13), 6);
    ASSERT_ONLY(different, "removed hole");
}

/* A block whose top is a spline surface, which rises by `crown` in the middle. */
static PlShape *make_crowned_block(double crown) {
    PlShape *profiles[3];
    for (int i = 0; i < 3; i++) {
        double y = 20.0 * i, rise = i == 1 ? crown : 0;
        PlShape *wire = pl_shape_line_to(pl_shape_line_to(pl_shape_start(pl_vec(0, y, 20)), pl_vec(0, y, 0)),
                                         pl_vec(60, y, 0));
        wire = pl_shape_line_to(wire, pl_vec(60, y, 24));
        profiles[i] =
            pl_shape_spline_to(wire, PL_POINTS({40, y, 22 + i + rise}, {20, y, 26 + rise}, {0, y, 20}));
    }
    return pl_shape_loft(profiles, 3, false);
}

PL_TEST(a_freeform_face_is_compared_inside_its_edges) {
    g_autoptr(PlComparison) same = compare_shapes(make_crowned_block(3), make_crowned_block(3), 5);
    ASSERT_TOTAL(same, 0);
    g_autoptr(PlComparison) different = compare_shapes(make_crowned_block(3), make_crowned_block(3.3), 8);
    ASSERT_ONLY(different, "changed");
}

static PlShape *make_shell(double length) {
    PlShape *line = pl_shape_polyline(PL_POINTS({0, 0, 30}, {0, 0, 0}, {length, 0, 0}), 5);
    return pl_shape_prism(line, pl_vec(0, 40, 0));
}

PL_TEST(the_rim_of_an_open_shell_counts) {
    PlTransform pose = pl_shape_variant_pose(1);
    g_autoptr(PlComparison) same =
        compare_shapes(make_shell(50), pl_shape_transform(make_shell(50), &pose), 0);
    ASSERT_TOTAL(same, 0);
    g_autoptr(PlComparison) different =
        compare_shapes(make_shell(50), pl_shape_transform(make_shell(49.5), &pose), 0);
    ASSERT_ONLY(different, "changed faces deviation=0.5");
}

static PlTransform place(double x, double y, double z, double degrees) {
    return pl_transform_turn(pl_vec(0, 0, 1), PL_RADIANS(degrees), pl_vec(x, y, z));
}

static const char *save_assembly(PlShapeUse *uses, int count, guint32 seed, const char *name) {
    PlTransform pose = seed ? pl_shape_variant_pose(seed) : pl_transform_identity();
    for (int i = 0; i < count; i++)
        uses[i].placement = pl_transform_then(&uses[i].placement, &pose);
    pl_shape_write_assembly(uses, count, pl_test_scratch(name), "assembly", PL_SHAPE_MM);
    return pl_test_scratch(name);
}

PL_TEST(assemblies_are_compared_part_by_part) {
    g_autoptr(PlShape) base = make_pocketed_block(10);
    g_autoptr(PlShape) pin = make_shaft(20);
    g_autoptr(PlShape) lid = drill(make_box(50, 40, 2), PL_POINTS({10, 10, 4}, {35, 25, 4}));
    g_autoptr(PlShape) new_lid = drill(make_box(50, 40, 2), PL_POINTS({10, 10, 4}, {35, 25, 5}));
    g_autoptr(PlShape) key = make_box(12, 4, 5);
    g_autoptr(PlShape) ball = pl_shape_sphere(pl_vec(0, 0, 0), 4);
    g_autoptr(PlShape) ring = pl_shape_torus(pl_vec(0, 0, 0), pl_vec(0, 0, 1), 20, 3);
    const char *old_path = save_assembly(
        PL_LIST(PlShapeUse, {base, "base", place(0, 0, 0, 0)}, {pin, "pin", place(60, 15, 20, 0)},
                {pin, "pin", place(85, 15, 20, 0)}, {lid, "lid", place(0, 0, 20, 0)},
                {key, "key", place(60, 45, 20, 0)}, {ball, "ball", place(90, 50, 24, 0)}),
        0, "old.step");

    /* One pin only spins, which leaves it as it was; the key is renamed as well as turned. */
    const char *new_path =
        save_assembly(PL_LIST(PlShapeUse, {ring, "ring", place(0, 0, 50, 0)},
                              {pin, "pin", place(60, 15, 20, 40)}, {pin, "pin", place(85, 18, 20, 0)},
                              {pin, "pin", place(20, 90, 20, 0)}, {new_lid, "lid", place(0, 0, 20, 0)},
                              {key, "wedge", place(68, 41, 20, 90)}, {base, "base", place(0, 0, 0, 0)}),
                      7, "new.step");
    g_autoptr(PlComparison) comparison = compare_files(old_path, new_path, NULL);
    ASSERT_CHANGES(comparison, 1, "changed hole diameter=4>5");
    ASSERT_CHANGES(comparison, 1, "changed part placement moved=3 turned=0");
    ASSERT_CHANGES(comparison, 1, "changed part placement moved=0 turned=90");
    ASSERT_CHANGES(comparison, 1, "added part instances=2>3");
    ASSERT_CHANGES(comparison, 2, "added part");
    ASSERT_CHANGES(comparison, 1, "removed part");
    ASSERT_TOTAL(comparison, 6);
}

static PlShape *make_bodies(double last_x) {
    return pl_shape_group(PL_SHAPES(make_box(90, 50, 8), pl_shape_move(make_box(10, 10, 10), pl_vec(5, 5, 9)),
                                    pl_shape_move(make_shaft(20), pl_vec(70, 35, 9)),
                                    pl_shape_move(make_box(14, 9, 20), pl_vec(8, 33, 9)),
                                    pl_shape_move(make_box(10, 10, 10), pl_vec(last_x, 5, 9))));
}

PL_TEST(like_bodies_in_one_file_are_told_apart_by_their_places) {
    g_autoptr(PlComparison) same = compare_shapes(make_bodies(40), make_bodies(40), 14);
    ASSERT_TOTAL(same, 0);
    g_autoptr(PlComparison) different = compare_shapes(make_bodies(40), make_bodies(47), 16);
    ASSERT_ONLY(different, "changed part placement moved=7 turned=0");
}

PL_TEST(a_cancelled_comparison_gives_an_error) {
    g_autoptr(PlDocument) document = pl_test_open("machined/holes.step", NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    PL_ASSERT(!pl_compare(document, document, NULL, &(PlJob){cancellable}, &error));
    PL_ASSERT(g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
}
