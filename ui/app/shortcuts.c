#include "ui/app/shortcuts.h"

#include "core/base/i18n.h"
#include "ui/widgets/common.h"

/* A row without keys is a heading. One without an action only tells of keys that some widget handles. */
static const struct {
    const char *title, *keys, *action;
} rows[] = {
    {N_("Files")},
    {N_("Open"), "<Control>o", "win.open"},
    {N_("Compare with another file"), "<Control>d", "win.compare"},
    {N_("Export"), "<Control>e", "tab.export"},
    {N_("Export a folder"), "<Control><Shift>o", "win.batch"},
    {N_("Reload"), "<Control>r F5", "tab.reload"},
    {N_("Close the tab"), "<Control>w", "win.close-tab"},

    {N_("Features")},
    {N_("Search"), "<Control>f", "part.find"},
    {N_("Next feature, or next in a chain"), "<Alt>Down", "part.next"},
    {N_("Previous feature"), "<Alt>Up", "part.previous"},
    {N_("Frame the selected row"), "Return"},
    {N_("Select alike"), "<Control><Shift>a", "part.select-alike"},
    {N_("Copy values"), "<Control><Shift>c", "part.copy"},
    {N_("Clear the selection"), "Escape"},

    {N_("Part")},
    {N_("Flat pattern"), "<Control>u", "part.flat"},
    {N_("Flip top side"), "<Control>t", "part.flip-top"},
    {N_("Suppress blends"), "<Control>b", "part.suppress"},
    {N_("Undo suppression"), "<Control>z", "part.undo"},
    {N_("Save as STEP"), "<Control>s", "part.save"},
    {N_("Hide part"), "<Control>h", "part.hide"},
    {N_("Isolate part"), "<Control>i", "part.isolate"},
    {N_("Make part translucent"), "<Control><Shift>t", "part.translucent"},
    {N_("Show all parts"), "<Control><Shift>h", "part.show-all"},

    {N_("Camera")},
    {N_("Fit"), "f"},
    {N_("Frame the selection"), "<Shift>f"},
    {N_("Standard views"), "0...6"},
    {N_("Orbit"), "Left Right Up Down"},
    {N_("Pan"), "<Shift>Left <Shift>Right"},
    {N_("Roll"), "<Alt>Left <Alt>Right"},
    {N_("Zoom"), "plus minus"},
    {N_("Perspective"), "p"},

    {N_("View Tools")},
    {N_("Next colours"), "c"},
    {N_("See through"), "x"},
    {N_("Explode"), "e"},
    {N_("Click the middle of the view"), "Return"},
    {N_("Section"), "s"},
    {N_("Keep the other side"), "<Shift>s"},
    {N_("Measure"), "m"},
    {N_("Copy measurements"), "<Control>c"},
    {N_("Remove the last measurement"), "BackSpace"},
    {N_("Clear measurements"), "Delete"},

    {N_("Comparison")},
    {N_("Next change"), "n"},
    {N_("Previous change"), "<Shift>n"},
    {N_("Filter changes"), "<Control>f"},
    {N_("Overlay"), "o"},
    {N_("Colour by deviation"), "d"},
    {N_("Compare in place"), "i"},
    {N_("Swap old and new"), "w"},

    {N_("Window")},
    {N_("Feature tree"), "F9", "win.tree-visible"},
    {N_("Inspector"), "<Control>F9", "win.inspector-visible"},
    {N_("Go to the view"), "<Control>g", "part.focus-view"},
    {N_("Next tab"), "<Control>Page_Down"},
    {N_("Previous tab"), "<Control>Page_Up"},
    {N_("Main menu"), "F10"},
    {N_("New window"), "<Control>n", "app.new-window"},
    {N_("Preferences"), "<Control>comma", "app.preferences"},
    {N_("Keyboard shortcuts"), "<Control>question F1", "app.shortcuts"},
    {N_("Quit"), "<Control>q", "app.quit"},
};

struct _PlShortcuts {
    AdwPreferencesWindow parent_instance;
    AdwPreferencesPage *page;
};

G_DEFINE_FINAL_TYPE(PlShortcuts, pl_shortcuts, ADW_TYPE_PREFERENCES_WINDOW)

void pl_shortcuts_install(GtkApplication *application) {
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_auto(GStrv) keys = rows[i].action ? g_strsplit(rows[i].keys, " ", -1) : NULL;
        if (keys)
            gtk_application_set_accels_for_action(application, rows[i].action, (const char *const *)keys);
    }
}

static void pl_shortcuts_class_init(PlShortcutsClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("app/shortcuts.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlShortcuts, page);
}

static void pl_shortcuts_init(PlShortcuts *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    AdwPreferencesGroup *group = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (!rows[i].keys) {
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(rows[i].title), NULL);
            adw_preferences_page_add(self->page, group);
            continue;
        }
        AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(rows[i].title), NULL);
        adw_action_row_add_suffix(row, g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator", rows[i].keys,
                                                    "valign", GTK_ALIGN_CENTER, NULL));
        adw_preferences_group_add(group, GTK_WIDGET(row));
    }
}
