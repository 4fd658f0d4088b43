#include "core/base/i18n.h"
#include "core/compare/annotations.h"
#include "core/report/change-text.h"
#include "ui/annotations/annotation-changes.h"
#include "ui/compare/compare-page-private.h"
#include "ui/view/keys.h"
#include "ui/view/sectioning.h"

/* Of an assembly's notices, so many are shown; the list has them all. */
#define MAX_NOTICES 3

enum {
    PROP_COMPARISON = 1,
    PROP_OVERLAID,
    PROP_IN_PLACE,
    PROP_BY_DEVIATION,
    N_PROPS
};
static GParamSpec *properties[N_PROPS];

G_DEFINE_FINAL_TYPE(PlComparePage, pl_compare_page, ADW_TYPE_BIN)

typedef struct {
    PlDocument *documents[2];
    PlCompareOptions options;
} Work;

static gpointer run_work(gpointer input, const PlJob *job, GError **error) {
    Work *work = input;
    return pl_compare(work->documents[PL_OLD], work->documents[PL_NEW], &work->options, job, error);
}

static void free_work(gpointer input) {
    Work *work = input;
    pl_document_unref(work->documents[PL_OLD]);
    pl_document_unref(work->documents[PL_NEW]);
    g_free(work);
}

static PlStage *stage_of(PlComparePage *self) {
    return pl_viewport_get_stage(self->viewport);
}

static const char *notice_for(const PlPartComparison *part) {
    if (part->mirrored)
        return _("The new part is the mirror image of the old one.");
    if (!part->comparable && part->parts[PL_OLD] != PL_NONE && part->parts[PL_NEW] != PL_NONE)
        return _("The two parts have too little in common to be compared.");
    return NULL;
}

static void show_notices(PlComparePage *self) {
    g_autoptr(GString) text = g_string_new(NULL);
    guint n_parts = self->comparison ? self->comparison->parts->len : 0;
    for (guint i = 0, shown = 0; i < n_parts && shown < MAX_NOTICES; i++) {
        const PlPartComparison *part = pl_comparison_part(self->comparison, i);
        if (!notice_for(part))
            continue;
        g_autofree char *name = pl_part_comparison_title(part);
        g_string_append(text, shown++ > 0 ? "\n" : "");
        if (n_parts > 1)
            g_string_append_printf(text, "%s: ", name);
        g_string_append(text, notice_for(part));
    }
    gtk_label_set_text(self->notice, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->notice), text->len > 0);
}

/* Two revisions often have one name in two folders, and then the folder tells them apart. */
static void show_names(PlComparePage *self) {
    GtkLabel *labels[] = {self->old_name, self->new_name};
    PlDocument *const *documents = self->comparison->documents;
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        const char *path = documents[revision]->path;
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *other = g_filename_display_basename(documents[!revision]->path);
        g_autofree char *whole = g_filename_display_name(path);
        gtk_label_set_text(labels[revision], g_str_equal(name, other) ? whole : name);
        gtk_widget_set_tooltip_text(GTK_WIDGET(labels[revision]), whole);
    }
}

/* The view is in the old file's coordinates, so after a swap the camera goes along, and the picture stays. */
static void follow_swap(PlStage *stage, const PlTransform *motion) {
    if (pl_vec_length(motion->origin) + pl_vec_distance(motion->x, pl_vec(1, 0, 0)) +
            pl_vec_distance(motion->y, pl_vec(0, 1, 0)) <
        PL_LENGTH_TOLERANCE)
        return;
    PlCamera camera = stage->camera;
    camera.frame = pl_transform_then(&camera.frame, motion);
    pl_stage_move(stage, &camera);
    pl_sectioning_set_active(stage, false);
}

/* Takes over the comparison, which may be NULL. */
static void show_comparison(PlComparePage *self, PlComparison *comparison) {
    PlStage *stage = stage_of(self);
    if (comparison && self->comparison &&
        comparison->documents[PL_NEW] == self->comparison->documents[PL_OLD])
        follow_swap(stage, &comparison->motion);
    pl_change_list_set_comparison(self->changes, comparison, self->shop, &stage->units);
    pl_compare_page_forget_deviation(self);
    g_clear_pointer(&self->comparison, pl_comparison_unref);
    self->comparison = comparison;

    g_autoptr(PlScene) old_scene = comparison ? pl_revision_scene_new(comparison, PL_OLD) : NULL;
    g_autoptr(PlScene) new_scene = comparison ? pl_revision_scene_new(comparison, PL_NEW) : NULL;
    pl_stage_set_scenes(stage, old_scene, new_scene, self->keep_camera);
    pl_compare_page_paint(self);
    show_notices(self);
    pl_compare_page_show_all(self);
    gtk_spinner_stop(self->spinner);
    pl_annotation_changes_show(self->annotations, comparison, stage, &stage->units);
    if (comparison) {
        g_autofree char *verdict = pl_comparison_verdict(comparison);
        g_autofree char *markup = g_markup_escape_text(verdict, -1);
        adw_status_page_set_title(self->identical,
                                  pl_annotations_differ(comparison) ? _("Same Shape") : _("No Changes"));
        adw_status_page_set_description(self->identical, markup);
        gtk_stack_set_visible_child(self->stack,
                                    comparison->identical ? GTK_WIDGET(self->identical) : self->results);
        show_names(self);
    }
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_COMPARISON]);
}

