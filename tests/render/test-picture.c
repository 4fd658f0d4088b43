/* Pixels, drawn off screen. */
#include "render/legend.h"
#include "render/notes/notes.h"
#include "render/offscreen.h"
#include "render/revisions.h"
#include "tests/render/scenes.h"
#include "tests/support/shapes/shapes.h"
#include "tests/support/test.h"

#define WHITE 0xffffffffu

typedef cairo_surface_t Picture;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, cairo_surface_destroy)

/* One for all tests, so that they also show that a renderer can go from scene to scene. */
static PlOffscreen *offscreen;

static Picture *take(const PlShot *shot) {
    offscreen = offscreen ? offscreen : pl_offscreen_new();
    g_autoptr(GError) error = NULL;
    Picture *picture = pl_offscreen_draw(offscreen, shot, &error);
    if (!picture)
        g_error("%s", error->message);
    return picture;
}

static Picture *draw(PlScene *scene, const PlCamera *camera) {
    return take(&(PlShot){{scene}, *camera, pl_theme_paper(), 1});
}

static PlColour colour_of(Picture *picture, PlVec2 pixel) {
    cairo_surface_flush(picture);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(picture);
    return pixels[(int)pixel.y * cairo_image_surface_get_width(picture) + (int)pixel.x] << 8 | 0xff;
}

static PlColour colour_at(Picture *picture, const PlCamera *camera, double x, double y, double z) {
    return colour_of(picture, pl_test_pixel(camera, x, y, z));
}

static double brightness(PlColour colour) {
    return (pl_colour_channel(colour, 0) + pl_colour_channel(colour, 1) + pl_colour_channel(colour, 2)) / 3;
}

/* Whether it is that colour in any light. */
static bool is_shade_of(PlColour got, PlColour want) {
    for (int channel = 0; channel < 3; channel++)
        if (fabs(pl_colour_channel(got, channel) / brightness(got) -
                 pl_colour_channel(want, channel) / brightness(want)) > 0.12)
            return false;
    return got != WHITE;
}

#define ASSERT_SHADE(got, want) PL_CHECK(is_shade_of(got, want), "%08x is no shade of %08x", got, want)

/* The least brightness within two pixels to either side. */
static double darkest_across(Picture *picture, PlVec2 pixel) {
    double darkest = 1;
    for (int step = -2; step <= 2; step++)
        darkest = fmin(darkest, brightness(colour_of(picture, pl_vec2(pixel.x + step, pixel.y))));
    return darkest;
}

/* A point of the block's bore that the isometric view shows. */
#define BORE 20 - 5 / G_SQRT2, 20 + 5 / G_SQRT2, 17

PL_TEST(faces_take_the_colours_of_the_mode) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    g_autoptr(Picture) by_feature = draw(scene, &camera);
    PL_ASSERT_INT(colour_of(by_feature, pl_vec2(2, 2)), WHITE);
    ASSERT_SHADE(colour_at(by_feature, &camera, BORE), pl_type_info(PL_FEATURE_HOLE)->colour);

    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_CLASS);
    g_autoptr(Picture) by_class = draw(scene, &camera);
    ASSERT_SHADE(colour_at(by_class, &camera, BORE), pl_class_info(PL_CLASS_WALL)->colour);
    double top = brightness(colour_at(by_class, &camera, 45, 20, 20));
    double front = brightness(colour_at(by_class, &camera, 30, 0, 10));
    double right = brightness(colour_at(by_class, &camera, 60, 20, 10));
    PL_ASSERT(top > front + 0.05 && front > right + 0.05);

    /* A bore is a rut, a quarter of the way up the scale. */
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_SHAPE_INDEX);
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_autoptr(PlLegend) legend = pl_scene_legend(scene, &units);
    g_autoptr(Picture) by_shape = draw(scene, &camera);
    ASSERT_SHADE(colour_at(by_shape, &camera, BORE), legend->ramp(0.25));

    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_REGION);
    g_autoptr(Picture) by_region = draw(scene, &camera);
    PL_ASSERT(
        !is_shade_of(colour_at(by_region, &camera, 45, 20, 20), colour_at(by_region, &camera, 30, 0, 10)));
}

