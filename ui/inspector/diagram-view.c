#include "ui/inspector/diagram-view.h"

#include "core/base/i18n.h"
#include "ui/widgets/sketch.h"

/* All in pixels. */
#define MAX_HEIGHT 210
#define MIN_WIDTH 200
#define NODE_RADIUS 13.0
#define NODE_PITCH 52.0 /* the furthest that neighbouring nodes are drawn apart */
#define MARGIN 22.0
#define LABEL_MARGIN 44.0 /* at the sides of a diagram that has dimensions */
#define LABEL_GAP 3.0
#define MAX_NUDGES 12

struct _PlDiagramView {
    GtkWidget parent_instance;
    PlReading *reading;
    const PlDiagram *diagram;
    PlUnits units;
    PlVec2 low, high;
    double node_distance; /* the least between two nodes, or infinite */
    bool dimensioned;
};

G_DEFINE_FINAL_TYPE(PlDiagramView, pl_diagram_view, GTK_TYPE_WIDGET)

typedef struct {
    PlSketch sketch;
    PlVec2 centre; /* of the widget */
    PlVec2 middle; /* of the diagram */
    double scale;
    GArray *labels; /* of graphene_rect_t: the room that is taken */
} Canvas;

static const PlFigure *figure_at(const PlDiagram *diagram, guint index) {
    return &g_array_index(diagram->figures, PlFigure, index);
}

static PlVec2 point_of(const PlFigure *figure, guint index) {
    return g_array_index(figure->points, PlVec2, index);
}

bool pl_diagram_is_dimensioned(const PlDiagram *diagram) {
    for (guint i = 0; i < diagram->figures->len; i++)
        if (figure_at(diagram, i)->kind == PL_FIGURE_DIMENSION)
            return true;
    return false;
}

static void survey(PlDiagramView *self) {
    self->dimensioned = pl_diagram_is_dimensioned(self->diagram);
    self->low = pl_vec2(INFINITY, INFINITY);
    self->high = pl_vec2(-INFINITY, -INFINITY);
    self->node_distance = INFINITY;
    for (guint i = 0; i < self->diagram->figures->len; i++) {
        const PlFigure *figure = figure_at(self->diagram, i);

        for (guint k = 0; k < figure->points->len; k++) {
            PlVec2 point = point_of(figure, k);
            self->low = pl_vec2(fmin(self->low.x, point.x), fmin(self->low.y, point.y));
            self->high = pl_vec2(fmax(self->high.x, point.x), fmax(self->high.y, point.y));
        }
        for (guint k = 0; k < i && figure->kind == PL_FIGURE_NODE; k++) {
            const PlFigure *other = figure_at(self->diagram, k);
            if (other->kind == PL_FIGURE_NODE)
                self->node_distance =
                    fmin(self->node_distance, pl_vec2_distance(point_of(figure, 0), point_of(other, 0)));
        }
    }
}

static double scale_for(PlDiagramView *self, int width) {
    PlVec2 size = pl_vec2_sub(self->high, self->low);
    double side = self->dimensioned ? LABEL_MARGIN : MARGIN;
    double scale = fmin((width - 2 * side) / size.x, (MAX_HEIGHT - 2 * MARGIN) / size.y);
    if (isfinite(self->node_distance))
        scale = fmin(scale, NODE_PITCH / self->node_distance);
    return isfinite(scale) ? scale : 1;
}

static PlVec2 place(const Canvas *canvas, const PlFigure *figure, guint index) {
    PlVec2 offset = pl_vec2_scale(pl_vec2_sub(point_of(figure, index), canvas->middle), canvas->scale);
    return pl_vec2(canvas->centre.x + offset.x, canvas->centre.y - offset.y);
}

static void trace(const Canvas *canvas, const PlFigure *figure) {
    cairo_new_path(canvas->sketch.cr);
    for (guint i = 0; i < figure->points->len; i++) {
        PlVec2 point = place(canvas, figure, i);
        cairo_line_to(canvas->sketch.cr, point.x, point.y);
    }
}

static bool is_taken(const Canvas *canvas, const graphene_rect_t *room) {
    for (guint i = 0; i < canvas->labels->len; i++)
        if (graphene_rect_intersection(room, &g_array_index(canvas->labels, graphene_rect_t, i), NULL))
            return true;
    return false;
}

