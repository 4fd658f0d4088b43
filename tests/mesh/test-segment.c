/* Meshes whose vertices lie on the true surfaces. */
#include "core/mesh/curvature.h"
#include "tests/mesh/soups.h"

/* Lengths found on a clean mesh are this near to the solid's. */
#define EXACT 0.002

static const char *const SHEETS[] = {"sheet/bracket.step", "sheet/bracket-splines.step",
                                     "sheet/deep-channel.step", "sheet/return-and-hem.step",
                                     "sheet/sharp-inside.step"};
static const char *const BLOCKS[] = {
    "machined/holes.step",   "machined/inclined.step", "machined/open-cuts.step",
    "machined/pockets.step", "blends/all-edges.step",  "blends/mixed-convexity.step",
    "blends/on-blend.step",  "blends/rings.step",      "blends/unequal.step"};

static void check_like(const PlReading *mesh, const PlReading *solid, const PlTransform *pose,
                       const char *name) {
    g_autofree char *want = census(solid->part);
    ASSERT_CENSUS(mesh->part, want);
    PL_CHECK(PL_ASSERT_SAME_FEATURES(mesh, solid, pose, EXACT), "%s", name);
    PL_ASSERT(mesh->part->closed && !warns(mesh->part, "rough"));
}

static void check_exports(const char *const *names, int count) {
    for (int i = 0; i < count; i++) {
        g_autoptr(PlReading) solid = pl_test_read(names[i]);
        g_autoptr(PlReading) coarse = pl_test_read(stl_of_shape(pl_shape_fixture(names[i]), 0.2, 40));
        check_like(coarse, solid, NULL, names[i]);
        g_autoptr(PlReading) fine = pl_test_read(stl_of_shape(pl_shape_fixture(names[i]), 0.02, 15));
        check_like(fine, solid, NULL, names[i]);
        for (guint32 seed = 2 * i; seed < 2U * i + 2; seed++) {
            g_autoptr(PlReading) posed = reading_of_soup(soup_as_file(soup_of_file(names[i]), seed), 0);
            PlTransform pose = pl_shape_variant_pose(seed);
            check_like(posed, solid, &pose, names[i]);
        }
    }
}

PL_TEST(sheets_read_as_their_solids) {
    check_exports(SHEETS, G_N_ELEMENTS(SHEETS));
}

PL_TEST(machined_parts_read_as_their_solids) {
    check_exports(BLOCKS, G_N_ELEMENTS(BLOCKS));
}

PL_TEST(an_even_mesh_parts_fillets_from_walls) {
    for (int count = 16; count <= 100; count += 28) {
        g_autoptr(PlReading) reading =
            reading_of_soup(soup_as_file(soup_rounded_cube(20, 6, count), count), 0);
        ASSERT_CENSUS(reading->part, "6 plane, 12 cylinder, 8 sphere; 24 line, 24 circle; 48 smooth");
        PL_ASSERT_FEATURES(reading, 12, "edge_blend radius=6 within=0.002");
    }
}

PL_TEST(subdivided_facets_are_still_their_surface) {
    g_autoptr(PlSoup) coarse = soup_of_file("machined/pockets.step");
    PlSoup *soup = pl_soup_new();
    for (int i = 0; i < (int)coarse->triangles->len; i++) {
        PlVec3 at[3], half[3];
        for (int k = 0; k < 3; k++)
            at[k] = *pl_soup_point(coarse, pl_soup_triangle(coarse, i)->nodes[k]);
        for (int k = 0; k < 3; k++)
            half[k] = pl_vec_scale(pl_vec_add(at[k], at[(k + 1) % 3]), 0.5);
        for (int k = 0; k < 3; k++)
            pl_soup_add_triangle(soup, at[k], half[k], half[(k + 2) % 3]);
        pl_soup_add_triangle(soup, half[0], half[1], half[2]);
    }
    g_autoptr(PlReading) mesh = reading_of_soup(soup_as_file(soup, 4), 0);
    g_autoptr(PlReading) solid = pl_test_read("machined/pockets.step");
    check_like(mesh, solid, NULL, "subdivided");
}

