#include "ui/session/session.h"

#include "core/base/i18n.h"
#include "core/model/main-part.h"
#include "ui/session/choices.h"
#include "ui/session/settings.h"
#include "ui/session/signals.h"

/* A file that is read sooner than this is shown only once it is whole. */
#define PREVIEW_MILLISECONDS 150

/* The user's wishes count only once the work that they start has succeeded. */
typedef struct {
    PlMeshChoice mesh;
    GArray *overrides; /* of PlOverride, by part */
} Wishes;

struct _PlSession {
    GObject parent_instance;
    char *path, *name;
    PlModel *model;
    PlDocument *document; /* the one that is shown */
    PlDocument *source;
    PlSelection *selection;
    Wishes granted, wished;
    PlProgress *progress;
    PlShop *shop;
    GPtrArray *checks; /* of PlChecks, or NULL */
    PlProgress *checking;
    guint preview_poll;
    bool unsaved;
    GFileMonitor *monitor;
    guint writes, writes_read, writes_reading; /* counts the times that the file was written */
};

G_DEFINE_FINAL_TYPE(PlSession, pl_session, G_TYPE_OBJECT)

enum {
    CHANGED,
    PREVIEWED,
    SHOP_CHANGED,
    CHECKED,
    STATE_CHANGED,
    FAILED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static void copy_wishes(Wishes *to, const Wishes *from) {
    to->mesh = from->mesh;
    g_array_set_size(to->overrides, 0);
    g_array_append_vals(to->overrides, from->overrides->data, from->overrides->len);
}

static void set_progress(PlSession *self, const char *text) {
    g_clear_handle_id(&self->preview_poll, g_source_remove);
    pl_progress_abandon(&self->progress);
    self->progress = text ? pl_progress_new(text) : NULL;
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

void pl_session_cancel(PlSession *self) {
    copy_wishes(&self->wished, &self->granted);
    self->writes_reading = self->writes_read;
    set_progress(self, NULL);
}

PlProgress *pl_session_begin(PlSession *self, const char *text) {
    pl_session_cancel(self);
    set_progress(self, text);
    return self->progress;
}

static void fail(PlSession *self, const char *heading, const GError *error) {
    g_autoptr(PlSession) held = g_object_ref(self);
    pl_session_cancel(held);
    g_signal_emit(held, signals[FAILED], 0, heading, error);
}

static void on_checked(GObject *source, GAsyncResult *result, gpointer data) {
    GPtrArray *checks = pl_progress_run_finish(result, NULL);
    if (!checks)
        return;
    PlSession *self = data;
    self->checks = checks;
    g_signal_emit(self, signals[CHECKED], 0);
}

static void check_again(PlSession *self) {
    pl_progress_abandon(&self->checking);
    G_GNUC_UNUSED g_autoptr(GPtrArray) outdated = g_steal_pointer(&self->checks);
    if (self->document) {
        self->checking = pl_progress_new("");
        pl_check_async(self->document, self->shop, self->checking, on_checked, self);
    }
    g_signal_emit(self, signals[CHECKED], 0);
}

static void follow_shop(PlSession *self) {
    G_GNUC_UNUSED g_autoptr(PlShop) old = self->shop;
    self->shop = pl_choices_shop(self->path);
    check_again(self);
    g_signal_emit(self, signals[SHOP_CHANGED], 0);
}

/* Features are numbered afresh, so only the choice of part survives, and only within one model. */
static void show(PlSession *self, PlModel *model, PlDocument *document) {
    g_autoptr(PlModel) old_model = self->model;
    g_autoptr(PlDocument) old_document = self->document;
    self->model = pl_model_ref(model);
    self->document = document ? pl_document_ref(document) : NULL;
    if (model != old_model)
        pl_selection_reset(self->selection, pl_model_main_part(model));
    else if (old_document)
        pl_selection_forget_features(self->selection);
    check_again(self);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void show_source(PlSession *self, PlDocument *source) {
    g_clear_pointer(&self->source, pl_document_unref);
    self->source = pl_document_ref(source);
    show(self, source->model, source);
}

void pl_session_show_variant(PlSession *self, PlDocument *variant) {
    PlDocument *document = variant ? variant : self->source;
    if (document != self->document)
        show(self, document->model, document);
}

static void on_recognized(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(PlDocument) document = pl_recognize_finish(result, NULL);
    if (!document)
        return;
    PlSession *self = data;
    copy_wishes(&self->granted, &self->wished);
    self->writes_read = self->writes_reading;
    show_source(self, document);
    set_progress(self, NULL);
}

/* A first reading shows its shape at once. A later one leaves the old part until the new is complete. */
static void on_imported(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) whole = pl_import_finish(result, &error);
    if (pl_was_cancelled(error))
        return;
    PlSession *self = data;
    g_clear_handle_id(&self->preview_poll, g_source_remove);
    if (!whole) {
        fail(self, self->document ? _("Could Not Reload the File") : _("Could Not Open the File"), error);
        return;
    }
    g_autoptr(PlModel) model =
        self->wished.mesh.discard_offcuts ? pl_model_without_offcuts(whole) : pl_model_ref(whole);
    if (self->model && self->model->parts->len != model->parts->len)
        g_array_set_size(self->wished.overrides, 0);
    pl_progress_set(self->progress, _("Looking for features…"), -1);
    pl_recognize_async(self->path, model, self->wished.overrides, self->progress, on_recognized, self);
    if (!self->document)
        show(self, model, NULL);
}

static gboolean on_preview_poll(gpointer data) {
    PlSession *self = data;
    g_autoptr(PlModel) model = pl_progress_take_preview(self->progress);
    if (model)
        g_signal_emit(self, signals[PREVIEWED], 0, model);
    return G_SOURCE_CONTINUE;
}

void pl_session_reload(PlSession *self) {
    PlImportOptions options = {.mesh_unit = pl_mesh_unit_size(self->wished.mesh.mesh_units),
                               .mesh_tolerance = self->wished.mesh.mesh_tolerance,
                               .mesh_web = self->wished.mesh.mesh_web};
    self->writes_reading = self->writes;
    set_progress(self, _("Reading the file…"));
    pl_import_async(self->path, &options, self->progress, on_imported, self);
    if (!self->model)
        self->preview_poll = g_timeout_add(PREVIEW_MILLISECONDS, on_preview_poll, self);
}

static void on_tooling_changed(PlSession *self) {
    if (!self->document || self->progress || self->unsaved)
        return;
    set_progress(self, _("Looking for features…"));
    pl_recognize_async(self->path, self->source->model, self->wished.overrides, self->progress, on_recognized,
                       self);
}

static void on_file_event(PlSession *self, GFile *file, GFile *other, GFileMonitorEvent event) {
    if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
        return;
    self->writes++;
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

static PlSession *session_for(const char *path) {
    PlSession *self = g_object_new(PL_TYPE_SESSION, NULL);
    self->path = g_strdup(path);
    self->name = g_filename_display_basename(path);
    pl_connect(pl_settings(), "changed::tooling-diameters", on_tooling_changed, self);
    self->shop = pl_choices_shop(path);
    pl_choices_watch(G_CALLBACK(follow_shop), self);
    if (pl_session_is_sample(self))
        return self;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        pl_connect(self->monitor, "changed", on_file_event, self);
    return self;
}

PlSession *pl_session_new(const char *path) {
    PlSession *self = session_for(path);
    g_autofree char *mesh_units = g_settings_get_string(pl_settings(), "mesh-units");
    self->granted.mesh.mesh_units = self->wished.mesh.mesh_units = g_intern_string(mesh_units);
    pl_session_reload(self);
    return self;
}

PlSession *pl_session_copy(PlSession *self) {
    PlSession *copy = session_for(self->path);
    copy_wishes(&copy->granted, &self->granted);
    copy_wishes(&copy->wished, &self->granted);

    if (self->source)
        show_source(copy, self->source);
    else
        pl_session_reload(copy);
    return copy;
}

const char *pl_session_path(PlSession *self) {
    return self->path;
}

const char *pl_session_name(PlSession *self) {
    return self->name;
}

bool pl_session_is_sample(PlSession *self) {
    return g_str_has_prefix(self->path, "resource:///");
}

PlModel *pl_session_model(PlSession *self) {
    return self->model;
}

PlDocument *pl_session_document(PlSession *self) {
    return self->document;
}

PlDocument *pl_session_source(PlSession *self) {
    return self->source;
}

bool pl_session_has_unsaved(PlSession *self) {
    return self->unsaved;
}

void pl_session_set_unsaved(PlSession *self, bool unsaved) {
    self->unsaved = unsaved;
}

PlSelection *pl_session_selection(PlSession *self) {
    return self->selection;
}

PlReading *pl_session_reading(PlSession *self) {
    int part = pl_selection_part(self->selection);
    return self->document && part != PL_NONE ? pl_document_reading(self->document, part) : NULL;
}

PlUnits pl_session_units(PlSession *self) {
    return pl_settings_units(self->model);
}

PlShop *pl_session_shop(PlSession *self) {
    return self->shop;
}

PlMaking pl_session_making(PlSession *self) {
    return pl_shop_making(self->shop, self->document, pl_selection_part(self->selection));
}

void pl_session_choose_material(PlSession *self, const char *material) {
    pl_choices_store(self->path, pl_session_reading(self)->part->name, material, NAN);
}

void pl_session_choose_k_factor(PlSession *self, double k_factor) {
    const char *part = pl_session_reading(self)->part->name;
    const PlPartChoice *choice = g_hash_table_lookup(self->shop->choices, part);
    pl_choices_store(self->path, part, choice ? choice->material : NULL, k_factor);
}

const PlChecks *pl_session_checks(PlSession *self, int part) {
    return self->checks && part != PL_NONE ? self->checks->pdata[part] : NULL;
}

bool pl_session_is_assembly(PlSession *self) {
    if (!self->model)
        return false;
    g_autoptr(GArray) supplements = pl_model_list_supplements(self->model);
    return supplements->len == 0 &&
           (self->model->parts->len != 1 || pl_model_count_instances(self->model, 0) > 1);
}

PlProgress *pl_session_progress(PlSession *self) {
    return self->progress;
}

bool pl_session_is_outdated(PlSession *self) {
    return self->writes != self->writes_reading;
}

PlMeshChoice pl_session_mesh_choice(PlSession *self) {
    return self->wished.mesh;
}

void pl_session_set_mesh_choice(PlSession *self, PlMeshChoice choice) {
    self->wished.mesh = choice;
    self->wished.mesh.mesh_units = g_intern_string(choice.mesh_units);
    pl_session_reload(self);
}

PlOverride pl_session_override(PlSession *self) {
    guint part = pl_selection_part(self->selection);
    GArray *overrides = self->wished.overrides;
    return part < overrides->len ? g_array_index(overrides, PlOverride, part) : (PlOverride){0};
}

void pl_session_set_override(PlSession *self, PlOverride override) {
    int part = pl_selection_part(self->selection);
    pl_session_begin(self, _("Looking for features…"));
    g_array_set_size(self->wished.overrides, self->model->parts->len);
    g_array_index(self->wished.overrides, PlOverride, part) = override;
    pl_recognize_part_async(self->document, part, self->wished.overrides, self->progress, on_recognized,
                            self);
}

static void pl_session_finalize(GObject *object) {
    PlSession *self = PL_SESSION(object);
    g_clear_handle_id(&self->preview_poll, g_source_remove);
    pl_progress_abandon(&self->progress);
    pl_progress_abandon(&self->checking);
    g_clear_pointer(&self->checks, g_ptr_array_unref);
    pl_shop_unref(self->shop);
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_clear_object(&self->selection);
    g_clear_pointer(&self->document, pl_document_unref);
    g_clear_pointer(&self->source, pl_document_unref);
    g_clear_pointer(&self->model, pl_model_unref);
    g_array_unref(self->granted.overrides);
    g_array_unref(self->wished.overrides);
    g_free(self->path);
    g_free(self->name);
    G_OBJECT_CLASS(pl_session_parent_class)->finalize(object);
}

static void pl_session_class_init(PlSessionClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_session_finalize;
    signals[CHANGED] = PL_SIGNAL(class, "changed", 0);
    signals[PREVIEWED] = PL_SIGNAL(class, "previewed", 1, G_TYPE_POINTER);
    signals[SHOP_CHANGED] = PL_SIGNAL(class, "shop-changed", 0);
    signals[CHECKED] = PL_SIGNAL(class, "checked", 0);
    signals[STATE_CHANGED] = PL_SIGNAL(class, "state-changed", 0);
    signals[FAILED] = PL_SIGNAL(class, "failed", 2, G_TYPE_STRING, G_TYPE_ERROR);
}

static void pl_session_init(PlSession *self) {
    self->selection = pl_selection_new();
    self->granted.overrides = g_array_new(FALSE, TRUE, sizeof(PlOverride));
    self->wished.overrides = g_array_new(FALSE, TRUE, sizeof(PlOverride));
}