PL_TEST(edges_are_dark_and_smooth_and_hidden_ones_do_not_show) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    for (int perspective = 0; perspective < 2; perspective++) {
        PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
        camera.perspective = perspective;
        g_autoptr(Picture) picture = draw(scene, &camera);
        PL_ASSERT(darkest_across(picture, pl_test_pixel(&camera, 60, 0, 10)) < 0.4);
        PL_ASSERT(darkest_across(picture, pl_test_pixel(&camera, 30, 40, 0)) > 0.5);

        /* Outside a slanted edge, pixels take many shades between its own and the paper's. */
        g_autoptr(GHashTable) shades = g_hash_table_new(NULL, NULL);
        for (int x = 10; x < 50; x++) {
            PlVec2 pixel = pl_vec2_add(pl_test_pixel(&camera, x, 0, 0), pl_vec2(0, 1));
            g_hash_table_add(shades, GUINT_TO_POINTER(colour_of(picture, pixel)));
        }
        PL_ASSERT(g_hash_table_size(shades) > 8);
    }
}

PL_TEST(a_hole_in_a_thin_sheet_shows_its_colour_on_its_edge) {
    PlShape *sheet = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(200, 150, 1)),
                                  pl_shape_cylinder(pl_vec(50, 50, 0), pl_vec(0, 0, 1), 10));
    g_autoptr(PlDocument) document =
        pl_document_open(pl_shape_save(sheet, "sheet.step"), NULL, NULL, NULL, NULL);
    g_autoptr(PlScene) scene = pl_scene_new_for_document(document);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_TOP);
    g_autoptr(Picture) picture = draw(scene, &camera);
    PlColour rim = colour_at(picture, &camera, 60, 50, 1), outline = colour_at(picture, &camera, 200, 50, 1);
    PL_ASSERT(pl_colour_channel(rim, 0) > pl_colour_channel(rim, 2) + 0.3);
    PL_ASSERT(brightness(outline) < 0.5 && pl_colour_channel(outline, 0) <= pl_colour_channel(outline, 2));
}

PL_TEST(a_round_face_has_a_silhouette) {
    const char *path = pl_shape_save(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 40), 10), "rod.step");
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, NULL);
    g_autoptr(PlScene) scene = pl_scene_new(model);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    g_autoptr(Picture) picture = draw(scene, &camera);
    for (int side = -1; side <= 1; side += 2)
        PL_ASSERT(darkest_across(picture,
                                 pl_test_pixel(&camera, side * 10 / G_SQRT2, side * 10 / G_SQRT2, 20)) < 0.4);
}

PL_TEST(one_use_shows_its_own_colour_on_one_face) {
    const char *path = pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(20, 20, 20)), "cube.step");
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, NULL);
    PlTransform beside = pl_transform_identity();
    beside.origin.x = 40;
    PlOccurrence *use = pl_model_occurrence(model, pl_model_add_occurrence(model, "", PL_NONE, 0, &beside));
    use->colour = 0x2020ffff;
    use->face_colours = g_hash_table_new(NULL, NULL);
    PL_EACH_FACE(face, pl_model_part(model, 0))
        if (pl_model_part(model, 0)->faces[face].box.min.z > 10)
            g_hash_table_insert(use->face_colours, GINT_TO_POINTER(face), GUINT_TO_POINTER(0xff2020ff));
    g_autoptr(PlScene) scene = pl_scene_new(model);
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_FILE);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    g_autoptr(Picture) picture = draw(scene, &camera);
    ASSERT_SHADE(colour_at(picture, &camera, 50, 10, 20), 0xff2020ff);
    ASSERT_SHADE(colour_at(picture, &camera, 50, 0, 10), 0x2020ffff);
    PL_ASSERT(!is_shade_of(colour_at(picture, &camera, 10, 10, 20), 0xff2020ff));
}

PL_TEST(every_use_is_drawn_unless_it_is_hidden) {
    g_autoptr(PlScene) scene = pl_test_stack_scene();
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_FILE);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_FRONT);
    g_autoptr(Picture) both = draw(scene, &camera);
    ASSERT_SHADE(colour_at(both, &camera, 5, 0, 5), 0xff0000ffu);
    ASSERT_SHADE(colour_at(both, &camera, 5, 0, 35), 0xff0000ffu);

    pl_scene_set_visibility(scene, pl_test_stack_use(scene, true), PL_HIDDEN);
    pl_scene_set_visibility(scene, pl_test_stack_use(scene, false), PL_TRANSLUCENT);
    g_autoptr(Picture) one = draw(scene, &camera);
    PL_ASSERT_INT(colour_at(one, &camera, 5, 0, 35), WHITE);
    PL_ASSERT_NEAR(pl_colour_channel(colour_at(one, &camera, 5, 0, 5), 1), 0.65, 0.15);
}

