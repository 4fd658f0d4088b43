#include "ui/tree/feature-rows.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"

/* Decimals of the unit vector that names a slanted direction. */
#define DIRECTION_DECIMALS 2

static const int *ids_of(const GArray *list) {
    return (const int *)(void *)list->data;
}

static bool is_repetition(const PlFeature *feature) {
    return (pl_type_info(feature->type)->flags & PL_TYPE_GROUPING) && feature->children->len > 0 &&
           pl_feature_param(feature, PL_PARAM_MEMBERS);
}

char *pl_feature_name(const PlReading *reading, const PlFeature *feature, const PlUnits *units) {
    if (!is_repetition(feature))
        return pl_feature_title(feature, units);
    g_autofree char *member =
        pl_feature_name(reading, pl_reading_feature(reading, pl_ids_get(feature->children, 0)), units);
    /* Translators: as in "Pattern of 6 × Hole ⌀5". */
    return g_strdup_printf(_("Pattern of %d × %s"), (int)pl_feature_number(feature, PL_PARAM_MEMBERS),
                           member);
}

/* A group of several gets a numbered row for each member. */
static PlTreeItem *add_group(const PlFeatureRows *rows, PlTreeItem *parent, const PlFeatureGroup *group,
                             const char *detail) {
    const PlFeature *first = pl_group_first(rows->reading, group);
    guint count = group->features->len;
    g_autofree char *name = pl_feature_name(rows->reading, first, &rows->units);
    g_autofree char *title = count > 1 ? g_strdup_printf("%u × %s", count, name) : g_strdup(name);
    PlTreeItem *item = pl_tree_item_add(parent, title, detail, ids_of(group->features), count);
    item->colour = pl_type_info(first->type)->colour;
    item->closed = is_repetition(first);
    rows->items[first->id] = item;
    for (guint i = 0; i < count && count > 1; i++) {
        char number[16];
        g_snprintf(number, sizeof number, "#%u", i + 1);
        const int *member = &ids_of(group->features)[i];
        rows->items[*member] = pl_tree_item_add(item, name, number, member, 1);
        rows->items[*member]->colour = item->colour;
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

static bool is_blend(const PlFeatureRows *rows, const PlFeatureGroup *group) {
    return pl_type_info(pl_group_first(rows->reading, group)->type)->flags & PL_TYPE_BLEND;
}

/* The one row for the blends among some groups, or `parent` if they have no more than one anyway. */
static PlTreeItem *fold_blends(const PlFeatureRows *rows, PlTreeItem *parent, const GArray *groups) {
    g_autoptr(GArray) blends = pl_id_list_new();
    int n_groups = 0;
    for (guint i = 0; i < groups->len; i++) {
        const PlFeatureGroup *group = &g_array_index(groups, PlFeatureGroup, i);
        if (is_blend(rows, group)) {
            g_array_append_vals(blends, group->features->data, group->features->len);
            n_groups++;
        }
    }
    if (n_groups < 2)
        return parent;
    g_autofree char *title = g_strdup_printf(pl_ngettext("%u blend", "%u blends", blends->len), blends->len);
    PlTreeItem *item = pl_tree_item_add(parent, title, NULL, ids_of(blends), blends->len);
    item->colour = pl_type_info(pl_reading_feature(rows->reading, pl_ids_get(blends, 0))->type)->colour;
    return item;
}

typedef enum {
    NESTED = 1 << 0, /* features have their children under them */
    FOLDED = 1 << 1, /* blends come last, under one row */
} Manner;

static void add_groups(const PlFeatureRows *rows, PlTreeItem *parent, const GArray *groups, Manner manner) {
    g_autoptr(GPtrArray) details = tell_apart(rows->reading, groups, &rows->units);
    for (int blends = 0; blends < (manner & FOLDED ? 2 : 1); blends++) {
        PlTreeItem *holder = blends ? fold_blends(rows, parent, groups) : parent;
        for (guint i = 0; i < groups->len; i++) {
            const PlFeatureGroup *group = &g_array_index(groups, PlFeatureGroup, i);
            if ((manner & FOLDED) && is_blend(rows, group) != blends)
                continue;
            const PlFeature *first = pl_group_first(rows->reading, group);
            const char *detail = is_repetition(first) && pl_feature_param(first, PL_PARAM_LAYOUT)
                                     ? pl_word_label(pl_feature_word(first, PL_PARAM_LAYOUT))
                                     : details->pdata[i];
            PlTreeItem *item = add_group(rows, holder, group, detail);
            if (!(manner & NESTED) || first->children->len == 0)
                continue;
            g_autoptr(GArray) children = pl_reading_group_children(rows->reading, first->id);
            add_groups(rows, item, children, manner);
        }
    }
}

typedef char *(*Namer)(const PlFeatureRows *rows, const PlFeature *feature);

/* Features that share a name. */
typedef struct {
    char *name;
    char *order; /* a key in which numbers sort by their values */
    GArray *ids;
} Pile;

static void free_pile(gpointer data) {
    Pile *pile = data;
    g_free(pile->name);
    g_free(pile->order);
    g_array_unref(pile->ids);
    g_free(pile);
}

static int compare_piles(gconstpointer a, gconstpointer b) {
    return strcmp((*(Pile *const *)a)->order, (*(Pile *const *)b)->order);
}

static GPtrArray *sort_into_piles(const PlFeatureRows *rows, const GArray *ids, Namer name_of) {
    GPtrArray *piles = g_ptr_array_new_with_free_func(free_pile);
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    PL_EACH_ID(id, ids) {
        g_autofree char *name = name_of(rows, pl_reading_feature(rows->reading, id));
        Pile *pile = g_hash_table_lookup(named, name);
        if (!pile) {
            g_autofree char *whole = g_strdelimit(g_strdup(name), ".,", '~');
            pile = g_memdup2(
                &(Pile){g_strdup(name), g_utf8_collate_key_for_filename(whole, -1), pl_id_list_new()},
                sizeof *pile);
            g_hash_table_insert(named, pile->name, pile);
            g_ptr_array_add(piles, pile);
        }
        pl_ids_add(pile->ids, id);
    }
    g_ptr_array_sort(piles, compare_piles);
    return piles;
}

static char *name_type(const PlFeatureRows *rows, const PlFeature *feature) {
    return g_strdup(pl_type_label(feature->type));
}

static char *name_size(const PlFeatureRows *rows, const PlFeature *feature) {
    return pl_feature_name(rows->reading, feature, &rows->units);
}

/* A feature's axis points toward the tool. One without an axis is reached as its parent is. */
static char *name_direction(const PlFeatureRows *rows, const PlFeature *feature) {
    while (!pl_feature_param(feature, PL_PARAM_AXIS) && feature->parent != PL_NONE)
        feature = pl_reading_feature(rows->reading, feature->parent);
    if (!pl_feature_param(feature, PL_PARAM_AXIS))
        return g_strdup(_("No direction"));
    PlVec3 axis = pl_feature_vector(feature, PL_PARAM_AXIS);
    const double shares[] = {axis.x, axis.y, axis.z};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 3; i++) {
        if (pl_vec_parallel(axis, pl_vec(i == 0, i == 1, i == 2), rows->reading->part->angle_tolerance)) {
            g_string_printf(text, "%s%c", shares[i] > 0 ? "+" : "−", 'X' + i);
            break;
        }
        pl_append_number(g_string_append(text, i > 0 ? pl_units_separator(&rows->units) : ""), shares[i],
                         DIRECTION_DECIMALS, &rows->units);
    }
    /* Translators: the side from which a tool comes, such as "+Z". */
    return g_strdup_printf(_("From %s"), text->str);
}

static void add_piles(const PlFeatureRows *rows, PlTreeItem *root, bool by_type) {
    g_autoptr(GArray) all = pl_id_list_new();
    PL_EACH_FEATURE(id, rows->reading)
        pl_ids_add(all, id);
    g_autoptr(GPtrArray) piles = sort_into_piles(rows, all, by_type ? name_type : name_direction);
    for (guint i = 0; i < piles->len; i++) {
        const Pile *pile = piles->pdata[i];
        g_autofree char *count = g_strdup_printf("%u", pile->ids->len);
        PlTreeItem *item = pl_tree_item_add(root, pile->name, count, ids_of(pile->ids), pile->ids->len);
        if (by_type)
            item->colour =
                pl_type_info(pl_reading_feature(rows->reading, pl_ids_get(pile->ids, 0))->type)->colour;
        g_autoptr(GPtrArray) sizes = sort_into_piles(rows, pile->ids, name_size);
        g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(PlFeatureGroup));
        for (guint k = 0; k < sizes->len; k++)
            g_array_append_vals(groups, &(PlFeatureGroup){((Pile *)sizes->pdata[k])->ids}, 1);
        add_groups(rows, item, groups, by_type ? 0 : FOLDED);
    }
}