/* Sets the text beside the point on the side `away`, or on it if that is zero, and clear of other labels. */
static void draw_label(Canvas *canvas, const char *text, PlVec2 point, PlVec2 away) {
    PlVec2 size = pl_sketch_measure(&canvas->sketch, text);
    double reach = (fabs(away.x) * size.x + fabs(away.y) * size.y) / 2 + LABEL_GAP;
    PlVec2 wanted = pl_vec2_add(point, pl_vec2_scale(away, reach)), centre = wanted;
    graphene_rect_t room;
    for (int nudge = 0; nudge <= MAX_NUDGES; nudge++) {
        int steps = (nudge + 1) / 2 * (nudge % 2 ? 1 : -1);
        centre = pl_vec2(fmax(size.x / 2, fmin(wanted.x, 2 * canvas->centre.x - size.x / 2)),
                         wanted.y + steps * size.y / 3);
        room = GRAPHENE_RECT_INIT(centre.x - size.x / 2, centre.y - size.y / 2 + 1, size.x, size.y - 2);
        if (!is_taken(canvas, &room))
            break;
    }
    g_array_append_val(canvas->labels, room);

    /* Hatching stops short of text. */
    cairo_t *cr = canvas->sketch.cr;
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_rectangle(cr, room.origin.x - 1, room.origin.y + 1, room.size.width + 2, room.size.height - 2);
    cairo_fill(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    pl_sketch_ink(&canvas->sketch, 1);
    pl_sketch_write(&canvas->sketch, text, centre);
}

static void draw_dimension(Canvas *canvas, const PlFigure *figure, const PlUnits *units) {
    PlVec2 from = place(canvas, figure, 0), to = place(canvas, figure, 1);
    double length = fmax(pl_vec2_distance(from, to), 1);
    PlVec2 across = pl_vec2((to.y - from.y) / length, (from.x - to.x) / length);
    PlVec2 middle = pl_vec2_scale(pl_vec2_add(from, to), 0.5);
    if (pl_vec2_dot(across, pl_vec2_sub(middle, canvas->centre)) < 0)
        across = pl_vec2_scale(across, -1);
    pl_sketch_ink(&canvas->sketch, 0.75);
    pl_sketch_dimension(&canvas->sketch, from, to);

    g_autoptr(GString) text = g_string_new(NULL);
    pl_append_length(text, figure->value, units);
    draw_label(canvas, text->str, middle, across);
}

static void draw_node(Canvas *canvas, const PlFigure *figure, double radius) {
    cairo_t *cr = canvas->sketch.cr;
    PlVec2 centre = place(canvas, figure, 0);
    cairo_new_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    pl_sketch_colour(&canvas->sketch, figure->colour, 1);
    cairo_fill_preserve(cr);
    pl_sketch_ink(&canvas->sketch, 0.45);
    cairo_stroke(cr);
    if (figure->text && pl_sketch_measure(&canvas->sketch, figure->text).x < 2 * radius) {
        cairo_set_source_rgb(cr, 0, 0, 0);
        pl_sketch_write(&canvas->sketch, figure->text, centre);
    }
}

static void draw_figure(PlDiagramView *self, Canvas *canvas, const PlFigure *figure) {
    cairo_t *cr = canvas->sketch.cr;
    cairo_set_line_width(cr, 1);
    switch (figure->kind) {
    case PL_FIGURE_SOLID:
        trace(canvas, figure);
        cairo_close_path(cr);
        pl_sketch_hatch(&canvas->sketch);
        pl_sketch_ink(&canvas->sketch, 1);
        cairo_set_line_width(cr, 1.5);
        cairo_stroke(cr);
        break;
    case PL_FIGURE_LINE:
        trace(canvas, figure);
        if (figure->colour)
            pl_sketch_colour(&canvas->sketch, figure->colour, 1);
        else
            pl_sketch_ink(&canvas->sketch, 0.55);
        cairo_set_line_width(cr, figure->colour ? 3 : self->dimensioned ? 1 : 2);
        cairo_stroke(cr);
        break;
    case PL_FIGURE_NODE:
        draw_node(canvas, figure, CLAMP(0.42 * self->node_distance * canvas->scale, 3, NODE_RADIUS));
        break;
    case PL_FIGURE_DIMENSION:
        draw_dimension(canvas, figure, &self->units);
        break;
    case PL_FIGURE_ANGLE: {
        g_autofree char *text = pl_format_angle(figure->value, &self->units);
        draw_label(canvas, figure->text ? figure->text : text, place(canvas, figure, 0), pl_vec2(0, 0));
        break;
    }
    }
}

static void pl_diagram_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    PlDiagramView *self = PL_DIAGRAM_VIEW(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(graphene_rect_t));
    Canvas canvas = {pl_sketch_begin(widget, snapshot), pl_vec2(width / 2.0, height / 2.0),
                     pl_vec2_scale(pl_vec2_add(self->low, self->high), 0.5), scale_for(self, width), labels};
    for (guint i = 0; i < self->diagram->figures->len; i++)
        draw_figure(self, &canvas, figure_at(self->diagram, i));
    pl_sketch_end(&canvas.sketch);
}

static void pl_diagram_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                    int *natural, int *minimum_baseline, int *natural_baseline) {
    PlDiagramView *self = PL_DIAGRAM_VIEW(widget);
    double height = fmax(self->high.y - self->low.y, 0) * scale_for(self, MAX(for_size, MIN_WIDTH));
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : (int)(height + 2 * MARGIN);
}

static GtkSizeRequestMode pl_diagram_view_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

GtkWidget *pl_diagram_view_new(PlReading *reading, int feature, const PlUnits *units) {
    PlDiagramView *self = g_object_new(PL_TYPE_DIAGRAM_VIEW, NULL);
    self->reading = pl_reading_ref(reading);
    self->diagram = pl_reading_feature(reading, feature)->diagram;
    self->units = *units;
    survey(self);
    pl_widget_set_name(GTK_WIDGET(self), _(self->diagram->title));
    return GTK_WIDGET(self);
}

static void pl_diagram_view_finalize(GObject *object) {
    pl_reading_unref(PL_DIAGRAM_VIEW(object)->reading);
    G_OBJECT_CLASS(pl_diagram_view_parent_class)->finalize(object);
}

static void pl_diagram_view_class_init(PlDiagramViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_diagram_view_finalize;
    widget_class->snapshot = pl_diagram_view_snapshot;
    widget_class->measure = pl_diagram_view_measure;
    widget_class->get_request_mode = pl_diagram_view_request_mode;
    gtk_widget_class_set_css_name(widget_class, "diagram");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void pl_diagram_view_init(PlDiagramView *self) {
    gtk_widget_add_css_class(GTK_WIDGET(self), "card");
}