PL_TEST(only_the_selected_use_is_highlighted) {
    g_autoptr(PlScene) scene = pl_test_stack_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_FRONT);
    g_autoptr(Picture) plain = draw(scene, &camera);
    pl_scene_highlight(scene, PL_HIGHLIGHT_SELECTED, &(PlTarget){pl_test_stack_use(scene, true), PL_NONE});
    g_autoptr(Picture) marked = draw(scene, &camera);
    ASSERT_SHADE(colour_at(marked, &camera, 5, 0, 5), colour_at(plain, &camera, 5, 0, 5));
    PL_ASSERT(!is_shade_of(colour_at(marked, &camera, 5, 0, 35), colour_at(plain, &camera, 5, 0, 35)));
}

static int find_hole(const PlScene *scene) {
    const PlReading *reading = pl_document_reading(pl_scene_document(scene), 0);
    PL_EACH_FEATURE(id, reading) {
        if (pl_reading_feature(reading, id)->type == PL_FEATURE_HOLE)
            return id;
    }
    return PL_NONE;
}

PL_TEST(a_selected_feature_shows_through_the_part_with_its_dimensions) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    int hole = find_hole(scene);
    pl_scene_highlight(scene, PL_HIGHLIGHT_SELECTED, &(PlTarget){PL_NONE, 0, &hole, 1});
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC), front = pl_test_camera(scene, PL_VIEW_FRONT);
    g_autoptr(Picture) picture = draw(scene, &camera);
    ASSERT_SHADE(colour_at(picture, &camera, BORE), pl_theme_paper()->selection);
    g_autoptr(Picture) hidden = draw(scene, &front);
    PL_ASSERT(!is_shade_of(colour_at(hidden, &front, 22, 0, 4), colour_at(hidden, &front, 45, 0, 4)));

    const PlReading *reading = pl_document_reading(pl_scene_document(scene), 0);
    const PlMark *mark = &g_array_index(pl_reading_feature(reading, hole)->marks, PlMark, 0);
    PlVec3 middle = pl_vec_lerp(mark->points[0], mark->points[1], 0.3);
    PlColour before = colour_at(picture, &camera, middle.x, middle.y, middle.z);
    PlUnits units = pl_units_default(PL_UNIT_MM);
    cairo_t *cr = cairo_create(picture);
    PlNotes *notes = pl_notes_begin(cr, &camera, pl_theme_paper(), &units);
    pl_notes_feature(notes, reading, hole, pl_scene_placement(scene, pl_scene_first_use(scene, 0)), NULL);
    pl_notes_end(notes);
    cairo_destroy(cr);
    PL_ASSERT(colour_at(picture, &camera, middle.x, middle.y, middle.z) != before);
}

PL_TEST(a_section_is_capped_where_there_is_material) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_TOP), front = pl_test_camera(scene, PL_VIEW_FRONT);
    pl_scene_set_section(scene, &(PlSection){{0, 0, 10}, {0, 0, 1}});
    g_autoptr(Picture) side = draw(scene, &front);
    PL_ASSERT_INT(colour_at(side, &front, 45, 0, 15), WHITE);
    PL_ASSERT(colour_at(side, &front, 45, 0, 5) != WHITE);

    /* Also when the plane lies exactly in the top face. */
    for (int height = 10; height <= 20; height += 10) {
        pl_scene_set_section(scene, &(PlSection){{0, 0, height}, {0, 0, 1}});
        g_autoptr(Picture) picture = draw(scene, &camera);
        PL_ASSERT_INT(colour_at(picture, &camera, 20, 20, 0), WHITE);
        for (int x = 2; x < 60; x += 2)
            ASSERT_SHADE(colour_at(picture, &camera, x, 8, 0), 0xe8d5a8ffu);
    }
}