static void on_compared(GObject *source, GAsyncResult *result, gpointer data) {
    PlComparison *comparison = pl_progress_run_finish(result, NULL);
    if (!comparison)
        return;
    PlComparePage *self = data;
    g_clear_object(&self->progress);
    show_comparison(self, comparison);
}

static void compare(PlComparePage *self, bool keep_camera) {
    static const PlWorker worker = {run_work, free_work, (GDestroyNotify)pl_comparison_unref};
    self->keep_camera = keep_camera && (!self->progress || self->keep_camera);
    pl_progress_abandon(&self->progress);
    if (!self->documents[PL_OLD] || !self->documents[PL_NEW]) {
        show_comparison(self, NULL);
        return;
    }
    Work *work = g_new(Work, 1);
    *work = (Work){{pl_document_ref(self->documents[PL_OLD]), pl_document_ref(self->documents[PL_NEW])},
                   self->options};
    self->progress = pl_progress_new(_("Comparing…"));
    pl_progress_run_async(self->progress, &worker, work, on_compared, self);

    /* The list is about to go, and with it the focus, unless that moves to the view. */
    if (gtk_widget_get_state_flags(GTK_WIDGET(self->stack)) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_widget_grab_focus(GTK_WIDGET(self->viewport));
    gtk_spinner_start(self->spinner);
    gtk_stack_set_visible_child(self->stack, self->busy);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_COMPARISON]);
}

static void swap(GtkWidget *widget, const char *action, GVariant *parameter) {
    PlComparePage *self = PL_COMPARE_PAGE(widget);
    PlDocument *held = self->documents[PL_OLD];
    self->documents[PL_OLD] = self->documents[PL_NEW];
    self->documents[PL_NEW] = held;

    compare(self, true);
}

static void step(GtkWidget *widget, const char *action, GVariant *parameter) {
    pl_change_list_step(PL_COMPARE_PAGE(widget)->changes, g_str_equal(action, "compare.next") ? 1 : -1);
}

static void filter(GtkWidget *widget, const char *action, GVariant *parameter) {
    pl_change_list_focus_filter(PL_COMPARE_PAGE(widget)->changes);
}

static void pl_compare_page_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
    PlComparePage *self = PL_COMPARE_PAGE(object);
    if (id == PROP_COMPARISON)
        g_value_set_pointer(value, pl_compare_page_get_comparison(self));
    else if (id == PROP_OVERLAID)
        g_value_set_boolean(value, self->viewport && stage_of(self)->overlaid);
    else if (id == PROP_BY_DEVIATION)
        g_value_set_boolean(value, self->by_deviation);
    else
        g_value_set_boolean(value, self->options.in_place);
}

static void pl_compare_page_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
    PlComparePage *self = PL_COMPARE_PAGE(object);
    if (id == PROP_OVERLAID) {
        stage_of(self)->overlaid = g_value_get_boolean(value);
        pl_compare_page_paint(self);
    } else if (id == PROP_BY_DEVIATION) {
        self->by_deviation = g_value_get_boolean(value);
        pl_compare_page_paint(self);
    } else if (self->options.in_place != (bool)g_value_get_boolean(value)) {
        self->options.in_place = g_value_get_boolean(value);
        compare(self, false);
    }
}

static gboolean pl_compare_page_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(GTK_WIDGET(PL_COMPARE_PAGE(widget)->viewport));
}

static gboolean pl_compare_page_focus(GtkWidget *widget, GtkDirectionType direction) {
    return gtk_widget_child_focus(adw_bin_get_child(ADW_BIN(widget)), direction);
}

static void pl_compare_page_dispose(GObject *object) {
    PlComparePage *self = PL_COMPARE_PAGE(object);
    pl_progress_abandon(&self->progress);
    pl_compare_page_forget_deviation(self);
    G_OBJECT_CLASS(pl_compare_page_parent_class)->dispose(object);
    g_clear_pointer(&self->shop, pl_shop_unref);
    g_clear_pointer(&self->comparison, pl_comparison_unref);
    g_clear_pointer(&self->documents[PL_OLD], pl_document_unref);
    g_clear_pointer(&self->documents[PL_NEW], pl_document_unref);
}

