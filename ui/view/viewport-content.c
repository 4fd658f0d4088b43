/* What the viewport shows, and what it tells about it. */
#include "render/notes/insets.h"
#include "render/offscreen.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"
#include "ui/view/viewport-private.h"

void pl_viewport_set_model(PlViewport *self, PlModel *model, bool keep_camera) {
    g_autoptr(PlScene) scene = model ? pl_scene_new(model) : NULL;
    pl_stage_set_scenes(self->stage, scene, NULL, keep_camera);
}

void pl_viewport_set_document(PlViewport *self, PlDocument *document, bool keep_camera) {
    PlScene *shown = self->stage->scenes[0];
    if (shown && document && pl_scene_model(shown) == document->model) {
        pl_scene_set_document(shown, document);
        pl_stage_select(self->stage, 0, NULL);
        pl_stage_changed(self->stage, PL_STAGE_LEGEND);
        return;
    }
    g_autoptr(PlScene) scene = document ? pl_scene_new_for_document(document) : NULL;
    pl_stage_set_scenes(self->stage, scene, NULL, keep_camera);
}

PlScene *pl_viewport_get_scene(PlViewport *self) {
    return self->stage->scenes[0];
}

PlStage *pl_viewport_get_stage(PlViewport *self) {
    return self->stage;
}

void pl_viewport_set_units(PlViewport *self, const PlUnits *units) {
    self->stage->units = *units;
    pl_stage_changed(self->stage, PL_STAGE_NOTES | PL_STAGE_TOOLS | PL_STAGE_LEGEND);
}

void pl_viewport_select(PlViewport *self, const PlTarget *target) {
    pl_stage_select(self->stage, 0, target);
}

void pl_viewport_hover(PlViewport *self, const PlTarget *target) {
    if (!self->stage->scenes[0])
        return;
    pl_scene_highlight(self->stage->scenes[0], PL_HIGHLIGHT_HOVERED, target);
    pl_stage_changed(self->stage, PL_STAGE_PICTURE);
}

void pl_viewport_remark(PlViewport *self, int occurrence, const PlVec3 ends[2], const char *text) {
    PlFocus *focus = &self->stage->focus[0];
    focus->remark = g_intern_string(text);
    for (int end = 0; end < 2; end++)
        focus->remarked[end] =
            pl_transform_point(pl_scene_placement(self->stage->scenes[0], occurrence), ends[end]);
    pl_stage_changed(self->stage, PL_STAGE_NOTES);
}

void pl_viewport_frame_selection(PlViewport *self) {
    pl_stage_frame_selection(self->stage);
}

bool pl_viewport_is_moving(PlViewport *self) {
    return pl_stage_shot(self->stage, 0).moving;
}

void pl_viewport_set_visibility(PlViewport *self, int occurrence, PlVisibility visibility) {
    g_return_if_fail(self->stage->scenes[0]);
    pl_scene_set_visibility(self->stage->scenes[0], occurrence, visibility);
    pl_sectioning_refresh(self->stage);
}

PlVisibility pl_viewport_get_visibility(PlViewport *self, int occurrence) {
    return self->stage->scenes[0] ? pl_scene_visibility(self->stage->scenes[0], occurrence) : PL_SHOWN;
}

void pl_viewport_isolate(PlViewport *self, int occurrence) {
    PlScene *scene = self->stage->scenes[0];
    if (!scene)
        return;
    const PlModel *model = pl_scene_model(scene);
    for (guint id = 0; id < model->occurrences->len; id++)
        if (pl_model_occurrence(model, id)->parent == PL_NONE)
            pl_scene_set_visibility(scene, id, occurrence == PL_NONE ? PL_SHOWN : PL_HIDDEN);
    if (occurrence != PL_NONE)
        pl_scene_set_visibility(scene, occurrence, PL_SHOWN);
    pl_sectioning_refresh(self->stage);
    pl_stage_fit(self->stage);
}

char *pl_viewport_measurements_text(PlViewport *self) {
    return pl_measuring_text(self->stage);
}

bool pl_viewport_locate(PlViewport *self, PlVec3 point, double *x, double *y) {
    const PlCamera *camera = &self->stage->camera;
    PlVec2 pixel;
    return pl_camera_project(camera, point, &pixel) &&
           gtk_widget_translate_coordinates(self->panes[0], GTK_WIDGET(self), pixel.x, pixel.y, x, y) &&
           pixel.x >= 0 && pixel.y >= 0 && pixel.x < camera->width && pixel.y < camera->height;
}

static bool paint_pane(PlViewport *self, int side, cairo_t *cr, GError **error) {
    cairo_surface_t *picture = pl_canvas_picture(pl_pane_get_canvas(PL_PANE(self->panes[side])), error);
    if (!picture)
        return false;
    cairo_save(cr);
    cairo_translate(cr, side * self->stage->camera.width, 0);
    cairo_rectangle(cr, 0, 0, self->stage->camera.width, self->stage->camera.height);
    cairo_clip(cr);
    cairo_set_source_surface(cr, picture, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    pl_stage_draw_notes(self->stage, side, self->panes[side], cr);
    cairo_restore(cr);
    cairo_surface_destroy(picture);
    return true;
}

GBytes *pl_viewport_to_png(PlViewport *self, GError **error) {
    int n_panes = gtk_widget_get_visible(self->panes[1]) ? 2 : 1;
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    PlCamera whole = self->stage->camera;
    whole.width *= n_panes;
    cairo_surface_t *sheet =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)whole.width * scale, (int)whole.height * scale);
    cairo_surface_set_device_scale(sheet, scale, scale);
    cairo_t *cr = cairo_create(sheet);

    GBytes *png = NULL;
    if (paint_pane(self, 0, cr, error) && (n_panes == 1 || paint_pane(self, 1, cr, error))) {
        g_autoptr(PlLegend) legend = pl_viewport_make_legend(self);
        pl_insets_draw(cr, &whole, legend, self->stage->theme);
        png = pl_picture_encode(sheet);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(sheet);
    return png;
}
