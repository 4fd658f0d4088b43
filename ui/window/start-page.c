#include "ui/window/start-page.h"

#include "core/base/i18n.h"
#include "resources/samples.h"
#include "ui/widgets/common.h"
#include "ui/window/recent.h"

/* As many as there are samples beside them. */
#define MAX_RECENT 7
#define MAX_CHARACTERS 30

struct _PlStartPage {
    AdwBin parent_instance;
    GtkWidget *open, *recent_group;
    GtkListBox *recent, *samples;
};

G_DEFINE_FINAL_TYPE(PlStartPage, pl_start_page, ADW_TYPE_BIN)

static void add_row(GtkListBox *list, const char *title, const char *detail, const char *action,
                    GVariant *target) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *labels[] = {pl_label_new(title, NULL), pl_label_new(detail, "detail")};
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++) {
        g_object_set(labels[i], "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", MAX_CHARACTERS, NULL);
        gtk_box_append(GTK_BOX(box), labels[i]);
    }
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action);
    pl_widget_set_name(row, title);
    gtk_list_box_append(list, row);
}

static void fill(PlStartPage *self) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    pl_list_box_remove_all(self->recent);
    g_autoptr(GPtrArray) paths = pl_recent_list(MAX_RECENT);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
        g_autofree char *folder = pl_describe_folder(paths->pdata[i]);
        add_row(self->recent, name, folder, "win.open-path", g_variant_new_bytestring(paths->pdata[i]));
    }
    gtk_widget_set_visible(self->recent_group, paths->len > 0);
}

void pl_start_page_take_focus(PlStartPage *self) {
    gtk_widget_grab_focus(self->open);
}

static void pl_start_page_class_init(PlStartPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("window/start-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlStartPage, open);
    gtk_widget_class_bind_template_child(widget_class, PlStartPage, recent_group);
    gtk_widget_class_bind_template_child(widget_class, PlStartPage, recent);
    gtk_widget_class_bind_template_child(widget_class, PlStartPage, samples);
    gtk_widget_class_bind_template_callback(widget_class, fill);
}

static void pl_start_page_init(PlStartPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const PlSamplePart *sample = pl_samples(); sample->name; sample++)
        add_row(self->samples, _(sample->title), _(sample->description), "win.open-sample",
                g_variant_new_string(sample->name));
    pl_connect(gtk_recent_manager_get_default(), "changed", fill, self);
}