void pl_feature_rows_add_all(const PlFeatureRows *rows, PlTreeItem *root, PlGrouping grouping) {
    if (grouping != PL_GROUP_BY_PARENT) {
        add_piles(rows, root, grouping == PL_GROUP_BY_TYPE);
        return;
    }
    g_autoptr(GArray) groups = pl_reading_group_children(rows->reading, PL_NONE);
    add_groups(rows, root, groups, NESTED | FOLDED);
}

static void add_matches(const PlFeatureRows *rows, PlTreeItem *root, int owner, const PlSearch *search,
                        GArray *found) {
    g_autoptr(GArray) groups = pl_reading_group_children(rows->reading, owner);
    g_autofree char *place =
        owner == PL_NONE ? NULL : name_size(rows, pl_reading_feature(rows->reading, owner));
    for (guint i = 0; i < groups->len; i++) {
        const PlFeatureGroup *group = &g_array_index(groups, PlFeatureGroup, i);
        const PlFeature *first = pl_group_first(rows->reading, group);
        if (pl_search_matches(search, first)) {
            add_group(rows, root, group, place);
            g_array_append_vals(found, group->features->data, group->features->len);
        }
        if (first->children->len > 0)
            add_matches(rows, root, first->id, search, found);
    }
}

void pl_feature_rows_add_matches(const PlFeatureRows *rows, PlTreeItem *root, const PlSearch *search,
                                 GArray *found) {
    add_matches(rows, root, PL_NONE, search, found);
}
