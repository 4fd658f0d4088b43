#include "ui/app/preferences.h"

#include "core/base/i18n.h"
#include "ui/checks/rules-page.h"
#include "ui/session/settings.h"
#include "ui/view/mouse.h"
#include "ui/widgets/common.h"

#define DIAMETER_DECIMALS 4

struct _PlPreferences {
    AdwPreferencesWindow parent_instance;
    AdwComboRow *units, *mesh_units, *style, *mouse;
    GtkSpinButton *decimals, *density, *k_factor, *tolerance;
    GtkEditable *tooling;
};

G_DEFINE_FINAL_TYPE(PlPreferences, pl_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* A comma within a number is a decimal mark, and one after it a separator. NULL if it is no such list. */
static GVariant *read_diameters(const char *text) {
    g_auto(GStrv) words = g_strsplit_set(text, " ;", -1);
    double diameters[PL_MAX_TOOLING_DIAMETERS];
    int count = 0;
    for (char **word = words; *word; word++) {
        if (!**word)
            continue;
        char *end = NULL;
        double diameter = g_ascii_strtod(g_strdelimit(*word, ",", '.'), &end);
        if (end[*end == '.'] || !(diameter > 0) || !isfinite(diameter) || count == PL_MAX_TOOLING_DIAMETERS)
            return NULL;
        diameters[count++] = diameter;
    }
    return g_variant_ref_sink(
        g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, diameters, count, sizeof(double)));
}

static void on_tooling_edited(PlPreferences *self) {
    g_autoptr(GVariant) diameters = read_diameters(gtk_editable_get_text(self->tooling));
    pl_widget_set_style(GTK_WIDGET(self->tooling), "error", !diameters);
}

static void on_tooling_applied(PlPreferences *self) {
    g_autoptr(GVariant) diameters = read_diameters(gtk_editable_get_text(self->tooling));
    if (diameters)
        g_settings_set_value(pl_settings(), "tooling-diameters", diameters);
    else
        adw_preferences_window_add_toast(ADW_PREFERENCES_WINDOW(self),
                                         adw_toast_new(_("Give diameters such as “6 8.5”")));
}

/* What was typed but not applied still counts. */
static void on_unmap(PlPreferences *self) {
    g_autoptr(GVariant) diameters = read_diameters(gtk_editable_get_text(self->tooling));
    g_autoptr(GVariant) stored = g_settings_get_value(pl_settings(), "tooling-diameters");
    if (diameters && !g_variant_equal(diameters, stored))
        on_tooling_applied(self);
}

static void show_tooling(PlPreferences *self) {
    PlRecognizeOptions options = pl_settings_recognize_options();
    PlUnits units = pl_settings_units(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < options.n_tooling_diameters; i++)
        pl_append_number(g_string_append(text, i ? " " : ""), options.tooling_diameters[i], DIAMETER_DECIMALS,
                         &units);
    gtk_editable_set_text(self->tooling, text->str);
}

static void bind_mouse(PlPreferences *self) {
    const char *names[PL_N_MOUSE_PRESETS + 1] = {NULL};
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (PlMousePreset preset = 0; preset < PL_N_MOUSE_PRESETS; preset++) {
        names[preset] = pl_mouse_preset_name(preset);
        gtk_string_list_append(labels, pl_mouse_preset_label(preset));
    }
    adw_combo_row_set_model(self->mouse, G_LIST_MODEL(labels));
    pl_combo_row_bind(self->mouse, "mouse-preset", names);
}

static void pl_preferences_class_init(PlPreferencesClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PL_TYPE_RULES_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("app/preferences.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, units);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, mesh_units);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, style);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, mouse);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, decimals);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, density);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, k_factor);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, tolerance);
    gtk_widget_class_bind_template_child(widget_class, PlPreferences, tooling);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_tooling_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_tooling_applied);
}

static void pl_preferences_init(PlPreferences *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    pl_combo_row_bind(self->units, "units", (const char *[]){"file", "mm", "in", NULL});
    pl_combo_row_bind(self->mesh_units, "mesh-units", (const char *[]){"mm", "in", "m", NULL});
    pl_combo_row_bind(self->style, "style", (const char *[]){"system", "light", "dark", NULL});
    g_settings_bind(pl_settings(), "decimals", self->decimals, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(pl_settings(), "density", self->density, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(pl_settings(), "k-factor", self->k_factor, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(pl_settings(), "comparison-tolerance", self->tolerance, "value", G_SETTINGS_BIND_DEFAULT);
    bind_mouse(self);
    show_tooling(self);
}
