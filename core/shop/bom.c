#include "core/shop/bom.h"

#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/compare/part.h"

/* Parts are compared only if their areas and volumes agree within this share. */
#define LIKE_SHARE 1e-4

/* A row of the bill names so many of its parts. */
#define MOST_NAMES 4

static bool are_near(double a, double b) {
    return fabs(a - b) <= LIKE_SHARE * fabs(a);
}

static bool are_made_alike(const PlShop *shop, const PlDocument *document, int first, int second) {
    PlMaking a = pl_shop_making(shop, document, first), b = pl_shop_making(shop, document, second);
    return g_strcmp0(a.material, b.material) == 0 && a.density == b.density && a.k_factor == b.k_factor &&
           a.test_bends == b.test_bends;
}

static bool are_equal(const PlShop *shop, const PlDocument *document, int first, int second) {
    const PlReading *a = pl_document_reading(document, first), *b = pl_document_reading(document, second);
    if (a->kind != b->kind || a->kind == PL_KIND_SURFACE || a->part->n_faces != b->part->n_faces ||
        !are_near(a->part->volume, b->part->volume) || !are_made_alike(shop, document, first, second))
        return false;
    PlTransform rest = pl_transform_identity();
    g_autoptr(PlPartComparison) comparison = pl_compare_parts(a, b, &rest, &(PlCompareOptions){0}, NULL);
    return comparison->changes->len == 0;
}

static int by_area(gconstpointer a, gconstpointer b, gpointer model) {
    return PL_ORDER(pl_model_part(model, *(const int *)a)->area, pl_model_part(model, *(const int *)b)->area);
}

/* For each part, one that stands for all its equals. */
static int *find_equals(const PlDocument *document, const PlShop *shop) {
    int count = (int)document->readings->len, *equals = pl_ids_new(count);
    g_autoptr(GArray) sorted = pl_id_list_new(), leaders = pl_id_list_new();
    for (int part = 0; part < count; part++)
        pl_ids_add(sorted, part);
    g_array_sort_with_data(sorted, by_area, document->model);
    PL_EACH_ID(part, sorted) {
        for (int i = (int)leaders->len - 1; i >= 0 && equals[part] == PL_NONE; i--) {
            int leader = pl_ids_get(leaders, i);
            if (!are_near(pl_model_part(document->model, part)->area,
                          pl_model_part(document->model, leader)->area))
                break;
            equals[part] = are_equal(shop, document, leader, part) ? leader : PL_NONE;
        }
        if (equals[part] == PL_NONE)
            pl_ids_add(leaders, equals[part] = part);
    }
    return equals;
}

static void clear_item(gpointer item) {
    g_array_unref(((PlBomItem *)item)->parts);
}

GArray *pl_bom_new(const PlDocument *document, const PlShop *shop) {
    GArray *bom = g_array_new(FALSE, FALSE, sizeof(PlBomItem));
    g_array_set_clear_func(bom, clear_item);
    g_autofree int *equals = find_equals(document, shop), *items = pl_ids_new(document->readings->len);
    for (int part = 0; part < (int)document->readings->len; part++) {
        if (pl_model_part(document->model, part)->offcut)
            continue;
        if (items[equals[part]] == PL_NONE) {
            items[equals[part]] = (int)bom->len;
            g_array_append_vals(bom, &(PlBomItem){part, pl_id_list_new()}, 1);
        }
        PlBomItem *item = &g_array_index(bom, PlBomItem, items[equals[part]]);
        pl_ids_add(item->parts, part);
        item->quantity += pl_model_count_instances(document->model, part);
    }
    return bom;
}

char *pl_bom_item_names(const PlDocument *document, const PlBomItem *item) {
    GString *text = g_string_new(NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    PL_EACH_ID(part, item->parts) {
        char *name = pl_model_part(document->model, part)->name;
        if (g_hash_table_add(seen, name) && g_hash_table_size(seen) <= MOST_NAMES + 1)
            g_string_append(g_string_append(text, g_hash_table_size(seen) > 1 ? ", " : ""),
                            g_hash_table_size(seen) > MOST_NAMES ? "…" : name);
    }
    return g_string_free(text, FALSE);
}
