/* The modeller that other tests build their parts with. */
#include "tests/support/shapes/shapes.h"
#include "tests/support/test.h"

#include <string.h>

#define ORIGIN pl_vec(0, 0, 0)
#define UP pl_vec(0, 0, 1)

static void assert_solid(PlShape *made, int faces, double volume) {
    g_autoptr(PlShape) shape = made;
    PL_ASSERT(pl_shape_is_valid(shape));
    PL_ASSERT_INT(pl_shape_count_faces(shape), faces);
    PL_ASSERT_NEAR(pl_shape_volume(shape), volume, volume * 1e-5);
}

static PlShape *block(void) {
    return pl_shape_box(ORIGIN, pl_vec(40, 30, 10));
}

PL_TEST(booleans_merge_faces) {
    assert_solid(pl_shape_fuse(block(), pl_shape_move(block(), pl_vec(10, 0, 0))), 6, 15000);
    assert_solid(
        pl_shape_cut_all(block(), PL_SHAPES(pl_shape_cylinder(pl_vec(10, 10, 0), pl_vec(0, 0, 10), 2),
                                            pl_shape_sphere(pl_vec(30, 10, 10), 3))),
        8, 12000 - 58 * PL_PI);
}

PL_TEST(edges_are_dressed) {
    assert_solid(pl_shape_fillet(block(), 2, PL_POINTS({20, 0, 10})), 7, 12000 - 40 * (4 - PL_PI));
    assert_solid(pl_shape_chamfer(block(), 2, PL_POINTS({20, 0, 10})), 7, 11920);
    assert_solid(pl_shape_chamfer_unequal(block(), 2, 3, pl_vec(20, 1, 10)), 7, 11880);
}

PL_TEST(profiles_become_sheets) {
    PlShape *path = pl_shape_polyline(PL_POINTS({0, 0, 0}, {20, 0, 0}, {20, 20, 0}), 5);
    double volume = 10 * (60 + 4 * PL_PI);
    assert_solid(pl_shape_prism(pl_shape_widen(pl_shape_copy(path), UP, 2), pl_vec(0, 0, 10)), 10, volume);
    assert_solid(pl_shape_thicken(pl_shape_prism(pl_shape_copy(path), pl_vec(0, 0, 10)), 2), 14, volume);
    assert_solid(pl_shape_sweep(pl_shape_circle(ORIGIN, pl_vec(1, 0, 0), 1), path), 5,
                 PL_PI * (30 + 2.5 * PL_PI));
}

PL_TEST(variants_keep_the_solid) {
    g_autoptr(PlShape) shape = pl_shape_fillet(block(), 2, NULL, 0);
    for (guint32 seed = 1; seed <= 3; seed++) {
        g_autoptr(PlShape) variant = pl_shape_read_step(pl_shape_save_variant(shape, seed));
        PlTransform pose = pl_shape_variant_pose(seed);
        PL_ASSERT_NEAR(pl_shape_volume(variant), pl_shape_volume(shape), 1e-2);
        PL_ASSERT_VEC(pl_shape_centroid(variant), pl_transform_point(&pose, pl_vec(20, 15, 5)), 1e-3);
        PL_ASSERT_INT(pl_shape_count_faces(variant) > 26, seed % 2);
    }
}

PL_TEST(assemblies_share_named_parts) {
    g_autoptr(PlShape) shape = block();
    PlShapeUse uses[] = {{shape, "pièce", .colour = 0x336699ff}, {shape, "pièce", pl_shape_variant_pose(1)}};
    const char *path = pl_test_scratch("pair.step");
    pl_shape_write_assembly(uses, 2, path, "pair", PL_SHAPE_INCH);
    assert_solid(pl_shape_read_step(path), 12, 24000);

    g_autofree char *text = NULL;
    PL_REQUIRE(g_file_get_contents(path, &text, NULL, NULL));
    PL_ASSERT(strstr(text, "PRODUCT('pair'") && strstr(text, "PRODUCT('pi\\X2\\00E8\\X0\\ce'"));
    PL_ASSERT(strstr(text, "COLOUR_RGB") && strstr(text, "'INCH'"));
    PL_ASSERT(strstr(text, "MANIFOLD_SOLID_BREP") == g_strrstr(text, "MANIFOLD_SOLID_BREP"));
}
