/* Products are tied to their shapes and to each other by way of several kinds of entity. This gathers them
 * all into one graph. */
#include "core/import/step/products.h"

#include "core/base/sets.h"
#include "core/import/limits.h"
#include "core/import/step/documents.h"
#include "core/import/step/placements.h"

#include <string.h>

typedef struct {
    const PlStepFile *file;
    PlStepTree *tree;
    GHashTable *ids;       /* from a definition or a representation to one more than its product's id */
    GHashTable *defining;  /* the representations that a product names as its own */
    GHashTable *related;   /* from a representation to an array of those that are the same shape */
    GHashTable *placing;   /* from a usage to the relationship or representation that places it */
    GHashTable *in_usages; /* the set of those relationships */
} Gatherer;

static PlStepProduct *product_at(const Gatherer *all, int id) {
    return pl_step_product(all->tree, id);
}

static int id_of(const Gatherer *all, const PlStepEntity *entity) {
    return GPOINTER_TO_INT(g_hash_table_lookup(all->ids, entity)) - 1;
}

static char *name_product(const PlStepFile *file, const PlStepEntity *definition) {
    const PlStepEntity *formation = pl_step_link(file, definition, PL_STEP_PRODUCT_DEFINITION, 2);
    const PlStepEntity *product = pl_step_link(file, formation, PL_STEP_PRODUCT_DEFINITION_FORMATION, 2);
    g_autofree char *name = pl_step_name(file, pl_step_get(product, PL_STEP_PRODUCT, 1));
    return *name ? g_steal_pointer(&name) : pl_step_name(file, pl_step_get(product, PL_STEP_PRODUCT, 0));
}

/* A product may itself be a line of the reference section. What follows the address's mark is an anchor. */
static char *name_address(const PlStepEntity *entity) {
    const char *address =
        entity->type == PL_STEP__REFERENCE ? pl_step_text(pl_step_nth(entity->value, 0)) : "";
    g_autofree char *name = g_uri_unescape_segment(address, strchrnul(address, '#'), NULL);
    return name && *name ? g_utf8_make_valid(name, -1) : NULL;
}

static int add_product(Gatherer *all, const PlStepEntity *entity, bool bare) {
    PlStepProduct product = {entity,
                             bare,
                             name_product(all->file, entity),
                             name_address(entity),
                             g_ptr_array_new(),
                             .links = g_array_new(FALSE, FALSE, sizeof(PlStepLink))};
    g_array_append_val(all->tree->products, product);
    g_hash_table_insert(all->ids, (gpointer)entity, GUINT_TO_POINTER(all->tree->products->len));
    return (int)all->tree->products->len - 1;
}

static int product_for(Gatherer *all, const PlStepEntity *definition) {
    if (!pl_step_is(definition, PL_STEP_PRODUCT_DEFINITION) && pl_step_type(definition) != PL_STEP__REFERENCE)
        return PL_NONE;
    return id_of(all, definition) != PL_NONE ? id_of(all, definition) : add_product(all, definition, false);
}

static void adopt(Gatherer *all, int id, const PlStepEntity *representation) {
    g_ptr_array_add(product_at(all, id)->representations, (gpointer)representation);
    if (id_of(all, representation) == PL_NONE)
        g_hash_table_insert(all->ids, (gpointer)representation, GINT_TO_POINTER(id + 1));
}

/* Takes in what is related to the product's representations without a placement, short of another product. */
static void adopt_related(Gatherer *all, int id) {
    const GPtrArray *own = product_at(all, id)->representations;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < own->len; i++)
        g_hash_table_add(seen, own->pdata[i]);
    for (guint i = 0; i < own->len; i++) {
        const GPtrArray *others = g_hash_table_lookup(all->related, own->pdata[i]);
        for (guint k = 0; others && k < others->len; k++)
            if (!g_hash_table_contains(all->defining, others->pdata[k]) &&
                g_hash_table_add(seen, others->pdata[k]))
                adopt(all, id, others->pdata[k]);
    }
}

