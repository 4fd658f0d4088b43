#include "ui/suppress/suppress-bar.h"

#include "core/base/i18n.h"
#include "core/feature/describe.h"
#include "ui/export/save.h"
#include "ui/session/settings.h"
#include "ui/suppress/trial.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"

/* Each costs a few widgets. All of them are highlighted in any case. */
#define MAX_KEPT_ROWS 200

typedef enum {
    SCOPE_ALL,
    SCOPE_RADIUS,
    SCOPE_SELECTED,
} Scope;

struct _PlSuppressBar {
    GtkBox parent_instance;
    GtkDropDown *scope;
    GtkSpinButton *radius;
    GtkLabel *unit, *apply_label, *outcome;
    GtkButton *apply;
    GtkMenuButton *kept_button;
    GtkListBox *kept;
    PlSession *session;
    GActionMap *actions;
    PlUnits units;              /* of the radius */
    PlDocument *source;         /* that the trials were made on */
    GPtrArray *trials;          /* of PlTrial, the latest last */
    const char *waiting_action; /* until the result is saved or discarded, or NULL */
    GVariant *waiting_target;
};

G_DEFINE_FINAL_TYPE(PlSuppressBar, pl_suppress_bar, GTK_TYPE_BOX)

static PlTrial *latest(PlSuppressBar *self) {
    return self->trials->len ? self->trials->pdata[self->trials->len - 1] : NULL;
}

static bool shows_result(PlSuppressBar *self) {
    return pl_session_document(self->session) != self->source;
}

/* What is selected, in the source's terms, on top of what has been suppressed already. */
static GArray *selected_blends(PlSuppressBar *self) {
    PlSelection *selection = pl_session_selection(self->session);
    int count = 0;
    const int *features = pl_selection_features(selection, &count);
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(PlBlendId));
    for (int i = 0; i < count; i++) {
        PlBlendId id = {pl_selection_part(selection), features[i]};
        if (shows_result(self))
            id = pl_find_counterpart(pl_session_document(self->session), id, self->source);
        if (id.feature != PL_NONE)
            g_array_append_val(ids, id);
    }
    if (ids->len > 0 && shows_result(self))
        g_array_append_vals(ids, latest(self)->chosen->data, latest(self)->chosen->len);
    return ids;
}

static GArray *choose(PlSuppressBar *self) {
    Scope scope = gtk_drop_down_get_selected(self->scope);
    g_autoptr(GArray) ids = scope == SCOPE_SELECTED ? selected_blends(self) : NULL;
    if (ids && ids->len == 0)
        return g_steal_pointer(&ids);
    PlSuppressOptions options = {.features = ids ? (PlBlendId *)(void *)ids->data : NULL,
                                 .n_features = ids ? ids->len : 0};
    if (scope == SCOPE_RADIUS)
        options.max_radius = gtk_spin_button_get_value(self->radius) * pl_units_size(&self->units);
    return pl_suppress_choose(self->source, &options);
}

static void count_chosen(PlSuppressBar *self) {
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    g_autoptr(GArray) chosen = choose(self);
    g_autofree char *label =
        g_strdup_printf(pl_ngettext("Suppress %u Blend", "Suppress %u Blends", chosen->len), chosen->len);
    gtk_label_set_text(self->apply_label, label);
    pl_widget_set_name(GTK_WIDGET(self->apply), label);
    gtk_widget_set_sensitive(GTK_WIDGET(self->apply), chosen->len > 0 && !pl_session_progress(self->session));
}

/* A selection lies in one part: the current one if it has any of these blends, otherwise the first's. */
static void select_blends(PlSuppressBar *self, const PlBlendId *ids, guint count) {
    PlSelection *selection = pl_session_selection(self->session);
    int part = pl_selection_part(selection);
    bool present = count == 0;
    for (guint i = 0; i < count; i++)
        present |= ids[i].part == part;
    if (!present)
        pl_selection_select_part(selection, PL_NONE, part = ids[0].part);

    g_autoptr(GArray) features = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < count; i++) {
        PlBlendId id = ids[i];
        if (id.part == part && shows_result(self))
            id = pl_find_counterpart(self->source, id, pl_session_document(self->session));
        if (id.part == part && id.feature != PL_NONE)
            g_array_append_val(features, id.feature);
    }
    pl_selection_select_features(selection, (int *)(void *)features->data, features->len);
}

