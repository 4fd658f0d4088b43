#include "render/legend.h"
#include "render/pick.h"
#include "render/snap.h"
#include "tests/render/scenes.h"
#include "tests/support/test.h"

#define NEAR 0.02

/* Its occurrence is PL_NONE where there is nothing. */
static PlPick pick_at(const PlScene *scene, const PlCamera *camera, double x, double y, double z) {
    PlPick pick;
    if (!pl_scene_pick(scene, pl_camera_ray(camera, pl_test_pixel(camera, x, y, z)), &pick))
        pick.occurrence = PL_NONE;
    return pick;
}

static PlItem snap_near(const PlScene *scene, const PlCamera *camera, PlVec3 point, PlVec2 miss) {
    PlSnap snap = {0};
    PL_ASSERT(pl_scene_snap(
        scene, camera, pl_vec2_add(pl_test_pixel(camera, point.x, point.y, point.z), miss), false, &snap));
    return snap.item;
}

PL_TEST(a_pick_finds_the_nearest_face) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    for (int perspective = 0; perspective < 2; perspective++) {
        PlCamera camera = pl_test_camera(scene, PL_VIEW_TOP);
        camera.perspective = perspective;
        PlPick pick = pick_at(scene, &camera, 45, 10, 20);
        PL_ASSERT_VEC(pick.point, pl_vec(45, 10, 20), NEAR);
        PL_ASSERT_VEC(pick.normal, pl_vec(0, 0, 1), NEAR);
        PL_ASSERT_INT(pick_at(scene, &camera, 20, 20, 10).occurrence, PL_NONE);
        PL_ASSERT_INT(pick_at(scene, &camera, 62, 10, 20).occurrence, PL_NONE);
    }
}

PL_TEST(hidden_and_translucent_uses_yield_to_what_is_behind) {
    g_autoptr(PlScene) scene = pl_test_stack_scene();
    int lower = pl_test_stack_use(scene, false), upper = pl_test_stack_use(scene, true);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_TOP);
    PL_ASSERT_INT(pick_at(scene, &camera, 4, 5, 0).occurrence, upper);
    PL_ASSERT_VEC(pick_at(scene, &camera, 4, 5, 0).point, pl_vec(4, 5, 40), NEAR);
    pl_scene_set_visibility(scene, upper, PL_TRANSLUCENT);
    PL_ASSERT_INT(pick_at(scene, &camera, 4, 5, 0).occurrence, lower);
    pl_scene_set_visibility(scene, lower, PL_HIDDEN);
    PL_ASSERT_INT(pick_at(scene, &camera, 4, 5, 0).occurrence, upper);
    pl_scene_set_visibility(scene, pl_model_occurrence(pl_scene_model(scene), upper)->parent, PL_HIDDEN);
    PL_ASSERT_INT(pick_at(scene, &camera, 4, 5, 0).occurrence, PL_NONE);
}

PL_TEST(a_section_gives_its_cut_or_the_face_behind_it) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    pl_scene_set_section(scene, &(PlSection){{0, 20, 0}, {0, -1, 0}});
    PlCamera front = pl_test_camera(scene, PL_VIEW_FRONT), top = pl_test_camera(scene, PL_VIEW_TOP);
    PlPick cut = pick_at(scene, &front, 45, 0, 10);
    PL_ASSERT_INT(cut.face, PL_NONE);
    PL_ASSERT_VEC(cut.point, pl_vec(45, 20, 10), 1e-9);
    PL_ASSERT_VEC(pick_at(scene, &front, 20, 0, 10).point, pl_vec(20, 25, 10), NEAR);
    PL_ASSERT_INT(pick_at(scene, &top, 45, 10, 20).occurrence, PL_NONE);
    PL_ASSERT_VEC(pick_at(scene, &top, 45, 30, 20).point, pl_vec(45, 30, 20), NEAR);
}