static void install_actions(GtkWidgetClass *widget_class) {
    gtk_widget_class_install_action(widget_class, "compare.next", NULL, step);
    gtk_widget_class_install_action(widget_class, "compare.previous", NULL, step);
    gtk_widget_class_install_action(widget_class, "compare.swap", NULL, swap);
    gtk_widget_class_install_action(widget_class, "compare.filter", NULL, filter);
    gtk_widget_class_install_property_action(widget_class, "compare.overlay", "overlaid");
    gtk_widget_class_install_property_action(widget_class, "compare.in-place", "in-place");
    gtk_widget_class_install_property_action(widget_class, "compare.deviation", "by-deviation");
}

static void pl_compare_page_class_init(PlComparePageClass *class) {
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->get_property = pl_compare_page_get_property;
    object_class->set_property = pl_compare_page_set_property;
    object_class->dispose = pl_compare_page_dispose;
    widget_class->focus = pl_compare_page_focus;
    widget_class->grab_focus = pl_compare_page_grab_focus;

    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    properties[PROP_COMPARISON] =
        g_param_spec_pointer("comparison", NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    properties[PROP_OVERLAID] = g_param_spec_boolean("overlaid", NULL, NULL, FALSE, flags);
    properties[PROP_IN_PLACE] = g_param_spec_boolean("in-place", NULL, NULL, FALSE, flags);
    properties[PROP_BY_DEVIATION] = g_param_spec_boolean("by-deviation", NULL, NULL, FALSE, flags);
    g_object_class_install_properties(object_class, N_PROPS, properties);
    install_actions(widget_class);

    g_type_ensure(PL_TYPE_CHANGE_TABLE);
    g_type_ensure(PL_TYPE_CHANGE_LIST);
    g_type_ensure(PL_TYPE_VIEWPORT);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/partlens/Partlens/compare/compare-page.ui");
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, stack);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, busy);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, results);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, spinner);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, identical);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, old_name);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, new_name);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, notice);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, changes);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, details);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, annotations);
    gtk_widget_class_bind_template_child(widget_class, PlComparePage, viewport);
    gtk_widget_class_bind_template_callback(widget_class, pl_compare_page_show_chosen);
    gtk_widget_class_bind_template_callback(widget_class, pl_compare_page_pick);
    gtk_widget_class_bind_template_callback(widget_class, pl_compare_page_hover);
}

static void pl_compare_page_init(PlComparePage *self) {
    static const PlKey keys[] = {
        {"n", "compare.next"},      {"<Shift>n", "compare.previous"}, {"w", "compare.swap"},
        {"o", "compare.overlay"},   {"i", "compare.in-place"},        {"<Control>f", "compare.filter"},
        {"d", "compare.deviation"},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    pl_keys_attach(GTK_WIDGET(self), keys, G_N_ELEMENTS(keys));
}

GtkWidget *pl_compare_page_new(void) {
    return g_object_new(PL_TYPE_COMPARE_PAGE, NULL);
}

void pl_compare_page_set_documents(PlComparePage *self, PlDocument *old_document, PlDocument *new_document) {
    /* A reload keeps the camera. */
    bool same_file = old_document && self->documents[PL_OLD] &&
                     g_str_equal(old_document->path, self->documents[PL_OLD]->path);
    PlDocument *documents[2] = {old_document ? pl_document_ref(old_document) : NULL,
                                new_document ? pl_document_ref(new_document) : NULL};
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        g_clear_pointer(&self->documents[revision], pl_document_unref);
        self->documents[revision] = documents[revision];
    }
    compare(self, same_file);
}

PlDocument *pl_compare_page_get_document(PlComparePage *self, PlRevision revision) {
    return self->documents[revision];
}

void pl_compare_page_set_tolerance(PlComparePage *self, double tolerance) {
    if (tolerance == self->options.tolerance)
        return;
    self->options.tolerance = tolerance;
    compare(self, true);
}

/* Words the list and the table anew, with the same selection. */
static void reword(PlComparePage *self) {
    const PlChangeItem *item = pl_change_list_get_selected(self->changes);
    const PlChange *change = item ? item->ref.change : NULL;
    bool whole = item && item->edit;
    pl_change_list_set_comparison(self->changes, self->comparison, self->shop, &stage_of(self)->units);
    pl_change_list_select(self->changes, change, whole);
    pl_compare_page_mark_chosen(self);
}

void pl_compare_page_set_units(PlComparePage *self, const PlUnits *units) {
    pl_viewport_set_units(self->viewport, units);
    pl_annotation_changes_show(self->annotations, self->comparison, stage_of(self), units);
    reword(self);
}

void pl_compare_page_set_shop(PlComparePage *self, PlShop *shop) {
    pl_shop_ref(shop);
    g_clear_pointer(&self->shop, pl_shop_unref);
    self->shop = shop;
    reword(self);
}

PlComparison *pl_compare_page_get_comparison(PlComparePage *self) {
    return self->progress ? NULL : self->comparison;
}

PlViewport *pl_compare_page_get_viewport(PlComparePage *self) {
    return self->viewport;
}
