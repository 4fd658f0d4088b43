/* Meshes with scallops, stair steps and noise. */
#include "core/mesh/tidy.h"
#include "tests/mesh/soups.h"

#define STOCK_X 50
#define STOCK_Y 30
#define STOCK_Z 12

/* A block with a step whose floor a ball of 10 has left in `count` passes. The cusps are at z = 20. */
static const char *scalloped_step(int count, double angle) {
    double pitch = 24.0 / count, depth = 10 - sqrt(100 - pitch * pitch / 4);
    PlShape *profile = pl_shape_polyline(
        PL_POINTS({24, 0, 20}, {24, 0, 30}, {70, 0, 30}, {70, 0, 0}, {0, 0, 0}, {0, 0, 20}), 0);
    for (int i = 0; i < count; i++)
        profile = pl_shape_arc_to(profile, pl_vec((i + 0.5) * pitch, 0, 20 - depth),
                                  pl_vec((i + 1) * pitch, 0, 20));
    return stl_of_shape(pl_shape_prism(profile, pl_vec(0, 50, 0)), 0.1, angle);
}

PL_TEST(a_scalloped_floor_is_one_plane) {
    const double cases[][2] = {{30, 4}, {30, 1}, {60, 2}, {16, 6}, {16, 2}, {10, 3}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlReading) reading =
            reading_of_soup(soup_as_file(soup_of_file(scalloped_step((int)cases[i][0], cases[i][1])), i), 0);
        ASSERT_CENSUS(reading->part, "8 plane; 18 line; 0 smooth");
        PL_CHECK(PL_ASSERT_FEATURES(reading, 1, "step depth=10 width=24 within=0.08"), "case %u", i);
    }
}

PL_TEST(a_given_tolerance_is_obeyed) {
    const char *path = scalloped_step(16, 2);
    g_autoptr(PlReading) tight = reading_of_soup(soup_of_file(path), 0.001);
    g_autoptr(PlReading) wide = reading_of_soup(soup_of_file(path), 0.3);
    ASSERT_CENSUS(tight->part, "7 plane, 16 cylinder; 31 line, 32 circle; 0 smooth");
    ASSERT_CENSUS(wide->part, "8 plane; 18 line; 0 smooth");
    PL_ASSERT_NEAR(wide->part->tolerance, 0.3, 1e-9);

    double worst = 0;
    PL_EACH_FACE(face, wide->part)
        worst = MAX(worst, wide->part->faces[face].fit_error);
    PL_ASSERT_NEAR(worst, 0.017, 0.004);
}

/* A 20 by 16 pocket, 6 deep with corners of 4; a hole of 8, 9 deep; and a step of 5 by 4. */
static double milled_height(double x, double y) {
    if (x < 0 || y < 0 || x > STOCK_X || y > STOCK_Y)
        return 0;
    if (hypot(MAX(fabs(x - 15) - 6, 0), MAX(fabs(y - 15) - 4, 0)) < 4)
        return STOCK_Z - 6;
    return hypot(x - 35.03, y - 14.96) < 4 ? STOCK_Z - 9 : x > STOCK_X - 5 ? STOCK_Z - 4 : STOCK_Z;
}

