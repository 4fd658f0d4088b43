#include "ui/view/view-cube.h"

#include "core/base/i18n.h"
#include "render/notes/pen.h"

/* In pixels. */
#define WIDGET_SIZE 104
#define HALF_SIDE 28.0
#define TEXT_SIZE 13
#define CLICK_SLACK 3

/* The share of a side, from its middle outward, that stands for the side and not for an edge or corner. */
#define MIDDLE_SHARE 0.6

#define RADIANS_PER_PIXEL 0.016

static const char *const labels[PL_N_VIEWS] = {
    [PL_VIEW_FRONT] = NC_("view cube", "Front"), [PL_VIEW_BACK] = NC_("view cube", "Back"),
    [PL_VIEW_LEFT] = NC_("view cube", "Left"),   [PL_VIEW_RIGHT] = NC_("view cube", "Right"),
    [PL_VIEW_TOP] = NC_("view cube", "Top"),     [PL_VIEW_BOTTOM] = NC_("view cube", "Bottom"),
};

typedef struct {
    GtkWidget *widget;
    PlStage *stage;
    PlVec3 hovered; /* a direction whose coordinates are -1, 0 or 1; zero for none */
    PlVec2 moved;
    bool dragging;
} Cube;

typedef struct {
    PlTransform frame;     /* as it is seen from straight ahead */
    cairo_matrix_t matrix; /* from pixels about its middle, y down, to those of the widget */
    double facing;         /* 1 when it faces the viewer */
} Side;

static bool find_side(const Cube *cube, PlStandardView view, Side *side) {
    PlCamera ahead = pl_camera_default(1, 1);
    pl_camera_look_from(&ahead, pl_view_direction(view));
    PlTransform into_view = pl_transform_invert(&cube->stage->camera.frame);
    PlTransform seen = pl_transform_then(&ahead.frame, &into_view);
    *side = (Side){ahead.frame,
                   {seen.x.x, -seen.x.y, -seen.y.x, seen.y.y, WIDGET_SIZE / 2.0 + HALF_SIDE * seen.z.x,
                    WIDGET_SIZE / 2.0 - HALF_SIDE * seen.z.y},
                   seen.z.z};
    return side->facing > 0.02;
}

static int zone(double offset) {
    return fabs(offset) <= MIDDLE_SHARE * HALF_SIDE ? 0 : offset > 0 ? 1 : -1;
}

static PlVec3 direction_at(const Cube *cube, PlVec2 pixel) {
    for (PlStandardView view = PL_VIEW_FRONT; view < PL_N_VIEWS; view++) {
        Side side;
        if (!find_side(cube, view, &side) || cairo_matrix_invert(&side.matrix) != CAIRO_STATUS_SUCCESS)
            continue;
        PlVec2 on = pixel;
        cairo_matrix_transform_point(&side.matrix, &on.x, &on.y);
        if (fabs(on.x) <= HALF_SIDE && fabs(on.y) <= HALF_SIDE)
            return pl_transform_direction(&side.frame, pl_vec(zone(on.x), -zone(on.y), 1));
    }
    return pl_vec(0, 0, 0);
}

/* Where a zone starts and how wide it is. */
static PlVec2 zone_span(double which) {
    double inner = MIDDLE_SHARE * HALF_SIDE;
    if (fabs(which) < 0.5)
        return pl_vec2(-inner, 2 * inner);
    return pl_vec2(which > 0 ? inner : -HALF_SIDE, HALF_SIDE - inner);
}

