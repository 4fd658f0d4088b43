/* The bill of materials: what there is to make, and how many of each. */
#pragma once

#include "core/shop/shop.h"

G_BEGIN_DECLS

/* Parts of one shape and one material, whatever they are called. A mirror image is another. */
typedef struct {
    int part;      /* the first of them */
    GArray *parts; /* of int: all */
    int quantity;
} PlBomItem;

/* An array of PlBomItem in the order of their first parts. It leaves out a mesh's offcuts. */
GArray *pl_bom_new(const PlDocument *document, const PlShop *shop);

static inline const PlBomItem *pl_bom_item(const GArray *bom, guint item) {
    return &g_array_index(bom, PlBomItem, item);
}

/* The different names of its parts, with commas between. */
char *pl_bom_item_names(const PlDocument *document, const PlBomItem *item);

G_END_DECLS
