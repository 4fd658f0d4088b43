#include "ui/view/navigation.h"

#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"

/* A press that moves fewer pixels than this is a click. */
#define CLICK_SLACK 4

#define RADIANS_PER_PIXEL 0.008
#define ZOOM_PER_NOTCH 1.2
#define PIXELS_PER_NOTCH 30.0

/* What one key press does. */
#define KEY_TURN PL_RADIANS(15)
#define KEY_PIXELS 40

typedef struct {
    GtkWidget *widget;
    PlStage *stage;
    int side;
    PlVec2 pointer;
    int hovered[3]; /* the side, occurrence and face that were last reported */

    bool pressed, dragging, holds_section;
    PlDragMotion motion;
    PlVec2 start, moved;
    PlVec3 pivot;
    double section_start;

    double pinch_scale, twist_angle;
} Navigation;

static PlVec2 middle(const Navigation *self) {
    return pl_vec2(self->stage->camera.width / 2, self->stage->camera.height / 2);
}

static void report_hover(Navigation *self, int side, const PlPick *pick) {
    int hovered[3] = {pick ? side : PL_NONE, pick ? pick->occurrence : PL_NONE, pick ? pick->face : PL_NONE};
    if (memcmp(hovered, self->hovered, sizeof hovered) == 0)
        return;
    memcpy(self->hovered, hovered, sizeof hovered);
    pl_stage_point(self->stage, PL_POINTING_HOVER, side, pick);
}

static void leave(Navigation *self) {
    report_hover(self, self->side, NULL);
    pl_measuring_hover(self->stage, self->side, NULL, false);
}

static void hover(Navigation *self, PlVec2 pixel, GdkModifierType modifiers) {
    PlStage *stage = self->stage;
    bool on_handle = pl_sectioning_handle_is_at(stage, pixel);
    gtk_widget_set_cursor_from_name(self->widget, on_handle                       ? "grab"
                                                  : stage->tool != PL_TOOL_SELECT ? "crosshair"
                                                                                  : NULL);
    if (on_handle || !stage->pickable || pl_stage_is_gliding(stage)) {
        leave(self);
    } else if (pl_measuring_is_active(stage)) {
        pl_measuring_hover(stage, self->side, &pixel, modifiers & GDK_SHIFT_MASK);
    } else {
        int side = self->side;
        PlPick pick;
        bool found = pl_stage_pick(stage, &side, pixel, &pick);
        report_hover(self, side, found ? &pick : NULL);
    }
}

static void click(Navigation *self, PlVec2 pixel, bool for_menu, GdkModifierType modifiers) {
    PlStage *stage = self->stage;
    if (pl_measuring_is_active(stage) && !for_menu) {
        pl_measuring_click(stage, self->side, pixel, modifiers & GDK_SHIFT_MASK);
        return;
    }
    int side = self->side;
    PlPick pick;
    bool found = pl_stage_pick(stage, &side, pixel, &pick);
    if (stage->tool != PL_TOOL_SECTION_FACE || for_menu)
        pl_stage_point(stage, for_menu ? PL_POINTING_MENU : PL_POINTING_CLICK, side, found ? &pick : NULL);
    else if (!found || !pl_sectioning_use_face(stage, side, &pick))
        gtk_widget_error_bell(self->widget);
}

static void move(Navigation *self, PlDragMotion motion, PlVec3 pivot, PlVec2 step) {
    PlCamera camera = self->stage->camera;
    pl_camera_focus(&camera, pivot);
    if (motion == PL_DRAG_ORBIT)
        pl_camera_orbit(&camera, pivot, step.x * RADIANS_PER_PIXEL, step.y * RADIANS_PER_PIXEL);
    else if (motion == PL_DRAG_PAN)
        pl_camera_pan(&camera, step.x, step.y);
    else if (motion == PL_DRAG_ZOOM)
        pl_camera_zoom(&camera, pivot, pow(ZOOM_PER_NOTCH, -step.y / PIXELS_PER_NOTCH));
    pl_stage_move(self->stage, &camera);
}

/* What lies under the pixel stays there. */
static void zoom_at(Navigation *self, PlVec2 pixel, double factor) {
    PlCamera camera = self->stage->camera;
    pl_camera_focus(&camera, pl_stage_pivot(self->stage, self->side, pixel));
    pl_camera_zoom(&camera, pl_camera_unproject(&camera, pixel), factor);
    pl_stage_move(self->stage, &camera);
}

