/* A blank depends on the part's shape alone. */
#include "tests/flatten/blanks.h"

/* Every corner of one blank lies on a path of the other in the same layer. */
static void assert_same_blank(const PlFlat *got, const PlFlat *want, double tolerance) {
    ASSERT_SIZE(got, want->size.x, want->size.y, tolerance);
    PL_REQUIRE(got->items->len == want->items->len);
    double worst = 0;
    PL_EACH_FLAT_ITEM(id, got) {
        const PlFlatItem *item = pl_flat_item(got, id);
        PL_EACH_SPAN(i, item->path) {
            double least = INFINITY;
            PL_EACH_FLAT_ITEM(other, want) {
                const PlPath *path = pl_flat_item(want, other)->path;
                for (int k = 0; pl_flat_item(want, other)->layer == item->layer && k < pl_path_count(path);
                     k++)
                    least = fmin(least, pl_span_distance(pl_path_span(path, k),
                                                         pl_span_point(pl_path_span(item->path, i), 0.3)));
            }
            worst = fmax(worst, least);
        }
    }
    PL_CHECK(worst <= tolerance, "%s: the blanks are %g apart", want->reading->part->name, worst);
}

static void assert_same_in_poses(PlShape *shape, guint32 seed) {
    g_autoptr(PlShape) owned = shape;
    g_autoptr(PlFlat) want =
        blank_of_file(pl_shape_save(pl_shape_copy(owned), "part.step"), pl_vec(0, 0, 0), K);
    PL_ASSERT(want->size.x >= want->size.y - FINE);
    for (guint32 variant = 2 * seed; variant < 2 * seed + 2; variant++) {
        PlTransform pose = pl_shape_variant_pose(variant);
        g_autoptr(PlFlat) got = blank_of_file(pl_shape_save_variant(owned, variant),
                                              pl_transform_direction(&pose, want->reading->top), K);
        assert_same_blank(got, want, 0.01);
        PL_ASSERT_INT(got->warnings->len, want->warnings->len);
    }
}

PL_TEST(pose_units_and_face_order_change_nothing) {
    const char *const names[] = {"sheet/bracket.step",   "sheet/tray.step", "sheet/sharp-inside.step",
                                 "sheet/lipped.step",    "sheet/rib.step",  "sheet/web-twin-joggle.step",
                                 "bevels/on-flange.step"};
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++)
        assert_same_in_poses(pl_shape_fixture(names[i]), i + 1);
}

PL_TEST(a_disc_is_turned_by_its_holes) {
    PlVec3 up = {0, 0, T};
    assert_same_in_poses(pl_shape_cut_all(pl_shape_cylinder(pl_vec(0, 0, 0), up, 50),
                                          PL_SHAPES(pl_shape_cylinder(pl_vec(20, 30, 0), up, 4),
                                                    pl_shape_cylinder(pl_vec(-10, 5, 0), up, 3))),
                         20);
}

PL_TEST(splines_give_the_same_blank) {
    g_autoptr(PlFlat) want = blank_of_file("sheet/bracket.step", pl_vec(0, 0, 0), K);
    g_autoptr(PlFlat) got = blank_of_file("sheet/bracket-splines.step", pl_vec(0, 0, 0), K);
    assert_same_blank(got, want, 0.01);
}

PL_TEST(a_mesh_gives_the_same_blank_and_says_that_it_is_one) {
    const char *const names[] = {"sheet/bracket.step", "sheet/return-and-hem.step", "sheet/tray.step",
                                 "sheet/sharp-inside.step", "sheet/jog.step"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlFlat) want = blank_of_file(names[i], pl_vec(0, 0, 0), K);
        g_autoptr(PlFlat) got =
            blank_of_file(pl_shape_save(pl_shape_fixture(names[i]), "part.stl"), want->reading->top, K);
        assert_same_blank(got, want, 0.05);
        PL_ASSERT(got->warnings->len == 1 && blank_warns(got, "mesh"));
    }
}

static PlVec2 centre_of_hole(const PlFlat *flat, double diameter) {
    PlArc circle;
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_path_is_circle(pl_flat_item(flat, id)->path, &circle) &&
            fabs(2 * circle.radius - diameter) < FINE)
            return circle.centre;
    return pl_vec2(NAN, NAN);
}

PL_TEST(the_blank_is_seen_from_the_top_and_never_mirrored) {
    PlVec3 up = {0, 0, T};
    PlShape *part = pl_shape_cut_all(sheet_angle(40),
                                     PL_SHAPES(pl_shape_cylinder(pl_vec(10, 10, 0), up, 1),
                                               pl_shape_cylinder(pl_vec(30, 10, 0), up, 2),
                                               pl_shape_cylinder(pl_vec(80, 25, 20), pl_vec(-T, 0, 0), 3)));
    const char *path = pl_shape_save(part, "handed.step");
    for (int sense = -1; sense <= 1; sense += 2) {
        g_autoptr(PlFlat) flat = blank_of_file(path, pl_vec(0, 0, sense), K);
        PlVec2 first = centre_of_hole(flat, 2);
        PlVec2 along = pl_vec2_unit(pl_vec2_sub(centre_of_hole(flat, 4), first)),
               far = pl_vec2_sub(centre_of_hole(flat, 6), first);
        PL_ASSERT_NEAR(pl_vec2_dot(along, far), ANGLE_LENGTH - 20, FINE);
        PL_ASSERT_NEAR(pl_vec2_cross(along, far), sense * 15, FINE);
        PL_ASSERT_INT(blank_count(flat, sense > 0 ? PL_LAYER_BEND_UP : PL_LAYER_BEND_DOWN), 1);
    }
}
