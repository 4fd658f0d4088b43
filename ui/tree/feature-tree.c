#include "ui/tree/feature-tree.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/report/unexplained.h"
#include "ui/session/settings.h"
#include "ui/tree/feature-rows.h"
#include "ui/tree/tree-list.h"
#include "ui/widgets/common.h"

/* Opening the way to a row takes time, and nobody looks through more selected rows than this. */
#define MAX_SELECTED_ROWS 200

struct _PlFeatureTree {
    GtkBox parent_instance;
    GtkEditable *search;
    GtkLabel *message, *share;
    GtkWidget *unexplained;
    PlTreeList *list;
    PlSession *session;
    PlGrouping grouping;
    PlReading *reading; /* the one that is listed, or NULL */
    PlTreeItem **items; /* for each feature its row, or NULL where the search leaves it out */
    GArray *found;      /* of int: what the search found */
    bool choosing;      /* the selection is following the list */
};

G_DEFINE_FINAL_TYPE(PlFeatureTree, pl_feature_tree, GTK_TYPE_BOX)

static char *describe_state(PlFeatureTree *self, bool searching) {
    if (!pl_session_document(self->session))
        return g_strdup(_("Looking for features…"));
    if (!self->reading)
        return g_strdup(_("Select a part to see its features."));
    if (self->reading->features->len == 0)
        return g_strdup(_("No feature was recognised."));
    if (!searching)
        return g_strdup(pl_process_caveat(self->reading->process));
    guint count = self->found->len;
    return count ? g_strdup_printf(pl_ngettext("%u feature found", "%u features found", count), count)
                 : g_strdup(_("No feature matches."));
}

/* What the list leaves out stays in sight below it. */
static void show_unexplained(PlFeatureTree *self) {
    bool any = self->reading && pl_reading_explained(self->reading) < 1;
    gtk_widget_set_visible(self->unexplained, any);
    if (!any)
        return;
    PlUnits units = pl_session_units(self->session);
    g_autofree char *share = pl_unexplained_text(self->reading, &units);
    /* Translators: %s is a percentage of a part's surface. */
    g_autofree char *text = g_strdup_printf(_("%s unexplained"), share);
    gtk_label_set_text(self->share, text);
}

/* The highest row of which every member is selected, from a feature's own upward. `whole` remembers. */
static PlTreeItem *find_standing_row(PlTreeItem *item, const bool *selected, GHashTable *whole) {
    PlTreeItem *parent = item->parent;
    if (parent->ids->len < 2)
        return item;
    if (!g_hash_table_contains(whole, parent)) {
        bool all = true;
        PL_EACH_ID(id, parent->ids)
            all &= selected[id];
        g_hash_table_insert(whole, parent, GINT_TO_POINTER(all));
    }
    return g_hash_table_lookup(whole, parent) ? find_standing_row(parent, selected, whole) : item;
}

/* A group whose members are all selected stands for them, and stays closed. */
static void follow_selection(PlFeatureTree *self) {
    int count = 0;
    const int *features = pl_selection_features(pl_session_selection(self->session), &count);
    g_autofree bool *selected = g_new0(bool, (self->reading ? self->reading->features->len : 0) + 1);
    for (int i = 0; i < count; i++)
        selected[features[i]] = true;
    g_autoptr(GHashTable) whole = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (int i = 0; i < count && rows->len < MAX_SELECTED_ROWS; i++) {
        PlTreeItem *item = self->items[features[i]];
        item = item ? find_standing_row(item, selected, whole) : NULL;
        if (item && !g_ptr_array_find(rows, item, NULL))
            g_ptr_array_add(rows, item);
    }
    pl_tree_list_select(self->list, (PlTreeItem **)rows->pdata, rows->len);
}

