/* The viewport's widgets, properties and signals. */
#include "render/notes/insets.h"
#include "render/revisions.h"
#include "ui/view/exploding.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"
#include "ui/view/tool-strips.h"
#include "ui/view/view-cube.h"
#include "ui/view/viewport-private.h"

#define RESOURCES "/org/partlens/Partlens/view"

enum {
    PROP_COLOUR_MODE = 1,
    PROP_MOUSE_PRESET,
    PROP_PERSPECTIVE,
    PROP_SEE_THROUGH,
    PROP_MEASURING,
    PROP_SECTIONED,
    PROP_EXPLODED,
    N_PROPS
};
static GParamSpec *properties[N_PROPS];

/* By PlPointing. */
static const char *const signal_names[] = {"hovered", "picked", "context-menu"};
static guint signals[G_N_ELEMENTS(signal_names)];

G_DEFINE_FINAL_TYPE(PlViewport, pl_viewport, GTK_TYPE_WIDGET)

PlLegend *pl_viewport_make_legend(PlViewport *self) {
    const PlStage *stage = self->stage;
    if (stage->deviation)
        return pl_deviation_legend(stage->deviation, &stage->units);
    if (stage->scenes[1])
        return pl_revision_legend(stage->overlaid);
    return stage->scenes[0] ? pl_scene_legend(stage->scenes[0], &stage->units) : NULL;
}

static void update_colours(PlViewport *self) {
    const PlStage *stage = self->stage;
    for (int side = 0; side < PL_N_SIDES && stage->scenes[side]; side++) {
        pl_scene_set_colour_mode(stage->scenes[side], self->colour_mode);
        pl_scene_set_see_through(stage->scenes[side], self->see_through);
    }
    /* The legend has room of its own: swatches run below the picture, and a scale stands beside it. */
    PlLegend *legend = pl_viewport_make_legend(self);
    bool beside = legend && legend->ramp;
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->column),
                                   beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
    pl_legend_box_set_legend(self->legend, legend);
    gtk_widget_set_visible(self->explode_button, pl_exploding_is_possible(stage));

    bool comparing = stage->scenes[1] != NULL;
    gtk_widget_set_visible(self->panes[1], comparing && !stage->overlaid);
    gtk_widget_set_visible(self->divider, comparing && !stage->overlaid);
    gtk_widget_set_visible(self->colour_button, !comparing);
}

static void update_tools(PlViewport *self) {
    const PlStage *stage = self->stage;
    bool measured = stage->measurements->len > 0;
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "view.copy-measurements", measured);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "view.clear-measurements", measured);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "view.undo-measurement", measured || stage->first.exists);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "view.flip-section", stage->section.active);
    if (self->was_measuring != pl_measuring_is_active(stage)) {
        self->was_measuring = !self->was_measuring;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MEASURING]);
    }
    if (self->was_exploded != stage->exploded) {
        self->was_exploded = stage->exploded;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_EXPLODED]);
    }
    if (self->was_sectioned != stage->section.active) {
        self->was_sectioned = !self->was_sectioned;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SECTIONED]);
    }
}

static void on_stage_changed(PlViewport *self, PlStageChange change) {
    if (change & PL_STAGE_LEGEND)
        update_colours(self);
    if (change & PL_STAGE_TOOLS)
        update_tools(self);
    if (change & PL_STAGE_CAMERA) {
        gtk_widget_queue_draw(adw_bin_get_child(self->cube));
        gtk_widget_queue_draw(GTK_WIDGET(self->triad));
    }
}

static void on_pointed(PlViewport *self, PlPointing how, const PlPick *pick) {
    g_signal_emit(self, signals[how], 0, pick ? pick->occurrence : PL_NONE, pick ? pick->part : PL_NONE,
                  pick ? pick->face : PL_NONE);
}

static void on_legend_toggled(PlViewport *self, int key, gboolean hidden) {
    pl_scene_hide_key(self->stage->scenes[0], key, hidden);
    pl_stage_changed(self->stage, PL_STAGE_PICTURE);
}

/* The tools' strips lie over the picture, so that opening one leaves it as it is. The triad stays above them.
 */
