#include "ui/checks/material-group.h"

#include "core/base/i18n.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"

#define ENTRY_CHARACTERS 8
#define DECIMALS 4

struct _PlMaterialGroup {
    AdwPreferencesGroup parent_instance;
    GtkWidget *density_row;
    GtkEntry *density, *k_factor;
    GPtrArray *bend_rows;
    PlRulesSection *section; /* NULL while the controls are being set */
};

G_DEFINE_FINAL_TYPE(PlMaterialGroup, pl_material_group, ADW_TYPE_PREFERENCES_GROUP)

static void show_bends(PlMaterialGroup *self);

static void mark(GtkWidget *widget, const GError *error) {
    pl_widget_set_style(widget, "error", error != NULL);
    gtk_widget_set_tooltip_text(widget, error ? error->message : NULL);
}

static void on_number_edited(PlMaterialGroup *self, GtkEntry *entry) {
    g_autoptr(GError) error = NULL;
    if (self->section && pl_rules_set_number(self->section, entry == self->density ? "density" : "k_factor",
                                             gtk_editable_get_text(GTK_EDITABLE(entry)), &error))
        g_signal_emit_by_name(self, "changed");
    mark(GTK_WIDGET(entry), error);
}

static void on_bend_added(PlMaterialGroup *self, GtkEditable *row) {
    g_autoptr(GError) error = NULL;
    PlTestBend bend;
    if (pl_test_bend_parse(gtk_editable_get_text(row), &bend, &error)) {
        g_array_append_val(self->section->test_bends, bend);
        gtk_editable_set_text(row, "");
        show_bends(self);
        g_signal_emit_by_name(self, "changed");
    }
    mark(GTK_WIDGET(row), error);
}

static void on_bend_removed(PlMaterialGroup *self, GtkWidget *button) {
    guint index = 0;
    g_ptr_array_find(self->bend_rows, gtk_widget_get_ancestor(button, ADW_TYPE_ACTION_ROW), &index);
    g_array_remove_index(self->section->test_bends, index);
    show_bends(self);
    g_signal_emit_by_name(self, "changed");
}

static GtkWidget *add_row(PlMaterialGroup *self, const char *title, const char *subtitle,
                          GtkWidget *control) {
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title, "subtitle", subtitle, NULL);
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    adw_action_row_add_suffix(row, control);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self), GTK_WIDGET(row));
    return GTK_WIDGET(row);
}

static char *number_text(double value) {
    PlUnits units = pl_settings_units(NULL);
    GString *text = g_string_new(NULL);
    if (!isnan(value))
        pl_append_number(text, value, DECIMALS, &units);
    return g_string_free(text, FALSE);
}

static void show_bends(PlMaterialGroup *self) {
    while (self->bend_rows->len > 0)
        adw_preferences_group_remove(ADW_PREFERENCES_GROUP(self),
                                     g_ptr_array_steal_index(self->bend_rows, 0));
    for (guint i = 0; i < self->section->test_bends->len; i++) {
        const PlTestBend *bend = &g_array_index(self->section->test_bends, PlTestBend, i);
        g_autofree char *title = pl_test_bend_text(bend), *k_factor = number_text(bend->k_factor),
                        *subtitle = g_strdup_printf("%s %s", _("K-Factor"), k_factor);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame",
                                         FALSE, "tooltip-text", _("Remove This Bend"), NULL);
        pl_connect(button, "clicked", on_bend_removed, self);
        g_ptr_array_add(self->bend_rows, add_row(self, title, subtitle, button));
    }
}

static void show_number(GtkEntry *entry, double value, double usual) {
    g_autofree char *text = number_text(value), *hint = number_text(usual);
    gtk_editable_set_text(GTK_EDITABLE(entry), text);
    gtk_entry_set_placeholder_text(entry, hint);
}

void pl_material_group_show(PlMaterialGroup *self, PlRulesSection *section) {
    const PlKnownMaterial *known = section->material ? pl_known_material_find(section->material) : NULL;
    self->section = NULL;
    show_number(self->density, section->density,
                known ? known->density : g_settings_get_double(pl_settings(), "density"));
    show_number(self->k_factor, section->k_factor, g_settings_get_double(pl_settings(), "k-factor"));
    gtk_widget_set_visible(self->density_row, section->material != NULL);
    self->section = section;
    show_bends(self);
}

static GtkEntry *make_entry(PlMaterialGroup *self, const char *name) {
    GtkEntry *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARACTERS, "max-width-chars",
                                   ENTRY_CHARACTERS, NULL);
    pl_widget_set_name(GTK_WIDGET(entry), name);
    pl_connect(entry, "changed", on_number_edited, self);
    return entry;
}

static void pl_material_group_finalize(GObject *object) {
    g_ptr_array_unref(PL_MATERIAL_GROUP(object)->bend_rows);
    G_OBJECT_CLASS(pl_material_group_parent_class)->finalize(object);
}

static void pl_material_group_class_init(PlMaterialGroupClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_material_group_finalize;
    PL_SIGNAL(class, "changed", 0);
}

static void pl_material_group_init(PlMaterialGroup *self) {
    self->bend_rows = g_ptr_array_new();
    g_object_set(self, "title", _("Mass and Bending"), "description",
                 _("A test bend is its thickness, inner radius, and deduction at 90° or K-factor: “2 mm, 2 "
                   "mm, 3.5 mm” or “2 mm, 2 mm, K 0.42”."),
                 NULL);
    self->density = make_entry(self, _("Density"));
    self->k_factor = make_entry(self, _("K-Factor"));
    self->density_row = add_row(self, _("Density"), "g/cm³", GTK_WIDGET(self->density));
    add_row(self, _("K-Factor"), _("Where no test bend has the sheet’s thickness"),
            GTK_WIDGET(self->k_factor));
    GtkWidget *adder =
        g_object_new(ADW_TYPE_ENTRY_ROW, "title", _("Add a test bend"), "show-apply-button", TRUE, NULL);
    pl_connect(adder, "apply", on_bend_added, self);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self), adder);
}
