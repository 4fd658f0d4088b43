#include "ui/inspector/material-picker.h"

#include "core/base/i18n.h"
#include "ui/widgets/common.h"

struct _PlMaterialPicker {
    GtkBox parent_instance;
    GtkMenuButton *button;
    GtkLabel *label;
    PlSession *session;
};

G_DEFINE_FINAL_TYPE(PlMaterialPicker, pl_material_picker, GTK_TYPE_BOX)

static void choose(GtkWidget *widget, const char *action, GVariant *material) {
    const char *name = g_variant_get_string(material, NULL);
    pl_session_choose_material(PL_MATERIAL_PICKER(widget)->session, *name ? name : NULL);
}

/* A menu takes an underscore for a mnemonic. */
static void add_item(GMenu *menu, const char *label, const char *material) {
    g_autoptr(GString) plain = g_string_new(label);
    g_string_replace(plain, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target(item, "material.choose", "s", material);
    g_menu_append_item(menu, item);
}

static void make_menu(GtkMenuButton *button, gpointer data) {
    g_autoptr(GPtrArray) names = pl_shop_list_materials(pl_session_shop(PL_MATERIAL_PICKER(data)->session));
    g_autoptr(GMenu) menu = g_menu_new(), materials = g_menu_new();
    add_item(menu, _("As in the File"), "");
    for (guint i = 0; i < names->len; i++)
        add_item(materials, pl_material_label(names->pdata[i]), names->pdata[i]);
    g_menu_append_section(menu, NULL, G_MENU_MODEL(materials));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void refresh(PlMaterialPicker *self) {
    const PlReading *reading = pl_session_reading(self->session);
    bool shown = reading && reading->kind != PL_KIND_SURFACE &&
                 pl_selection_is_empty(pl_session_selection(self->session));
    gtk_widget_set_visible(GTK_WIDGET(self), shown);
    if (!shown)
        return;
    PlMaking making = pl_session_making(self->session);
    PlUnits units = pl_session_units(self->session);
    g_autofree char *text = pl_making_material_text(&making, &units);
    gtk_label_set_text(self->label, text);
}

GtkWidget *pl_material_picker_new(PlSession *session) {
    PlMaterialPicker *self = g_object_new(PL_TYPE_MATERIAL_PICKER, "spacing", 12, NULL);
    self->session = g_object_ref(session);
    pl_connect(session, "changed", refresh, self);
    pl_connect(session, "shop-changed", refresh, self);
    pl_connect(pl_session_selection(session), "changed", refresh, self);
    refresh(self);
    return GTK_WIDGET(self);
}

static void pl_material_picker_finalize(GObject *object) {
    g_clear_object(&PL_MATERIAL_PICKER(object)->session);
    G_OBJECT_CLASS(pl_material_picker_parent_class)->finalize(object);
}

static void pl_material_picker_class_init(PlMaterialPickerClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_material_picker_finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "material.choose", "s", choose);
}

static void pl_material_picker_init(PlMaterialPicker *self) {
    self->label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0, "hexpand", TRUE, NULL);
    self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", self->label, "always-show-arrow", TRUE,
                                "hexpand", TRUE, "tooltip-text", _("Choose the Part’s Material"), NULL);
    gtk_menu_button_set_create_popup_func(self->button, make_menu, self, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "material-picker");
    gtk_box_append(GTK_BOX(self), pl_label_new(_("Material"), "dim-label"));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->button));
}