static void preview(PlSuppressBar *self) {
    Scope scope = gtk_drop_down_get_selected(self->scope);
    gtk_widget_set_visible(GTK_WIDGET(self->radius), scope == SCOPE_RADIUS);
    if (gtk_widget_get_visible(GTK_WIDGET(self)) && scope != SCOPE_SELECTED) {
        pl_session_show_variant(self->session, NULL);
        g_autoptr(GArray) chosen = choose(self);
        select_blends(self, (PlBlendId *)(void *)chosen->data, chosen->len);
    }
    count_chosen(self);
}

static void add_kept_row(PlSuppressBar *self, const char *title, const char *reason) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *text = pl_paragraph_new(reason, "detail");
    g_object_set(text, "width-chars", 44, "max-width-chars", 44, NULL);
    gtk_box_append(GTK_BOX(box), pl_label_new(title, NULL));
    gtk_box_append(GTK_BOX(box), text);
    gtk_list_box_append(self->kept, box);
}

static void describe_outcome(PlSuppressBar *self) {
    pl_list_box_remove_all(self->kept);
    const PlSuppression *suppression = latest(self) ? latest(self)->suppression : NULL;
    guint kept = suppression ? suppression->kept->len : 0;
    for (guint i = 0; i < MIN(kept, MAX_KEPT_ROWS); i++) {
        const PlKeptBlend *blend = &g_array_index(suppression->kept, PlKeptBlend, i);
        const PlReading *reading = pl_document_reading(self->source, blend->id.part);
        g_autofree char *title =
            pl_feature_title(pl_reading_feature(reading, blend->id.feature), &self->units);
        /* Translators: the name of a blend, some of whose faces could be removed. */
        g_autofree char *partial = g_strdup_printf(_("%s, in part"), title);
        add_kept_row(self, blend->in_part ? partial : title, blend->reason);
    }
    /* Translators: a number of blends that could not be suppressed. */
    g_autofree char *label = g_strdup_printf(pl_ngettext("%u Kept", "%u Kept", kept), kept);
    gtk_menu_button_set_label(self->kept_button, label);
    gtk_widget_set_visible(GTK_WIDGET(self->kept_button), kept > 0);
    /* Translators: the numbers are of blends. */
    g_autofree char *outcome =
        suppression ? g_strdup_printf(_("%d of %d removed"), suppression->removed, suppression->chosen)
                    : NULL;
    gtk_label_set_text(self->outcome, outcome);
}

static void update(PlSuppressBar *self) {
    PlDocument *source = pl_session_source(self->session);
    if (source != self->source) {
        g_clear_pointer(&self->source, pl_document_unref);
        self->source = pl_document_ref(source);
        g_ptr_array_set_size(self->trials, 0);
        describe_outcome(self);
    }
    g_autoptr(GArray) blends = source ? pl_suppress_choose(source, NULL) : NULL;
    bool possible = blends && blends->len > 0 && !pl_model_part(source->model, 0)->from_mesh;
    if (!possible)
        gtk_widget_hide(GTK_WIDGET(self));
    pl_session_set_unsaved(self->session, latest(self) && !latest(self)->saved);
    bool tried = latest(self) && gtk_widget_get_visible(GTK_WIDGET(self));
    pl_action_enable(self->actions, "suppress", possible);
    pl_action_enable(self->actions, "after", tried);
    pl_action_enable(self->actions, "undo", tried);
    pl_action_enable(self->actions, "save", tried);
    pl_action_set_state(self->actions, "after", g_variant_new_boolean(shows_result(self)));
    count_chosen(self);
}