PL_TEST(few_decimals_are_rounding) {
    g_autoptr(PlReading) solid = pl_test_read("machined/pockets.step");
    g_autofree char *want = census(solid->part);
    for (int scale = 100; scale <= 10000; scale *= 10) {
        PlSoup *soup = soup_as_file(soup_of_file("machined/pockets.step"), 3);
        for (int i = 0; i < (int)soup->points->len; i++) {
            PlVec3 point = pl_vec_scale(*pl_soup_point(soup, i), scale);
            *pl_soup_point(soup, i) =
                pl_vec_scale(pl_vec(round(point.x), round(point.y), round(point.z)), 1.0 / scale);
        }
        g_autoptr(PlReading) mesh = reading_of_soup(soup, 0);
        if (scale > 100)
            ASSERT_CENSUS(mesh->part, want);
        PL_ASSERT_FEATURES(mesh, 1, "pocket length=60 width=45 depth=15 planar_radius=2 within=0.05");
    }
}

static void check_prism(const PlVec3 *profile, int count, double radius, const char *want) {
    g_autoptr(PlReading) reading = pl_test_read(
        stl_of_shape(pl_shape_prism(pl_shape_polygon(profile, count, radius), pl_vec(0, 0, 30)), 0.2, 40));
    ASSERT_CENSUS(reading->part, want);
}

static void check_regular_prism(int sides, const char *want) {
    PlVec3 profile[16];
    for (int i = 0; i < sides; i++)
        profile[i] = pl_vec(10 * cos(2 * PL_PI * i / sides), 10 * sin(2 * PL_PI * i / sides), 0);
    check_prism(profile, sides, 0, want);
}

PL_TEST(prisms_and_chamfers_stay_flat) {
    check_regular_prism(6, "8 plane; 18 line; 0 smooth");
    check_regular_prism(8, "10 plane; 24 line; 0 smooth");
    check_regular_prism(12, "2 plane, 1 cylinder; 2 circle; 0 smooth");
    check_prism(PL_POINTS({0, 0}, {40, 0}, {40, 10}, {20, 14}, {0, 10}), 0, "7 plane; 15 line; 0 smooth");
    check_prism(PL_POINTS({0, 0}, {40, 0}, {40, 10}, {35, 12}, {5, 12}, {0, 10}), 0,
                "8 plane; 18 line; 0 smooth");
}

PL_TEST(a_bevelled_plate_is_not_freeform) {
    g_autoptr(PlReading) mesh = reading_of_soup(soup_as_file(soup_of_file("bevels/singles.step"), 1), 0);
    ASSERT_CENSUS(mesh->part, "23 plane; 63 line; 0 smooth");
}

PL_TEST(a_freeform_fillet_leaves_its_pipes_whole) {
    g_autoptr(PlReading) mesh = reading_of_soup(soup_as_file(soup_of_file("blends/pipe-tee.step"), 0), 0);
    ASSERT_CENSUS(mesh->part, "3 plane, 2 cylinder, 1 freeform; 3 circle, 2 spline; 2 smooth");
}

PL_TEST(a_flat_on_a_shaft_stays_flat) {
    PlShape *shaft = pl_shape_cut(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 30), 10),
                                  pl_shape_box(pl_vec(9.2, -9, -1), pl_vec(12, 9, 31)));
    g_autoptr(PlReading) reading = pl_test_read(stl_of_shape(shaft, 0.05, 20));
    ASSERT_CENSUS(reading->part, "3 plane, 1 cylinder; 4 line, 2 circle; 0 smooth");
}

PL_TEST(a_bend_of_one_facet_is_a_bend) {
    PlVec3 up = {0, 0, 1}, on = pl_vec_rotate(pl_vec(40, 0, 0), up, PL_RADIANS(12));
    PlVec3 inner = pl_vec_rotate(pl_vec(0, -3, 0), up, PL_RADIANS(12)), outer = pl_vec_scale(inner, 5.0 / 3);
    PlShape *profile = pl_shape_polygon(PL_POINTS({-60, -5}, {0, -5}, outer, pl_vec_add(outer, on),
                                                  pl_vec_add(inner, on), inner, {0, -3}, {-60, -3}),
                                        0);
    g_autoptr(PlReading) reading =
        pl_test_read(stl_of_shape(pl_shape_prism(profile, pl_vec(0, 0, 50)), 0.2, 40));
    PL_ASSERT_INT(reading->part->n_triangles, 28);
    PL_ASSERT_FEATURES(reading, 1, "flange bend_radius=3 angle=12");
}