/* Square columns, as a simulator with a height for each cell leaves them. Their walls meet in T-junctions. */
static PlSoup *columns(double cell) {
    PlSoup *soup = pl_soup_new();
    soup_add_quad(soup, pl_vec(0, 0, 0), pl_vec(0, STOCK_Y, 0), pl_vec(STOCK_X, STOCK_Y, 0),
                  pl_vec(STOCK_X, 0, 0));
    static const int corners[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    for (int i = 0; i < lround(STOCK_X / cell); i++) {
        for (int j = 0; j < lround(STOCK_Y / cell); j++) {
            PlVec3 top[5];
            double z = milled_height((i + 0.5) * cell, (j + 0.5) * cell);
            for (int k = 0; k < 5; k++)
                top[k] = pl_vec((i + corners[k][0]) * cell, (j + corners[k][1]) * cell, z);
            soup_add_quad(soup, top[0], top[1], top[2], top[3]);
            for (int k = 0; k < 4; k++) {
                PlVec3 a = top[k], b = top[k + 1];
                double low = milled_height((a.x + b.x + b.y - a.y) / 2, (a.y + b.y + a.x - b.x) / 2);
                if (low < z)
                    soup_add_quad(soup, b, a, pl_vec(a.x, a.y, low), pl_vec(b.x, b.y, low));
            }
        }
    }
    return soup;
}

static void check_milled(PlSoup *soup, double within) {
    g_autoptr(PlReading) reading = reading_of_soup(soup, 0);
    ASSERT_CENSUS(reading->part, "14 plane, 5 cylinder; 34 line, 10 circle; 8 smooth");
    const char *const patterns[] = {"pocket length=20 width=16 depth=6", "hole diameter=8 depth=9",
                                    "step width=5 depth=4"};
    for (guint i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autofree char *pattern = g_strdup_printf("%s within=%g", patterns[i], within);
        PL_ASSERT_FEATURES(reading, 1, pattern);
    }
    PL_ASSERT(warns(reading->part, "rough"));
}

PL_TEST(stair_steps_are_smoothed_over) {
    check_milled(soup_as_file(columns(0.2), 1), 0.05);
    check_milled(soup_as_file(columns(0.5), 2), 0.125);
}

/* Negative inside the same block as milled_height() describes. */
static double milled_distance(PlVec3 p) {
    double block =
        MAX(MAX(fabs(p.x - STOCK_X / 2.0) - STOCK_X / 2.0, fabs(p.y - STOCK_Y / 2.0) - STOCK_Y / 2.0),
            MAX(-p.z, p.z - STOCK_Z));
    double pocket = MAX(hypot(MAX(fabs(p.x - 15) - 6, 0), MAX(fabs(p.y - 15) - 4, 0)) - 4, STOCK_Z - 6 - p.z);
    double hole = MAX(hypot(p.x - 35, p.y - 15) - 4, STOCK_Z - 9 - p.z),
           step = MAX(STOCK_X - 5 - p.x, STOCK_Z - 4 - p.z);
    return MAX(block, -MIN(pocket, MIN(hole, step)));
}

static PlVec3 surface_between(PlVec3 inside, PlVec3 outside) {
    for (int i = 0; i < 30; i++) {
        PlVec3 middle = pl_vec_lerp(inside, outside, 0.5);
        *(milled_distance(middle) < 0 ? &inside : &outside) = middle;
    }
    return inside;
}

/* The triangles face either way, which repair puts right. */
static void march_tetrahedron(PlSoup *soup, const PlVec3 corners[4]) {
    PlVec3 in[4], out[4], cuts[4];
    int n_in = 0, n_out = 0;
    for (int k = 0; k < 4; k++)
        *(milled_distance(corners[k]) < 0 ? &in[n_in++] : &out[n_out++]) = corners[k];
    for (int k = 0; k < n_in * n_out; k++)
        cuts[k] = surface_between(in[k / n_out], out[k % n_out]);
    for (int k = 2; k < n_in * n_out; k++)
        pl_soup_add_triangle(soup, cuts[k - 2], cuts[k - 1], cuts[k]);
}

static PlSoup *marched(double cell) {
    static const int paths[6][2] = {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}};
    PlSoup *soup = pl_soup_new();
    int across = (int)(STOCK_X / cell) + 2, along = (int)(STOCK_Y / cell) + 2, up = (int)(STOCK_Z / cell) + 2;
    for (int i = 0; i < across * along * up; i++) {
        int x = i % across, y = i / across % along, z = i / across / along;
        PlVec3 at[8];
        for (int k = 0; k < 8; k++)
            at[k] =
                pl_vec_scale(pl_vec(x + (k & 1) - 0.37, y + (k >> 1 & 1) - 0.61, z + (k >> 2) - 0.23), cell);
        for (int k = 0; k < 6; k++)
            march_tetrahedron(soup, (PlVec3[]){at[0], at[paths[k][0]], at[paths[k][1]], at[7]});
    }
    return soup;
}

PL_TEST(edges_that_a_grid_wore_off_are_restored) {
    check_milled(soup_as_file(marched(0.6), 3), 0.05);
    check_milled(marched(0.8), 0.05);
}

PL_TEST(noise_is_measured_and_smoothed_over) {
    const double reaches[] = {0.001, 0.005, 0.03};
    for (guint i = 0; i < G_N_ELEMENTS(reaches); i++) {
        g_autoptr(PlReading) reading =
            reading_of_soup(soup_as_file(soup_shaken(soup_rounded_cube(20, 6, 40), reaches[i]), i), 0);
        ASSERT_CENSUS(reading->part, "6 plane, 12 cylinder, 8 sphere; 24 line, 24 circle; 48 smooth");
        PL_ASSERT_FEATURES(reading, 12, "edge_blend radius=6 within=0.03");
        PL_ASSERT(reading->part->tolerance < 0.02 + 4 * reaches[i]);
    }
}

