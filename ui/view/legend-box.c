#include "ui/view/legend-box.h"

#include "core/base/i18n.h"
#include "render/notes/insets.h"
#include "render/notes/pen.h"

#define SWATCH_SIDE 12
#define MAX_COLUMNS 8

struct _PlLegendBox {
    GtkBox parent;
    GtkFlowBox *rows;
    GtkWidget *fold;
    PlLegend *legend;
};

static guint toggled_signal;

G_DEFINE_FINAL_TYPE(PlLegendBox, pl_legend_box, GTK_TYPE_BOX)

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer colour) {
    pl_pen_rounded_box(cr, 0.5, 0.5, width - 1, height - 1, 3);
    pl_pen_colour(cr, GPOINTER_TO_UINT(colour));
    cairo_fill_preserve(cr);
    pl_pen_colour(cr, pl_colour_mix(GPOINTER_TO_UINT(colour), 0x000000ff, 0.2));
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

void pl_swatch_set_colour(GtkWidget *swatch, PlColour colour) {
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(swatch), draw_swatch, GUINT_TO_POINTER(colour), NULL);
}

GtkWidget *pl_swatch_new(PlColour colour) {
    GtkWidget *swatch =
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_SIDE, "content-height", SWATCH_SIDE,
                     "valign", GTK_ALIGN_CENTER, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    pl_swatch_set_colour(swatch, colour);
    return swatch;
}

static void on_row_toggled(GtkToggleButton *row, PlLegendBox *self) {
    g_signal_emit(self, toggled_signal, 0, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(row), "key")),
                  !gtk_toggle_button_get_active(row));
}

static GtkWidget *make_row(PlLegendBox *self, const PlSwatch *swatch) {
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(content), pl_swatch_new(swatch->colour));
    gtk_box_append(GTK_BOX(content), gtk_label_new(swatch->label));
    if (swatch->key == PL_NONE) {
        gtk_widget_add_css_class(content, "row");
        return content;
    }
    GtkWidget *row =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", content, "active", !swatch->hidden, "has-frame", FALSE,
                     "focus-on-click", FALSE, "tooltip-text", _("Hide or show these faces"), NULL);
    gtk_widget_add_css_class(row, "row");
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, swatch->label, -1);
    g_object_set_data(G_OBJECT(row), "key", GINT_TO_POINTER(swatch->key));
    g_signal_connect(row, "toggled", G_CALLBACK(on_row_toggled), self);
    return row;
}

static void draw_scale(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer legend) {
    pl_inset_scale(cr, legend,
                   pl_theme_screen(adw_style_manager_get_dark(adw_style_manager_get_default()))->ink);
}

static GtkWidget *make_scale(PlLegend *legend) {
    PlVec2 size = pl_inset_scale(NULL, legend, 0);
    GtkWidget *scale = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", (int)size.x + 2, "content-height",
                                    (int)size.y, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_widget_add_css_class(scale, "row");
    gtk_accessible_update_property(GTK_ACCESSIBLE(scale), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Colour scale"),
                                   -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(scale), draw_scale, legend, NULL);
    return scale;
}

static void append(PlLegendBox *self, GtkWidget *row) {
    gtk_flow_box_append(self->rows, row);
    gtk_widget_set_focusable(gtk_widget_get_parent(row), FALSE);
}

void pl_legend_box_set_legend(PlLegendBox *self, PlLegend *legend) {
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)));)
        gtk_flow_box_remove(self->rows, row);
    g_clear_pointer(&self->legend, pl_legend_free);
    self->legend = legend;
    gtk_widget_set_visible(GTK_WIDGET(self), legend != NULL);
    if (!legend)
        return;

    /* Swatches run along the bottom, in as many rows as they need; a scale stands upright. */
    gtk_flow_box_set_min_children_per_line(self->rows, legend->ramp ? 1 : 2);
    gtk_flow_box_set_max_children_per_line(self->rows,
                                           legend->ramp ? 1 : MIN(legend->swatches->len + 1, MAX_COLUMNS));
    append(self, g_object_new(GTK_TYPE_LABEL, "label", legend->title, "xalign", 0.0, "css-classes",
                              (const char *[]){"row", "title", NULL}, NULL));
    if (legend->ramp)
        append(self, make_scale(legend));
    for (guint i = 0; i < legend->swatches->len; i++)
        append(self, make_row(self, &g_array_index(legend->swatches, PlSwatch, i)));
}

/* Goes from button to button. A flow box would stop at each of its own children, and be stuck on a label. */
static gboolean pl_legend_box_focus(GtkWidget *widget, GtkDirectionType direction) {
    PlLegendBox *self = PL_LEGEND_BOX(widget);
    g_autoptr(GPtrArray) buttons = g_ptr_array_new();
    for (GtkWidget *cell = gtk_widget_get_first_child(GTK_WIDGET(self->rows)); cell;
         cell = gtk_widget_get_next_sibling(cell))
        if (GTK_IS_BUTTON(gtk_widget_get_first_child(cell)) && gtk_widget_get_mapped(cell))
            g_ptr_array_add(buttons, gtk_widget_get_first_child(cell));
    g_ptr_array_add(buttons, self->fold);

    bool forward =
        direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_RIGHT || direction == GTK_DIR_DOWN;
    guint next = forward ? 0 : buttons->len - 1, current;
    if (g_ptr_array_find(buttons, gtk_root_get_focus(gtk_widget_get_root(widget)), &current))
        next = forward ? current + 1 : current - 1;
    return next < buttons->len && gtk_widget_grab_focus(g_ptr_array_index(buttons, next));
}

static void pl_legend_box_finalize(GObject *object) {
    g_clear_pointer(&PL_LEGEND_BOX(object)->legend, pl_legend_free);
    G_OBJECT_CLASS(pl_legend_box_parent_class)->finalize(object);
}

static void pl_legend_box_class_init(PlLegendBoxClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_legend_box_finalize;
    widget_class->focus = pl_legend_box_focus;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/partlens/Partlens/view/legend-box.ui");

    gtk_widget_class_bind_template_child(widget_class, PlLegendBox, rows);
    gtk_widget_class_bind_template_child(widget_class, PlLegendBox, fold);
    toggled_signal = g_signal_new("toggled", PL_TYPE_LEGEND_BOX, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_BOOLEAN);
}

static void pl_legend_box_init(PlLegendBox *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