static void roll(Navigation *self, double angle) {
    PlCamera camera = self->stage->camera;
    pl_camera_roll(&camera, angle);
    pl_stage_move(self->stage, &camera);
}

static GdkModifierType modifiers_of(gpointer controller) {
    return gtk_event_controller_get_current_event_state(controller);
}

static void on_motion(GtkEventController *controller, double x, double y, Navigation *self) {
    /* GTK repeats the last motion whenever the layout changes; that must not undo what the keys did. */
    if (x == self->pointer.x && y == self->pointer.y)
        return;
    self->pointer = pl_vec2(x, y);
    if (!self->pressed)
        hover(self, self->pointer, modifiers_of(controller));
}

static void on_drag_begin(GtkGestureSingle *gesture, double x, double y, Navigation *self) {
    guint button = gtk_gesture_single_get_current_button(gesture);
    gtk_widget_grab_focus(self->widget);
    self->pressed = true;
    self->dragging = false;
    self->start = pl_vec2(x, y);
    self->moved = pl_vec2(0, 0);
    self->motion = pl_mouse_motion(self->stage->mouse, button, modifiers_of(gesture));
    self->pivot = pl_stage_pivot(self->stage, self->side, self->start);
    self->holds_section =
        button == GDK_BUTTON_PRIMARY && pl_sectioning_handle_is_at(self->stage, self->start);
    self->section_start = self->stage->section.position;
}

static void on_drag_update(GtkGestureDrag *gesture, double x, double y, Navigation *self) {
    PlVec2 moved = pl_vec2(x, y);
    if (!self->dragging && pl_vec2_length(moved) < CLICK_SLACK)
        return;
    if (!self->dragging) {
        self->dragging = self->stage->held = true;
        leave(self);
        gtk_widget_set_cursor_from_name(self->widget, "grabbing");
    }
    if (self->holds_section)
        pl_sectioning_set_position(self->stage,
                                   self->section_start + pl_sectioning_drag_distance(self->stage, moved));
    else if (self->motion != PL_DRAG_NOTHING)
        move(self, self->motion, self->pivot, pl_vec2_sub(moved, self->moved));
    self->moved = moved;
}

static void on_drag_end(GtkGestureSingle *gesture, double x, double y, Navigation *self) {
    guint button = gtk_gesture_single_get_current_button(gesture);
    self->pressed = false;
    if (self->stage->held)
        pl_stage_stir(self->stage);
    self->stage->held = false;
    if (self->dragging)
        hover(self, pl_vec2_add(self->start, pl_vec2(x, y)), modifiers_of(gesture));
    else if (!self->holds_section && (button == GDK_BUTTON_PRIMARY || button == GDK_BUTTON_SECONDARY))
        click(self, self->start, button == GDK_BUTTON_SECONDARY, modifiers_of(gesture));
}

/* A second finger ends the first one's drag, which must not count as a click. */
static void on_drag_cancel(Navigation *self) {
    self->dragging = true;
}

static void on_released(GtkGestureSingle *gesture, int presses, double x, double y, Navigation *self) {
    guint button = gtk_gesture_single_get_current_button(gesture);
    if (presses == 2 && button == GDK_BUTTON_MIDDLE)
        pl_stage_fit(self->stage);
    else if (presses == 2 && button == GDK_BUTTON_PRIMARY && self->stage->tool == PL_TOOL_SELECT)
        pl_stage_frame_selection(self->stage);
}