static void show_latest(PlSuppressBar *self, bool after) {
    PlTrial *trial = latest(self);
    pl_session_show_variant(self->session, trial && after ? trial->result : NULL);
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(PlBlendId));
    for (guint i = 0; trial && i < trial->suppression->kept->len; i++)
        g_array_append_val(kept, g_array_index(trial->suppression->kept, PlKeptBlend, i).id);
    select_blends(self, (PlBlendId *)(void *)kept->data, kept->len);
    update(self);
}

static void on_tried(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    PlTrial *trial = pl_trial_finish(result, &error);
    if (pl_was_cancelled(error))
        return;
    PlSuppressBar *self = data;
    pl_session_cancel(self->session);
    if (!trial) {
        pl_widget_show_error(GTK_WIDGET(self), _("Could Not Suppress the Blends"), error);
        return;
    }
    g_ptr_array_add(self->trials, trial);
    describe_outcome(self);
    show_latest(self, true);
    for (guint i = 0; i < trial->suppression->warnings->len; i++)
        pl_widget_show_toast(GTK_WIDGET(self), trial->suppression->warnings->pdata[i]);
}

/* Suppression reads the file again, which must therefore still be the one that is shown. */
static void apply(PlSuppressBar *self) {
    if (pl_session_is_outdated(self->session)) {
        pl_widget_show_toast(GTK_WIDGET(self), _("The file has changed on disk. Reload it first."));
        return;
    }
    g_autoptr(GArray) chosen = choose(self);
    if (chosen->len > 0)
        pl_trial_async(self->source, chosen, pl_session_begin(self->session, _("Suppressing blends…")),
                       on_tried, self);
}

static void on_kept_activated(PlSuppressBar *self, GtkListBoxRow *row) {
    const GArray *kept = latest(self)->suppression->kept;
    gtk_menu_button_popdown(self->kept_button);
    select_blends(self, &g_array_index(kept, PlKeptBlend, gtk_list_box_row_get_index(row)).id, 1);
    pl_selection_frame(pl_session_selection(self->session));
}

/* The trials stay, and are there again when the bar is. */
static void put_away(PlSuppressBar *self) {
    gtk_widget_hide(GTK_WIDGET(self));
    pl_session_cancel(self->session);
    pl_session_show_variant(self->session, NULL);
    update(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "part.focus-view", NULL);
}

static void begin(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlSuppressBar *self = data;
    PlUnits units = pl_session_units(self->session);
    if (!self->units.localised || units.length != self->units.length) {
        double step = units.length == PL_UNIT_INCH ? 0.025 : 0.5;
        self->units = units;
        gtk_spin_button_set_increments(self->radius, step, 10 * step);
        gtk_spin_button_set_value(self->radius, 6 * step);
        gtk_label_set_text(self->unit, pl_units_symbol(&units));
    }
    g_autoptr(GArray) selected = selected_blends(self);
    PlSuppressOptions options = {.features = (PlBlendId *)(void *)selected->data,
                                 .n_features = selected->len};
    g_autoptr(GArray) blends = selected->len ? pl_suppress_choose(self->source, &options) : NULL;
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        gtk_drop_down_set_selected(self->scope, blends && blends->len ? SCOPE_SELECTED : SCOPE_ALL);
    gtk_widget_show(GTK_WIDGET(self));
    if (latest(self))
        show_latest(self, true);
    else
        preview(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->apply));
}

static void show_after(GSimpleAction *action, GVariant *state, gpointer data) {
    show_latest(data, g_variant_get_boolean(state));
}

static void undo(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlSuppressBar *self = data;
    pl_session_show_variant(self->session, NULL);
    g_ptr_array_set_size(self->trials, self->trials->len - 1);
    describe_outcome(self);
    show_latest(self, true);
}

