#include "ui/window/warning-bar.h"

#include "core/base/i18n.h"
#include "core/report/summary.h"
#include "ui/widgets/common.h"

/* An assembly may have a warning for each of thousands of parts; the inspector and the report have them all.
 */
#define MAX_LISTED 100

struct _PlWarningBar {
    AdwBin parent_instance;
    GtkLabel *first, *all;
    GtkMenuButton *button;
};

G_DEFINE_FINAL_TYPE(PlWarningBar, pl_warning_bar, ADW_TYPE_BIN)

static void add_lines(GPtrArray *lines, const char *about, const GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++)
        g_ptr_array_add(lines, about ? g_strdup_printf("%s: %s", about, (char *)warnings->pdata[i])
                                     : g_strdup(warnings->pdata[i]));
}

static void add_document(GPtrArray *lines, const PlDocument *document, bool name_file) {
    g_autofree char *file = name_file ? g_filename_display_basename(document->path) : NULL;
    add_lines(lines, file, document->model->warnings);
    for (guint part = 0; part < document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(reading);
        add_lines(lines, document->readings->len > 1 ? reading->part->name : file, warnings);
    }
}

void pl_warning_bar_show(PlWarningBar *self, PlDocument *const *documents, int count) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < count; i++)
        add_document(lines, documents[i], count > 1);
    g_autofree char *all = pl_join_lines(lines, "\n\n", MAX_LISTED);
    if (g_str_equal(all, gtk_label_get_text(self->all)))
        return;

    g_autofree char *label =
        g_strdup_printf(pl_ngettext("%u Warning", "%u Warnings", lines->len), lines->len);
    gtk_menu_button_set_label(self->button, label);
    gtk_label_set_text(self->first, lines->len ? lines->pdata[0] : "");
    gtk_label_set_text(self->all, all);
    gtk_widget_set_visible(GTK_WIDGET(self), lines->len > 0);
}

static void pl_warning_bar_class_init(PlWarningBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("window/warning-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlWarningBar, first);
    gtk_widget_class_bind_template_child(widget_class, PlWarningBar, all);
    gtk_widget_class_bind_template_child(widget_class, PlWarningBar, button);
    gtk_widget_class_bind_template_callback(widget_class, gtk_widget_hide);
}

static void pl_warning_bar_init(PlWarningBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
