#include "ui/annotations/annotation-list.h"

#include "core/base/i18n.h"
#include "core/report/annotation-tables.h"
#include "ui/annotations/frame-view.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"

/* More rows would hold up the window. */
#define MOST_ROWS 500

typedef struct {
    int part, id;
} Entry;

struct _PlAnnotationList {
    GtkBox parent_instance;
    GtkSwitch *shown;
    GtkDropDown *views; /* all annotations, and then each saved view */
    GtkListBox *list;
    GtkWidget *more;
    PlSession *session;
    PlViewport *viewport;
    GArray *entries;     /* of Entry, by row */
    GArray *datum_faces; /* of the chosen one */
    bool stale;          /* the rows are made when the page is looked at */
    bool opened;         /* it has been */
    bool quiet;          /* a change comes from here */
};

G_DEFINE_FINAL_TYPE(PlAnnotationList, pl_annotation_list, GTK_TYPE_BOX)

static PlStage *stage_of(PlAnnotationList *self) {
    return pl_viewport_get_stage(self->viewport);
}

static const PlModel *model_of(PlAnnotationList *self) {
    const PlDocument *document = pl_session_document(self->session);
    return document ? document->model : NULL;
}

/* The datums have the light of what is pointed at, whenever nothing is. */
static void light_datums(PlAnnotationList *self) {
    const PlCallouts *callouts = &stage_of(self)->callouts;
    if (pl_selection_hover_target(pl_session_selection(self->session)))
        return;
    bool lit = callouts->chosen && self->datum_faces->len > 0;
    PlTarget datums = {
        callouts->occurrence, lit ? pl_model_occurrence(model_of(self), callouts->occurrence)->part : PL_NONE,
        .faces = (int *)(gpointer)self->datum_faces->data, .n_faces = (int)self->datum_faces->len};
    pl_viewport_hover(self->viewport, lit ? &datums : NULL);
}

static void follow_hover(PlAnnotationList *self) {
    if (stage_of(self)->callouts.chosen)
        light_datums(self);
}

static void choose(PlAnnotationList *self, Entry entry) {
    const PlAnnotations *set = pl_model_annotations(model_of(self), entry.part);
    const GArray *faces = pl_annotation_at(set, entry.id)->faces;
    PlSelection *selection = pl_session_selection(self->session);
    int occurrence = pl_scene_first_use(pl_viewport_get_scene(self->viewport), entry.part);
    g_autoptr(GArray) features = pl_annotation_features(
                          pl_annotation_at(set, entry.id),
                          pl_document_reading(pl_session_document(self->session), entry.part)),
                      datums = pl_annotation_find_datums(set, entry.id);
    self->quiet = true;
    if (pl_selection_part(selection) != entry.part)
        pl_selection_select_part(selection, occurrence, entry.part);
    if (features->len == 0 && faces->len > 0)
        pl_selection_select_face(selection, occurrence, entry.part, pl_ids_get(faces, 0), PL_NONE);
    else
        pl_selection_select_features(selection, (int *)(gpointer)features->data, (int)features->len);
    self->quiet = false;

    PlTarget own = {occurrence, entry.part, .faces = (int *)(gpointer)faces->data,
                    .n_faces = (int)faces->len};
    pl_viewport_select(self->viewport, faces->len > 0 ? &own : NULL);
    g_array_set_size(self->datum_faces, 0);
    PL_EACH_ID(datum, datums)
        PL_EACH_ID(face, pl_annotation_at(set, datum)->faces)
            pl_ids_add(self->datum_faces, face);
    PlCallouts *callouts = &stage_of(self)->callouts;
    *callouts = (PlCallouts){callouts->shown, callouts->view, true, occurrence, entry.id};
}

static void on_row_selected(PlAnnotationList *self, GtkListBoxRow *row) {
    stage_of(self)->callouts.chosen = false;
    if (row)
        choose(self, g_array_index(self->entries, Entry, gtk_list_box_row_get_index(row)));
    light_datums(self);
    pl_stage_changed(stage_of(self), PL_STAGE_NOTES);
}

static void follow_selection(PlAnnotationList *self) {
    if (!self->quiet)
        gtk_list_box_unselect_all(self->list);
}

