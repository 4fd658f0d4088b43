#include "ui/tree/tree-item.h"

G_DEFINE_FINAL_TYPE(PlTreeItem, pl_tree_item, G_TYPE_OBJECT)

PlTreeItem *pl_tree_item_new_root(void) {
    PlTreeItem *self = g_object_new(PL_TYPE_TREE_ITEM, NULL);
    self->children = g_list_store_new(PL_TYPE_TREE_ITEM);
    return self;
}

PlTreeItem *pl_tree_item_add(PlTreeItem *parent, const char *title, const char *detail, const int *ids,
                             guint count) {
    if (!parent->children)
        parent->children = g_list_store_new(PL_TYPE_TREE_ITEM);
    PlTreeItem *self = g_object_new(PL_TYPE_TREE_ITEM, NULL);
    self->title = g_strdup(title);
    self->detail = g_strdup(detail);
    self->parent = parent;
    self->index = g_list_model_get_n_items(G_LIST_MODEL(parent->children));
    g_array_append_vals(self->ids, ids, count);
    g_list_store_append(parent->children, self);
    g_object_unref(self);
    return self;
}

static void pl_tree_item_finalize(GObject *object) {
    PlTreeItem *self = PL_TREE_ITEM(object);
    g_free(self->title);
    g_free(self->detail);
    g_array_unref(self->ids);
    g_clear_object(&self->children);
    G_OBJECT_CLASS(pl_tree_item_parent_class)->finalize(object);
}

static void pl_tree_item_class_init(PlTreeItemClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_tree_item_finalize;
}

static void pl_tree_item_init(PlTreeItem *self) {
    self->ids = g_array_new(FALSE, FALSE, sizeof(int));
}