static void draw_side(const Cube *cube, cairo_t *cr, PlStandardView view, const Side *side) {
    const PlTheme *theme = cube->stage->theme;
    cairo_save(cr);
    cairo_transform(cr, &side->matrix);
    cairo_rectangle(cr, -HALF_SIDE, -HALF_SIDE, 2 * HALF_SIDE, 2 * HALF_SIDE);
    double shade =
        0.05 + 0.12 * (1 - side->facing) + 0.05 * (side->matrix.y0 - WIDGET_SIZE / 2.0) / HALF_SIDE;
    pl_pen_colour(cr, pl_colour_mix(theme->label | 0xff, theme->ink, fmax(0, shade)));
    cairo_fill(cr);
    if (pl_vec_dot(cube->hovered, side->frame.z) > 0.5) {
        PlVec2 across = zone_span(pl_vec_dot(cube->hovered, side->frame.x));
        PlVec2 down = zone_span(-pl_vec_dot(cube->hovered, side->frame.y));
        cairo_rectangle(cr, across.x, down.x, across.y, down.y);
        pl_pen_colour(cr, pl_colour_with_alpha(theme->selection, 0.45));
        cairo_fill(cr);
    }
    cairo_rectangle(cr, -HALF_SIDE, -HALF_SIDE, 2 * HALF_SIDE, 2 * HALF_SIDE);
    cairo_restore(cr);
    pl_pen_colour(cr, pl_colour_mix(theme->background, theme->ink, 0.45));
    cairo_set_line_width(cr, 1);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);

    /* The name is laid out upright and filled as a path, so that no glyphs are cached for each new slant. */
    g_autoptr(PangoLayout) layout =
        pl_pen_layout(cr, g_dpgettext2(GETTEXT_PACKAGE, "view cube", labels[view]), TEXT_SIZE, true);
    PlVec2 size = pl_pen_layout_size(layout);
    double shrink = fmin(1, 1.8 * HALF_SIDE / size.x);
    cairo_save(cr);
    cairo_transform(cr, &side->matrix);
    cairo_scale(cr, shrink, shrink);
    cairo_move_to(cr, -size.x / 2, -size.y / 2);
    pango_cairo_layout_path(cr, layout);
    pl_pen_colour(cr, pl_colour_with_alpha(theme->ink, fmin(0.8, 2 * side->facing)));
    cairo_fill(cr);
    cairo_restore(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer cube) {
    for (PlStandardView view = PL_VIEW_FRONT; view < PL_N_VIEWS; view++) {
        Side side;
        if (find_side(cube, view, &side))
            draw_side(cube, cr, view, &side);
    }
}

static void on_motion(Cube *cube, double x, double y) {
    PlVec3 hovered = cube->dragging ? pl_vec(0, 0, 0) : direction_at(cube, pl_vec2(x, y));
    if (pl_vec_distance(hovered, cube->hovered) > 0.5)
        gtk_widget_queue_draw(cube->widget);
    cube->hovered = hovered;
}

static void on_leave(Cube *cube) {
    on_motion(cube, 0, 0);
}

static void on_drag_update(Cube *cube, double x, double y) {
    cube->dragging |= hypot(x, y) > CLICK_SLACK;
    if (!cube->dragging)
        return;
    PlCamera camera = cube->stage->camera;
    pl_camera_orbit(&camera, camera.frame.origin, (x - cube->moved.x) * RADIANS_PER_PIXEL,
                    (y - cube->moved.y) * RADIANS_PER_PIXEL);
    cube->moved = pl_vec2(x, y);
    pl_stage_move(cube->stage, &camera);
}

static void on_drag_end(Cube *cube, double x, double y, GtkGestureDrag *gesture) {
    PlVec2 start;
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    PlVec3 direction = direction_at(cube, start);
    if (!cube->dragging && pl_vec_length(direction) > 0)
        pl_stage_look_from(cube->stage, pl_vec_unit(direction));
    cube->dragging = false;
    cube->moved = pl_vec2(0, 0);
    on_leave(cube);
}

static void free_cube(gpointer cube) {
    g_object_unref(((Cube *)cube)->stage);
    g_free(cube);
}

GtkWidget *pl_view_cube_new(PlStage *stage) {
    Cube *cube = g_new0(Cube, 1);
    cube->stage = g_object_ref(stage);
    cube->widget = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", WIDGET_SIZE, "content-height",
                                WIDGET_SIZE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(cube->widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("View cube"), -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(cube->widget), draw, cube, free_cube);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), cube);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), cube);
    gtk_widget_add_controller(cube->widget, motion);
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), cube);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), cube);
    gtk_widget_add_controller(cube->widget, GTK_EVENT_CONTROLLER(drag));
    return cube->widget;
}
