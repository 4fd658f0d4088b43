#include "render/illustrator.h"

#include "core/report/picture-scale.h"
#include "render/notes/notes.h"
#include "render/offscreen.h"
#include "render/revisions.h"

/* A report's pictures have more pixels than they are shown with, so their lines are drawn wider. */
#define SCALE 1.5

struct PlIllustrator {
    PlOffscreen *offscreen;
    GError *error;
};

static PlModel *model_of_part(PlPart *part) {
    PlModel *model = pl_model_new();
    pl_model_add_occurrence(model, part->name, PL_NONE, pl_model_add_part(model, pl_part_ref(part)), NULL);
    return model;
}

static void draw_marks(cairo_surface_t *picture, const PlShot *shot, const GArray *marks) {
    PlUnits unused = pl_units_default(PL_UNIT_MM);
    cairo_t *cr = cairo_create(picture);
    PlNotes *notes = pl_notes_begin(cr, &shot->camera, shot->theme, &unused);
    for (guint i = 0; i < MIN(marks->len, PL_MAX_DRAWN_MARKS); i++) {
        PlEditMark mark =
            pl_revision_mark_as_seen(shot->scenes[0], &shot->camera, g_array_index(marks, PlEditMark, i));
        pl_notes_edit(notes, &mark, false);
    }
    pl_notes_end(notes);
    cairo_destroy(cr);
}

static cairo_surface_t *draw(const PlPictureRequest *request, gpointer data) {
    PlIllustrator *illustrator = data;
    if (illustrator->error)
        return NULL;
    g_autoptr(PlModel) model = request->part == PL_NONE
                                   ? pl_model_ref(request->document->model)
                                   : model_of_part(pl_model_part(request->document->model, request->part));
    g_autoptr(PlScene) scene = pl_scene_new(model);
    const PlColour *colours = request->colours;
    for (int part = 0; part < (int)model->parts->len; colours += pl_model_part(model, part++)->n_faces)
        pl_scene_paint_faces(scene, part, colours);

    if (request->node_colours)
        pl_scene_paint_nodes(
            scene, 0, g_memdup2(request->node_colours, pl_model_part(model, 0)->n_nodes * sizeof(PlColour)));

    PlShot shot = {
        {scene}, pl_camera_default(request->width / SCALE, request->height / SCALE), pl_theme_paper(), SCALE};
    shot.camera.frame = request->view;
    pl_camera_fit(&shot.camera, request->room ? *request->room : pl_shot_extent(&shot, &shot.camera.frame));
    cairo_surface_t *picture = pl_offscreen_draw(illustrator->offscreen, &shot, &illustrator->error);
    if (picture && request->marks)
        draw_marks(picture, &shot, request->marks);
    if (picture) {
        cairo_surface_set_device_scale(picture, 1, 1);
        pl_picture_set_scale(picture,
                             &(PlPictureScale){shot.camera.frame, shot.camera.span / request->height});
    }
    return picture;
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
