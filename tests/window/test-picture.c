/* What the 3D view shows, pixel by pixel. */
#include "tests/window/checks.h"

#include "render/scene-private.h"
#include "tests/support/shapes/shapes.h"
#include "ui/view/canvas.h"
#include "ui/view/legend-box.h"

/* A block with a pocket in its top, and a blind hole in its bottom at (80, 30). */
static bool open_block(PlWindow *window) {
    PlShape *block = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(100, 60, 30)),
                                  pl_shape_box(pl_vec(10, 10, 15), pl_vec(60, 50, 30)));
    block = pl_shape_cut(block, pl_shape_cylinder(pl_vec(80, 30, 0), pl_vec(0, 0, 8), 10));
    return pl_drive_open(window, pl_shape_save(block, "block.step"), NULL);
}

static PlStage *stage_of(PlWindow *window) {
    return pl_viewport_get_stage(viewport_of(window));
}

static PlColour colour_at(PlWindow *window, PlVec3 point) {
    pl_drive_await_tab(window);
    cairo_surface_t *picture = pl_canvas_picture(PL_CANVAS(pl_drive_find_type(window, PL_TYPE_CANVAS)), NULL);
    PlVec2 pixel = {0};
    pl_camera_project(&stage_of(window)->camera, point, &pixel);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(picture);
    PlColour colour = pixels[(int)pixel.y * cairo_image_surface_get_width(picture) + (int)pixel.x] << 8;
    cairo_surface_destroy(picture);
    return colour;
}

PL_TEST(a_pocket_is_shaded_along_its_walls_once_the_view_rests) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(open_block(window));
    pl_drive_point(inspector_of(window), 5, 5); /* a face under the pointer is lit */
    pl_drive_send("key 5");
    PL_AWAIT(stage_of(window)->camera.frame.z.z > 1 - 1e-9 && !pl_stage_shot(stage_of(window), 0).moving);
    double middle = pl_colour_channel(colour_at(window, pl_vec(35, 30, 15)), 1);
    PL_ASSERT(pl_colour_channel(colour_at(window, pl_vec(11, 30, 15)), 1) < 0.85 * middle);
    PL_ASSERT_NEAR(pl_colour_channel(colour_at(window, pl_vec(25, 25, 15)), 1), middle, 0.01);

    PL_REQUIRE(pl_drive_point_at(window, pl_vec(35, 30, 15)));
    pl_drive_send("mousedown 1 mousemove_relative 20 0");
    PL_ASSERT(pl_stage_shot(stage_of(window), 0).moving);
    pl_drive_send("mouseup 1");
    PL_AWAIT(!pl_stage_shot(stage_of(window), 0).moving);
}

PL_TEST(a_circle_stays_round_however_near_it_comes) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(open_block(window));
    pl_drive_send("key 6");
    PL_REQUIRE(pl_drive_point_at(window, pl_vec(90, 30, 0)));
    pl_drive_send("click --repeat 16 --delay 5 4");
    PL_REQUIRE(pl_drive_await_tab(window));
    const PlPart *own = pl_drive_reading(window)->part,
                 *drawn = pl_scene_drawn_part(stage_of(window)->scenes[0], 0);
    double pixel = stage_of(window)->camera.span / stage_of(window)->camera.height;
    PL_EACH_EDGE(edge, own) {
        if (own->edges[edge].curve.kind != PL_CURVE_CIRCLE)
            continue;
        PL_ASSERT(10 * (1 - cos(PL_PI / (own->edges[edge].samples.count - 1))) > 2 * pixel);
        PL_ASSERT(10 * (1 - cos(PL_PI / (drawn->edges[edge].samples.count - 1))) < pixel / 2);
    }
}

static bool is_blue(PlColour colour) {
    return pl_colour_channel(colour, 2) > pl_colour_channel(colour, 0) + 0.25;
}

PL_TEST(choosing_a_row_turns_to_it_and_it_shows_when_hidden) {
    for (int dark = 0; dark < 2; dark++) {
        PlWindow *window = pl_drive_start();
        g_settings_set_string(pl_settings(), "style", dark ? "dark" : "light");
        PL_REQUIRE(open_block(window));
        PL_REQUIRE(pl_drive_click(tree_of(window), "Hole ⌀20"));
        PL_AWAIT(stage_of(window)->camera.frame.z.z < 0);
        pl_drive_send("key 6");
        PL_ASSERT(is_blue(colour_at(window, pl_vec(82, 34, 8))));
        pl_drive_send("key 5");
        PL_ASSERT(is_blue(colour_at(window, pl_vec(82, 34, 8))));
        PL_ASSERT(!is_blue(colour_at(window, pl_vec(80, 50, 30))));
    }
}

PL_TEST(the_legend_and_the_tools_leave_the_model_alone) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(open_block(window));
    GtkWidget *canvas = pl_drive_find_type(window, PL_TYPE_CANVAS);
    graphene_rect_t legend;
    PL_REQUIRE(gtk_widget_compute_bounds(pl_drive_find_type(window, PL_TYPE_LEGEND_BOX), canvas, &legend));
    PL_ASSERT(legend.origin.y >= gtk_widget_get_height(canvas));

    PlCamera before = stage_of(window)->camera;
    PL_REQUIRE(pl_drive_click(window, "Measure (M)"));
    PL_AWAIT_TEXT(window, "Click the first point");
    PL_ASSERT(stage_of(window)->camera.span == before.span &&
              stage_of(window)->camera.height == before.height);
    PL_ASSERT_VEC(stage_of(window)->camera.frame.origin, before.frame.origin, 1e-12);
}