PL_TEST(a_variable_fillet_is_one_freeform_face) {
    g_autoptr(PlReading) reading =
        pl_test_read(stl_of_shape(pl_shape_fixture("blends/variable.step"), 0.05, 20));
    g_autoptr(PlReading) solid = pl_test_read("blends/variable.step");
    g_autofree char *want = census(solid->part);
    ASSERT_CENSUS(reading->part, want);
    PL_ASSERT_FEATURES(reading, 1, "edge_blend variable=true");
}

PL_TEST(curved_faces_are_not_taken_for_roughness) {
    const char *const names[] = {"sheet/panel.step", "blends/pipe-tee.step", "sheet/rib.step"};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading =
            pl_test_read(stl_of_shape(pl_shape_fixture(names[i / 2]), i % 2 ? 0.5 : 0.05, i % 2 ? 50 : 25));
        PL_CHECK(reading->part->tolerance < 0.01, "%s has a tolerance of %g", names[i / 2],
                 reading->part->tolerance);
    }
    g_autoptr(PlReading) posed = reading_of_soup(soup_as_file(soup_of_file(names[0]), 1), 0);
    PL_ASSERT(!warns(posed->part, "rough"));
}

PL_TEST(the_nine_forms_follow_the_shape_index) {
    const double principals[][2] = {{-1, -1},  {-1, -0.4}, {-1, 0},  {-1, 0.4}, {1, -1},
                                    {1, -0.4}, {1, 0},     {1, 0.4}, {1, 1},    {0, 0}};
    for (PlForm form = 0; form < PL_N_FORMS; form++)
        PL_ASSERT_INT(pl_curvature_from_principal(principals[form][0], principals[form][1], 1e-6).form, form);
    PlCurvature ridge = pl_curvature_from_principal(0, 0.5, 1e-6);
    PL_ASSERT_NEAR(ridge.shape_index, 0.5, 1e-12);
    PL_ASSERT_NEAR(ridge.curvedness, 0.5 / sqrt(2), 1e-12);
}

/* A face passed off as freeform is measured from its triangles, and should come out as its true surface does.
 */
PL_TEST(curvature_stops_at_borders) {
    g_autoptr(PlReading) reading = pl_test_read("machined/pockets.step");
    PlPart *part = reading->part;
    g_autofree PlCurvature *exact = pl_part_curvatures(part);
    int ruts = 0;
    PL_EACH_FACE(face, part) {
        const PlSurface *surface = &part->faces[face].surface;
        if (surface->kind == PL_SURFACE_CYLINDER && surface->hollow)
            ruts += PL_ASSERT_INT(exact[part->faces[face].nodes.first].form, PL_FORM_RUT);
        part->faces[face].surface.kind = PL_SURFACE_FREEFORM;
    }
    PL_ASSERT_INT(ruts, 15);
    g_autofree PlCurvature *measured = pl_part_curvatures(part);
    double worst = 0;
    for (int node = 0; node < part->n_nodes; node++)
        worst = MAX(worst, MAX(fabs(measured[node].greatest - exact[node].greatest),
                               fabs(measured[node].least - exact[node].least)));
    PL_ASSERT_NEAR(worst, 0, 0.05);
}

PL_TEST(a_chamfered_pin_is_no_ball) {
    PlShape *pin = pl_shape_box(pl_vec(0, 0, 0), pl_vec(2, 2, 10));
    g_autoptr(PlReading) reading = pl_test_read(stl_of_shape(
        pl_shape_chamfer(pin, 0.6, PL_POINTS({1, 0, 10}, {0, 1, 10}, {2, 1, 10}, {1, 2, 10})), 0.1, 20));
    ASSERT_CENSUS(reading->part, "10 plane; 20 line; 0 smooth");
}

PL_TEST(a_pocket_with_a_freeform_floor_is_blind) {
    for (guint32 seed = 0; seed < 2; seed++) {
        g_autoptr(PlReading) mesh =
            reading_of_soup(soup_as_file(soup_of_file("mesh/three-axis.stl.gz"), seed), 0);
        PL_ASSERT_FEATURES(mesh, 1, "pocket length=70 width=45 through=false bottom=freeform within=0.1");
    }
}