static void rebuild(PlFeatureTree *self) {
    PlReading *reading = pl_session_reading(self->session);
    g_clear_pointer(&self->reading, pl_reading_unref);
    self->reading = reading ? pl_reading_ref(reading) : NULL;
    g_free(self->items);
    self->items = g_new0(PlTreeItem *, reading ? reading->features->len : 0);
    g_array_set_size(self->found, 0);

    PlUnits units = pl_session_units(self->session);
    g_autoptr(PlSearch) search = pl_search_new(gtk_editable_get_text(self->search), &units);
    g_autoptr(PlTreeItem) root = pl_tree_item_new_root();
    PlFeatureRows rows = {reading, units, self->items};
    if (reading && search)
        pl_feature_rows_add_matches(&rows, root, search, self->found);
    else if (reading)
        pl_feature_rows_add_all(&rows, root, self->grouping);
    pl_tree_list_set_root(self->list, root);
    follow_selection(self);

    g_autofree char *state = describe_state(self, search != NULL);
    gtk_label_set_text(self->message, state);
    gtk_widget_set_visible(GTK_WIDGET(self->message), state != NULL);
    show_unexplained(self);
}

static void on_selection_changed(PlFeatureTree *self) {
    if (pl_session_reading(self->session) != self->reading)
        rebuild(self);
    else if (!self->choosing)
        follow_selection(self);
}

static void on_chosen(PlFeatureTree *self) {
    g_autoptr(GArray) ids = pl_tree_list_selected_ids(self->list);
    self->choosing = true;
    pl_selection_select_features(pl_session_selection(self->session), (int *)(void *)ids->data, ids->len);
    self->choosing = false;
    pl_selection_reveal(pl_session_selection(self->session));
}

static void on_hovered(PlFeatureTree *self, PlTreeItem *item) {
    pl_selection_hover_features(pl_session_selection(self->session), item ? pl_tree_item_ids(item) : NULL,
                                item ? item->ids->len : 0);
}

static void on_activated(PlFeatureTree *self, PlTreeItem *item) {
    PlSelection *selection = pl_session_selection(self->session);
    pl_selection_select_features(selection, pl_tree_item_ids(item), item->ids->len);
    pl_selection_frame(selection);
}

/* Enter selects all that was found. The entry may not have announced its last letters yet. */
static void on_search_activated(PlFeatureTree *self) {
    rebuild(self);
    pl_selection_select_features(pl_session_selection(self->session), (int *)(void *)self->found->data,
                                 self->found->len);
}

static void on_search_stopped(PlFeatureTree *self) {
    gtk_editable_set_text(self->search, "");
    rebuild(self);
    pl_tree_list_take_focus(self->list);
}

static void set_grouping(GSimpleAction *action, GVariant *state, gpointer data) {
    PL_FEATURE_TREE(data)->grouping = g_variant_get_int32(state);
    g_simple_action_set_state(action, state);
    rebuild(data);
}

void pl_feature_tree_bind(PlFeatureTree *self, PlSession *session, GMenuModel *menu) {
    self->session = g_object_ref(session);
    pl_tree_list_describe(self->list, _("Features"), menu);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions),
                                    &(GActionEntry){"group", NULL, "i", "0", set_grouping}, 1, self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "tree", G_ACTION_GROUP(actions));
    pl_connect(session, "changed", rebuild, self);
    pl_connect(pl_session_selection(session), "changed", on_selection_changed, self);
    pl_settings_watch_units(G_CALLBACK(rebuild), self);
    rebuild(self);
}

void pl_feature_tree_start_search(PlFeatureTree *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(self->search, 0, -1);
}

static void pl_feature_tree_finalize(GObject *object) {
    PlFeatureTree *self = PL_FEATURE_TREE(object);
    g_clear_object(&self->session);
    g_clear_pointer(&self->reading, pl_reading_unref);
    g_free(self->items);
    g_array_unref(self->found);
    G_OBJECT_CLASS(pl_feature_tree_parent_class)->finalize(object);
}

static void pl_feature_tree_class_init(PlFeatureTreeClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_feature_tree_finalize;
    g_type_ensure(PL_TYPE_TREE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("tree/feature-tree.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlFeatureTree, search);
    gtk_widget_class_bind_template_child(widget_class, PlFeatureTree, message);
    gtk_widget_class_bind_template_child(widget_class, PlFeatureTree, list);
    gtk_widget_class_bind_template_child(widget_class, PlFeatureTree, unexplained);
    gtk_widget_class_bind_template_child(widget_class, PlFeatureTree, share);
    gtk_widget_class_bind_template_callback(widget_class, rebuild);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_hovered);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void pl_feature_tree_init(PlFeatureTree *self) {
    self->found = g_array_new(FALSE, FALSE, sizeof(int));
    gtk_widget_init_template(GTK_WIDGET(self));
}