PL_TEST(fine_detail_is_not_roughness) {
    PlShape *tools[24];
    for (int i = 0; i < 24; i++)
        tools[i] = pl_shape_box(pl_vec(10 + 3 * i, 10, 19.8), pl_vec(10.6 + 3 * i, 20, 21));
    PlShape *engraved = pl_shape_cut_all(pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 60, 20)), tools, 24);
    g_autoptr(PlReading) reading = pl_test_read(stl_of_shape(engraved, 0.1, 20));
    PL_ASSERT_FEATURES(reading, 24, "pocket depth=0.2");
}

static PlShape *marked_block(PlShape *tool) {
    return pl_shape_cut(pl_shape_box(pl_vec(-50, -40, -30), pl_vec(50, 40, 0)), tool);
}

static void check_marks(PlShape *tool, const char *pattern, const char *warning) {
    const char *path = stl_of_shape(marked_block(tool), 0.01, 20);
    for (guint32 seed = 0; seed < 2; seed++) {
        g_autoptr(PlReading) reading = reading_of_soup(soup_as_file(soup_of_file(path), seed), 0);
        PL_ASSERT_FEATURES(reading, 1, pattern);
        PL_ASSERT(warns(reading->part, warning) && reading->part->roughness < 0.15);
    }
}

static PlShape *pass_of(double inset, double floor) {
    double x = 30 - inset, y = 20 - inset;
    return pl_shape_prism(
        pl_shape_polygon(PL_POINTS({-x, -y, floor}, {x, -y, floor}, {x, y, floor}, {-x, y, floor}),
                         6 - inset),
        pl_vec(0, 0, 20));
}

PL_TEST(ledges_between_passes_are_one_wall) {
    PlShape *tool = pl_shape_fuse(pl_shape_fuse(pass_of(0, -4), pass_of(0.025, -8)), pass_of(0.05, -12));
    check_marks(tool, "pocket length=60 width=40 depth=12 within=0.1", "ledges");
}

PL_TEST(one_ledge_is_a_shoulder) {
    PlShape *tool = pl_shape_fuse(pass_of(0, -4), pass_of(0.05, -8));
    g_autoptr(PlReading) reading = pl_test_read(stl_of_shape(marked_block(tool), 0.01, 20));
    PL_ASSERT_FEATURES(reading, 2, "pocket depth=4");
}

PL_TEST(a_bore_milled_in_chords_is_round) {
    PlVec3 corners[36];
    for (int i = 0; i < 36; i++)
        corners[i] = pl_vec(15 * cos(PL_PI * i / 18), 15 * sin(PL_PI * i / 18), -20);
    check_marks(pl_shape_prism(pl_shape_polygon(corners, 36, 5), pl_vec(0, 0, 21)),
                "hole diameter=30 depth=20 within=0.1", "chords");
}

PL_TEST(a_scalloped_bore_is_round) {
    PlShape *profile =
        pl_shape_polyline(PL_POINTS({12, 0, 0}, {12, 0, 1}, {0, 0, 1}, {0, 0, -12}, {12, 0, -12}), 0);
    for (int i = 0; i < 6; i++)
        profile = pl_shape_arc_to(profile, pl_vec(12.04, 0, 2 * i - 11), pl_vec(12, 0, 2 * i - 10));
    check_marks(pl_shape_revolve(profile, pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360),
                "hole diameter=24 depth=12 within=0.1", "scallops");
}

PL_TEST(a_scan_has_noise_and_worn_edges) {
    check_milled(soup_shaken(marched(0.6), 0.02), 0.08);
}

PL_TEST(a_rough_mesh_is_drawn_on_its_surfaces) {
    g_autoptr(PlModel) model = model_of_soup(soup_shaken(marched(0.8), 0.02), 0);
    const PlPart *part = pl_model_part(model, 0);
    g_autofree PlVec3 *points = pl_part_tidy_points(part);
    double worst = 0;
    PL_EACH_FACE(face, part)
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            worst = MAX(worst, fabs(pl_surface_distance(&part->faces[face].surface, points[node])));
    PL_ASSERT_NEAR(worst, 0, 0.05);
}
