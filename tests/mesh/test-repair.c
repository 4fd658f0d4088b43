#include "core/base/error.h"
#include "core/mesh/export.h"
#include "tests/mesh/soups.h"

#define BOX "6 plane; 12 line; 0 smooth"

static PlSoup *add_box(PlSoup *soup, PlVec3 low, PlVec3 high) {
    static const int faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    PlVec3 at[8];
    for (int i = 0; i < 8; i++)
        at[i] = pl_vec(i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z);
    for (int i = 0; i < 6; i++)
        soup_add_quad(soup, at[faces[i][0]], at[faces[i][1]], at[faces[i][2]], at[faces[i][3]]);
    return soup;
}

static PlSoup *cube(void) {
    return add_box(pl_soup_new(), pl_vec(0, 0, 0), pl_vec(10, 10, 10));
}

static void flip(PlSoup *soup, int triangle) {
    PlTriangle *turned = pl_soup_triangle(soup, triangle);
    *turned = (PlTriangle){{turned->nodes[1], turned->nodes[0], turned->nodes[2]}};
}

static void repeat(PlSoup *soup, int triangle) {
    PlTriangle copy = *pl_soup_triangle(soup, triangle);
    g_array_append_val(soup->triangles, copy);
}

static void check_cube(PlSoup *soup, const char *warning) {
    g_autoptr(PlModel) model = model_of_soup(soup, 0);
    const PlPart *part = pl_model_part(model, 0);
    PL_ASSERT_INT(model->parts->len, 1);
    PL_ASSERT(part->closed);
    PL_ASSERT_NEAR(part->volume, 1000, 0.01);
    ASSERT_CENSUS(part, BOX);
    PL_CHECK(warning ? warns(part, warning) : part->warnings->len == 0, "no warning says \"%s\"", warning);
}

PL_TEST(a_sound_mesh_has_no_warnings) {
    check_cube(soup_as_file(cube(), 1), NULL);
}

PL_TEST(triangles_are_turned_outwards) {
    PlSoup *soup = cube();
    flip(soup, 0);
    flip(soup, 7);
    check_cube(soup, "Turned 2 triangles");
    soup = cube();
    for (int i = 0; i < 12; i++)
        flip(soup, i);
    check_cube(soup, "inside out");
}

PL_TEST(empty_and_repeated_triangles_are_dropped) {
    PlSoup *soup = cube();
    pl_soup_add_triangle(soup, pl_vec(0, 0, 0), pl_vec(5, 0, 0), pl_vec(10, 0, 0));
    pl_soup_add_triangle(soup, pl_vec(0, 0, 0), pl_vec(0, 0, 0), pl_vec(10, 10, 10));
    check_cube(soup, "Dropped 2 triangles with no area");
    soup = cube();
    repeat(soup, 2);
    repeat(soup, 9);
    flip(soup, 13);
    check_cube(soup, "Dropped 2 repeated");
    soup = cube();
    for (int i = 0; i < 12; i++) {
        repeat(soup, i);
        flip(soup, 12 + i);
    }
    check_cube(soup, "Dropped 12 repeated");
}

PL_TEST(close_vertices_are_welded) {
    PlSoup *soup = cube();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 36; i++)
        pl_soup_point(soup, i)->x += g_rand_double_range(rand, -5e-6, 5e-6);
    check_cube(soup, "Welded 28 vertices");
}

PL_TEST(t_junctions_are_closed) {
    PlSoup *soup = cube();
    g_array_remove_range(soup->triangles, 0, 2);
    for (int i = 0; i < 16; i++) {
        int row = i / 4;
        double x = 2.5 * (i % 4), y = 2.5 * row;
        soup_add_quad(soup, pl_vec(x, y, 0), pl_vec(x, y + 2.5, 0), pl_vec(x + 2.5, y + 2.5, 0),
                      pl_vec(x + 2.5, y, 0));
    }
    check_cube(soup_as_file(soup, 2), "Closed 12 T-junctions");
}

