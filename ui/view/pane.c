#include "ui/view/pane.h"

#include "core/base/i18n.h"
#include "render/notes/pen.h"
#include "ui/view/navigation.h"
#include "ui/view/sectioning.h"

/* Half the cross that shows where the keys point, in pixels. */
#define CROSS_ARM 9

struct _PlPane {
    GtkWidget parent;
    PlStage *stage;
    int side;
    GtkWidget *canvas;
    GtkWidget *notes; /* a widget of its own, so that new notes do not draw the 3D picture again */
};

G_DEFINE_FINAL_TYPE(PlPane, pl_pane, GTK_TYPE_WIDGET)

static bool shows_cross(PlPane *self) {
    return self->stage->tool != PL_TOOL_SELECT && gtk_widget_has_visible_focus(GTK_WIDGET(self));
}

static void draw_notes(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    PlPane *self = data;
    pl_sectioning_draw(self->stage, cr);
    pl_stage_draw_notes(self->stage, self->side, GTK_WIDGET(self), cr);
    if (!shows_cross(self))
        return;
    cairo_move_to(cr, width / 2.0 - CROSS_ARM, height / 2.0);
    cairo_rel_line_to(cr, 2 * CROSS_ARM, 0);
    cairo_move_to(cr, width / 2.0, height / 2.0 - CROSS_ARM);
    cairo_rel_line_to(cr, 0, 2 * CROSS_ARM);
    pl_pen_stroke(cr, self->stage->theme->ink, self->stage->theme->label, 1);
}

static void on_stage_changed(PlPane *self, PlStageChange change) {
    const PlStage *stage = self->stage;
    if (change & PL_STAGE_PICTURE)
        gtk_gl_area_queue_render(GTK_GL_AREA(self->canvas));
    if (!(change & PL_STAGE_NOTES))
        return;

    /* An empty sheet of notes would still be uploaded for every frame. */
    gtk_widget_set_child_visible(
        self->notes, stage->tool != PL_TOOL_SELECT || stage->section.active || stage->measurements->len > 0 ||
                         stage->focus[0].remark || stage->callouts.shown || stage->callouts.chosen ||
                         stage->focus[0].feature != PL_NONE || stage->focus[1].feature != PL_NONE ||
                         stage->marks[0]->len + stage->marks[1]->len > 0);
    gtk_widget_queue_draw(self->notes);
}

static void pl_pane_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    PlPane *self = PL_PANE(widget);
    if (self->side == 0)
        pl_stage_resize(self->stage, width, height);
    GtkAllocation whole = {0, 0, width, height};
    gtk_widget_size_allocate(self->canvas, &whole, baseline);
    gtk_widget_size_allocate(self->notes, &whole, baseline);
}

static void pl_pane_state_flags_changed(GtkWidget *widget, GtkStateFlags before) {
    GTK_WIDGET_CLASS(pl_pane_parent_class)->state_flags_changed(widget, before);
    if (PL_PANE(widget)->notes)
        gtk_widget_queue_draw(PL_PANE(widget)->notes);
}

static void pl_pane_dispose(GObject *object) {
    PlPane *self = PL_PANE(object);
    if (self->stage)
        g_signal_handlers_disconnect_by_data(self->stage, self);
    g_clear_pointer(&self->canvas, gtk_widget_unparent);
    g_clear_pointer(&self->notes, gtk_widget_unparent);
    g_clear_object(&self->stage);
    G_OBJECT_CLASS(pl_pane_parent_class)->dispose(object);
}

static void pl_pane_class_init(PlPaneClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_pane_dispose;
    widget_class->size_allocate = pl_pane_size_allocate;
    widget_class->state_flags_changed = pl_pane_state_flags_changed;
    gtk_widget_class_set_css_name(widget_class, "pane");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void pl_pane_init(PlPane *self) {
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("3D view"),
        GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
        _("The arrow keys turn the part, and Enter chooses what is in the middle."), -1);
}

GtkWidget *pl_pane_new(PlStage *stage, int side) {
    PlPane *self = g_object_new(PL_TYPE_PANE, "hexpand", TRUE, "vexpand", TRUE, NULL);
    self->stage = g_object_ref(stage);
    self->side = side;
    self->canvas = pl_canvas_new(stage, side);
    self->notes = g_object_new(GTK_TYPE_DRAWING_AREA, "can-target", FALSE, "accessible-role",
                               GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->notes), draw_notes, self, NULL);
    gtk_widget_set_parent(self->canvas, GTK_WIDGET(self));
    gtk_widget_set_parent(self->notes, GTK_WIDGET(self));
    pl_navigation_attach(GTK_WIDGET(self), stage, side);
    g_signal_connect_swapped(stage, "changed", G_CALLBACK(on_stage_changed), self);
    return GTK_WIDGET(self);
}

PlCanvas *pl_pane_get_canvas(PlPane *self) {
    return PL_CANVAS(self->canvas);
}
