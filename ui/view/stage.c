#include "ui/view/stage.h"

#include "core/model/query.h"
#include "render/sight.h"
#include "ui/view/exploding.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"

#define GLIDE_MILLISECONDS 320

/* A framed selection is shown with so many times its own room, and with at least this share of the whole. */
#define FRAME_ROOM 2.0
#define FRAME_CONTEXT 0.16

/* One that is revealed has less of the whole round it, so that a small hole in a large sheet is no speck. */
#define REVEAL_CONTEXT 0.05

/* Pixels that a fitted part leaves free for a tool's strip, so that it stays put when one opens. */
#define STRIP_ROOM 44

/* The picture is at rest once it has not moved for this long. */
#define SETTLE_MILLISECONDS 160

static const PlFocus no_focus = {PL_NONE, PL_NONE, PL_NONE};

enum {
    CHANGED,
    POINTED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(PlStage, pl_stage, G_TYPE_OBJECT)

static void pl_stage_finalize(GObject *object) {
    PlStage *self = PL_STAGE(object);
    g_cancellable_cancel(self->indexing);
    g_clear_object(&self->indexing);
    g_clear_object(&self->animation);
    g_clear_handle_id(&self->settling, g_source_remove);
    for (int side = 0; side < PL_N_SIDES; side++) {
        g_clear_pointer(&self->scenes[side], pl_scene_unref);
        g_array_unref(self->marks[side]);
    }
    g_array_unref(self->measurements);
    G_OBJECT_CLASS(pl_stage_parent_class)->finalize(object);
}

static void pl_stage_class_init(PlStageClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_stage_finalize;
    signals[CHANGED] = g_signal_new("changed", PL_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                    G_TYPE_NONE, 1, G_TYPE_UINT);
    signals[POINTED] = g_signal_new("pointed", PL_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                    G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_POINTER);
}

static void pl_stage_init(PlStage *self) {
    self->camera = pl_camera_default(800, 600);
    self->theme = pl_theme_screen(false);
    self->explosion = 1;
    self->units = pl_units_default(PL_UNIT_MM);
    self->measurements = g_array_new(FALSE, FALSE, sizeof(PlKeptMeasurement));
    for (int side = 0; side < PL_N_SIDES; side++) {
        self->focus[side] = no_focus;
        self->marks[side] = g_array_new(FALSE, FALSE, sizeof(PlEditMark));
    }
}

void pl_stage_changed(PlStage *self, PlStageChange change) {
    g_signal_emit(self, signals[CHANGED], 0, change);
}

static void settle(gpointer data) {
    PlStage *self = data;
    self->settling = 0;
    if (!self->held)
        pl_stage_changed(self, PL_STAGE_PICTURE);
}

void pl_stage_stir(PlStage *self) {
    g_clear_handle_id(&self->settling, g_source_remove);
    self->settling = g_timeout_add_once(SETTLE_MILLISECONDS, settle, self);
}

static void camera_moved(PlStage *self) {
    pl_stage_stir(self);
    pl_stage_changed(self, PL_STAGE_PICTURE | PL_STAGE_NOTES | PL_STAGE_CAMERA);
}

static void glide_step(double fraction, gpointer data) {
    PlStage *self = data;
    self->camera = pl_camera_between(&self->glide[0], &self->glide[1], fraction);
    camera_moved(self);
}

PlStage *pl_stage_new(GtkWidget *widget) {
    PlStage *self = g_object_new(PL_TYPE_STAGE, NULL);
    self->animation = adw_timed_animation_new(widget, 0, 1, GLIDE_MILLISECONDS,
                                              adw_callback_animation_target_new(glide_step, self, NULL));
    return self;
}

bool pl_stage_is_gliding(const PlStage *self) {
    return adw_animation_get_state(self->animation) == ADW_ANIMATION_PLAYING;
}

/* Where the camera is, or is on its way to. */
static PlCamera goal(const PlStage *self) {
    return pl_stage_is_gliding(self) ? self->glide[1] : self->camera;
}

static void glide_to(PlStage *self, const PlCamera *camera, bool fitted) {
    self->glide[0] = self->camera;
    self->glide[1] = *camera;
    self->fitted = fitted;
    adw_animation_play(self->animation);
}

void pl_stage_move(PlStage *self, const PlCamera *camera) {
    adw_animation_pause(self->animation);
    self->camera = *camera;
    self->fitted = false;
    camera_moved(self);
}

PlBox pl_stage_extent(const PlStage *self, const PlTransform *frame) {
    return pl_shot_extent(&(PlShot){{self->scenes[0], self->scenes[1]}}, frame);
}

static void fit(const PlStage *self, PlCamera *camera) {
    PlBox extent = pl_stage_extent(self, &camera->frame);
    if (self->scenes[0])
        extent = pl_box_union(extent, pl_callouts_extent(self->scenes[0], &self->callouts, &camera->frame));
    if (!(extent.min.x <= extent.max.x))
        return;
    double height = camera->height, room = fmin(STRIP_ROOM, height / 4);
    camera->height -= room;
    pl_camera_fit(camera, extent);
    camera->span *= height / camera->height;
    camera->height = height;
    pl_camera_pan(camera, 0, -room / 2);
}

void pl_stage_resize(PlStage *self, double width, double height) {
    if (width < 1 || height < 1 || (width == self->camera.width && height == self->camera.height))
        return;
    PlCamera *cameras[] = {&self->camera, &self->glide[0], &self->glide[1]};
    for (size_t i = 0; i < G_N_ELEMENTS(cameras); i++) {
        cameras[i]->width = width;
        cameras[i]->height = height;
    }
    pl_stage_keep_fitted(self);
}

void pl_stage_keep_fitted(PlStage *self) {
    if (self->fitted)
        fit(self, pl_stage_is_gliding(self) ? &self->glide[1] : &self->camera);
    camera_moved(self);
}

void pl_stage_fit(PlStage *self) {
    PlCamera camera = goal(self);
    fit(self, &camera);
    glide_to(self, &camera, true);
}

void pl_stage_look_from(PlStage *self, PlVec3 direction) {
    PlCamera camera = goal(self);
    pl_camera_look_from(&camera, direction);
    fit(self, &camera);
    glide_to(self, &camera, true);
}

void pl_stage_turn_to(PlStage *self, const PlTransform *frame) {
    PlCamera camera = goal(self);
    camera.frame = *frame;
    fit(self, &camera);
    glide_to(self, &camera, true);
}

static void frame_selection(PlStage *self, PlCamera camera, double context) {
    PlCamera whole = camera;
    PlBox box = pl_box_empty();
    for (int side = 0; side < PL_N_SIDES && self->scenes[side]; side++)
        box = pl_box_union(box, pl_scene_selection_extent(self->scenes[side], &camera.frame));
    if (!(box.min.x <= box.max.x)) {
        pl_stage_fit(self);
        return;
    }
    fit(self, &whole);
    pl_camera_fit(&camera, box);
    camera.span = CLAMP(FRAME_ROOM * camera.span, context * whole.span, fmax(whole.span, camera.span));
    glide_to(self, &camera, false);
}

void pl_stage_frame_selection(PlStage *self) {
    frame_selection(self, goal(self), FRAME_CONTEXT);
}

void pl_stage_reveal_selection(PlStage *self) {
    PlCamera camera = goal(self);
    PlVec3 direction = pl_sight_choose_direction(self->scenes, &camera.frame);
    if (pl_vec_distance(direction, camera.frame.z) > 0)
        pl_camera_look_from(&camera, direction);
    for (int side = 0; side < PL_N_SIDES && self->scenes[side]; side++)
        pl_sight_clear(self->scenes[side], direction);
    frame_selection(self, camera, REVEAL_CONTEXT);
}

void pl_stage_turn_to_selection(PlStage *self) {
    PlCamera camera = goal(self);
    if (!self->pickable || !self->scenes[0])
        return;
    PlVec3 direction = pl_sight_choose_direction(self->scenes, &camera.frame);
    bool turns = pl_vec_distance(direction, camera.frame.z) > 0;
    if (turns)
        pl_camera_look_from(&camera, direction);
    PlBox box = pl_scene_selection_extent(self->scenes[0], &camera.frame);
    double right = camera.span * camera.width / camera.height / 2, top = camera.span / 2;
    bool outside = box.min.x > right || box.max.x < -right || box.min.y > top || box.max.y < -top;
    if (!(box.min.x <= box.max.x) || (!turns && !outside))
        return;
    if (self->fitted)
        fit(self, &camera);
    else
        camera.frame.origin = pl_transform_point(&camera.frame, pl_box_centre(box));
    glide_to(self, &camera, self->fitted);
}

void pl_stage_set_perspective(PlStage *self, bool perspective) {
    if (pl_stage_is_gliding(self))
        adw_animation_skip(self->animation);
    self->camera.perspective = perspective;
    if (self->fitted)
        fit(self, &self->camera);
    camera_moved(self);
}

/* Asking a part for anything makes its search tree. */
static void index_parts(GTask *task, gpointer source, gpointer parts, GCancellable *cancellable) {
    for (guint i = 0; i < ((GPtrArray *)parts)->len && !g_cancellable_is_cancelled(cancellable); i++) {
        const PlPart *part = g_ptr_array_index((GPtrArray *)parts, i);
        PlHit hit;
        pl_part_nearest(part, part->box.min, 0, &hit);
    }
    g_task_return_boolean(task, TRUE);
}

static void parts_indexed(GObject *source, GAsyncResult *result, gpointer stage) {
    if (g_task_propagate_boolean(G_TASK(result), NULL))
        PL_STAGE(stage)->pickable = true;
}

static void start_indexing(PlStage *self) {
    g_cancellable_cancel(self->indexing);
    g_clear_object(&self->indexing);
    self->indexing = g_cancellable_new();
    self->pickable = false;

    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_unref);
    for (int side = 0; side < PL_N_SIDES && self->scenes[side]; side++) {
        const PlModel *model = pl_scene_model(self->scenes[side]);
        for (guint part = 0; part < model->parts->len; part++)
            g_ptr_array_add(parts, pl_part_ref(pl_model_part(model, part)));
    }
    g_autoptr(GTask) task = g_task_new(NULL, self->indexing, parts_indexed, self);
    g_task_set_task_data(task, parts, (GDestroyNotify)g_ptr_array_unref);
    g_task_run_in_thread(task, index_parts);
}