/* A wheel zooms. Two fingers on a touchpad pan, with Shift orbit, and with Ctrl zoom. */
static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy, Navigation *self) {
    GdkDevice *device = gtk_event_controller_get_current_event_device(GTK_EVENT_CONTROLLER(controller));
    bool in_pixels = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
    bool touchpad = in_pixels || (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
    PlVec2 step = pl_vec2_scale(pl_vec2(dx, dy), in_pixels ? -1 : -PIXELS_PER_NOTCH);
    GdkModifierType modifiers = modifiers_of(controller);
    if (touchpad && !(modifiers & GDK_CONTROL_MASK)) {
        move(self, modifiers & GDK_SHIFT_MASK ? PL_DRAG_ORBIT : PL_DRAG_PAN, self->stage->camera.frame.origin,
             step);
    } else {
        bool reversed = !touchpad && pl_mouse_pulls_to_zoom(self->stage->mouse);
        zoom_at(self, self->pointer, pow(ZOOM_PER_NOTCH, (reversed ? -step.y : step.y) / PIXELS_PER_NOTCH));
    }
    return TRUE;
}

static void on_two_fingers(GtkGesture *gesture, GdkEventSequence *sequence, Navigation *self) {
    self->pinch_scale = 1;
    self->twist_angle = 0;
    gtk_gesture_get_bounding_box_center(gesture, &self->start.x, &self->start.y);
}

static void on_pinch(GtkGesture *gesture, double scale, Navigation *self) {
    PlVec2 centre = self->start;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    move(self, PL_DRAG_PAN, self->stage->camera.frame.origin, pl_vec2_sub(centre, self->start));
    if (scale > 0) {
        zoom_at(self, centre, scale / self->pinch_scale);
        self->pinch_scale = scale;
    }
    self->start = centre;
}

static void on_twist(GtkGestureRotate *gesture, double angle, double since_start, Navigation *self) {
    roll(self, remainder(since_start - self->twist_angle, 2 * PL_PI));
    self->twist_angle = since_start;
}

static bool press_arrow(Navigation *self, guint key, GdkModifierType modifiers) {
    PlVec2 way =
        pl_vec2((key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up));
    if (pl_vec2_length(way) == 0)
        return false;

    /* With Ctrl the steps are fine enough to bring an edge under the middle of the view. */
    double share = modifiers & GDK_CONTROL_MASK ? 0.1 : 1;
    PlVec3 pivot = self->stage->camera.frame.origin;
    if (modifiers & GDK_ALT_MASK)
        roll(self, (way.x + way.y) * share * KEY_TURN);
    else if (modifiers & GDK_SHIFT_MASK)
        move(self, PL_DRAG_PAN, pivot, pl_vec2_scale(way, share * KEY_PIXELS));
    else
        move(self, PL_DRAG_ORBIT, pivot, pl_vec2_scale(way, share * KEY_TURN / RADIANS_PER_PIXEL));
    return true;
}

/* The keys point at the middle of the view. */
static gboolean on_key(GtkEventController *controller, guint key, guint code, GdkModifierType modifiers,
                       Navigation *self) {
    bool plain = !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK));
    if (plain && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)) {
        click(self, middle(self), false, modifiers);
        return TRUE;
    }
    if (key == GDK_KEY_Menu) {
        click(self, middle(self), true, modifiers);
        return TRUE;
    }
    if (plain && (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add))
        zoom_at(self, middle(self), ZOOM_PER_NOTCH);
    else if (plain && (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract))
        zoom_at(self, middle(self), 1 / ZOOM_PER_NOTCH);
    else if (!press_arrow(self, key, modifiers))
        return FALSE;
    if (self->stage->tool != PL_TOOL_SELECT)
        hover(self, middle(self), 0);
    return TRUE;
}

static gpointer add(GtkWidget *widget, gpointer controller) {
    gtk_widget_add_controller(widget, controller);
    return controller;
}

void pl_navigation_attach(GtkWidget *widget, PlStage *stage, int side) {
    Navigation *self = g_new(Navigation, 1);
    *self = (Navigation){widget, stage, side, .hovered = {PL_NONE, PL_NONE, PL_NONE}};
    g_object_set_data_full(G_OBJECT(widget), "navigation", self, g_free);

    gpointer motion = add(widget, gtk_event_controller_motion_new());
    g_signal_connect(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave), self);

    gpointer drag = add(widget, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), self);

    gpointer clicks = add(widget, gtk_gesture_click_new());
    gtk_gesture_single_set_button(clicks, 0);
    g_signal_connect(clicks, "released", G_CALLBACK(on_released), self);

    gpointer pinch = add(widget, gtk_gesture_zoom_new());
    g_signal_connect(pinch, "begin", G_CALLBACK(on_two_fingers), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    g_signal_connect(add(widget, gtk_gesture_rotate_new()), "angle-changed", G_CALLBACK(on_twist), self);

    g_signal_connect(add(widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES)),
                     "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(add(widget, gtk_event_controller_key_new()), "key-pressed", G_CALLBACK(on_key), self);
}