PL_TEST(a_lost_triangle_is_put_back) {
    PlSoup *soup = cube();
    g_array_remove_index(soup->triangles, 4);
    check_cube(soup, "Filled 1 small hole");
}

PL_TEST(a_fin_is_dropped) {
    PlSoup *soup = cube();
    pl_soup_add_triangle(soup, pl_vec(0, 0, 0), pl_vec(10, 0, 0), pl_vec(5, -4, -4));
    check_cube(soup, "Dropped 1 stray");
}

PL_TEST(a_box_without_its_lid_stays_open) {
    PlSoup *soup = cube();
    g_array_remove_range(soup->triangles, 2, 2);
    g_autoptr(PlReading) reading = reading_of_soup(soup, 0);
    PL_ASSERT(!reading->part->closed && warns(reading->part, "does not close"));
    ASSERT_CENSUS(reading->part, "5 plane; 12 line; 0 smooth");
}

PL_TEST(bodies_that_touch_are_separated) {
    const PlVec3 shifts[] = {{10, 10, 10}, {10, 10, 0}, {10, 0, 0}};
    for (guint i = 0; i < G_N_ELEMENTS(shifts); i++) {
        PlSoup *soup = add_box(cube(), shifts[i], pl_vec_add(shifts[i], pl_vec(10, 10, 10)));
        g_autoptr(PlModel) model = model_of_soup(soup_as_file(soup, i), 0);
        PL_REQUIRE(model->parts->len == 2);
        for (int k = 0; k < 2; k++) {
            ASSERT_CENSUS(pl_model_part(model, k), BOX);
            PL_ASSERT(pl_model_part(model, k)->closed && !pl_model_part(model, k)->offcut);
        }
        PL_ASSERT(warns(pl_model_part(model, 0), "touched"));
    }
}

PL_TEST(an_offcut_is_a_part_of_its_own) {
    g_autoptr(PlModel) model = model_of_soup(add_box(cube(), pl_vec(-5, 0, 0), pl_vec(-4, 8, 1)), 0);
    PL_REQUIRE(model->parts->len == 2);
    PL_ASSERT(!pl_model_part(model, 0)->offcut && pl_model_part(model, 1)->offcut);
    PL_ASSERT_TEXT(pl_model_part(model, 1)->name, "mesh, offcut 1");
    PL_ASSERT(warns(pl_model_part(model, 0), "Set 1 offcut aside"));
    g_autoptr(GBytes) kept = pl_mesh_export(model, (const bool[]){false, true}, PL_MESH_EXPORT_STL);
    PL_ASSERT_INT(g_bytes_get_size(kept), 84 + 12 * 50);
}

PL_TEST(a_cavity_belongs_to_its_body) {
    PlSoup *soup = add_box(cube(), pl_vec(2, 2, 2), pl_vec(7, 7, 7));
    for (int i = 12; i < 24; i++)
        flip(soup, i);
    g_autoptr(PlModel) model = model_of_soup(soup, 0);
    PL_ASSERT_INT(model->parts->len, 1);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, 875, 1e-9);
}

PL_TEST(the_unit_scales_the_mesh) {
    g_autoptr(PlModel) model =
        pl_mesh_build_model(cube(), "cube", &(PlMeshOptions){.unit = 25.4}, NULL, NULL);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, pow(254, 3), 1e-3);
}

PL_TEST(a_mesh_with_no_area_is_refused) {
    PlSoup *soup = pl_soup_new();
    pl_soup_add_triangle(soup, pl_vec(0, 0, 0), pl_vec(1, 1, 1), pl_vec(2, 2, 2));
    g_autoptr(GError) error = NULL;
    PL_ASSERT(!pl_mesh_build_model(soup, "line", NULL, NULL, &error) && error->code == PL_ERROR_EMPTY);
}

