#include "ui/export/export-dialog.h"

#include "core/base/i18n.h"
#include "ui/export/batch.h"
#include "ui/export/flat-patterns.h"
#include "ui/export/save.h"
#include "ui/session/settings.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"
#include "ui/widgets/progress-card.h"

#include <glib/gstdio.h>

#define KIND_KEY "pl-kind"

/* Half the last digit that the dialog shows. */
#define K_FACTOR_ROUNDING 0.00051

/* The batch's own summary has the rest. */
#define MAX_FAILURES_SHOWN 6

struct _PlExportDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *heading;
    GtkWidget *form, *k_factor_row;
    GtkListBox *kinds;
    AdwComboRow *format, *units, *paper;
    GtkSpinButton *k_factor;
    double offered_k_factor; /* left as it is, each part keeps its own */
    PlProgressCard *card;
    GtkWidget *owner;     /* outlives the dialog, which is modal */
    PlViewport *viewport; /* likewise */
    PlExportSource source;
    const PlExportKind *kind;
    PlProgress *progress;
    char *output;
};

G_DEFINE_FINAL_TYPE(PlExportDialog, pl_export_dialog, ADW_TYPE_WINDOW)

static const char *chosen_format(PlExportDialog *self) {
    guint position = adw_combo_row_get_selected(self->format);
    return self->kind->formats[position < PL_MAX_EXPORT_FORMATS ? position : 0];
}

static bool is_batch(PlExportDialog *self) {
    return self->kind->command && (self->source.folder || !self->kind->make);
}

static void show_options(PlExportDialog *self) {
    const char *format = chosen_format(self);
    gtk_widget_set_visible(GTK_WIDGET(self->units),
                           (self->kind->flags & PL_EXPORT_HAS_UNITS) && !g_str_equal(format, "json"));
    gtk_widget_set_visible(GTK_WIDGET(self->paper), g_str_equal(format, "pdf"));
    gtk_widget_set_visible(self->k_factor_row, self->kind->flags & PL_EXPORT_HAS_K_FACTOR);
}

static void on_kind_toggled(PlExportDialog *self, GtkCheckButton *button) {
    if (!gtk_check_button_get_active(button))
        return;
    self->kind = g_object_get_data(G_OBJECT(button), KIND_KEY);
    g_auto(GStrv) usual = g_settings_get_strv(pl_settings(), "export-formats");
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint position = 0;
    for (guint i = 0; self->kind->formats[i]; i++) {
        gtk_string_list_take(labels, pl_export_format_label(self->kind->formats[i]));
        position = g_strv_contains((const char *const *)usual, self->kind->formats[i]) ? i : position;
    }
    adw_combo_row_set_selected(self->format, 0);
    adw_combo_row_set_model(self->format, G_LIST_MODEL(labels));
    adw_combo_row_set_selected(self->format, position);
    show_options(self);
}

/* The settings hold the last format of each kind. */
static void remember_format(PlExportDialog *self) {
    g_auto(GStrv) usual = g_settings_get_strv(pl_settings(), "export-formats");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, chosen_format(self));
    for (char **format = usual; *format; format++)
        if (!g_strv_contains(self->kind->formats, *format))
            g_strv_builder_add(builder, *format);
    g_auto(GStrv) formats = g_strv_builder_end(builder);
    g_settings_set_strv(pl_settings(), "export-formats", (const char *const *)formats);
}

/* From the flat view, the flat pattern is chosen at first. */
static void list_kinds(PlExportDialog *self) {
    GtkCheckButton *first = NULL, *wanted = NULL;
    for (const PlExportKind *kind = pl_export_kinds(); kind->title; kind++) {
        if (!kind->applies(&self->source))
            continue;
        GtkCheckButton *button =
            g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, "group", first, NULL);
        g_object_set_data(G_OBJECT(button), KIND_KEY, (gpointer)kind);
        pl_connect(button, "toggled", on_kind_toggled, self);
        AdwActionRow *row =
            g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _(kind->title), "subtitle",
                         _(kind->description), "activatable-widget", button, NULL);
        adw_action_row_add_prefix(row, GTK_WIDGET(button));
        gtk_list_box_append(self->kinds, GTK_WIDGET(row));
        first = first ? first : button;
        if (!wanted && self->viewport && !self->source.in_view && (kind->flags & PL_EXPORT_HAS_K_FACTOR))
            wanted = button;
    }
    gtk_check_button_set_active(wanted ? wanted : first, TRUE);
}