static gboolean place_triad(PlViewport *self, GtkWidget *child, GdkRectangle *room, GtkWidget *overlay) {
    if (child != GTK_WIDGET(self->triad) && child != self->strips)
        return FALSE;
    int width = gtk_widget_get_width(overlay), height = gtk_widget_get_height(overlay), strips = 0;
    gtk_widget_measure(self->strips, GTK_ORIENTATION_VERTICAL, width, NULL, &strips, NULL, NULL);
    *room = child == self->strips
                ? (GdkRectangle){0, height - strips, width, strips}
                : (GdkRectangle){0, height - strips - PL_TRIAD_SIZE, PL_TRIAD_SIZE, PL_TRIAD_SIZE};
    return TRUE;
}

static void on_canvas_failed(PlViewport *self, const char *cause) {
    gtk_label_set_text(GTK_LABEL(adw_status_page_get_child(self->failure)), cause);
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->failure));
}

static void on_style_changed(PlViewport *self) {
    self->stage->theme = pl_theme_screen(adw_style_manager_get_dark(adw_style_manager_get_default()));
    pl_stage_changed(self->stage, PL_STAGE_EVERYTHING);
}

static void draw_triad(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer stage) {
    pl_inset_triad(cr, &PL_STAGE(stage)->camera, PL_STAGE(stage)->theme);
}

static void pl_viewport_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
    PlViewport *self = PL_VIEWPORT(object);
    const PlStage *stage = self->stage;
    if (id == PROP_COLOUR_MODE)
        g_value_set_static_string(value, pl_colour_mode_name(self->colour_mode));
    else if (id == PROP_MOUSE_PRESET)
        g_value_set_static_string(value, pl_mouse_preset_name(stage->mouse));
    else if (id == PROP_PERSPECTIVE)
        g_value_set_boolean(value, stage->camera.perspective);
    else if (id == PROP_SEE_THROUGH)
        g_value_set_boolean(value, self->see_through);
    else if (id == PROP_MEASURING)
        g_value_set_boolean(value, pl_measuring_is_active(stage));
    else if (id == PROP_EXPLODED)
        g_value_set_boolean(value, stage->exploded);
    else
        g_value_set_boolean(value, stage->section.active);
}

static void set_measuring(PlViewport *self, bool measuring) {
    PlStage *stage = self->stage;
    if (measuring == pl_measuring_is_active(stage))
        return;
    pl_stage_set_tool(stage, measuring ? PL_TOOL_MEASURE_BETWEEN : PL_TOOL_SELECT);
    pl_sectioning_refresh(stage);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void pl_viewport_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
    PlViewport *self = PL_VIEWPORT(object);
    PlStage *stage = self->stage;
    if (id == PROP_COLOUR_MODE)
        pl_colour_mode_from_name(g_value_get_string(value), &self->colour_mode);
    else if (id == PROP_MOUSE_PRESET)
        stage->mouse = pl_mouse_preset_from_name(g_value_get_string(value));
    else if (id == PROP_PERSPECTIVE)
        pl_stage_set_perspective(stage, g_value_get_boolean(value));
    else if (id == PROP_SEE_THROUGH)
        self->see_through = g_value_get_boolean(value);
    else if (id == PROP_MEASURING)
        set_measuring(self, g_value_get_boolean(value));
    else if (id == PROP_EXPLODED)
        pl_exploding_set(stage, g_value_get_boolean(value), stage->explosion);
    else
        pl_sectioning_set_active(stage, g_value_get_boolean(value));
    if (id == PROP_COLOUR_MODE || id == PROP_SEE_THROUGH)
        pl_stage_changed(stage, PL_STAGE_LEGEND | PL_STAGE_PICTURE);
}

static gboolean pl_viewport_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(PL_VIEWPORT(widget)->panes[0]);
}

/* By default Tab would enter at the pane, and pass over the controls before it. */
static gboolean pl_viewport_focus(GtkWidget *widget, GtkDirectionType direction) {
    return gtk_widget_child_focus(gtk_widget_get_first_child(widget), direction);
}

