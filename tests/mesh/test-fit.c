#include "core/geometry/fit/fit.h"
#include "core/geometry/fit/linear.h"
#include "tests/support/test.h"

#define SIDE 8
#define COUNT (SIDE * SIDE)
#define POSES 40

typedef struct {
    PlVec3 points[COUNT], normals[COUNT];
    PlSurface surface;
} Patch;

static PlVec3 random_vector(GRand *rand, double size) {
    double x = g_rand_double_range(rand, -size, size), y = g_rand_double_range(rand, -size, size);
    return pl_vec(x, y, g_rand_double_range(rand, -size, size));
}

static PlTransform random_pose(GRand *rand) {
    PlVec3 axis = pl_vec_unit(random_vector(rand, 1)), shift = random_vector(rand, 500);
    return pl_transform_turn(axis, g_rand_double_range(rand, 0, 2 * PL_PI), shift);
}

/* A grid that spans `sweep` about the z axis and along the profile, in a random pose. */
static Patch make_patch(PlSurface surface, double sweep, GRand *rand) {
    PlTransform pose = random_pose(rand);
    double start = g_rand_double_range(rand, -1.2, 0.2);
    surface.axis = pl_vec(0, 0, 1);
    surface.hollow = surface.kind != PL_SURFACE_PLANE && g_rand_boolean(rand);
    Patch patch = {.surface = pl_surface_transform(&surface, &pose)};
    for (int i = 0; i < COUNT; i++) {
        int row = i / SIDE;
        double u = sweep * (i % SIDE) / (SIDE - 1), v = start + MIN(sweep, 1) * row / (SIDE - 1);
        PlVec3 near = {10 * cos(v), 0, 10 * sin(v) + (surface.kind == PL_SURFACE_CONE ? 30 : 0)};
        if (surface.kind == PL_SURFACE_TORUS)
            near = pl_vec(surface.radius + surface.minor_radius * cos(v), 0, surface.minor_radius * sin(v));
        near = pl_transform_point(&pose, pl_vec_rotate(near, surface.axis, u));
        patch.points[i] = pl_surface_project(&patch.surface, near);
        patch.normals[i] = pl_surface_normal(&patch.surface, patch.points[i]);
    }
    return patch;
}

static const PlSurface shapes[] = {
    {PL_SURFACE_PLANE},
    {PL_SURFACE_CYLINDER, .radius = 3},
    {PL_SURFACE_CYLINDER, .radius = 400},
    {PL_SURFACE_CONE, .half_angle = PL_RADIANS(45)},
    {PL_SURFACE_CONE, .half_angle = PL_RADIANS(10)},
    {PL_SURFACE_CONE, .half_angle = PL_RADIANS(80)},
    {PL_SURFACE_SPHERE, .radius = 6},
    {PL_SURFACE_TORUS, .radius = 20, .minor_radius = 3},
    {PL_SURFACE_TORUS, .radius = 4, .minor_radius = 8},
    {PL_SURFACE_TORUS, .radius = -2, .minor_radius = 9},
};

static void check_shapes(double sweep, double normal_noise) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (size_t i = 0; i < G_N_ELEMENTS(shapes) * POSES; i++) {
        Patch patch = make_patch(shapes[i / POSES], sweep, rand);
        for (int k = 0; k < COUNT; k++)
            patch.normals[k] = pl_vec_unit(pl_vec_add(patch.normals[k], random_vector(rand, normal_noise)));
        PlSurface found = pl_fit_true_surface(patch.points, patch.normals, COUNT, 1e-6, 0.1);
        PL_CHECK(pl_surface_same(&found, &patch.surface, patch.points[0], 1e-7, 1e-7),
                 "shape %zu came out as a %s", i / POSES, pl_surface_kind_name(found.kind));
    }
}

PL_TEST(whole_surfaces_are_exact) {
    check_shapes(2 * PL_PI, 0);
}

PL_TEST(narrow_patches_are_exact) {
    check_shapes(PL_RADIANS(20), 0);
}

PL_TEST(rough_normals_only_guide_the_fit) {
    check_shapes(PL_RADIANS(60), 0.01);
}

PL_TEST(a_saddle_is_freeform) {
    Patch patch;
    for (int i = 0; i < COUNT; i++) {
        int x = i % SIDE, y = i / SIDE;
        patch.points[i] = pl_vec(x, y, 0.1 * x * y);
        patch.normals[i] = pl_vec_unit(pl_vec(-0.1 * y, -0.1 * x, 1));
    }
    PL_ASSERT_INT(pl_fit_true_surface(patch.points, patch.normals, COUNT, 1e-3, 0.1).kind,
                  PL_SURFACE_FREEFORM);
}

PL_TEST(curves_run_the_way_of_their_points) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int i = 0; i < POSES; i++) {
        PlTransform pose = random_pose(rand);
        PlVec3 line[SIDE], arc[SIDE], ellipse[SIDE];
        for (int k = 0; k < SIDE; k++) {
            double turn = (i % 2 ? 2 * PL_PI : 0.2) * k / (SIDE - 1);
            line[k] = pl_transform_point(&pose, pl_vec(k * k, 0, 0));
            arc[k] = pl_transform_point(&pose, pl_vec(5 * cos(turn), 5 * sin(turn), 0));
            ellipse[k] = pl_transform_point(&pose, pl_vec(5 * cos(k), 4 * sin(k), 0));
        }
        PL_ASSERT_VEC(pl_fit_true_curve(line, SIDE, 1e-6).axis, pose.x, 1e-9);
        PlCurve circle = pl_fit_true_curve(arc, SIDE, 1e-6);
        PL_ASSERT_VEC(circle.axis, pose.z, 1e-7);
        PL_ASSERT_VEC(circle.origin, pose.origin, 1e-7);
        PL_ASSERT_NEAR(circle.radius, 5, 1e-7);
        PL_ASSERT_INT(pl_fit_true_curve(ellipse, SIDE, 1e-3).kind, PL_CURVE_SPLINE);
    }
}

PL_TEST(eigenvectors_come_in_ascending_order) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    PlTransform pose = random_pose(rand);
    PlSymmetric matrix = {0};
    pl_symmetric_add(&matrix, pose.x, 5);
    pl_symmetric_add(&matrix, pose.y, -1);
    pl_symmetric_add(&matrix, pose.z, 2);
    PlEigen eigen = pl_symmetric_eigen(&matrix);
    PL_ASSERT_VEC(pl_vec(eigen.values[0], eigen.values[1], eigen.values[2]), pl_vec(-1, 2, 5), 1e-12);
    PL_ASSERT(pl_vec_parallel(eigen.vectors[0], pose.y, 1e-12));
    PL_ASSERT(pl_vec_parallel(eigen.vectors[2], pose.x, 1e-12));
}
