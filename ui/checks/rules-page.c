#include "ui/checks/rules-page.h"

#include "core/base/i18n.h"
#include "core/check/table.h"
#include "core/shop/shop.h"
#include "ui/checks/material-group.h"
#include "ui/export/save.h"
#include "ui/session/settings.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"

#define ENTRY_CHARACTERS 8

/* Either is NULL where the setting has no use for it. */
typedef struct {
    GtkEntry *entry;
    GtkSwitch *toggle;
} Controls;

struct _PlRulesPage {
    AdwPreferencesPage parent_instance;
    AdwComboRow *material;
    GtkWidget *remove;
    GtkEditable *new_material;
    PlMaterialGroup *properties;
    AdwPreferencesGroup *sheet, *machining, *tools;
    Controls controls[PL_N_SETTINGS];
    PlRules *rules;
    PlRulesSection *section; /* the one that is shown */
    bool showing;            /* the controls are being set from it */
};

G_DEFINE_FINAL_TYPE(PlRulesPage, pl_rules_page, ADW_TYPE_PREFERENCES_PAGE)

static void store(PlRulesPage *self) {
    pl_settings_set_rules(self->rules);
}

/* What holds where the section sets nothing. */
static PlLimit inherited(PlRulesPage *self, PlSetting setting) {
    PlLimits general = self->section->material ? pl_rules_limits(self->rules, NULL) : (PlLimits){0};
    return pl_limits_get(&general, setting);
}

static void show_setting(PlRulesPage *self, PlSetting setting) {
    Controls controls = self->controls[setting];
    PlLimit own = self->section->limits.of[setting], general = inherited(self, setting);
    bool off = (own.kind == PL_LIMIT_UNSET ? general : own).kind == PL_LIMIT_OFF;
    if (controls.toggle)
        gtk_switch_set_active(controls.toggle, !off);
    if (!controls.entry)
        return;
    g_autofree char *hint = pl_limit_text(
                        setting, general.kind == PL_LIMIT_OFF ? pl_setting_info(setting)->usual : general),
                    *text = own.kind == PL_LIMIT_UNSET || off ? g_strdup("") : pl_limit_text(setting, own);
    gtk_entry_set_placeholder_text(controls.entry, hint);
    gtk_editable_set_text(GTK_EDITABLE(controls.entry), text);
    gtk_widget_remove_css_class(GTK_WIDGET(controls.entry), "error");
    gtk_widget_set_sensitive(GTK_WIDGET(controls.entry), !off);
}

static void show_section(PlRulesPage *self, PlRulesSection *section) {
    self->section = section;
    self->showing = true;
    for (PlSetting setting = 0; setting < PL_N_SETTINGS; setting++)
        show_setting(self, setting);
    self->showing = false;
    pl_material_group_show(self->properties, section);
    gtk_widget_set_visible(self->remove, section->material != NULL);
}

/* Every built-in material gets a section, which is not stored while it is empty. */
static void show_rules(PlRulesPage *self, const char *material) {
    for (const PlKnownMaterial *known = pl_known_materials(); known->name; known++)
        pl_rules_obtain(self->rules, known->name);
    PlRulesSection *section = pl_rules_find(self->rules, material);
    guint index = 0;
    g_ptr_array_find(self->rules->sections, section, &index);
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){C_("material", "Any"), NULL});
    for (guint i = 1; i < self->rules->sections->len; i++)
        gtk_string_list_append(
            names, pl_material_label(((PlRulesSection *)self->rules->sections->pdata[i])->material));
    self->showing = true;
    adw_combo_row_set_model(self->material, G_LIST_MODEL(names));
    adw_combo_row_set_selected(self->material, index);
    show_section(self, self->rules->sections->pdata[index]);
}

static void on_material_chosen(PlRulesPage *self) {
    guint index = adw_combo_row_get_selected(self->material);
    if (self->showing || !self->rules || index >= self->rules->sections->len)
        return;
    show_section(self, self->rules->sections->pdata[index]);
}

static void on_add(PlRulesPage *self) {
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->new_material)));
    if (!*name)
        return;
    pl_rules_obtain(self->rules, name);
    gtk_editable_set_text(self->new_material, "");
    show_rules(self, name);
    store(self);
}

static void on_remove(PlRulesPage *self) {
    g_ptr_array_remove(self->rules->sections, self->section);
    show_rules(self, NULL);
    store(self);
}

