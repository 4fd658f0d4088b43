#include "ui/tree/product-tree.h"

#include "core/base/i18n.h"
#include "core/report/table.h"
#include "ui/session/settings.h"
#include "ui/tree/tree-list.h"
#include "ui/view/legend-box.h"
#include "ui/widgets/common.h"

struct _PlProductTree {
    GtkBox parent_instance;
    PlTreeList *list;
    GtkEditable *search;
    GtkWidget *nothing_found;
    PlSession *session;
    PlViewport *viewport;
    PlTreeItem **items; /* for each occurrence its row, or NULL where the search leaves it out */
    bool choosing;      /* the selection is following the list */
};

G_DEFINE_FINAL_TYPE(PlProductTree, pl_product_tree, GTK_TYPE_BOX)

/* For each occurrence, and last for the top level, its children as an array of groups. A group is an array of
 * the uses of one part, or of the assemblies of one name. */
static GPtrArray *group_siblings(const PlModel *model) {
    guint count = model->occurrences->len;
    GPtrArray *children = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i <= count; i++)
        g_ptr_array_add(children, g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref));

    g_autoptr(GHashTable) groups = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < count; i++) {
        const PlOccurrence *use = pl_model_occurrence(model, i);
        g_autofree char *key = g_strdup_printf("%d %d %s", use->parent, use->part,
                                               use->part == PL_NONE && use->name ? use->name : "");
        GArray *group = g_hash_table_lookup(groups, key);
        if (!group) {
            group = g_array_new(FALSE, FALSE, sizeof(int));
            g_ptr_array_add(children->pdata[use->parent == PL_NONE ? count : (guint)use->parent], group);
            g_hash_table_insert(groups, g_steal_pointer(&key), group);
        }
        g_array_append_val(group, i);
    }
    return children;
}

/* Such as "Sheet metal, 2 mm". */
static char *describe_part(PlProductTree *self, int part) {
    PlDocument *document = pl_session_document(self->session);
    if (!document || part == PL_NONE)
        return NULL;
    const PlReading *reading = pl_document_reading(document, part);
    if (reading->part->offcut)
        return g_strdup(_("Offcut"));
    if (reading->kind != PL_KIND_SHEET)
        return g_strdup(pl_part_kind_label(reading->kind));
    PlUnits units = pl_session_units(self->session);
    g_autofree char *thickness = pl_format_length(reading->thickness, &units);
    return g_strconcat(pl_part_kind_label(reading->kind), pl_units_separator(&units), thickness, NULL);
}

/* Every word of the search must be somewhere in the name, since names run words together. */
static bool name_matches(const char *name, const char *search) {
    g_auto(GStrv) words = g_str_tokenize_and_fold(search, NULL, NULL);
    g_auto(GStrv) own = g_str_tokenize_and_fold(name, NULL, NULL);
    g_autofree char *folded = g_strjoinv(" ", own);
    for (char **word = words; *word; word++)
        if (!strstr(folded, *word))
            return false;
    return true;
}

/* What does not match `search` gets no row, and what is under it takes its place. */
static void add_children(PlProductTree *self, PlTreeItem *parent, const GPtrArray *children, guint owner,
                         const char *search) {
    const PlModel *model = pl_session_model(self->session);
    const GPtrArray *groups = children->pdata[owner];
    for (guint i = 0; i < groups->len; i++) {
        const GArray *group = groups->pdata[i];
        const int *ids = (const int *)(void *)group->data;
        const PlOccurrence *first = pl_model_occurrence(model, ids[0]);
        const char *name = first->part == PL_NONE ? first->name : pl_model_part(model, first->part)->name;
        g_autofree char *title = pl_text_plain(name && *name ? name : _("Unnamed"));
        if (!name_matches(title, search)) {
            for (guint k = 0; k < group->len; k++)
                add_children(self, parent, children, ids[k], search);
            continue;
        }
        g_autofree char *detail = describe_part(self, first->part);
        g_autofree char *quantity = g_strdup_printf("%u × %s", group->len, title);
        PlTreeItem *holder =
            group->len > 1 ? pl_tree_item_add(parent, quantity, detail, ids, group->len) : parent;
        for (guint k = 0; k < group->len; k++) {
            g_autofree char *number = group->len > 1 ? g_strdup_printf("%s #%u", title, k + 1) : NULL;
            self->items[ids[k]] =
                pl_tree_item_add(holder, number ? number : title, number ? NULL : detail, &ids[k], 1);
            add_children(self, self->items[ids[k]], children, ids[k], "");
        }
    }
}

