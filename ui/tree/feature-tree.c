#include "ui/tree/feature-tree.h"

#include "core/base/i18n.h"
#include "core/report/unexplained.h"
#include "ui/session/settings.h"
#include "ui/tree/search.h"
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
    PlReading *reading; /* the one that is listed, or NULL */
    PlTreeItem **items; /* for each feature its row, or NULL where the search leaves it out */
    GArray *found;      /* of int: what the search found */
    bool choosing;      /* the selection is following the list */
};

G_DEFINE_FINAL_TYPE(PlFeatureTree, pl_feature_tree, GTK_TYPE_BOX)

static const int *members_of(const PlFeatureGroup *group) {
    return (const int *)(void *)group->features->data;
}

/* A group of several gets a numbered row for each member. */
static PlTreeItem *add_group(PlFeatureTree *self, PlTreeItem *parent, const PlFeatureGroup *group,
                             const char *detail, const PlUnits *units) {
    const PlFeature *first = pl_group_first(self->reading, group);
    g_autofree char *title = pl_group_title(self->reading, group, units);
    PlTreeItem *item = pl_tree_item_add(parent, title, detail, members_of(group), group->features->len);
    item->colour = pl_type_info(first->type)->colour;
    self->items[first->id] = item;
    if (group->features->len == 1)
        return item;

    g_autofree char *member_title = pl_feature_title(first, units);
    for (guint i = 0; i < group->features->len; i++) {
        char number[16];
        g_snprintf(number, sizeof number, "#%u", i + 1);
        const int *member = &members_of(group)[i];
        self->items[*member] = pl_tree_item_add(item, member_title, number, member, 1);
        self->items[*member]->colour = item->colour;
    }
    return item;
}

/* The first parameter in which two features read differently, or NULL. It is the first feature's. */
static const PlParam *find_difference(const PlFeature *a, const PlFeature *b, const PlUnits *units) {
    for (guint i = 0; i < a->params->len; i++) {
        const PlParam *param = &g_array_index(a->params, PlParam, i), *other = pl_feature_param(b, param->id);
        if (!other || (pl_param_info(param->id)->flags & PL_PARAM_DETAIL))
            continue;
        g_autofree char *text = pl_param_text(param, units), *other_text = pl_param_text(other, units);
        if (!g_str_equal(text, other_text))
            return param;
    }
    return NULL;
}

/* For each group, what tells it from a sibling of the same title, such as "Width 40 mm", or NULL. */
static GPtrArray *tell_apart(const PlReading *reading, const GArray *groups, const PlUnits *units) {
    GPtrArray *details = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(details, (int)groups->len);
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < groups->len; i++) {
        const PlFeature *feature = pl_group_first(reading, &g_array_index(groups, PlFeatureGroup, i));
        g_autofree char *title = pl_feature_title(feature, units);
        gpointer found = NULL;
        if (!g_hash_table_lookup_extended(firsts, title, NULL, &found)) {
            g_hash_table_insert(firsts, g_steal_pointer(&title), GUINT_TO_POINTER(i));
            continue;
        }
        guint pair[2] = {GPOINTER_TO_UINT(found), i};
        const PlFeature *twins[2] = {pl_group_first(reading, &g_array_index(groups, PlFeatureGroup, pair[0])),
                                     feature};
        for (int k = 0; k < 2; k++) {
            const PlParam *param =
                details->pdata[pair[k]] ? NULL : find_difference(twins[k], twins[!k], units);
            g_autofree char *value = param ? pl_param_text(param, units) : NULL;
            if (value)
                details->pdata[pair[k]] = g_strconcat(pl_param_label(param->id), " ", value, NULL);
        }
    }
    return details;
}

static void add_children(PlFeatureTree *self, PlTreeItem *parent, int owner, const PlUnits *units) {
    g_autoptr(GArray) groups = pl_reading_group_children(self->reading, owner);
    g_autoptr(GPtrArray) details = tell_apart(self->reading, groups, units);
    for (guint i = 0; i < groups->len; i++) {
        const PlFeatureGroup *group = &g_array_index(groups, PlFeatureGroup, i);
        PlTreeItem *item = add_group(self, parent, group, details->pdata[i], units);
        const PlFeature *first = pl_group_first(self->reading, group);
        if (first->children->len > 0)
            add_children(self, item, first->id, units);
    }
}

/* Lists what the search finds without nesting, each beside the title of its parent. */
static void add_matches(PlFeatureTree *self, PlTreeItem *root, int owner, const PlSearch *search,
                        const PlUnits *units) {
    g_autoptr(GArray) groups = pl_reading_group_children(self->reading, owner);
    g_autofree char *place =
        owner == PL_NONE ? NULL : pl_feature_title(pl_reading_feature(self->reading, owner), units);
    for (guint i = 0; i < groups->len; i++) {
        const PlFeatureGroup *group = &g_array_index(groups, PlFeatureGroup, i);
        const PlFeature *first = pl_group_first(self->reading, group);
        if (pl_search_matches(search, first)) {
            add_group(self, root, group, place, units);
            g_array_append_vals(self->found, members_of(group), group->features->len);
        }
        if (first->children->len > 0)
            add_matches(self, root, first->id, search, units);
    }
}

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

/* A group whose members are all selected stands for them, and stays closed. */
static void follow_selection(PlFeatureTree *self) {
    int count = 0;
    const int *features = pl_selection_features(pl_session_selection(self->session), &count);
    g_autoptr(GHashTable) tally = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < count; i++) {
        PlTreeItem *parent = self->items[features[i]] ? self->items[features[i]]->parent : NULL;
        g_hash_table_insert(tally, parent,
                            GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(tally, parent)) + 1));
    }
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (int i = 0; i < count && rows->len < MAX_SELECTED_ROWS; i++) {
        PlTreeItem *item = self->items[features[i]];
        if (!item)
            continue;
        const GArray *members = item->parent->ids;
        if (members->len < 2 || GPOINTER_TO_UINT(g_hash_table_lookup(tally, item->parent)) < members->len)
            g_ptr_array_add(rows, item);
        else if (item->index == 0)
            g_ptr_array_add(rows, item->parent);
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
    if (reading && search)
        add_matches(self, root, PL_NONE, search, &units);
    else if (reading)
        add_children(self, root, PL_NONE, &units);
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

void pl_feature_tree_bind(PlFeatureTree *self, PlSession *session, GMenuModel *menu) {
    self->session = g_object_ref(session);
    pl_tree_list_describe(self->list, _("Features"), menu, false);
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