PL_TEST(a_cancelled_job_gives_no_model) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    PL_ASSERT(!pl_mesh_build_model(cube(), "cube", NULL, &(PlJob){cancellable}, &error));
    PL_ASSERT(g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
}

PL_TEST(damage_at_random_changes_no_feature) {
    const char *const names[] = {"machined/pockets.step", "machined/holes.step", "sheet/bracket.step"};
    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(PlReading) solid = pl_test_read(names[seed % 3]);
        PlSoup *soup = soup_as_file(soup_of_file(names[seed % 3]), seed);
        g_array_remove_range(soup->triangles, 0, 6);
        for (int i = 0; i < 5; i++)
            repeat(soup, 20 * i);
        for (int i = 0; i < (int)soup->triangles->len; i += 17)
            flip(soup, i);
        g_autoptr(PlReading) reading = reading_of_soup(soup, 0);
        PL_CHECK(PL_ASSERT_SAME_FEATURES(reading, solid, NULL, 0.01), "seed %u", seed);
    }
}

/* A block of 60 by 40 by 10 with a pocket whose floor is as thin as the webs. A groove rings a plug of 12, or
 * a slot parts its last 6 millimetres. */
static PlModel *cut_block(PlShape *tool, guint32 seed, double web) {
    PlShape *block = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(60, 40, 10)),
                                  pl_shape_box(pl_vec(4, 4, 0.2), pl_vec(14, 14, 11)));
    PlSoup *soup = soup_as_file(soup_of_file(stl_of_shape(pl_shape_cut(block, tool), 0.05, 20)), seed);
    return pl_mesh_build_model(soup, "block", &(PlMeshOptions){.web = web}, NULL, NULL);
}

static PlShape *groove(double floor) {
    return pl_shape_cut(pl_shape_cylinder(pl_vec(35, 20, floor), pl_vec(0, 0, 11), 10),
                        pl_shape_cylinder(pl_vec(35, 20, -1), pl_vec(0, 0, 13), 6));
}

static void check_parted(const PlModel *model, const char *main, const char *offcut, double volume) {
    if (!PL_ASSERT(model->parts->len == 2))
        return;
    ASSERT_CENSUS(pl_model_part(model, 0), main);
    ASSERT_CENSUS(pl_model_part(model, 1), offcut);
    PL_ASSERT(pl_model_part(model, 0)->closed && pl_model_part(model, 1)->offcut);
    PL_ASSERT_NEAR(pl_model_part(model, 1)->volume, volume, 0.01 * volume);
}

PL_TEST(an_offcut_is_cut_from_its_web) {
    static const char *const bored = "11 plane, 1 cylinder; 24 line, 2 circle; 0 smooth",
                             *const plug = "2 plane, 1 cylinder; 2 circle; 0 smooth";
    for (guint32 seed = 0; seed < 3; seed++) {
        g_autoptr(PlModel) skinned = cut_block(groove(0.2), seed, 0.3);
        check_parted(skinned, bored, plug, 360 * PL_PI);
        g_autoptr(PlModel) slotted =
            cut_block(pl_shape_box(pl_vec(50, -1, 0.2), pl_vec(56, 41, 11)), seed, 0.3);
        check_parted(slotted, "11 plane; 24 line; 0 smooth", "6 plane; 12 line; 0 smooth", 1600);
        g_autoptr(PlModel) tabbed = cut_block(
            pl_shape_cut(groove(-1), pl_shape_box(pl_vec(20, 19, 4), pl_vec(50, 21, 4.2))), seed, 0.3);
        check_parted(tabbed, bored, plug, 360 * PL_PI);
    }
}

PL_TEST(a_thicker_web_holds) {
    g_autoptr(PlModel) model = cut_block(groove(0.4), 1, 0.3);
    PL_ASSERT(model->parts->len == 1 && warns(pl_model_part(model, 0), "No web"));
}