static void follow_selection(PlProductTree *self) {
    if (self->choosing || !self->items)
        return;
    PlSelection *selection = pl_session_selection(self->session);
    int occurrence = pl_selection_occurrence(selection);
    if (occurrence != PL_NONE || !pl_selection_target(selection))
        pl_tree_list_select(self->list, &self->items[MAX(occurrence, 0)],
                            occurrence != PL_NONE && self->items[occurrence]);
}

static void rebuild(PlProductTree *self) {
    g_clear_pointer(&self->items, g_free);
    g_autoptr(PlTreeItem) root = pl_tree_item_new_root();
    if (pl_session_is_assembly(self->session)) {
        const PlModel *model = pl_session_model(self->session);
        g_autoptr(GPtrArray) children = group_siblings(model);
        self->items = g_new0(PlTreeItem *, model->occurrences->len);
        add_children(self, root, children, model->occurrences->len, gtk_editable_get_text(self->search));
    }
    pl_tree_list_set_root(self->list, root);
    follow_selection(self);
    gtk_widget_set_visible(GTK_WIDGET(self), self->items != NULL);
    gtk_widget_set_visible(self->nothing_found, g_list_model_get_n_items(G_LIST_MODEL(root->children)) == 0);
}

/* A target names one use of a part or all of them, so a group that holds only some stands for its first. */
static PlTarget target_of(PlProductTree *self, const int *ids, guint count) {
    const PlModel *model = pl_session_model(self->session);
    int part = pl_model_occurrence(model, ids[0])->part;
    bool all = count > 1 && part != PL_NONE && pl_model_occurrence(model, ids[count - 1])->part == part &&
               (int)count == pl_model_count_instances(model, part);
    return (PlTarget){all ? PL_NONE : ids[0], part};
}

static void on_chosen(PlProductTree *self) {
    g_autoptr(GArray) ids = pl_tree_list_selected_ids(self->list);
    PlTarget target = {PL_NONE, PL_NONE};
    if (ids->len > 0)
        target = target_of(self, (int *)(void *)ids->data, ids->len);
    self->choosing = true;
    pl_selection_select_part(pl_session_selection(self->session), target.occurrence, target.part);
    self->choosing = false;
    pl_selection_reveal(pl_session_selection(self->session));
}

static void on_hovered(PlProductTree *self, PlTreeItem *item) {
    PlTarget target = item ? target_of(self, pl_tree_item_ids(item), item->ids->len) : (PlTarget){0};
    pl_selection_hover(pl_session_selection(self->session), item ? &target : NULL);
}

static void on_activated(PlProductTree *self) {
    on_chosen(self);
    pl_selection_frame(pl_session_selection(self->session));
}

/* Enter selects the first that was found. The entry may not have announced its last letters yet. */
static void on_search_activated(PlProductTree *self) {
    rebuild(self);
    for (int id = 0; id < (int)pl_session_model(self->session)->occurrences->len; id++) {
        if (self->items[id]) {
            pl_tree_list_select(self->list, &self->items[id], 1);
            on_chosen(self);
            return;
        }
    }
}

static void on_search_stopped(PlProductTree *self) {
    gtk_editable_set_text(self->search, "");
    rebuild(self);
    pl_tree_list_take_focus(self->list);
}

void pl_product_tree_start_search(PlProductTree *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(self->search, 0, -1);
}

void pl_product_tree_scroll_to_selection(PlProductTree *self) {
    pl_tree_list_scroll_to_selection(self->list);
}

static void set_visibility(PlProductTree *self, const GArray *ids, PlVisibility visibility) {
    for (guint i = 0; i < ids->len; i++)
        pl_viewport_set_visibility(self->viewport, g_array_index(ids, int, i), visibility);
    pl_tree_list_refresh(self->list);
}

static PlVisibility visibility_of(PlProductTree *self, const GArray *ids) {
    return pl_viewport_get_visibility(self->viewport, g_array_index(ids, int, 0));
}

static void toggle(PlProductTree *self, const GArray *ids, PlVisibility visibility) {
    if (ids->len > 0)
        set_visibility(self, ids, visibility_of(self, ids) == visibility ? PL_SHOWN : visibility);
}