/* The product that the representation belongs to, or else a new bare shape. */
static int shape_for(Gatherer *all, const PlStepEntity *representation) {
    if (pl_step_type(representation) == PL_STEP__REFERENCE)
        return product_for(all, representation);
    if (!pl_step_is(representation, PL_STEP_SHAPE_REPRESENTATION))
        return PL_NONE;
    int id = id_of(all, representation);
    if (id == PL_NONE) {
        adopt(all, id = add_product(all, representation, true), representation);
        adopt_related(all, id);
    }
    return id;
}

static void read_definition(Gatherer *all, const PlStepEntity *link) {
    const PlStepFile *file = all->file;
    const PlStepEntity *shape = pl_step_link(file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 0),
                       *representation =
                           pl_step_link(file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 1),
                       *owner = pl_step_link(file, shape, PL_STEP_PROPERTY_DEFINITION, 2);
    if (!pl_step_is(representation, PL_STEP_SHAPE_REPRESENTATION))
        return;
    if (pl_step_type(owner) == PL_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE &&
        !g_hash_table_contains(all->placing, owner))
        g_hash_table_insert(all->placing, (gpointer)owner, (gpointer)representation);

    /* Old files hang a product's further bodies on aspects of its shape. A plain representation there only
     * points at faces for an annotation. */
    if (pl_step_type(owner) == PL_STEP_SHAPE_ASPECT && representation->type != PL_STEP_SHAPE_REPRESENTATION)
        owner = pl_step_link(file, pl_step_link(file, owner, PL_STEP_SHAPE_ASPECT, 2),
                             PL_STEP_PROPERTY_DEFINITION, 2);
    int id = product_for(all, owner);
    if (id != PL_NONE) {
        adopt(all, id, representation);
        g_hash_table_add(all->defining, (gpointer)representation);
    }
}

static void relate(Gatherer *all, const PlStepEntity *relationship) {
    for (int end = 0; end < 2 && !g_hash_table_contains(all->in_usages, relationship); end++) {
        const PlStepEntity *from = pl_step_link(all->file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP,
                                                2 + end),
                           *to = pl_step_link(all->file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP,
                                              3 - end);
        GPtrArray *others = g_hash_table_lookup(all->related, from);
        if (!others)
            g_hash_table_insert(all->related, (gpointer)from, others = g_ptr_array_new());
        if (pl_step_is(to, PL_STEP_SHAPE_REPRESENTATION))
            g_ptr_array_add(others, (gpointer)to);
    }
}

static void gather_shapes(Gatherer *all) {
    const PlStepFile *file = all->file;
    PL_STEP_EACH_OF(definition, file, PL_STEP_PRODUCT_DEFINITION)
        product_for(all, definition);
    PL_STEP_EACH_OF(placed, file, PL_STEP_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION) {
        const PlStepEntity *relationship = pl_step_link(file, placed, placed->type, 0),
                           *usage = pl_step_link(file, pl_step_link(file, placed, placed->type, 1),
                                                 PL_STEP_PROPERTY_DEFINITION, 2);
        if (pl_step_type(usage) != PL_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE ||
            !pl_step_is(relationship, PL_STEP_REPRESENTATION_RELATIONSHIP))
            continue;
        g_hash_table_add(all->in_usages, (gpointer)relationship);
        if (!g_hash_table_contains(all->placing, usage))
            g_hash_table_insert(all->placing, (gpointer)usage, (gpointer)relationship);
    }
    PL_STEP_EACH_OF(link, file, PL_STEP_SHAPE_DEFINITION_REPRESENTATION)
        read_definition(all, link);
    PL_STEP_EACH_OF(relationship, file, PL_STEP_SHAPE_REPRESENTATION_RELATIONSHIP)
        relate(all, relationship);
    PL_STEP_EACH_OF(relationship, file, PL_STEP_REPRESENTATION_RELATIONSHIP)
        relate(all, relationship);
    for (int id = 0; id < (int)all->tree->products->len; id++)
        adopt_related(all, id);
}

static const PlStepEntity *end_of(const Gatherer *all, const PlStepEntity *relationship, int end) {
    return pl_step_link(all->file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP, 2 + end);
}

