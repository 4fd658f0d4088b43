#include "ui/flat/flat-canvas.h"

#include "render/theme.h"
#include "ui/flat/flat-measuring.h"
#include "ui/session/settings.h"
#include "ui/view/keys.h"
#include "ui/view/mouse.h"

/* All in pixels. */
#define FIT_MARGIN 56.0
#define PICK_REACH 4.0
#define CLICK_SLOP 4.0
#define PAN_STEP 40.0

#define ZOOM_STEP 1.2
#define FRAME_SHARE 0.6 /* of the widget that a framed selection fills */

/* How far it zooms out and in, against the fitted size. Cairo's coordinates end at about eight million. */
#define LEAST_ZOOM 0.2
#define MOST_ZOOM 1000.0

struct _PlFlatCanvas {
    GtkWidget parent_instance;
    GtkGestureDrag *drag;
    PlSelection *selection;
    PlFlat *flat;
    int part; /* that the flat is of */
    PlUnits units;
    GArray *notes;                        /* of PlDrawingNote */
    PlFlatCamera camera, camera_at_start; /* of the gesture */
    bool fitted, dragged;
    PlVec2 pointer;
    PlFlatMeasuring measuring;
    GskRenderNode *drawing; /* all but the highlights, kept while the camera rests */
};

enum {
    PROP_MEASURING = 1
};

G_DEFINE_FINAL_TYPE(PlFlatCanvas, pl_flat_canvas, GTK_TYPE_WIDGET)

static PlVec2 size_of(PlFlatCanvas *self) {
    return pl_vec2(gtk_widget_get_width(GTK_WIDGET(self)), gtk_widget_get_height(GTK_WIDGET(self)));
}