static bool is_in_view(const PlAnnotations *set, int id, const char *view) {
    const PlSavedView *saved = view ? pl_annotations_find_view(set, view) : NULL;
    PL_EACH_ID(own, pl_annotation_at(set, id)->graphics)
        for (guint i = 0; saved && i < saved->graphics->len; i++)
            if (pl_ids_get(saved->graphics, i) == own)
                return true;
    return !view;
}

static void add_row(PlAnnotationList *self, Entry entry, const PlUnits *units) {
    const PlReading *reading = pl_document_reading(pl_session_document(self->session), entry.part);
    const PlAnnotation *annotation =
        pl_annotation_at(pl_model_annotations(model_of(self), entry.part), entry.id);
    g_autofree char *title = pl_annotation_title(annotation),
                    *place = pl_annotation_place(annotation, reading, units),
                    *detail = g_strconcat(title, *place ? " · " : "", place, NULL),
                    *name = pl_text_plain(reading->part->name);
    GtkWidget *box = pl_frame_view_new(annotation, units);
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(detail, "detail"));
    bool first_of_part = self->entries->len == 0 ||
                         g_array_index(self->entries, Entry, self->entries->len - 1).part != entry.part;
    g_array_append_val(self->entries, entry);
    gtk_list_box_append(self->list, box);
    if (first_of_part && model_of(self)->parts->len > 1)
        gtk_box_prepend(GTK_BOX(box), pl_paragraph_new(name, "heading"));
}

static void fill(PlAnnotationList *self) {
    gtk_list_box_unselect_all(self->list);
    g_array_set_size(self->entries, 0);
    pl_list_box_remove_all(self->list);
    self->stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    PlUnits units = pl_session_units(self->session);
    int count = 0;
    for (int part = 0; !self->stale && model_of(self) && part < (int)model_of(self)->parts->len; part++) {
        const PlAnnotations *set = pl_model_annotations(model_of(self), part);
        PL_EACH_ANNOTATION(id, set)
            if (is_in_view(set, id, stage_of(self)->callouts.view) && count++ < MOST_ROWS)
                add_row(self, (Entry){part, id}, &units);
    }
    gtk_label_set_text(GTK_LABEL(self->more), count == 0
                                                  ? _("This view has no annotations.")
                                                  : _("There are more. The exported report has them all."));
    gtk_widget_set_visible(self->more, count == 0 || count > MOST_ROWS);
}

static void on_switched(PlAnnotationList *self) {
    PlStage *stage = stage_of(self);
    stage->callouts.shown = gtk_switch_get_active(self->shown);
    if (stage->fitted)
        pl_stage_fit(stage);
    pl_stage_changed(stage, PL_STAGE_NOTES);
}

static void on_view_chosen(PlAnnotationList *self) {
    if (self->quiet)
        return;
    PlStage *stage = stage_of(self);
    guint place = gtk_drop_down_get_selected(self->views);
    stage->callouts.view = place == 0 ? NULL
                                      : g_intern_string(gtk_string_list_get_string(
                                            GTK_STRING_LIST(gtk_drop_down_get_model(self->views)), place));
    fill(self);
    gtk_switch_set_active(self->shown, TRUE);
    for (int part = 0; stage->callouts.view && part < (int)model_of(self)->parts->len; part++) {
        const PlAnnotations *set = pl_model_annotations(model_of(self), part);
        const PlSavedView *view = set ? pl_annotations_find_view(set, stage->callouts.view) : NULL;
        if (!view)
            continue;
        const PlScene *scene = pl_viewport_get_scene(self->viewport);
        PlTransform frame =
            pl_transform_then(&view->frame, pl_scene_placement(scene, pl_scene_first_use(scene, part)));
        pl_stage_turn_to(stage, &frame);
        return;
    }
    pl_stage_fit(stage);
}

static GtkStringList *list_views(const PlModel *model) {
    GtkStringList *names = gtk_string_list_new((const char *[]){_("All Annotations"), NULL});
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int part = 0; model && part < (int)model->parts->len; part++) {
        const PlAnnotations *set = pl_model_annotations(model, part);
        for (int id = 0; set && id < (int)set->views->len; id++)
            if (g_hash_table_add(seen, (gpointer)pl_saved_view_at(set, id)->name))
                gtk_string_list_append(names, pl_saved_view_at(set, id)->name);
    }
    return names;
}