void pl_product_tree_toggle(PlProductTree *self, PlVisibility visibility) {
    g_autoptr(GArray) ids = pl_tree_list_selected_ids(self->list);
    toggle(self, ids, visibility);
}

void pl_product_tree_isolate(PlProductTree *self) {
    g_autoptr(GArray) ids = pl_tree_list_selected_ids(self->list);
    if (ids->len == 0)
        return;
    pl_viewport_isolate(self->viewport, g_array_index(ids, int, 0));
    set_visibility(self, ids, PL_SHOWN);
    pl_selection_frame(pl_session_selection(self->session));
}

void pl_product_tree_hide_offcuts(PlProductTree *self) {
    const PlModel *model = pl_session_model(self->session);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < model->occurrences->len; i++) {
        int part = pl_model_occurrence(model, i)->part;
        if (part != PL_NONE && pl_model_part(model, part)->offcut)
            g_array_append_val(ids, i);
    }
    set_visibility(self, ids, PL_HIDDEN);
}

void pl_product_tree_show_all(PlProductTree *self) {
    pl_viewport_isolate(self->viewport, PL_NONE);
    pl_tree_list_refresh(self->list);
}

static void on_eye_clicked(PlProductTree *self, GtkWidget *button) {
    toggle(self, pl_tree_list_item_of(button)->ids, PL_HIDDEN);
}

static void on_row_added(PlProductTree *self, GtkBox *row) {
    GtkWidget *eye = g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "can-focus", FALSE, NULL);
    pl_connect(eye, "clicked", on_eye_clicked, self);
    gtk_box_append(row, eye);
}

static void on_row_shown(PlProductTree *self, GtkWidget *row, PlTreeItem *item) {
    static const char *const icons[] = {"view-reveal-symbolic", "pl-translucent-symbolic",
                                        "view-conceal-symbolic"};
    PlVisibility visibility = visibility_of(self, item->ids);
    GtkWidget *eye = gtk_widget_get_last_child(row), *swatch = gtk_widget_get_first_child(row);
    const PlScene *scene = pl_viewport_get_scene(self->viewport);
    int part = pl_model_occurrence(pl_scene_model(scene), pl_tree_item_ids(item)[0])->part;
    gtk_widget_set_visible(swatch, part != PL_NONE && pl_scene_colour_mode(scene) == PL_COLOUR_BY_PART);
    pl_swatch_set_colour(swatch, pl_part_colour(MAX(part, 0)));
    gtk_button_set_icon_name(GTK_BUTTON(eye), icons[visibility]);
    pl_widget_set_name(eye, visibility == PL_HIDDEN ? _("Show") : _("Hide"));
    gtk_widget_set_opacity(row, visibility == PL_HIDDEN ? 0.5 : 1);
}

void pl_product_tree_bind(PlProductTree *self, PlSession *session, PlViewport *viewport, GMenuModel *menu) {
    self->session = g_object_ref(session);
    self->viewport = viewport;
    pl_tree_list_describe(self->list, _("Parts"), menu);
    pl_connect(viewport, "notify::colour-mode", pl_tree_list_refresh, self->list);
    pl_connect(session, "changed", rebuild, self);
    pl_connect(pl_session_selection(session), "changed", follow_selection, self);
    pl_settings_watch_units(G_CALLBACK(rebuild), self);
    rebuild(self);
}

static void pl_product_tree_finalize(GObject *object) {
    PlProductTree *self = PL_PRODUCT_TREE(object);
    g_clear_object(&self->session);
    g_free(self->items);
    G_OBJECT_CLASS(pl_product_tree_parent_class)->finalize(object);
}

static void pl_product_tree_class_init(PlProductTreeClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_product_tree_finalize;
    g_type_ensure(PL_TYPE_TREE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("tree/product-tree.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlProductTree, list);
    gtk_widget_class_bind_template_child(widget_class, PlProductTree, search);
    gtk_widget_class_bind_template_child(widget_class, PlProductTree, nothing_found);
    gtk_widget_class_bind_template_callback(widget_class, rebuild);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_hovered);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_row_added);
    gtk_widget_class_bind_template_callback(widget_class, on_row_shown);
}

static void pl_product_tree_init(PlProductTree *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