static void redraw(PlFlatCanvas *self) {
    g_clear_pointer(&self->drawing, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static double fitting_scale(PlFlatCanvas *self) {
    PlVec2 size = size_of(self);
    return fmin(fmax(size.x - 2 * FIT_MARGIN, 1) / self->flat->size.x,
                fmax(size.y - 2 * FIT_MARGIN, 1) / self->flat->size.y);
}

/* Puts a point of the blank on a pixel. */
static void move(PlFlatCanvas *self, PlVec2 point, PlVec2 pixel, double scale) {
    if (!self->flat)
        return;
    scale = CLAMP(scale, LEAST_ZOOM * fitting_scale(self), MOST_ZOOM * fitting_scale(self));
    self->camera = (PlFlatCamera){{pixel.x - scale * point.x, pixel.y + scale * point.y}, scale};
    self->fitted = false;
    redraw(self);
}

static void zoom(PlFlatCanvas *self, PlVec2 pixel, double factor) {
    move(self, pl_flat_from_pixel(self->camera, pixel), pixel, self->camera.scale * factor);
}

static void pan(PlFlatCanvas *self, PlFlatCamera from, double right, double down) {
    move(self, pl_vec2(0, 0), pl_vec2_add(from.origin, pl_vec2(right, down)), from.scale);
}

void pl_flat_canvas_fit(PlFlatCanvas *self) {
    if (self->flat)
        move(self, pl_vec2_scale(self->flat->size, 0.5), pl_vec2_scale(size_of(self), 0.5),
             fitting_scale(self));
    self->fitted = true;
}

static const PlTarget *if_shown(PlFlatCanvas *self, const PlTarget *target) {
    return self->flat && target && target->part == self->part ? target : NULL;
}

static void frame_selection(PlFlatCanvas *self) {
    const PlTarget *target = if_shown(self, pl_selection_target(self->selection));
    PlBox box = target ? pl_flat_target_box(self->flat, target) : pl_box_empty();
    if (box.min.x > box.max.x) {
        pl_flat_canvas_fit(self);
        return;
    }
    PlVec2 size = size_of(self);
    PlVec3 centre = pl_box_centre(box);
    move(self, pl_vec2(centre.x, centre.y), pl_vec2_scale(size, 0.5),
         FRAME_SHARE * fmin(size.x / (box.max.x - box.min.x), size.y / (box.max.y - box.min.y)));
}

PlVec2 pl_flat_canvas_locate(PlFlatCanvas *self, PlVec2 point) {
    return pl_flat_to_pixel(self->camera, point);
}

const PlFlat *pl_flat_canvas_flat(PlFlatCanvas *self) {
    return self->flat;
}

void pl_flat_canvas_set_flat(PlFlatCanvas *self, PlFlat *flat, const PlUnits *units) {
    g_autoptr(PlFlat) old = self->flat;
    self->flat = flat;
    self->part = pl_selection_part(self->selection);
    self->units = *units;
    if (!old || !flat || old->reading != flat->reading || old->k_factor != flat->k_factor)
        pl_flat_measuring_clear(&self->measuring);
    g_clear_pointer(&self->notes, g_array_unref);
    self->notes = flat ? pl_drawing_notes(flat, &(PlDrawingOptions){.units = *units}) : NULL;
    if (self->fitted || !old || !flat || old->reading != flat->reading)
        pl_flat_canvas_fit(self);
    redraw(self);
}

void pl_flat_canvas_bind(PlFlatCanvas *self, PlSelection *selection) {
    self->selection = g_object_ref(selection);
    pl_connect(selection, "changed", gtk_widget_queue_draw, self);
    pl_connect(selection, "hover-changed", gtk_widget_queue_draw, self);
    pl_connect(selection, "frame", frame_selection, self);
}

static int face_at(PlFlatCanvas *self, PlVec2 pixel) {
    return self->flat ? pl_flat_pick(self->flat, pl_flat_from_pixel(self->camera, pixel),
                                     PICK_REACH / self->camera.scale)
                      : PL_NONE;
}

char *pl_flat_canvas_measurements_text(PlFlatCanvas *self) {
    return pl_flat_measuring_text(&self->measuring, &self->units);
}

void pl_flat_canvas_copy_measurements(PlFlatCanvas *self) {
    g_autofree char *text = pl_flat_canvas_measurements_text(self);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

void pl_flat_canvas_clear_measurements(PlFlatCanvas *self) {
    pl_flat_measuring_clear(&self->measuring);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void aim(PlFlatCanvas *self, PlVec2 pixel, gpointer controller) {
    pl_flat_measuring_hover(&self->measuring, self->flat, self->camera, pixel,
                            gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(PlFlatCanvas *self, double x, double y, GtkEventController *controller) {
    self->pointer = pl_vec2(x, y);
    if (self->measuring.active) {
        aim(self, self->pointer, controller);
        return;
    }
    int face = gtk_gesture_is_active(GTK_GESTURE(self->drag)) ? PL_NONE : face_at(self, self->pointer);
    int feature = face == PL_NONE ? PL_NONE : self->flat->reading->faces[face].feature;
    pl_selection_hover_features(self->selection, &feature, feature != PL_NONE);
}

static void on_leave(PlFlatCanvas *self) {
    self->measuring.has_hovered = false;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    pl_selection_hover(self->selection, NULL);
}

static void on_gesture_begin(PlFlatCanvas *self) {
    self->camera_at_start = self->camera;
    self->dragged = false;
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(PlFlatCanvas *self, double right, double down) {
    self->dragged |= hypot(right, down) > CLICK_SLOP;
    if (self->dragged)
        pan(self, self->camera_at_start, right, down);
}

static void on_drag_end(PlFlatCanvas *self) {
    PlVec2 pixel;
    if (self->dragged || !gtk_gesture_drag_get_start_point(self->drag, &pixel.x, &pixel.y))
        return;
    if (self->measuring.active) {
        aim(self, pixel, self->drag);
        pl_flat_measuring_click(&self->measuring);
        return;
    }
    int face = face_at(self, pixel);
    if (face == PL_NONE)
        pl_selection_select_features(self->selection, NULL, 0);
    else
        pl_selection_select_face(self->selection, pl_selection_occurrence(self->selection), self->part, face,
                                 self->flat->reading->faces[face].feature);
}

static void on_pinch(PlFlatCanvas *self, double factor) {
    self->dragged = true;
    zoom(self, self->pointer, factor * self->camera_at_start.scale / self->camera.scale);
}

/* A wheel zooms, the same way round as in the 3D view, and two fingers pan. */
static gboolean on_scroll(PlFlatCanvas *self, double right, double down, GtkEventControllerScroll *scroll) {
    g_autofree char *preset = g_settings_get_string(pl_settings(), "mouse-preset");
    if (gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_SURFACE)
        pan(self, self->camera, -right, -down);
    else
        zoom(self, self->pointer,
             pow(ZOOM_STEP, pl_mouse_pulls_to_zoom(pl_mouse_preset_from_name(preset)) ? down : -down));
    return TRUE;
}

static bool use_measuring_key(PlFlatCanvas *self, guint key, GdkModifierType modifiers) {
    PlFlatMeasuring *tool = &self->measuring;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) {
        if (key != GDK_KEY_c || tool->kept->len == 0)
            return false;
        pl_flat_canvas_copy_measurements(self);
    } else if (key == GDK_KEY_BackSpace || (key == GDK_KEY_Escape && tool->has_first)) {
        pl_flat_measuring_undo(tool);
    } else if (key == GDK_KEY_Escape && tool->active) {
        g_object_set(self, "measuring", FALSE, NULL);
    } else if (key == GDK_KEY_Delete) {
        pl_flat_measuring_clear(tool);
    } else {
        return false;
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return true;
}

static gboolean on_key(PlFlatCanvas *self, guint key, guint code, GdkModifierType modifiers) {
    if (use_measuring_key(self, key, modifiers))
        return TRUE;
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    gunichar letter = gdk_keyval_to_unicode(key);
    if (right || down)
        pan(self, self->camera, right * PAN_STEP, down * PAN_STEP);
    else if (letter == '+' || letter == '=' || letter == '-')
        zoom(self, pl_vec2_scale(size_of(self), 0.5), letter == '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (letter == 'f')
        pl_flat_canvas_fit(self);
    else if (letter == 'F')
        frame_selection(self);
    else
        return FALSE;
    return TRUE;
}

static void pl_flat_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    PlFlatCanvas *self = PL_FLAT_CANVAS(widget);
    if (!self->flat)
        return;
    if (!self->drawing) {
        GtkSnapshot *own = gtk_snapshot_new();
        PlSketch sketch = pl_sketch_begin(widget, own);
        pl_flat_paint(&sketch, self->flat, self->notes, self->camera, &self->units);
        pl_sketch_end(&sketch);
        self->drawing = gtk_snapshot_free_to_node(own);
    }
    if (self->drawing)
        gtk_snapshot_append_node(snapshot, self->drawing);

    const PlTheme *theme = pl_theme_screen(adw_style_manager_get_dark(adw_style_manager_get_default()));
    const PlTarget *selected = if_shown(self, pl_selection_target(self->selection));
    const PlTarget *hovered = if_shown(self, pl_selection_hover_target(self->selection));
    if (!selected && !hovered && !self->measuring.active && self->measuring.kept->len == 0)
        return;
    PlSketch sketch = pl_sketch_begin(widget, snapshot);
    if (selected)
        pl_flat_paint_target(&sketch, self->flat, self->camera, selected, theme->selection, 0.45);
    if (hovered)
        pl_flat_paint_target(&sketch, self->flat, self->camera, hovered, theme->selection, 0.12);
    pl_flat_measuring_draw(&self->measuring, sketch.cr, self->camera, size_of(self), theme, &self->units);
    pl_sketch_end(&sketch);
}

static void pl_flat_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    PlFlatCanvas *self = PL_FLAT_CANVAS(widget);
    if (self->fitted)
        pl_flat_canvas_fit(self);
    redraw(self);
}

static void pl_flat_canvas_css_changed(GtkWidget *widget, GtkCssStyleChange *change) {
    GTK_WIDGET_CLASS(pl_flat_canvas_parent_class)->css_changed(widget, change);
    redraw(PL_FLAT_CANVAS(widget));
}

static void pl_flat_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
    g_value_set_boolean(value, PL_FLAT_CANVAS(object)->measuring.active);
}

static void pl_flat_canvas_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
    PlFlatCanvas *self = PL_FLAT_CANVAS(object);
    GtkWidget *widget = GTK_WIDGET(self);
    self->measuring = (PlFlatMeasuring){g_value_get_boolean(value), .kept = self->measuring.kept};
    gtk_widget_set_cursor_from_name(widget, self->measuring.active ? "crosshair" : NULL);
    gtk_widget_queue_draw(widget);
    if (!self->measuring.active)
        return;
    pl_selection_hover(self->selection, NULL);
    gtk_widget_grab_focus(widget);
}

static void pl_flat_canvas_finalize(GObject *object) {
    PlFlatCanvas *self = PL_FLAT_CANVAS(object);
    g_array_unref(self->measuring.kept);
    g_clear_object(&self->selection);
    g_clear_pointer(&self->flat, pl_flat_free);
    g_clear_pointer(&self->notes, g_array_unref);
    g_clear_pointer(&self->drawing, gsk_render_node_unref);
    G_OBJECT_CLASS(pl_flat_canvas_parent_class)->finalize(object);
}

static void pl_flat_canvas_class_init(PlFlatCanvasClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_flat_canvas_finalize;
    G_OBJECT_CLASS(class)->get_property = pl_flat_canvas_get_property;
    G_OBJECT_CLASS(class)->set_property = pl_flat_canvas_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_MEASURING,
        g_param_spec_boolean("measuring", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    gtk_widget_class_install_property_action(widget_class, "flat.measure", "measuring");
    widget_class->snapshot = pl_flat_canvas_snapshot;
    widget_class->size_allocate = pl_flat_canvas_size_allocate;
    widget_class->css_changed = pl_flat_canvas_css_changed;
    gtk_widget_class_set_css_name(widget_class, "flatcanvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("flat/flat-canvas.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlFlatCanvas, drag);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_gesture_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_pinch);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void pl_flat_canvas_init(PlFlatCanvas *self) {
    self->camera.scale = 1;
    self->measuring.kept = g_array_new(FALSE, FALSE, sizeof(PlMeasurement));
    pl_keys_attach(GTK_WIDGET(self), &(PlKey){"m", "flat.measure"}, 1);
    gtk_widget_init_template(GTK_WIDGET(self));
}
