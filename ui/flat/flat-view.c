#include "ui/flat/flat-view.h"

#include "core/base/i18n.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"

/* More would leave no room for the drawing. The exported one lists them all. */
#define MAX_WARNINGS 3

struct _PlFlatView {
    GtkBox parent_instance;
    PlFlatCanvas *canvas;
    AdwStatusPage *failure;
    GtkLabel *warnings, *size, *figures, *verdict;
    GtkSpinButton *k_factor;
    PlSession *session;
    PlProgress *progress;
    int part;     /* that was last unfolded */
    bool showing; /* the K-factor is being set from here */
};

G_DEFINE_FINAL_TYPE(PlFlatView, pl_flat_view, GTK_TYPE_BOX)

typedef struct {
    PlReading *reading;
    PlShop *shop;
    PlMaking making; /* borrows from the shop */
} Unfolding;

static gpointer run_unfolding(gpointer input, const PlJob *job, GError **error) {
    Unfolding *unfolding = input;
    return pl_making_flatten(&unfolding->making, unfolding->reading, error);
}

static void unfolding_free(gpointer input) {
    pl_reading_unref(((Unfolding *)input)->reading);
    pl_shop_unref(((Unfolding *)input)->shop);
    g_free(input);
}

static void describe(PlFlatView *self, const PlFlat *flat, const PlUnits *units) {
    g_autoptr(GString) length = g_string_new(NULL);
    pl_append_length(length, flat->size.x, units);
    g_autofree char *width = pl_format_length(flat->size.y, units);
    /* Translators: the flat piece of sheet that a part is bent from, with its length and width. */
    g_autofree char *size = g_strdup_printf(_("Blank %s × %s"), length->str, width);
    g_autofree char *area = pl_format_area(flat->area, units),
                    *cut = pl_format_length(flat->cut_length, units);
    g_autofree char *figures = g_strdup_printf(_("Area %s · cut length %s"), area, cut);
    g_autofree char *warnings = pl_join_lines(flat->warnings, " ", MAX_WARNINGS);
    gtk_label_set_text(self->size, size);
    gtk_label_set_text(self->figures, figures);
    gtk_label_set_text(self->warnings, warnings);
    gtk_label_set_text(self->verdict, pl_flat_verdict(flat));
    gtk_widget_set_css_classes(GTK_WIDGET(self->verdict), (const char *[]){"caption",
                                                                           !flat->proved       ? "error"
                                                                           : flat->approximate ? "warning"
                                                                                               : "success",
                                                                           NULL});
}

/* Takes over the flat. Both may be NULL. */
static void show(PlFlatView *self, PlFlat *flat, const GError *error) {
    PlUnits units = pl_session_units(self->session);
    gtk_label_set_text(self->size, "");
    gtk_label_set_text(self->figures, "");
    gtk_label_set_text(self->verdict, "");
    if (flat) {
        describe(self, flat, &units);
        self->showing = true;
        gtk_spin_button_set_value(self->k_factor, pl_flat_k_factors(flat).low);
        self->showing = false;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->warnings), flat && flat->warnings->len > 0);
    g_autofree char *cause =
        error ? g_markup_printf_escaped("%s: %s", pl_session_name(self->session), error->message) : NULL;
    adw_status_page_set_description(self->failure, cause);
    gtk_widget_set_visible(GTK_WIDGET(self->failure), error != NULL);
    pl_flat_canvas_set_flat(self->canvas, flat, &units);
}

static void on_unfolded(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    PlFlat *flat = pl_progress_run_finish(result, &error);
    if (!pl_was_cancelled(error))
        show(data, flat, error);
}

static void unfold(PlFlatView *self) {
    static const PlWorker worker = {run_unfolding, unfolding_free, (GDestroyNotify)pl_flat_free};
    pl_progress_abandon(&self->progress);
    self->part = pl_selection_part(pl_session_selection(self->session));
    PlReading *reading = pl_session_reading(self->session);

    /* The selection's numbers mean nothing in another reading's flat. */
    const PlFlat *shown = pl_flat_canvas_flat(self->canvas);
    if (!shown || shown->reading != reading)
        show(self, NULL, NULL);
    if (!reading || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    Unfolding unfolding = {pl_reading_ref(reading), pl_shop_ref(pl_session_shop(self->session)),
                           pl_session_making(self->session)};
    self->progress = pl_progress_new(NULL);
    pl_progress_run_async(self->progress, &worker, g_memdup2(&unfolding, sizeof unfolding), on_unfolded,
                          self);
}

static void on_selection_changed(PlFlatView *self) {
    if (pl_selection_part(pl_session_selection(self->session)) != self->part)
        unfold(self);
}

/* It is this part's alone. */
static void on_k_factor_changed(PlFlatView *self) {
    if (!self->showing && pl_session_reading(self->session))
        pl_session_choose_k_factor(self->session, gtk_spin_button_get_value(self->k_factor));
}

void pl_flat_view_bind(PlFlatView *self, PlSession *session) {
    self->session = g_object_ref(session);
    pl_flat_canvas_bind(self->canvas, pl_session_selection(session));
    pl_connect(self->k_factor, "value-changed", on_k_factor_changed, self);
    pl_connect(session, "changed", unfold, self);
    pl_connect(pl_session_selection(session), "changed", on_selection_changed, self);
    pl_connect(session, "shop-changed", unfold, self);
    pl_settings_watch_units(G_CALLBACK(unfold), self);
}

PlFlatCanvas *pl_flat_view_canvas(PlFlatView *self) {
    return self->canvas;
}

static void pl_flat_view_dispose(GObject *object) {
    pl_progress_abandon(&PL_FLAT_VIEW(object)->progress);
    G_OBJECT_CLASS(pl_flat_view_parent_class)->dispose(object);
}

static void pl_flat_view_finalize(GObject *object) {
    g_clear_object(&PL_FLAT_VIEW(object)->session);
    G_OBJECT_CLASS(pl_flat_view_parent_class)->finalize(object);
}

static void pl_flat_view_class_init(PlFlatViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_flat_view_dispose;
    G_OBJECT_CLASS(class)->finalize = pl_flat_view_finalize;
    g_type_ensure(PL_TYPE_FLAT_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("flat/flat-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, canvas);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, failure);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, warnings);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, size);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, figures);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, verdict);
    gtk_widget_class_bind_template_child(widget_class, PlFlatView, k_factor);
    gtk_widget_class_bind_template_callback(widget_class, unfold);
    gtk_widget_class_bind_template_callback(widget_class, pl_flat_canvas_copy_measurements);
    gtk_widget_class_bind_template_callback(widget_class, pl_flat_canvas_clear_measurements);
    gtk_widget_class_bind_template_callback(widget_class, pl_flat_canvas_fit);
}

static void pl_flat_view_init(PlFlatView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