PL_TEST(hiding_and_seeing_through_show_the_inside) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_FRONT);
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_CLASS);
    pl_scene_hide_key(scene, PL_CLASS_STOCK, true);
    g_autoptr(Picture) bare = draw(scene, &camera);
    PL_ASSERT_INT(colour_at(bare, &camera, 45, 0, 10), WHITE);
    ASSERT_SHADE(colour_at(bare, &camera, 20, 0, 10), pl_class_info(PL_CLASS_WALL)->colour);

    pl_scene_hide_key(scene, PL_CLASS_STOCK, false);
    pl_scene_set_see_through(scene, true);
    g_autoptr(Picture) glass = draw(scene, &camera);
    PL_ASSERT(!is_shade_of(colour_at(glass, &camera, 20, 0, 10), colour_at(glass, &camera, 45, 0, 10)));
}

PL_TEST(a_part_far_from_the_origin_is_drawn_as_well) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlTransform far = pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(1e8, 0, 0));
    pl_scene_set_placement(scene, pl_scene_first_use(scene, 0), &far);
    PlCamera camera = pl_test_camera(scene, PL_VIEW_TOP);
    g_autoptr(Picture) picture = draw(scene, &camera);
    PL_ASSERT(darkest_across(picture, pl_test_pixel(&camera, 1e8 + 25, 20, 20)) < 0.4);
}

PL_TEST(a_turned_revision_is_shown_on_the_old_one) {
    g_autoptr(PlScene) block = pl_test_block_scene();
    PlShape *shape = pl_shape_cut(pl_shape_read_step(pl_scene_document(block)->path),
                                  pl_shape_cylinder(pl_vec(45, 10, 20), pl_vec(0, 0, -4), 4));
    const char *path =
        pl_shape_save(pl_shape_turn(shape, pl_vec(9, 9, 9), pl_vec(1, 0, 0), 70), "revised.step");
    g_autoptr(PlDocument) revised = pl_document_open(path, NULL, NULL, NULL, NULL);
    g_autoptr(PlComparison) comparison = pl_compare(pl_scene_document(block), revised, NULL, NULL, NULL);
    g_autoptr(PlScene) old_scene = pl_revision_scene_new(comparison, PL_OLD);
    g_autoptr(PlScene) new_scene = pl_revision_scene_new(comparison, PL_NEW);
    PlBox box = pl_scene_extent(new_scene, pl_scene_placement(old_scene, 0));
    PL_ASSERT_VEC(box.min, pl_vec(0, 0, 0), 1e-3);
    PL_ASSERT_VEC(box.max, pl_vec(60, 40, 20), 1e-3);

    /* The block is symmetric, so the new hole may land on either side of it. */
    pl_revision_scene_paint(old_scene, comparison, PL_OLD, true);
    pl_revision_scene_paint(new_scene, comparison, PL_NEW, true);
    PlCamera camera = pl_test_camera(old_scene, PL_VIEW_TOP);
    g_autoptr(Picture) overlay = take(&(PlShot){{old_scene, new_scene}, camera, pl_theme_paper(), 1});
    PlColour plain = colour_at(overlay, &camera, 10, 10, 20);
    PL_ASSERT(is_shade_of(colour_at(overlay, &camera, 45, 10, 20), plain) !=
              is_shade_of(colour_at(overlay, &camera, 45, 30, 20), plain));
}

PL_TEST(a_png_holds_the_picture_at_its_scale) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    PlCamera camera = pl_test_camera(scene, PL_VIEW_ISOMETRIC);
    g_autoptr(Picture) picture = take(&(PlShot){{scene}, camera, pl_theme_screen(true), 2});
    g_autoptr(GBytes) png = pl_picture_encode(picture);
    const char *path = pl_test_scratch("picture.png");
    PL_REQUIRE(g_file_set_contents(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), NULL));
    g_autoptr(Picture) read = cairo_image_surface_create_from_png(path);
    PL_REQUIRE(cairo_image_surface_get_width(read) == 800 && cairo_image_surface_get_height(read) == 600);
    PL_ASSERT_INT(colour_of(read, pl_vec2(1, 1)), pl_theme_screen(true)->background);
    ASSERT_SHADE(colour_of(read, pl_vec2_scale(pl_test_pixel(&camera, BORE), 2)),
                 pl_type_info(PL_FEATURE_HOLE)->colour);
}
