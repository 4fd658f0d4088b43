#include "render/renderer.h"

#include "core/base/error.h"
#include "render/gl/passes.h"
#include "render/scene-private.h"

/* The side of the picture that warms the driver up. */
#define REHEARSAL_SIDE 16

/* In perspective, the near plane's least share of the distance to the far one: it keeps depth precise. */
#define NEAREST 1e-3

struct PlRenderer {
    PlPainter *painter;
    PlSceneBuffers buffers[G_N_ELEMENTS(((PlShot *)NULL)->scenes)];
};

PlRenderer *pl_renderer_new(GError **error) {
    PlPainter *painter = pl_painter_new(error);
    if (!painter)
        return NULL;
    PlRenderer *renderer = g_new0(PlRenderer, 1);
    renderer->painter = painter;
    return renderer;
}

void pl_renderer_free(PlRenderer *renderer) {
    for (size_t i = 0; i < G_N_ELEMENTS(renderer->buffers); i++)
        pl_scene_buffers_update(&renderer->buffers[i], NULL);
    pl_painter_free(renderer->painter);
    g_free(renderer);
}

void pl_renderer_warm_up(PlRenderer *renderer) {
    if (!pl_painter_begin(renderer->painter, REHEARSAL_SIDE, REHEARSAL_SIDE, 1, GLM_MAT4_IDENTITY, 0, NULL))
        return;
    pl_passes_rehearse(renderer->painter);
    pl_painter_end(renderer->painter, NULL);
    glFinish();
}

void pl_shot_size(const PlShot *shot, int *width, int *height) {
    *width = MAX(1, (int)lround(shot->camera.width * shot->scale));
    *height = MAX(1, (int)lround(shot->camera.height * shot->scale));
}

PlBox pl_shot_extent(const PlShot *shot, const PlTransform *frame) {
    PlBox box = pl_box_empty();
    for (size_t i = 0; i < G_N_ELEMENTS(shot->scenes) && shot->scenes[i]; i++)
        box = pl_box_union(box, pl_scene_extent(shot->scenes[i], frame));
    return box;
}

/* The lowest and highest that anything lies along the line of sight, with room for faces to step back. */
static void depth_range(const PlShot *shot, double *low, double *high) {
    PlTransform into_view = pl_transform_invert(&shot->camera.frame);
    PlBox box = pl_box_empty();
    for (size_t i = 0; i < G_N_ELEMENTS(shot->scenes) && shot->scenes[i]; i++) {
        for (int id = 0; id < shot->scenes[i]->n_uses; id++) {
            const PlUse *use = &shot->scenes[i]->uses[id];
            PlTransform transform = pl_transform_then(&use->placement, &into_view);
            if (pl_use_is_drawn(use))
                box = pl_box_union(box, pl_transform_box(&transform, pl_use_part(shot->scenes[i], use)->box));
        }
    }
    if (!(box.min.z <= box.max.z))
        box = (PlBox){0};
    double room = 0.1 * (pl_box_diagonal(box) + shot->camera.span);
    *low = box.min.z - room;
    *high = box.max.z + room;
}

static void project(const PlShot *shot, mat4 projection) {
    const PlCamera *camera = &shot->camera;
    double low, high;
    depth_range(shot, &low, &high);
    double top = camera->span / 2, right = top * camera->width / camera->height;
    if (!camera->perspective) {
        glm_ortho(-right, right, -top, top, -high, -low, projection);
        return;
    }
    double distance = pl_camera_distance(camera);
    double far = fmax(distance - low, distance);
    double near = fmax(distance - high, fmin(NEAREST * far, distance / 10)), shrink = near / distance;
    glm_frustum(-right * shrink, right * shrink, -top * shrink, top * shrink, near, far, projection);
    glm_translate_z(projection, -distance);
}

bool pl_renderer_draw(PlRenderer *renderer, const PlShot *shot, GError **error) {
    int width, height;
    pl_shot_size(shot, &width, &height);
    mat4 projection;
    project(shot, projection);
    if (!pl_painter_begin(renderer->painter, width, height, shot->scale, projection, shot->theme->background,
                          error))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(renderer->buffers); i++) {
        if (shot->scenes[i])
            pl_scene_fit_detail(shot->scenes[i], &shot->camera, shot->scale, shot->moving);
        pl_scene_buffers_update(&renderer->buffers[i], shot->scenes[i]);
    }
    pl_passes_draw(renderer->painter, shot, renderer->buffers);
    return pl_painter_end(renderer->painter, error);
}

cairo_surface_t *pl_renderer_picture(PlRenderer *renderer, const PlShot *shot, GError **error) {
    if (!pl_renderer_draw(renderer, shot, error))
        return NULL;
    int width, height;
    pl_shot_size(shot, &width, &height);
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(picture);
    if (!pixels) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_GRAPHICS,
                            cairo_status_to_string(cairo_surface_status(picture)));
        cairo_surface_destroy(picture);
        return NULL;
    }
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);

    /* OpenGL gives the bottom row first, in bytes; cairo wants the top row first, in words. */
    for (int y = 0; y < (height + 1) / 2; y++) {
        guint32 *upper = pixels + (size_t)y * width, *lower = pixels + (size_t)(height - 1 - y) * width;
        for (int x = 0; x < width; x++) {
            guint32 held = upper[x];
            upper[x] = GUINT32_FROM_BE(lower[x]) >> 8;
            lower[x] = GUINT32_FROM_BE(held) >> 8;
        }
    }
    cairo_surface_mark_dirty(picture);
    cairo_surface_set_device_scale(picture, shot->scale, shot->scale);
    return picture;
}