void pl_stage_set_scenes(PlStage *self, PlScene *first, PlScene *second, bool keep_camera) {
    keep_camera = keep_camera && self->scenes[0] && first;
    PlScene *scenes[PL_N_SIDES] = {first, second};
    for (int side = 0; side < PL_N_SIDES; side++) {
        g_clear_pointer(&self->scenes[side], pl_scene_unref);
        self->scenes[side] = scenes[side] ? pl_scene_ref(scenes[side]) : NULL;
        g_array_set_size(self->marks[side], 0);
        self->focus[side] = no_focus;
    }
    self->callouts.chosen = false;
    start_indexing(self);
    self->exploded = false;
    pl_measuring_clear(self);
    self->section.active = self->section.active && keep_camera;
    pl_sectioning_refresh(self);
    if (!keep_camera) {
        adw_animation_pause(self->animation);
        pl_camera_look_from(&self->camera, pl_view_direction(PL_VIEW_ISOMETRIC));
        fit(self, &self->camera);
        self->fitted = true;
    }
    pl_stage_changed(self, PL_STAGE_EVERYTHING);
}

PlShot pl_stage_shot(const PlStage *self, int side) {
    return (PlShot){{self->scenes[side], self->overlaid && side == 0 ? self->scenes[1] : NULL},
                    self->camera,
                    self->theme,
                    1,
                    self->settling != 0 || self->held || pl_stage_is_gliding(self)};
}

