#include "core/model/tessellate/delaunay.h"
#include "tests/support/test.h"

/* The area that closed loops of the given sizes enclose, or NAN if they cannot be triangulated. */
static double enclosed_area(const PlVec2 *points, const int *sizes, int n_loops, int *n_detours) {
    int count = 0;
    for (int loop = 0; loop < n_loops; loop++)
        count += sizes[loop];
    g_autoptr(PlDelaunay) mesh = pl_delaunay_new(points, count);
    for (int loop = 0, first = 0; loop < n_loops; first += sizes[loop++])
        for (int i = 0; i < sizes[loop]; i++)
            if (!pl_delaunay_add_segment(mesh, first + i, first + (i + 1) % sizes[loop]))
                return NAN;
    if (!pl_delaunay_wind(mesh))
        return NAN;

    double area = 0;
    for (int side = 0; side < mesh->n_sides; side += 3) {
        if (mesh->windings[side / 3] <= 0)
            continue;
        PlVec2 a = points[mesh->sides[side].vertex];
        area += pl_vec2_cross(pl_vec2_sub(points[mesh->sides[side + 1].vertex], a),
                              pl_vec2_sub(points[mesh->sides[side + 2].vertex], a)) /
                2;
    }
    *n_detours = mesh->n_detours;
    return area;
}

PL_TEST(a_hole_may_touch_the_outline_and_a_slit_cancels) {
    const PlVec2 points[] = {{0, 0}, {8, 0}, {8, 8}, {0, 8}, {4, 0}, {2, 2}, {6, 2}, {1, 5}, {7, 5}};
    int n_detours = -1;
    PL_ASSERT_NEAR(enclosed_area(points, (int[]){4, 3, 2}, 3, &n_detours), 60, 1e-9);
    PL_ASSERT_INT(n_detours, 0);
}

PL_TEST(crossing_chords_are_led_round_each_other) {
    const PlVec2 points[] = {{0, 0}, {8, 0}, {8, 8}, {0, 8}, {4, -0.001}, {2, 2}, {6, 2}};
    int n_detours = 0;
    PL_ASSERT_NEAR(enclosed_area(points, (int[]){4, 3}, 2, &n_detours), 60, 0.01);
    PL_ASSERT(n_detours > 0);
}

PL_TEST(segments_that_do_not_close_are_refused) {
    g_autoptr(PlDelaunay) mesh = pl_delaunay_new((PlVec2[]){{0, 0}, {1, 0}, {0, 1}}, 3);
    PL_ASSERT(pl_delaunay_add_segment(mesh, 0, 1) && pl_delaunay_add_segment(mesh, 1, 2));
    PL_ASSERT(!pl_delaunay_wind(mesh));
}

PL_TEST(random_stars_keep_their_area) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 200; round++) {
        int count = g_rand_int_range(random, 3, 200), n_detours = -1;
        g_autofree PlVec2 *points = g_new(PlVec2, count);
        for (int i = 0; i < count; i++)
            points[i] = pl_vec2_scale(pl_vec2(cos(2 * PL_PI * i / count), sin(2 * PL_PI * i / count)),
                                      g_rand_int_range(random, 1, 20));
        double area = 0;
        for (int i = 0; i < count; i++)
            area += pl_vec2_cross(points[i], points[(i + 1) % count]) / 2;
        PL_ASSERT_NEAR(enclosed_area(points, &count, 1, &n_detours), area, 1e-6);
        PL_ASSERT_INT(n_detours, 0);
    }
}
