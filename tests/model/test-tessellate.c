/* Every kind of surface, with its poles and seams, gives a watertight mesh of the right size. */
#include "core/model/tessellate/tessellate.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

static char *side_key(PlVec3 from, PlVec3 to) {
    return g_strdup_printf("%a %a %a %a %a %a", from.x, from.y, from.z, to.x, to.y, to.z);
}

/* The sides of triangles that no side runs back along. The kernel's mesher leaves some at every seam. */
static int count_cracks(const PlPart *part) {
    g_autoptr(GHashTable) sides = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int cracks = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int side = 0; side < 3 * part->n_triangles; side++) {
            const int *nodes = part->triangles[side / 3].nodes;
            PlVec3 from = part->nodes[nodes[side % 3]].point, to = part->nodes[nodes[(side + 1) % 3]].point;
            g_autofree char *key = pass == 0 ? side_key(from, to) : side_key(to, from);
            if (pass == 0)
                g_hash_table_add(sides, g_steal_pointer(&key));
            else
                cracks += !g_hash_table_contains(sides, key);
        }
    }
    return cracks;
}

static void assert_meshes_well(PlShape *taken) {
    g_autoptr(PlShape) shape = taken;
    double volume = pl_shape_volume(shape), area = pl_shape_area(shape);
    for (guint32 seed = 0; seed < 2; seed++) {
        g_autoptr(PlModel) model = pl_import_file(pl_shape_save_variant(shape, seed), NULL, NULL, NULL);
        PL_REQUIRE(model && model->parts->len == 1);
        const PlPart *part = pl_model_part(model, 0);
        PL_ASSERT(part->closed && pl_part_validate(part, NULL));
        PL_ASSERT_NEAR(part->volume, volume, volume * 5e-4);
        PL_ASSERT_NEAR(part->area, area, area * 1e-3);
        PL_ASSERT_INT(count_cracks(part), 0);
    }
}

static const PlVec3 ORIGIN = {0, 0, 0}, UP = {0, 0, 1};

PL_TEST(whole_balls_and_rings_have_no_cracks) {
    assert_meshes_well(pl_shape_sphere(ORIGIN, 10));
    assert_meshes_well(pl_shape_torus(ORIGIN, UP, 20, 4));
}

PL_TEST(poles_and_apexes_have_no_cracks) {
    assert_meshes_well(pl_shape_cone(ORIGIN, pl_vec(0, 0, 12), 10, 0));
    assert_meshes_well(
        pl_shape_cut(pl_shape_box(pl_vec(-20, -20, -20), pl_vec(20, 20, 3)), pl_shape_sphere(ORIGIN, 10)));
    assert_meshes_well(
        pl_shape_cut(pl_shape_sphere(ORIGIN, 10), pl_shape_cylinder(pl_vec(-20, 0, 0), pl_vec(40, 0, 0), 4)));
}

PL_TEST(an_elbow_and_a_drilled_tube_have_no_cracks) {
    assert_meshes_well(
        pl_shape_revolve(pl_shape_circle(pl_vec(20, 0, 0), pl_vec(0, 1, 0), 4), ORIGIN, UP, 100));
    PlShape *tube = pl_shape_cut(pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 300), 10),
                                 pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 300), 9));
    PlShape *drills[12];
    for (int i = 0; i < 12; i++)
        drills[i] = pl_shape_cylinder(pl_vec(0, 0, 20 + 20 * i),
                                      pl_vec_rotate(pl_vec(20, 0, 0), UP, i * PL_PI / 6), 4);
    assert_meshes_well(pl_shape_cut_all(tube, drills, 12));
}

PL_TEST(a_thin_fillet_on_a_wide_disc_does_not_fold) {
    assert_meshes_well(pl_shape_fillet(pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 0.5), 15), 0.2, NULL, 0));
}

PL_TEST(a_hole_between_an_arc_and_its_chord_stays_inside) {
    PlVec3 near_rim = pl_vec_rotate(pl_vec(18.98, 0, 0), UP, PL_CHORD_ANGLE / 2);
    assert_meshes_well(pl_shape_cut(pl_shape_cylinder(ORIGIN, UP, 20), pl_shape_cylinder(near_rim, UP, 1)));
}

PL_TEST(freeform_faces_have_no_cracks) {
    assert_meshes_well(pl_shape_fixture("blends/pipe-tee.step"));
    PlShape *vase = pl_shape_spline_to(pl_shape_line_to(pl_shape_start(ORIGIN), pl_vec(10, 0, 0)),
                                       PL_POINTS({14, 0, 8}, {8, 0, 18}, {0, 0, 22}));
    assert_meshes_well(pl_shape_revolve(pl_shape_close(vase), ORIGIN, UP, 360));
}