/* Text that is no limit leaves the last one that was. */
static void read_controls(PlRulesPage *self, PlSetting setting) {
    Controls controls = self->controls[setting];
    bool off = controls.toggle && !gtk_switch_get_active(controls.toggle),
         off_above = inherited(self, setting).kind == PL_LIMIT_OFF;
    const char *typed = controls.entry && !off ? gtk_editable_get_text(GTK_EDITABLE(controls.entry)) : "";
    PlLimit *limit = &self->section->limits.of[setting];
    g_autoptr(GError) error = NULL;
    if (!*typed && off == off_above)
        *limit = (PlLimit){PL_LIMIT_UNSET};
    else
        pl_limit_parse(setting, *typed ? typed : off ? "off" : "on", limit, &error);
    if (controls.entry) {
        pl_widget_set_style(GTK_WIDGET(controls.entry), "error", error != NULL);
        gtk_widget_set_tooltip_text(GTK_WIDGET(controls.entry), error ? error->message : NULL);
        gtk_widget_set_sensitive(GTK_WIDGET(controls.entry), !off);
    }
    store(self);
}

static void on_edited(GObject *control, GParamSpec *property, PlRulesPage *self) {
    for (PlSetting setting = 0; setting < PL_N_SETTINGS && !self->showing; setting++)
        if (control == (GObject *)self->controls[setting].entry ||
            control == (GObject *)self->controls[setting].toggle)
            read_controls(self, setting);
}

static void load_from(GtkWidget *owner, const char *path) {
    PlRulesPage *self = PL_RULES_PAGE(owner);
    g_autoptr(GError) error = NULL;
    PlRules *loaded = pl_rules_load(path, &error);
    if (!loaded) {
        pl_widget_show_error(owner, _("Could Not Load the Rules"), error);
        return;
    }
    PlRules *old = self->rules;
    self->rules = loaded;
    show_rules(self, self->section->material);
    g_clear_pointer(&old, pl_rules_free);
    store(self);
}

static void on_load(PlRulesPage *self) {
    pl_choose_file(GTK_WIDGET(self), _("Load Rules"), load_from);
}

static void save_to(GtkWidget *owner, const char *path) {
    char *text = pl_rules_text(PL_RULES_PAGE(owner)->rules);
    g_autoptr(GBytes) contents = g_bytes_new_take(text, strlen(text));
    pl_save_and_tell(owner, path, contents, NULL);
}

static void on_save(PlRulesPage *self) {
    pl_choose_output(GTK_WIDGET(self), _("Save Rules"), "rules", ".ini", save_to);
}

static gpointer add_control(PlRulesPage *self, AdwActionRow *row, GtkWidget *control, const char *signal) {
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    pl_widget_set_name(control, adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)));
    g_signal_connect_object(control, signal, G_CALLBACK(on_edited), self, 0);
    adw_action_row_add_suffix(row, control);
    adw_action_row_set_activatable_widget(row, control);
    return control;
}

static void add_row(PlRulesPage *self, PlSetting setting) {
    const PlSettingInfo *info = pl_setting_info(setting);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _(info->label),
                                     "subtitle", _(info->meaning), NULL);
    if (info->usual.kind != PL_LIMIT_ON)
        self->controls[setting].entry =
            add_control(self, row,
                        g_object_new(GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARACTERS, "max-width-chars",
                                     ENTRY_CHARACTERS, NULL),
                        "notify::text");
    if (setting < PL_N_RULES)
        self->controls[setting].toggle = add_control(self, row, gtk_switch_new(), "notify::active");
    bool sheet = info->scope == PL_SCOPE_SHEET || info->scope == PL_SCOPE_BLANK;
    adw_preferences_group_add(info->scope == PL_SCOPE_TOOL ? self->tools
                              : sheet                      ? self->sheet
                                                           : self->machining,
                              GTK_WIDGET(row));
}

static void pl_rules_page_dispose(GObject *object) {
    PlRulesPage *self = PL_RULES_PAGE(object);
    self->showing = true;
    G_OBJECT_CLASS(pl_rules_page_parent_class)->dispose(object);
    g_clear_pointer(&self->rules, pl_rules_free);
}

static void pl_rules_page_class_init(PlRulesPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_rules_page_dispose;
    g_type_ensure(PL_TYPE_MATERIAL_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("checks/rules-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, material);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, remove);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, new_material);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, sheet);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, machining);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, tools);
    gtk_widget_class_bind_template_child(widget_class, PlRulesPage, properties);
    gtk_widget_class_bind_template_callback(widget_class, store);
    gtk_widget_class_bind_template_callback(widget_class, on_load);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_material_chosen);
}

static void pl_rules_page_init(PlRulesPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (PlSetting setting = 0; setting < PL_N_SETTINGS; setting++)
        add_row(self, setting);
    self->rules = pl_settings_rules();
    show_rules(self, NULL);
}