/* The standard puts the component first, but exporters use either order. */
static void place_by_relationship(Gatherer *all, int parent, const PlStepEntity *relationship,
                                  PlStepLink *link) {
    int first = id_of(all, end_of(all, relationship, 0)), second = id_of(all, end_of(all, relationship, 1));
    bool backward = (first == parent || second == link->child) && first != link->child && second != parent;
    const PlStepEntity *shape = end_of(all, relationship, backward);
    if (pl_step_is(shape, PL_STEP_SHAPE_REPRESENTATION) && id_of(all, shape) == PL_NONE &&
        product_at(all, link->child)->representations->len == 0) {
        adopt(all, link->child, shape);
        adopt_related(all, link->child);
    }
    link->lost = !pl_step_related_placement(all->file, relationship, backward, &link->placement);
    link->known_by[1] = relationship;
}

static void place_by_mapping(const Gatherer *all, const PlStepEntity *item, const PlStepEntity *holder,
                             PlStepLink *link) {
    link->lost = !pl_step_mapped_placement(all->file, item, holder, &link->placement);
    link->known_by[1] = item;
}

static void read_usage(Gatherer *all, const PlStepEntity *usage) {
    const PlStepFile *file = all->file;
    int parent = product_for(all, pl_step_link(file, usage, PL_STEP_PRODUCT_DEFINITION_RELATIONSHIP, 3));
    PlStepLink link = {
        product_for(all, pl_step_link(file, usage, PL_STEP_PRODUCT_DEFINITION_RELATIONSHIP, 4)),
        pl_transform_identity(), .known_by = {usage}};
    const PlStepEntity *placing = g_hash_table_lookup(all->placing, usage);

    /* Where an end is no product that we know, the shapes still place each other. */
    if (parent == PL_NONE || link.child == PL_NONE) {
        g_hash_table_remove(all->in_usages, placing);
        return;
    }
    if (pl_step_is(placing, PL_STEP_REPRESENTATION_RELATIONSHIP))
        place_by_relationship(all, parent, placing, &link);
    PL_STEP_EACH(value, pl_step_get(placing, PL_STEP_REPRESENTATION, 1))
        if (pl_step_type(pl_step_follow(file, value)) == PL_STEP_MAPPED_ITEM)
            place_by_mapping(all, pl_step_follow(file, value), placing, &link);
    g_array_append_val(product_at(all, parent)->links, link);
}

/* A mapped item places a usage that has no placement yet, and only repeats one that has. Otherwise it is a
 * use of its own. */
static void read_mapped_items(Gatherer *all, int id) {
    GArray *links = product_at(all, id)->links;
    g_autoptr(GHashTable) stated = g_hash_table_new(NULL, NULL), unplaced = g_hash_table_new(NULL, NULL);
    g_autofree int *next = g_new(int, links->len);
    for (int i = (int)links->len; i-- > 0;) {
        const PlStepLink *link = &g_array_index(links, PlStepLink, i);
        const PlStepEntity *placing = link->known_by[1];
        gpointer child = GINT_TO_POINTER(link->child);
        next[i] = GPOINTER_TO_INT(g_hash_table_lookup(unplaced, child));
        if (!placing)
            g_hash_table_insert(unplaced, child, GINT_TO_POINTER(i + 1));
        else
            g_hash_table_add(stated, placing->type == PL_STEP_MAPPED_ITEM ? (gpointer)placing : child);
    }
    const GPtrArray *holders = product_at(all, id)->representations;
    for (guint i = 0; i < holders->len; i++) {
        PL_STEP_EACH(value, pl_step_get(holders->pdata[i], PL_STEP_REPRESENTATION, 1)) {
            const PlStepEntity *item = pl_step_follow(all->file, value);
            int child = shape_for(all, pl_step_mapped_representation(all->file, item));
            int waiting = GPOINTER_TO_INT(g_hash_table_lookup(unplaced, GINT_TO_POINTER(child)));
            if (child == PL_NONE || child == id || !g_hash_table_add(stated, (gpointer)item) ||
                (!waiting && g_hash_table_contains(stated, GINT_TO_POINTER(child))))
                continue;
            if (waiting)
                g_hash_table_insert(unplaced, GINT_TO_POINTER(child), GINT_TO_POINTER(next[waiting - 1]));
            else
                g_array_append_vals(links, &(PlStepLink){child}, 1);
            place_by_mapping(all, item, holders->pdata[i],
                             &g_array_index(links, PlStepLink, (waiting ? (guint)waiting : links->len) - 1));
        }
    }
}