static void pl_viewport_dispose(GObject *object) {
    PlViewport *self = PL_VIEWPORT(object);
    g_signal_handlers_disconnect_by_data(self->stage, self);
    g_signal_handlers_disconnect_by_data(adw_style_manager_get_default(), self);
    gtk_widget_dispose_template(GTK_WIDGET(self), PL_TYPE_VIEWPORT);
    G_OBJECT_CLASS(pl_viewport_parent_class)->dispose(object);
}

static void pl_viewport_finalize(GObject *object) {
    g_object_unref(PL_VIEWPORT(object)->stage);
    G_OBJECT_CLASS(pl_viewport_parent_class)->finalize(object);
}

static void install_look(void) {
    GdkDisplay *display = gdk_display_get_default();
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display), RESOURCES "/icons");
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, RESOURCES "/view.css");
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void pl_viewport_class_init(PlViewportClass *class) {
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->get_property = pl_viewport_get_property;
    object_class->set_property = pl_viewport_set_property;
    object_class->dispose = pl_viewport_dispose;
    object_class->finalize = pl_viewport_finalize;
    widget_class->focus = pl_viewport_focus;
    widget_class->grab_focus = pl_viewport_grab_focus;

    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    properties[PROP_COLOUR_MODE] = g_param_spec_string("colour-mode", NULL, NULL, "feature", flags);
    properties[PROP_MOUSE_PRESET] = g_param_spec_string("mouse-preset", NULL, NULL, "partlens", flags);
    properties[PROP_PERSPECTIVE] = g_param_spec_boolean("perspective", NULL, NULL, FALSE, flags);
    properties[PROP_SEE_THROUGH] = g_param_spec_boolean("see-through", NULL, NULL, FALSE, flags);
    properties[PROP_MEASURING] = g_param_spec_boolean("measuring", NULL, NULL, FALSE, flags);
    properties[PROP_SECTIONED] = g_param_spec_boolean("sectioned", NULL, NULL, FALSE, flags);
    properties[PROP_EXPLODED] = g_param_spec_boolean("exploded", NULL, NULL, FALSE, flags);
    g_object_class_install_properties(object_class, N_PROPS, properties);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        signals[i] = g_signal_new(signal_names[i], PL_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_INT, G_TYPE_INT);

    pl_viewport_class_install_actions(widget_class);
    install_look();
    g_type_ensure(PL_TYPE_LEGEND_BOX);
    gtk_widget_class_set_css_name(widget_class, "partview");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCES "/viewport.ui");
    gtk_widget_class_bind_template_child(widget_class, PlViewport, stack);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, failure);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, column);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, pane_box);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, divider);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, colour_button);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, cube);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, triad);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, legend);
    gtk_widget_class_bind_template_callback(widget_class, on_legend_toggled);
    gtk_widget_class_bind_template_callback(widget_class, place_triad);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, overlay);
    gtk_widget_class_bind_template_child(widget_class, PlViewport, explode_button);
}

static void pl_viewport_init(PlViewport *self) {
    self->stage = pl_stage_new(GTK_WIDGET(self));
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int side = 0; side < PL_N_SIDES; side++) {
        self->panes[side] = pl_pane_new(self->stage, side);
        gtk_box_append(self->pane_box, self->panes[side]);
        g_signal_connect_object(pl_pane_get_canvas(PL_PANE(self->panes[side])), "failed",
                                G_CALLBACK(on_canvas_failed), self, G_CONNECT_SWAPPED);
    }
    adw_bin_set_child(self->cube, pl_view_cube_new(self->stage));
    self->strips = pl_tool_strips_new(self->stage);
    gtk_overlay_add_overlay(self->overlay, self->strips);
    gtk_overlay_set_measure_overlay(self->overlay, self->strips, TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self->triad), PL_TRIAD_SIZE, PL_TRIAD_SIZE);
    gtk_drawing_area_set_draw_func(self->triad, draw_triad, self->stage, NULL);
    pl_viewport_attach_keys(self);

    g_signal_connect_swapped(self->stage, "changed", G_CALLBACK(on_stage_changed), self);
    g_signal_connect_swapped(self->stage, "pointed", G_CALLBACK(on_pointed), self);
    g_signal_connect_swapped(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(on_style_changed),
                             self);
    on_style_changed(self);
}

GtkWidget *pl_viewport_new(void) {
    return g_object_new(PL_TYPE_VIEWPORT, NULL);
}