bool pl_stage_pick(const PlStage *self, int *side, PlVec2 pixel, PlPick *pick) {
    PlRay ray = pl_camera_ray(&self->camera, pixel);
    bool found = self->scenes[*side] && pl_scene_pick(self->scenes[*side], ray, pick);

    /* Where overlaid revisions coincide, the new one is meant. */
    PlPick other;
    if (self->overlaid && self->scenes[1] && pl_scene_pick(self->scenes[1], ray, &other) &&
        (!found || other.distance < pick->distance + PL_LENGTH_TOLERANCE)) {
        *pick = other;
        *side = 1;
        return true;
    }
    return found;
}

void pl_stage_point(PlStage *self, PlPointing how, int side, const PlPick *pick) {
    self->pointed_side = side;
    g_signal_emit(self, signals[POINTED], 0, how, pick);
}

PlVec3 pl_stage_pivot(const PlStage *self, int side, PlVec2 pixel) {
    PlPick pick;
    if (self->pickable && pl_stage_pick(self, &side, pixel, &pick))
        return pick.point;
    return self->camera.frame.origin;
}

void pl_stage_select(PlStage *self, int side, const PlTarget *target) {
    PlScene *scene = self->scenes[side];
    if (!scene)
        return;
    pl_scene_highlight(scene, PL_HIGHLIGHT_SELECTED, target);
    PlFocus *focus = &self->focus[side];
    *focus = no_focus;
    if (target && target->n_features == 1 && pl_scene_document(scene)) {
        const PlModel *model = pl_scene_model(scene);
        int used =
            target->occurrence != PL_NONE ? pl_model_occurrence(model, target->occurrence)->part : PL_NONE;
        focus->part = target->part != PL_NONE ? target->part : used;
        focus->occurrence = used == focus->part ? target->occurrence : pl_scene_first_use(scene, focus->part);
        focus->feature = target->features[0];
    }
    pl_stage_changed(self, PL_STAGE_PICTURE | PL_STAGE_NOTES);
}