static void follow_document(PlAnnotationList *self) {
    const PlModel *model = model_of(self);
    g_autoptr(GtkStringList) views = list_views(model);
    stage_of(self)->callouts = (PlCallouts){gtk_switch_get_active(self->shown)};
    self->quiet = true;
    gtk_drop_down_set_model(self->views, G_LIST_MODEL(views));
    self->quiet = false;
    gtk_widget_set_visible(GTK_WIDGET(self->views), g_list_model_get_n_items(G_LIST_MODEL(views)) > 1);
    fill(self);
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_stack_page_set_visible(gtk_stack_get_page(GTK_STACK(gtk_widget_get_parent(widget)), widget),
                               model && pl_model_has_annotations(model));
}

/* Whoever opens the page wants to see them. From then on the switch is the user's. */
static void on_mapped(PlAnnotationList *self) {
    if (self->stale)
        fill(self);
    if (!self->opened)
        gtk_switch_set_active(self->shown, TRUE);
    self->opened = true;
}

void pl_annotation_list_add(GtkStack *stack, PlSession *session, PlViewport *viewport) {
    PlAnnotationList *self =
        g_object_new(PL_TYPE_ANNOTATION_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->session = g_object_ref(session);
    self->viewport = viewport;
    gtk_stack_add_titled(stack, GTK_WIDGET(self), NULL, _("Annotations"));
    pl_connect(session, "changed", follow_document, self);
    pl_connect(pl_session_selection(session), "changed", follow_selection, self);
    pl_connect(pl_session_selection(session), "hover-changed", follow_hover, self);
    pl_connect(self->list, "row-selected", on_row_selected, self);
    pl_connect(self->shown, "notify::active", on_switched, self);
    pl_connect(self->views, "notify::selected", on_view_chosen, self);
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    pl_settings_watch_units(G_CALLBACK(fill), self);
    follow_document(self);
}

static void pl_annotation_list_dispose(GObject *object) {
    PlAnnotationList *self = PL_ANNOTATION_LIST(object);
    self->quiet = true;
    if (self->list)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->list), self);
    G_OBJECT_CLASS(pl_annotation_list_parent_class)->dispose(object);
    g_clear_pointer(&self->entries, g_array_unref);
    g_clear_pointer(&self->datum_faces, g_array_unref);
    g_clear_object(&self->session);
}

static void pl_annotation_list_class_init(PlAnnotationListClass *class) {
    G_OBJECT_CLASS(class)->dispose = pl_annotation_list_dispose;
}

static GtkWidget *make_tools(PlAnnotationList *self) {
    self->shown =
        g_object_new(GTK_TYPE_SWITCH, "tooltip-text", _("Draw the annotations over the part"), NULL);
    pl_widget_set_name(GTK_WIDGET(self->shown), _("Show in 3D"));
    self->views = g_object_new(GTK_TYPE_DROP_DOWN, "tooltip-text", _("Saved view"), NULL);
    pl_widget_set_name(GTK_WIDGET(self->views), _("Saved view"));
    GtkGrid *tools = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(tools), "tools");
    GtkWidget *label = pl_label_new(_("Show in 3D"), NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_grid_attach(tools, label, 0, 0, 1, 1);
    gtk_grid_attach(tools, GTK_WIDGET(self->shown), 1, 0, 1, 1);
    gtk_grid_attach(tools, GTK_WIDGET(self->views), 0, 1, 2, 1);
    return GTK_WIDGET(tools);
}

static void pl_annotation_list_init(PlAnnotationList *self) {
    self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    self->datum_faces = pl_id_list_new();
    self->list = GTK_LIST_BOX(gtk_list_box_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    pl_widget_set_name(GTK_WIDGET(self->list), _("Annotations"));
    self->more = pl_paragraph_new(NULL, "dim-label");
    gtk_widget_add_css_class(self->more, "tools");
    gtk_widget_add_css_class(GTK_WIDGET(self), "annotations");
    gtk_box_append(GTK_BOX(self), make_tools(self));
    gtk_box_append(GTK_BOX(self), self->more);
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", self->list, NULL);
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                               GTK_POLICY_NEVER, "vexpand", TRUE, "child", viewport, NULL));
}