/* Actions go to the current tab, so the waiting one lapses if the user has gone to another. */
static void carry_on(PlSuppressBar *self) {
    update(self);
    const char *action = g_steal_pointer(&self->waiting_action);
    g_autoptr(GVariant) target = g_steal_pointer(&self->waiting_target);
    if (action && gtk_widget_get_mapped(gtk_widget_get_parent(GTK_WIDGET(self))))
        gtk_widget_activate_action_variant(GTK_WIDGET(self), action, target);
}

static void on_saved(GtkWidget *widget, GBytes *contents) {
    PlSuppressBar *self = PL_SUPPRESS_BAR(widget);
    for (guint i = 0; i < self->trials->len; i++) {
        PlTrial *trial = self->trials->pdata[i];
        trial->saved |= trial->suppression->step == contents;
    }
    carry_on(self);
}

static void on_save_chosen(GtkWidget *widget, const char *path) {
    PlTrial *trial = latest(PL_SUPPRESS_BAR(widget));
    if (trial)
        pl_save_and_tell(widget, path, trial->suppression->step, on_saved);
}

static void choose_where(PlSuppressBar *self) {
    pl_choose_output(GTK_WIDGET(self), _("Save As STEP"), self->source->path, "-sharp.step", on_save_chosen);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PL_SUPPRESS_BAR(data)->waiting_action = NULL;
    choose_where(data);
}

static void discard(PlSuppressBar *self) {
    pl_session_show_variant(self->session, NULL);
    g_ptr_array_set_size(self->trials, 0);
    describe_outcome(self);
    carry_on(self);
}

/* The answer may close the window while the click still holds the dialog, which GTK would leave pointing at
 * it. */
static void leave_parent(GtkWindow *dialog) {
    gtk_window_set_transient_for(dialog, NULL);
}

void pl_suppress_bar_ask_to_save(PlSuppressBar *self, const char *action, GVariant *target) {
    self->waiting_action = action;
    g_clear_pointer(&self->waiting_target, g_variant_unref);
    self->waiting_target = target ? g_variant_ref_sink(target) : NULL;

    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), _("Save the Solid Without Its Blends?"), NULL));
    adw_message_dialog_format_body(
        dialog, _("The result of suppressing blends in “%s” will be lost unless you save it."),
        pl_session_name(self->session));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                     _("_Save…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    pl_connect(dialog, "response::discard", discard, self);
    pl_connect(dialog, "response::save", choose_where, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

void pl_suppress_bar_bind(PlSuppressBar *self, PlSession *session, GActionMap *actions) {
    static const GActionEntry entries[] = {
        {"suppress", begin}, {"after", NULL, "b", "false", show_after}, {"undo", undo}, {"save", save}};
    self->session = g_object_ref(session);
    self->actions = g_object_ref(actions);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    pl_connect(session, "changed", update, self);
    pl_connect(session, "state-changed", count_chosen, self);
    pl_connect(pl_session_selection(session), "changed", count_chosen, self);
    update(self);
}

static void pl_suppress_bar_finalize(GObject *object) {
    PlSuppressBar *self = PL_SUPPRESS_BAR(object);
    g_clear_object(&self->session);
    g_clear_object(&self->actions);
    g_clear_pointer(&self->source, pl_document_unref);
    g_ptr_array_unref(self->trials);
    g_clear_pointer(&self->waiting_target, g_variant_unref);
    G_OBJECT_CLASS(pl_suppress_bar_parent_class)->finalize(object);
}

static void pl_suppress_bar_class_init(PlSuppressBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_suppress_bar_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("suppress/suppress-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, scope);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, radius);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, unit);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, outcome);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, apply);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, apply_label);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, kept_button);
    gtk_widget_class_bind_template_child(widget_class, PlSuppressBar, kept);
    gtk_widget_class_bind_template_callback(widget_class, preview);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_kept_activated);
    gtk_widget_class_bind_template_callback(widget_class, put_away);
}

static void pl_suppress_bar_init(PlSuppressBar *self) {
    self->trials = g_ptr_array_new_with_free_func((GDestroyNotify)pl_trial_free);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_hide(GTK_WIDGET(self->radius));
}
