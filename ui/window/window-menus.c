#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "resources/samples.h"
#include "ui/widgets/common.h"
#include "ui/window/recent.h"

#define MAX_RECENT 10

/* An underscore in the text is doubled, so that it is not taken for a mnemonic. */
static void add_item(GMenu *menu, const char *text, const char *action, GVariant *target) {
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

static void list_recent(PlWindow *self) {
    g_autoptr(GPtrArray) paths = pl_recent_list(MAX_RECENT);
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
        add_item(self->recent_menu, name, "win.open-path", g_variant_new_bytestring(paths->pdata[i]));
    }
    pl_action_enable(G_ACTION_MAP(self), "clear-recent", paths->len > 0);
}

void pl_window_init_menus(PlWindow *self) {
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(PL_UI("window/menus.ui"));
    for (const PlSamplePart *sample = pl_samples(); sample->name; sample++)
        add_item(G_MENU(gtk_builder_get_object(builder, "sample_menu")), _(sample->title), "win.open-sample",
                 g_variant_new_string(sample->name));
    self->recent_menu = G_MENU(g_object_ref(gtk_builder_get_object(builder, "recent_menu")));
    pl_connect(gtk_recent_manager_get_default(), "changed", list_recent, self);
    list_recent(self);

    adw_split_button_set_menu_model(self->open_button,
                                    G_MENU_MODEL(gtk_builder_get_object(builder, "open_menu")));
    gtk_menu_button_set_menu_model(self->part_button,
                                   G_MENU_MODEL(gtk_builder_get_object(builder, "part_menu")));
    gtk_menu_button_set_menu_model(self->main_button,
                                   G_MENU_MODEL(gtk_builder_get_object(builder, "main_menu")));
}