/* One that no usage names places a shape all the same. A product is never part of a shape that has bodies. */
static void read_bare_placement(Gatherer *all, const PlStepEntity *relationship) {
    if (g_hash_table_contains(all->in_usages, relationship) ||
        !pl_step_is(end_of(all, relationship, 0), PL_STEP_SHAPE_REPRESENTATION) ||
        !pl_step_is(end_of(all, relationship, 1), PL_STEP_SHAPE_REPRESENTATION))
        return;
    int ends[2] = {shape_for(all, end_of(all, relationship, 0)),
                   shape_for(all, end_of(all, relationship, 1))};
    bool backward = !product_at(all, ends[0])->bare && product_at(all, ends[1])->bare &&
                    end_of(all, relationship, 1)->type != PL_STEP_SHAPE_REPRESENTATION;
    PlStepLink link = {ends[backward], .known_by = {NULL, relationship}};
    link.lost = !pl_step_related_placement(all->file, relationship, backward, &link.placement);
    if (ends[0] != ends[1])
        g_array_append_val(product_at(all, ends[!backward])->links, link);
}

/* Those that hold bodies come before the plain ones, which may place them. */
static GPtrArray *list_shapes(const PlStepFile *file) {
    GPtrArray *shapes = g_ptr_array_new();
    for (PlStepType type = PL_STEP__SHAPE_REPRESENTATION; type >= PL_STEP_SHAPE_REPRESENTATION; type--)
        PL_STEP_EACH_OF(shape, file, type)
            g_ptr_array_add(shapes, (gpointer)shape);
    return shapes;
}

/* Whether a shape holds a body that is not shown yet, or places a shape that no product leads to: one with an
 * id from `n_led` on. Surfaces in a plain shape are only pointed at by an annotation. */
static bool adds_something(const Gatherer *all, const PlStepEntity *shape, GHashTable *known, int n_led) {
    PL_STEP_EACH(value, pl_step_get(shape, PL_STEP_REPRESENTATION, 1)) {
        const PlStepEntity *item = pl_step_follow(all->file, value);
        bool body = shape->type == PL_STEP_SHAPE_REPRESENTATION ? pl_step_is_solid(item)
                                                                : pl_step_is_whole_body(item);
        if (body ? !g_hash_table_contains(known, item)
                 : id_of(all, pl_step_mapped_representation(all->file, item)) >= n_led)
            return true;
    }
    return false;
}

static int count_unheld(const PlStepFile *file, GHashTable *known) {
    int count = 0;
    for (PlStepType type = 0; type < PL_STEP_N_TYPES; type++) {
        if (!pl_step_is_solid(file->firsts[type]))
            continue;
        PL_STEP_EACH_OF(solid, file, type)
            count += pl_step_is_solid(solid) && !g_hash_table_contains(known, solid);
    }
    return count;
}

