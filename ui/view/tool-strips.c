#include "ui/view/tool-strips.h"

#include "core/base/i18n.h"
#include "ui/view/exploding.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"

/* The arrow keys cross the part in at least this many steps. */
#define SECTION_STEPS 40

struct _PlToolStrips {
    GtkBox parent;
    PlStage *stage;
    bool updating; /* the widgets are being set from the stage, so their signals mean nothing */

    GtkWidget *measure_strip, *section_strip, *explode_strip;
    GtkAdjustment *explosion;
    GtkToggleButton *between, *size;
    GtkLabel *hint;

    GtkToggleButton *plane_x, *plane_y, *plane_z, *plane_face;
    GtkWidget *face_hint, *position_controls;
    GtkAdjustment *position;
    GtkSpinButton *position_entry;
    GtkLabel *unit;
};

G_DEFINE_FINAL_TYPE(PlToolStrips, pl_tool_strips, GTK_TYPE_BOX)

static const char *measuring_hint(const PlStage *stage) {
    if (stage->tool == PL_TOOL_MEASURE_SIZE)
        return _("Click an edge, a face or a point");
    return stage->first.exists ? _("Click the second point, edge or face")
                               : _("Click the first point, edge or face");
}

static void update_measuring(PlToolStrips *self) {
    const PlStage *stage = self->stage;
    gtk_widget_set_visible(self->measure_strip, pl_measuring_is_active(stage));
    gtk_toggle_button_set_active(stage->tool == PL_TOOL_MEASURE_SIZE ? self->size : self->between, TRUE);
    gtk_label_set_text(self->hint, measuring_hint(stage));

    /* The labels on the part are only drawn, so a screen reader gets them here. */
    g_autofree char *text = pl_measuring_text(stage);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->hint), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void update_section(PlToolStrips *self) {
    const PlStage *stage = self->stage;
    const PlStageSection *section = &stage->section;
    gtk_widget_set_visible(self->section_strip, section->active);
    if (!section->active)
        return;
    bool choosing = stage->tool == PL_TOOL_SECTION_FACE;
    GtkToggleButton *planes[] = {self->plane_x, self->plane_y, self->plane_z, self->plane_face};
    gtk_toggle_button_set_active(planes[choosing ? PL_SECTION_FACE : section->kind], TRUE);
    gtk_widget_set_visible(self->face_hint, choosing);
    gtk_widget_set_visible(self->position_controls, !choosing);

    double unit = pl_units_size(&stage->units);
    double low = section->extent.min.z / unit, high = section->extent.max.z / unit;
    double step = pow(10, floor(log10(fmax(high - low, PL_LENGTH_TOLERANCE) / SECTION_STEPS)));
    gtk_spin_button_set_digits(self->position_entry, stage->units.decimals);
    gtk_adjustment_configure(self->position, section->position / unit, low, high, step, 10 * step, 0);
    gtk_label_set_text(self->unit, pl_units_symbol(&stage->units));
}

static void on_stage_changed(PlToolStrips *self, PlStageChange change) {
    if (!(change & PL_STAGE_TOOLS))
        return;
    self->updating = true;
    update_measuring(self);
    update_section(self);
    gtk_widget_set_visible(self->explode_strip, self->stage->exploded);
    gtk_adjustment_set_value(self->explosion, self->stage->explosion);
    self->updating = false;
}

static void on_measure_clicked(PlToolStrips *self, GtkToggleButton *button) {
    pl_stage_set_tool(self->stage, button == self->size ? PL_TOOL_MEASURE_SIZE : PL_TOOL_MEASURE_BETWEEN);
}

static void on_plane_clicked(PlToolStrips *self, GtkToggleButton *button) {
    pl_sectioning_set_kind(self->stage, button == self->plane_x   ? PL_SECTION_X
                                        : button == self->plane_y ? PL_SECTION_Y
                                        : button == self->plane_z ? PL_SECTION_Z
                                                                  : PL_SECTION_FACE);
}

static void on_position_changed(PlToolStrips *self, GtkAdjustment *position) {
    if (self->updating)
        return;
    pl_stage_stir(self->stage);
    pl_sectioning_set_position(self->stage,
                               gtk_adjustment_get_value(position) * pl_units_size(&self->stage->units));
}

static void on_explosion_changed(PlToolStrips *self, GtkAdjustment *explosion) {
    if (!self->updating)
        pl_exploding_set(self->stage, true, gtk_adjustment_get_value(explosion));
}

static void pl_tool_strips_dispose(GObject *object) {
    PlToolStrips *self = PL_TOOL_STRIPS(object);
    if (self->stage)
        g_signal_handlers_disconnect_by_data(self->stage, self);
    self->updating = true;
    g_clear_object(&self->stage);
    G_OBJECT_CLASS(pl_tool_strips_parent_class)->dispose(object);
}

static void pl_tool_strips_class_init(PlToolStripsClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_tool_strips_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/partlens/Partlens/view/tool-strips.ui");
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, measure_strip);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, section_strip);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, between);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, size);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, hint);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, plane_x);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, plane_y);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, plane_z);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, plane_face);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, face_hint);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, position_controls);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, position);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, position_entry);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, unit);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, explode_strip);
    gtk_widget_class_bind_template_child(widget_class, PlToolStrips, explosion);
    gtk_widget_class_bind_template_callback(widget_class, on_explosion_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_measure_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_plane_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_position_changed);
}

static void pl_tool_strips_init(PlToolStrips *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_adjustment_set_upper(self->explosion, PL_MAX_EXPLOSION);
}

GtkWidget *pl_tool_strips_new(PlStage *stage) {
    PlToolStrips *self = g_object_new(PL_TYPE_TOOL_STRIPS, NULL);
    self->stage = g_object_ref(stage);
    g_signal_connect_swapped(stage, "changed", G_CALLBACK(on_stage_changed), self);
    on_stage_changed(self, PL_STAGE_TOOLS);
    return GTK_WIDGET(self);
}