static void stop_work(PlExportDialog *self) {
    pl_progress_abandon(&self->progress);
    pl_progress_card_follow(self->card, NULL);
    gtk_widget_set_sensitive(self->form, TRUE);
}

static void fail(PlExportDialog *self, const GError *error) {
    stop_work(self);
    pl_widget_show_error(GTK_WIDGET(self), _("Could Not Export"), error);
}

/* Returns the owner, for what is still to be said. */
static GtkWidget *finish(PlExportDialog *self) {
    GtkWidget *owner = self->owner;
    remember_format(self);
    gtk_window_destroy(GTK_WINDOW(self));
    return owner;
}

static void on_exported(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlExportResult) export = pl_export_finish(result, &error);
    if (!export) {
        if (!pl_was_cancelled(error))
            fail(data, error);
        return;
    }
    PlExportDialog *self = data;
    pl_save_and_tell(self->owner, self->output, export->contents, NULL);
    GtkWidget *owner = finish(self);
    g_autofree char *warnings = pl_join_lines(export->warnings, "\n\n", MAX_FAILURES_SHOWN);
    if (*warnings)
        pl_widget_show_message(owner, _("Check the Exported File"), warnings);
}

static void on_folder_exported(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlBatchOutcome) outcome = pl_export_folder_finish(result, &error);
    if (!outcome) {
        if (!pl_was_cancelled(error))
            fail(data, error);
        return;
    }
    PlExportDialog *self = data;
    g_autofree char *text = g_strdup_printf(
        self->source.folder ? pl_ngettext("%d file was read; see summary.csv",
                                          "%d files were read; see summary.csv", outcome->files)
                            : pl_ngettext("%d flat pattern was saved; see summary.csv",
                                          "%d flat patterns were saved; see summary.csv", outcome->files),
        outcome->files);
    pl_offer_to_open(self->owner, text, self->output);
    GtkWidget *owner = finish(self);
    g_autofree char *failures = pl_join_lines(outcome->failures, "\n\n", MAX_FAILURES_SHOWN);
    if (*failures)
        pl_widget_show_message(owner, _("Some Files Need a Look"), failures);
}

static PlExportRequest make_request(PlExportDialog *self) {
    double k_factor = gtk_spin_button_get_value(self->k_factor);
    PlExportRequest request = {self->source, chosen_format(self), pl_report_options_default(),
                               fabs(k_factor - self->offered_k_factor) > K_FACTOR_ROUNDING ? k_factor : NAN};
    request.options.units = pl_settings_file_units(adw_combo_row_get_selected(self->units));
    request.options.shop = self->source.shop;
    request.options.paper = adw_combo_row_get_selected(self->paper);
    return request;
}

static void save_picture(PlExportDialog *self) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) picture = pl_viewport_to_png(self->viewport, &error);
    if (!picture) {
        fail(self, error);
        return;
    }
    pl_save_and_tell(self->owner, self->output, picture, NULL);
    finish(self);
}

