#include "tests/render/scenes.h"
#include "tests/support/test.h"

#define EXACT 1e-6

static void assert_pixel(const PlCamera *camera, PlVec3 point, PlVec2 want) {
    PL_ASSERT_NEAR(pl_vec2_distance(pl_test_pixel(camera, point.x, point.y, point.z), want), 0, EXACT);
}

PL_TEST(standard_views_are_upright) {
    PlCamera camera = pl_camera_default(400, 300);
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_FRONT));
    assert_pixel(&camera, pl_vec(10, 99, 20), pl_vec2(230, 90));
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_RIGHT));
    assert_pixel(&camera, pl_vec(99, 10, 20), pl_vec2(230, 90));
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_TOP));
    assert_pixel(&camera, pl_vec(10, 20, 99), pl_vec2(230, 90));
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_BOTTOM));
    assert_pixel(&camera, pl_vec(10, -20, 99), pl_vec2(230, 90));
}

PL_TEST(fitting_shows_all_of_the_part_and_little_else) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    for (int i = 0; i < 2 * PL_N_VIEWS; i++) {
        PlCamera camera = pl_camera_default(400, 300);
        camera.perspective = i >= PL_N_VIEWS;
        pl_camera_look_from(&camera, pl_view_direction(i % PL_N_VIEWS));
        pl_camera_fit(&camera, pl_scene_extent(scene, &camera.frame));
        double reach = 0;
        for (int corner = 0; corner < 8; corner++) {
            PlVec2 pixel =
                pl_test_pixel(&camera, corner & 1 ? 60 : 0, corner & 2 ? 40 : 0, corner & 4 ? 20 : 0);
            reach = fmax(reach, fmax(fabs(pixel.x - 200) / 200, fabs(pixel.y - 150) / 150));
        }
        PL_CHECK(reach > 0.6 && reach < 0.95, "view %d reaches %g of the picture", i, reach);
    }
}

PL_TEST(the_point_under_the_pointer_stays_there) {
    for (int perspective = 0; perspective < 2; perspective++) {
        PlCamera camera = pl_camera_default(400, 300);
        camera.perspective = perspective;
        PlVec3 point = pl_vec(12, -7, 25);
        PlVec2 pixel = pl_test_pixel(&camera, 12, -7, 25);
        PlRay ray = pl_camera_ray(&camera, pixel);
        PL_ASSERT_VEC(pl_vec_reject(pl_vec_sub(point, ray.origin), ray.direction), pl_vec(0, 0, 0), EXACT);

        pl_camera_focus(&camera, point);
        assert_pixel(&camera, point, pixel);
        double before = pl_camera_pixel_size(&camera, point);
        pl_camera_zoom(&camera, point, 3);
        assert_pixel(&camera, point, pixel);
        PL_ASSERT_NEAR(before / pl_camera_pixel_size(&camera, point), 3, EXACT);
        pl_camera_orbit(&camera, point, 0.7, -0.4);
        assert_pixel(&camera, point, pixel);
        pl_camera_pan(&camera, 15, -8);
        assert_pixel(&camera, point, pl_vec2_add(pixel, pl_vec2(15, -8)));
    }
}

PL_TEST(the_near_side_follows_a_drag) {
    PlCamera camera = pl_camera_default(400, 300);
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_FRONT));
    pl_camera_orbit(&camera, pl_vec(0, 0, 0), 0.1, 0.1);
    PlVec2 pixel = pl_test_pixel(&camera, 0, -10, 0);
    PL_ASSERT(pixel.x > 202 && pixel.y > 152);

    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_FRONT));
    pl_camera_roll(&camera, PL_PI / 2);
    assert_pixel(&camera, pl_vec(0, 0, 10), pl_vec2(230, 150));
}

PL_TEST(zooming_has_limits) {
    PlCamera camera = pl_camera_default(400, 300);
    for (int i = 0; i < 5000; i++)
        pl_camera_zoom(&camera, pl_vec(1, 2, 3), i < 1000 ? 2 : 0.5);
    PL_ASSERT(isfinite(camera.span) && camera.span > 0 && isfinite(pl_vec_length(camera.frame.origin)));
}

PL_TEST(a_glide_turns_evenly_even_to_the_opposite_side) {
    for (PlStandardView start = 0; start < PL_N_VIEWS; start++) {
        for (PlStandardView end = 0; end < PL_N_VIEWS; end++) {
            PlCamera from = pl_camera_default(400, 300), to = from;
            pl_camera_look_from(&from, pl_view_direction(start));
            pl_camera_look_from(&to, pl_view_direction(end));
            to.span = 4 * from.span;
            PlCamera last = from;
            for (int step = 0; step <= 10; step++) {
                PlCamera next = pl_camera_between(&from, &to, step / 10.0);
                PL_ASSERT(pl_vec_angle(last.frame.z, next.frame.z) < PL_RADIANS(25));
                PL_ASSERT(pl_vec_angle(last.frame.x, next.frame.x) < PL_RADIANS(25));
                PL_ASSERT_NEAR(next.span, from.span * pow(4, step / 10.0), EXACT);
                last = next;
            }
            PL_ASSERT_VEC(last.frame.z, to.frame.z, EXACT);
        }
    }
}
