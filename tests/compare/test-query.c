#include "core/model/query.h"
#include "tests/compare/changes.h"

/* 40 × 30 × 10, with a hole of diameter 12 at (20, 15). */
static PlReading *read_block(void) {
    return pl_test_read(pl_shape_save(drill(make_box(40, 30, 10), PL_POINTS({20, 15, 12})), "block.step"));
}

PL_TEST(rays_land_on_the_true_surface) {
    g_autoptr(PlReading) block = read_block();
    for (int degrees = 0; degrees < 360; degrees += 7) {
        PlVec3 direction = pl_vec(cos(PL_RADIANS(degrees)), sin(PL_RADIANS(degrees)), 0);
        PlHit hit;
        PL_REQUIRE(pl_part_cast_ray(block->part, pl_vec(20, 15, 4), direction, 0, INFINITY, PL_NONE, &hit));
        PL_ASSERT_NEAR(hit.distance, 6, 1e-8);
        PL_ASSERT_VEC(hit.normal, pl_vec_negate(direction), 1e-8);

        /* The limits apply to the true surface, and not to its triangles. */
        PL_ASSERT(!pl_part_cast_ray(block->part, pl_vec(20, 15, 4), direction, 0, 5.999, PL_NONE, NULL));
        PL_ASSERT(pl_part_cast_ray(block->part, pl_vec(20, 15, 4), direction, 5.999, 6.001, PL_NONE, NULL));
    }
}

PL_TEST(a_ray_passes_the_face_to_skip) {
    g_autoptr(PlReading) block = read_block();
    PlHit first, second;
    PL_REQUIRE(
        pl_part_cast_ray(block->part, pl_vec(5, 5, 20), pl_vec(0, 0, -1), 0, INFINITY, PL_NONE, &first));
    PL_REQUIRE(
        pl_part_cast_ray(block->part, pl_vec(5, 5, 20), pl_vec(0, 0, -1), 0, INFINITY, first.face, &second));
    PL_ASSERT_NEAR(first.distance, 10, 1e-9);
    PL_ASSERT_NEAR(second.distance, 20, 1e-9);
}

PL_TEST(no_ray_slips_out_through_a_node_or_an_edge) {
    g_autoptr(PlReading) ball =
        pl_test_read(pl_shape_save(pl_shape_common(pl_shape_sphere(pl_vec(0, 0, 0), 12),
                                                   pl_shape_box(pl_vec(-9, -20, -9), pl_vec(9, 20, 9))),
                                   "ball.step"));
    const PlPart *part = ball->part;
    PlVec3 inside = pl_vec(0.3, -0.2, 0.1);
    int escaped = 0;
    for (int triangle = 0; triangle < part->n_triangles; triangle++) {
        const int *nodes = part->triangles[triangle].nodes;
        for (int half = 0; half < 2; half++) {
            PlVec3 target = pl_vec_lerp(part->nodes[nodes[0]].point, part->nodes[nodes[1]].point, half / 2.0);
            escaped += !pl_part_cast_ray(part, inside, pl_vec_unit(pl_vec_sub(target, inside)), 0, INFINITY,
                                         PL_NONE, NULL);
        }
    }
    PL_ASSERT(part->n_triangles > 100);
    PL_ASSERT_INT(escaped, 0);
}

PL_TEST(nearest_points_and_containment_agree_with_the_formula) {
    g_autoptr(PlReading) block = read_block();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 500; i++) {
        PlVec3 point = {.x = g_rand_double_range(random, 1, 39)};
        point.y = g_rand_double_range(random, 1, 29);
        point.z = g_rand_double_range(random, 1, 9);
        double from_bore = hypot(point.x - 20, point.y - 15) - 6;
        double from_sides =
            fmin(fmin(20 - fabs(point.x - 20), 15 - fabs(point.y - 15)), 5 - fabs(point.z - 5));
        PlHit hit;
        PL_REQUIRE(pl_part_nearest(block->part, point, INFINITY, &hit));
        PL_ASSERT_NEAR(hit.distance, from_bore < 0 ? -from_bore : fmin(from_bore, from_sides), 1e-3);
        PL_ASSERT_INT(pl_part_contains(block->part, point), from_bore > 0);
    }
    PL_ASSERT(!pl_part_nearest(block->part, pl_vec(20, 15, 5), 5.9, NULL));
}

PL_TEST(the_nearest_point_of_a_face_stays_within_it) {
    g_autoptr(PlReading) block = read_block();
    PlHit bore;
    PL_REQUIRE(pl_part_nearest(block->part, pl_vec(25, 15, 5), INFINITY, &bore));
    PL_ASSERT_VEC(pl_face_nearest(block->part, bore.face, pl_vec(26, 15, 14)).point, pl_vec(26, 15, 10),
                  0.01);
}