static bool is_same_file(const char *a, const char *b) {
    GStatBuf first, second;
    return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool is_source_file(const PlExportSource *source, const char *path) {
    return !source->folder &&
           (is_same_file(pl_export_source_path(source), path) ||
            (source->comparison && is_same_file(source->comparison->documents[PL_OLD]->path, path)));
}

static void on_output_chosen(GtkWidget *widget, const char *path) {
    PlExportDialog *self = PL_EXPORT_DIALOG(widget);
    if (is_source_file(&self->source, path)) {
        pl_widget_show_message(widget, _("Could Not Export"),
                               _("That is the file that is open. Choose another name."));
        return;
    }
    g_free(self->output);
    self->output = g_strdup(path);
    if (!self->kind->make && !is_batch(self)) {
        save_picture(self);
        return;
    }
    self->progress = pl_progress_new(_("Exporting…"));
    pl_progress_card_follow(self->card, self->progress);
    gtk_widget_set_sensitive(self->form, FALSE);
    PlExportRequest request = make_request(self);
    if (self->source.folder)
        pl_export_folder_async(self->kind, &request, path, self->progress, on_folder_exported, self);
    else if (is_batch(self))
        pl_export_flat_patterns_async(&request, path, self->progress, on_folder_exported, self);
    else
        pl_export_async(self->kind, &request, self->progress, on_exported, self);
}

static void ask_where(PlExportDialog *self) {
    g_autofree char *suffix = g_strconcat(self->kind->suffix, ".", chosen_format(self), NULL);
    if (is_batch(self))
        pl_choose_folder(GTK_WIDGET(self), _("Folder to Export Into"), pl_export_source_path(&self->source),
                         on_output_chosen);
    else
        pl_choose_output(GTK_WIDGET(self), _(self->kind->title), pl_export_source_path(&self->source), suffix,
                         on_output_chosen);
}

void pl_export_dialog_show(GtkWidget *owner, const PlExportSource *source, PlViewport *viewport) {
    PlExportDialog *self =
        g_object_new(PL_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root(owner), NULL);
    self->owner = owner;
    self->viewport = viewport;
    self->source = pl_export_source_copy(source);
    g_autofree char *name = g_filename_display_basename(pl_export_source_path(source));
    adw_window_title_set_subtitle(self->heading, name);
    const PlDocument *document =
        source->comparison ? source->comparison->documents[PL_NEW] : source->document;
    adw_combo_row_set_selected(self->units, pl_settings_units(document ? document->model : NULL).length);
    g_autoptr(GVariant) paper = g_settings_get_user_value(pl_settings(), "paper");
    if (!paper && g_str_equal(gtk_paper_size_get_default(), GTK_PAPER_NAME_LETTER))
        g_settings_set_string(pl_settings(), "paper", "letter");
    pl_combo_row_bind(self->paper, "paper", (const char *[]){"a4", "letter", NULL});
    self->offered_k_factor = source->part == PL_NONE
                                 ? source->shop->usual_k_factor
                                 : pl_shop_making(source->shop, document, source->part).k_factor;
    gtk_spin_button_set_value(self->k_factor, self->offered_k_factor);
    list_kinds(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(gtk_window_get_default_widget(GTK_WINDOW(self)));
}

/* A file chooser may still hold the dialog after it has closed. */
static void pl_export_dialog_unmap(GtkWidget *widget) {
    stop_work(PL_EXPORT_DIALOG(widget));
    GTK_WIDGET_CLASS(pl_export_dialog_parent_class)->unmap(widget);
}

static void pl_export_dialog_finalize(GObject *object) {
    PlExportDialog *self = PL_EXPORT_DIALOG(object);
    pl_export_source_clear(&self->source);
    g_free(self->output);
    G_OBJECT_CLASS(pl_export_dialog_parent_class)->finalize(object);
}

static void pl_export_dialog_class_init(PlExportDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_export_dialog_finalize;
    widget_class->unmap = pl_export_dialog_unmap;
    g_type_ensure(PL_TYPE_PROGRESS_CARD);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("export/export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, form);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, kinds);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, units);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, paper);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, k_factor_row);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, k_factor);
    gtk_widget_class_bind_template_child(widget_class, PlExportDialog, card);
    gtk_widget_class_bind_template_callback(widget_class, ask_where);
    gtk_widget_class_bind_template_callback(widget_class, show_options);
    gtk_widget_class_bind_template_callback(widget_class, stop_work);
}

static void pl_export_dialog_init(PlExportDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