PL_TEST(seeing_through_reaches_the_feature_inside) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_FRONT);
    PL_ASSERT_VEC(pick_at(scene, &camera, 20, 0, 10).point, pl_vec(20, 0, 10), NEAR);
    pl_scene_set_see_through(scene, true);
    PL_ASSERT_VEC(pick_at(scene, &camera, 20, 0, 10).point, pl_vec(20, 15, 10), NEAR);
    PL_ASSERT_VEC(pick_at(scene, &camera, 45, 0, 10).point, pl_vec(45, 0, 10), NEAR);
}

PL_TEST(hidden_faces_are_not_picked) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_FRONT);
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_CLASS);
    pl_scene_hide_key(scene, PL_CLASS_STOCK, true);
    PL_ASSERT_VEC(pick_at(scene, &camera, 20, 0, 10).point, pl_vec(20, 15, 10), NEAR);
    PL_ASSERT_INT(pick_at(scene, &camera, 45, 0, 10).occurrence, PL_NONE);
}

PL_TEST(snapping_prefers_points_then_edges_then_faces) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    PlItem corner = snap_near(scene, &camera, pl_vec(60, 0, 20), pl_vec2(3, -4));
    PL_ASSERT_INT(corner.kind, PL_ITEM_POINT);
    PL_ASSERT_VEC(corner.point, pl_vec(60, 0, 20), 1e-9);
    PL_ASSERT_VEC(snap_near(scene, &camera, pl_vec(30, 0, 20), pl_vec2(2, 2)).point, pl_vec(30, 0, 20), 1e-9);

    /* From just outside the part's outline. */
    PlItem edge = snap_near(scene, &camera, pl_vec(15, 0, 0), pl_vec2(0, 3));
    PL_ASSERT_INT(edge.kind, PL_ITEM_EDGE);
    PL_ASSERT_NEAR(pl_measure_size(&edge).values[0].value, 60, 1e-9);
    PlItem rim = snap_near(scene, &camera, pl_vec(25, 20, 20), pl_vec2(1, 1));
    PL_ASSERT_INT(rim.kind, PL_ITEM_EDGE);
    PL_ASSERT_NEAR(pl_measure_size(&rim).values[0].value, 10, 1e-9);

    /* The far bottom corner lies behind the top face. */
    PL_ASSERT_INT(snap_near(scene, &camera, pl_vec(0, 40, 0), pl_vec2(0, 0)).kind == PL_ITEM_POINT, false);
    PL_ASSERT_INT(snap_near(scene, &camera, pl_vec(45, 20, 20), pl_vec2(0, 0)).kind, PL_ITEM_FACE);
}

PL_TEST(a_wall_is_measured_across_its_cut) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    pl_scene_set_section(scene, &(PlSection){{0, 20, 0}, {0, -1, 0}});
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    PlItem outside = snap_near(scene, &camera, pl_vec(0, 20, 6), pl_vec2(2, 0));
    PlItem bore = snap_near(scene, &camera, pl_vec(15, 20, 6), pl_vec2(-2, 0));
    PlMeasurement wall = pl_measure_between(&outside, &bore);
    PL_REQUIRE(wall.count == 2);
    PL_ASSERT_NEAR(wall.values[0].value, 20, 1e-6);
    PL_ASSERT_NEAR(wall.values[1].value, 15, 1e-6);
}

PL_TEST(picking_follows_parts_that_are_drawn_apart) {
    g_autoptr(PlScene) scene = pl_test_stack_scene();
    PlRay across = {{5, -50, 50}, {0, 1, 0}, -INFINITY};
    PlPick pick;
    PL_ASSERT(!pl_scene_pick(scene, across, &pick));
    pl_scene_explode(scene, 1);
    PL_REQUIRE(pl_scene_pick(scene, across, &pick));
    PL_ASSERT_INT(pick.occurrence, pl_test_stack_use(scene, true));
    PL_ASSERT_VEC(pl_scene_placement(scene, pick.occurrence)->origin, pl_vec(0, 0, 45), 1e-6);
    pl_scene_explode(scene, 0);
    PL_ASSERT(!pl_scene_pick(scene, across, &pick));
}