void pl_stage_set_tool(PlStage *self, PlTool tool) {
    if (tool == self->tool)
        return;
    if (tool != PL_TOOL_SELECT && tool != PL_TOOL_SECTION_FACE)
        pl_exploding_set(self, false, self->explosion);
    self->tool = tool;
    self->first.exists = self->hovered.exists = false;
    pl_stage_point(self, PL_POINTING_HOVER, 0, NULL);
    pl_stage_changed(self, PL_STAGE_TOOLS | PL_STAGE_NOTES);
}

static void keep_clear_of_controls(PlNotes *notes, GtkWidget *pane) {
    GtkWidget *overlay = gtk_widget_get_ancestor(pane, GTK_TYPE_OVERLAY);
    for (GtkWidget *control = gtk_widget_get_first_child(overlay); control;
         control = gtk_widget_get_next_sibling(control)) {
        graphene_rect_t bounds;
        if (!gtk_widget_is_ancestor(pane, control) && gtk_widget_get_visible(control) &&
            gtk_widget_compute_bounds(control, pane, &bounds))
            pl_notes_keep_clear(notes, pl_vec2(bounds.origin.x, bounds.origin.y),
                                pl_vec2(bounds.size.width, bounds.size.height));
    }
}

/* Overlaid revisions share their numbers: the old one adds only those that the new one lacks. */
static void draw_marks(const PlStage *self, int side, PlNotes *notes) {
    for (guint i = 0; i < MIN(self->marks[side]->len, PL_MAX_DRAWN_MARKS); i++) {
        PlEditMark mark = g_array_index(self->marks[side], PlEditMark, i);
        bool shared = false;
        for (guint k = 0; self->overlaid && side == 0 && !shared && k < self->marks[1]->len; k++)
            shared = g_array_index(self->marks[1], PlEditMark, k).change == mark.change;
        if (self->pickable && !self->overlaid && !self->marks_chosen)
            mark = pl_revision_mark_as_seen(self->scenes[side], &self->camera, mark);
        if (!shared)
            pl_notes_edit(notes, &mark, self->marks_chosen && i == 0);
    }
}

void pl_stage_draw_notes(const PlStage *self, int pane, GtkWidget *widget, cairo_t *cr) {
    if (self->scenes[0])
        pl_callouts_draw(cr, self->scenes[0], &self->callouts, &self->camera, self->theme, &self->units);
    PlNotes *notes = pl_notes_begin(cr, &self->camera, self->theme, &self->units);
    keep_clear_of_controls(notes, widget);
    for (int side = 0; side < PL_N_SIDES && self->scenes[side]; side++) {
        if (side != pane && !self->overlaid)
            continue;
        const PlScene *scene = self->scenes[side];
        const PlFocus *focus = &self->focus[side];
        pl_measuring_draw(self, side, notes);
        if (!pl_measuring_is_active(self))
            draw_marks(self, side, notes);
        if (focus->remark)
            pl_notes_remark(notes, focus->remarked, focus->remark);
        if (focus->feature != PL_NONE && !pl_measuring_is_active(self) &&
            pl_scene_visibility(scene, focus->occurrence) != PL_HIDDEN)
            pl_notes_feature(notes, pl_document_reading(pl_scene_document(scene), focus->part),
                             focus->feature, pl_scene_placement(scene, focus->occurrence), focus->omitted);
    }
    pl_notes_end(notes);
}
