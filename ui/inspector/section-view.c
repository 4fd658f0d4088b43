#include "ui/inspector/section-view.h"

#include "core/report/section.h"
#include "ui/widgets/sketch.h"

/* In pixels. */
#define MAX_PART_HEIGHT 110
#define MIN_WIDTH 200

struct _PlSectionView {
    GtkWidget parent_instance;
    PlReading *reading;
    PlUnits units;
};

G_DEFINE_FINAL_TYPE(PlSectionView, pl_section_view, GTK_TYPE_WIDGET)

static void pl_section_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    PlSectionView *self = PL_SECTION_VIEW(widget);
    PlSketch sketch = pl_sketch_begin(widget, snapshot);
    pl_section_paint(&sketch, self->reading, pl_vec2(gtk_widget_get_width(widget), MAX_PART_HEIGHT),
                     &self->units);
    pl_sketch_end(&sketch);
}

static void pl_section_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                    int *natural, int *minimum_baseline, int *natural_baseline) {
    PlSectionView *self = PL_SECTION_VIEW(widget);
    *minimum = *natural = MIN_WIDTH;
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        return;
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    PlSketch sketch = {NULL, layout};
    *minimum = *natural = (int)ceil(pl_section_paint(
        &sketch, self->reading, pl_vec2(MAX(for_size, MIN_WIDTH), MAX_PART_HEIGHT), &self->units));
}

static GtkSizeRequestMode pl_section_view_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

GtkWidget *pl_section_view_new(PlReading *reading, const PlUnits *units) {
    PlSectionView *self = g_object_new(PL_TYPE_SECTION_VIEW, NULL);
    self->reading = pl_reading_ref(reading);
    self->units = *units;
    pl_widget_set_name(GTK_WIDGET(self), pl_section_title(reading));
    return GTK_WIDGET(self);
}

static void pl_section_view_finalize(GObject *object) {
    pl_reading_unref(PL_SECTION_VIEW(object)->reading);
    G_OBJECT_CLASS(pl_section_view_parent_class)->finalize(object);
}

static void pl_section_view_class_init(PlSectionViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_section_view_finalize;
    widget_class->snapshot = pl_section_view_snapshot;
    widget_class->measure = pl_section_view_measure;
    widget_class->get_request_mode = pl_section_view_request_mode;
    gtk_widget_class_set_css_name(widget_class, "diagram");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void pl_section_view_init(PlSectionView *self) {
    gtk_widget_add_css_class(GTK_WIDGET(self), "card");
}
