/* A row of the feature tree or the product tree, standing for one thing or for a group of like things. */
#pragma once

#include "core/model/part.h"

#include <gio/gio.h>

G_BEGIN_DECLS

#define PL_TYPE_TREE_ITEM (pl_tree_item_get_type())
G_DECLARE_FINAL_TYPE(PlTreeItem, pl_tree_item, PL, TREE_ITEM, GObject)

struct _PlTreeItem {
    GObject parent_instance;
    char *title;
    char *detail;    /* or NULL */
    PlColour colour; /* or zero */
    GArray *ids;     /* of int: features or occurrences */
    bool closed;     /* it starts so, since its title says what is under it */
    PlTreeItem *parent;
    guint index;          /* among its parent's children */
    GListStore *children; /* or NULL */
};

/* The item that holds the top rows and is not itself shown. */
PlTreeItem *pl_tree_item_new_root(void);

/* The parent owns the new item. */
PlTreeItem *pl_tree_item_add(PlTreeItem *parent, const char *title, const char *detail, const int *ids,
                             guint count);

static inline const int *pl_tree_item_ids(const PlTreeItem *self) {
    return (const int *)(void *)self->ids->data;
}

G_END_DECLS