static bool gather(Gatherer *all, const PlJob *job, GError **error) {
    const PlStepFile *file = all->file;
    PlStepTree *tree = all->tree;
    gather_shapes(all);
    PL_STEP_EACH_OF(usage, file, PL_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE)
        read_usage(all, usage);
    PL_STEP_EACH_OF(relationship, file, PL_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION)
        read_bare_placement(all, relationship);

    /* Shapes that nothing leads to come last. */
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL), documents = pl_step_find_documents(file);
    g_autoptr(GHashTable) materials = pl_step_find_materials(file);
    g_autoptr(GPtrArray) shapes = list_shapes(file);
    for (int id = 0, next = 0, n_led = 0;; id++) {
        n_led = next == 0 ? id : n_led;
        for (; next < (int)shapes->len && id == (int)tree->products->len; next++)
            if (adds_something(all, shapes->pdata[next], known, n_led))
                shape_for(all, shapes->pdata[next]);
        if (id == (int)tree->products->len || pl_job_cancelled(job, NULL))
            break;
        read_mapped_items(all, id);
        PlStepProduct *product = product_at(all, id);
        product->bodies =
            pl_step_find_bodies(file, tree->styles, product->representations, known, tree->bodies);
        const PlFileMaterial *material = g_hash_table_lookup(materials, product->entity);
        product->material = material ? *material : product->material;
        const char *name = g_hash_table_lookup(documents, product->entity);
        for (guint i = 0; i < product->representations->len && !name; i++)
            name = g_hash_table_lookup(documents, product->representations->pdata[i]);
        if (!product->file && product->bodies->len == 0 && product->links->len == 0)
            product->file = g_strdup(name);
    }
    tree->n_unheld = count_unheld(file, known);
    return !pl_job_cancelled(job, error);
}

typedef enum {
    UNSEEN,
    ON_PATH,
    DONE
} Visit;

static bool check_below(const PlStepTree *tree, int id, int depth, Visit *visits, GError **error) {
    const PlStepProduct *product = pl_step_product(tree, id);
    if (visits[id] != UNSEEN)
        return visits[id] == DONE || pl_limits_refuse_circle(product->entity->id, error);
    if (depth > PL_MAX_CHAIN_DEPTH)
        return pl_limits_refuse_depth(error);
    visits[id] = ON_PATH;
    for (guint i = 0; i < product->links->len; i++)
        if (!check_below(tree, g_array_index(product->links, PlStepLink, i).child, depth + 1, visits, error))
            return false;
    visits[id] = DONE;
    return true;
}

static bool find_roots(PlStepTree *tree, GError **error) {
    g_autofree Visit *visits = g_new0(Visit, tree->products->len);
    g_autofree bool *used = g_new0(bool, tree->products->len);
    for (int id = 0; id < (int)tree->products->len; id++) {
        const GArray *links = pl_step_product(tree, id)->links;
        for (guint i = 0; i < links->len; i++)
            used[g_array_index(links, PlStepLink, i).child] = true;
        if (!check_below(tree, id, 0, visits, error))
            return false;
    }
    for (int id = 0; id < (int)tree->products->len; id++) {
        const PlStepProduct *product = pl_step_product(tree, id);
        if (!used[id] && (product->bodies->len > 0 || product->links->len > 0 || product->file))
            pl_ids_add(tree->roots, id);
    }
    return true;
}

static void clear_product(gpointer data) {
    PlStepProduct *product = data;
    g_free(product->name);
    g_free(product->file);
    g_ptr_array_unref(product->representations);
    g_clear_pointer(&product->bodies, g_ptr_array_unref);
    g_array_unref(product->links);
}

PlStepTree *pl_step_tree_new(const PlStepFile *file, const PlJob *job, GError **error) {
    g_autoptr(PlStepTree) tree = g_new(PlStepTree, 1);
    *tree = (PlStepTree){g_array_new(FALSE, FALSE, sizeof(PlStepProduct)), pl_id_list_new(),
                         g_ptr_array_new_with_free_func((GDestroyNotify)pl_step_body_free),
                         pl_step_styles_new(file)};
    g_array_set_clear_func(tree->products, clear_product);
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL), defining = g_hash_table_new(NULL, NULL),
                          related =
                              g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                          placing = g_hash_table_new(NULL, NULL), in_usages = g_hash_table_new(NULL, NULL);
    Gatherer all = {file, tree, ids, defining, related, placing, in_usages};
    return gather(&all, job, error) && find_roots(tree, error) ? g_steal_pointer(&tree) : NULL;
}

void pl_step_tree_free(PlStepTree *tree) {
    g_array_unref(tree->products);
    g_array_unref(tree->roots);
    g_ptr_array_unref(tree->bodies);
    pl_step_styles_free(tree->styles);
    g_free(tree);
}
