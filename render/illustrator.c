#include "render/illustrator.h"

#include "render/offscreen.h"

struct PlIllustrator {
    PlOffscreen *offscreen;
    GError *error;
};

static cairo_surface_t *draw(const PlPictureRequest *request, gpointer data) {
    PlIllustrator *illustrator = data;
    if (illustrator->error)
        return NULL;
    g_autoptr(PlScene) scene = pl_scene_new(request->model);
    for (int part = 0; part < (int)request->model->parts->len; part++)
        pl_scene_paint_faces(scene, part, request->colours[part]);

    PlShot shot = {{scene}, pl_camera_default(request->width, request->height), pl_theme_paper(), 1};
    shot.camera.frame = request->view;
    pl_camera_fit(&shot.camera, pl_shot_extent(&shot, &shot.camera.frame));
    return pl_offscreen_draw(illustrator->offscreen, &shot, &illustrator->error);
}

PlIllustrator *pl_illustrator_new(PlReportOptions *options) {
    PlIllustrator *illustrator = g_new0(PlIllustrator, 1);
    illustrator->offscreen = pl_offscreen_new();
    options->draw = draw;
    options->draw_data = illustrator;
    return illustrator;
}

void pl_illustrator_free(PlIllustrator *illustrator) {
    pl_offscreen_free(illustrator->offscreen);
    g_clear_error(&illustrator->error);
    g_free(illustrator);
}

const GError *pl_illustrator_error(const PlIllustrator *illustrator) {
    return illustrator->error;
}
