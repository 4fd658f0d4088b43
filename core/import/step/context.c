#include "core/import/step/context.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/sets.h"
#include "core/import/limits.h"
#include "core/import/step/values.h"

/* How many units may be defined by way of each other. */
#define MAX_CONVERSIONS 8

typedef struct {
    const PlStepEntity *parent;
    PlTransform placement;
} Use;

struct PlStepContext {
    const PlStepScan *scan;
    int *sets;            /* representations that are only related, not placed, are one shape */
    GHashTable *products; /* from a shape to its PRODUCT */
    GHashTable *uses;     /* from a shape to an array of Use */
    int n_placed;
};

PlVec3 pl_step_vector(const char *triple) {
    const char *x = pl_step_first(triple), *y = pl_step_next(x);
    return pl_vec(pl_step_number(x), pl_step_number(y), pl_step_number(pl_step_next(y)));
}

static double unit_in_millimetres(const PlStepScan *scan, const PlStepEntity *unit) {
    static const struct {
        const char *prefix;
        double millimetres;
    } prefixes[] = {{"$", 1e3},     {".KILO.", 1e6},   {".DECI.", 100}, {".CENTI.", 10},
                    {".MILLI.", 1}, {".MICRO.", 1e-3}, {".NANO.", 1e-6}};
    double factor = 1;
    for (int i = 0; i < MAX_CONVERSIONS && pl_step_arguments(unit, "CONVERSION_BASED_UNIT"); i++) {
        const PlStepEntity *measure =
            pl_step_follow(scan, pl_step_nth(pl_step_arguments(unit, "CONVERSION_BASED_UNIT"), 1));
        const char *arguments = pl_step_arguments(measure, "MEASURE_WITH_UNIT");
        arguments = arguments ? arguments : pl_step_arguments(measure, NULL);
        factor *= pl_step_number(pl_step_first(arguments));
        unit = pl_step_follow(scan, pl_step_nth(arguments, 1));
    }
    const char *prefix = pl_step_first(pl_step_arguments(unit, "SI_UNIT"));
    for (gsize i = 0; prefix && i < G_N_ELEMENTS(prefixes); i++)
        if (g_str_has_prefix(prefix, prefixes[i].prefix))
            return factor > 0 && isfinite(factor) ? factor * prefixes[i].millimetres : 0;
    return 0;
}

double pl_step_length_unit(const PlStepScan *scan, const PlStepEntity *representation) {
    const PlStepEntity *context = pl_step_follow_argument(scan, representation, 2);
    PL_STEP_EACH(value, pl_step_first(pl_step_arguments(context, "GLOBAL_UNIT_ASSIGNED_CONTEXT")))
        if (pl_step_arguments(pl_step_follow(scan, value), "LENGTH_UNIT"))
            return unit_in_millimetres(scan, pl_step_follow(scan, value));
    return 0;
}

static PlVec3 vector_argument(const PlStepScan *scan, const PlStepEntity *entity, int n, PlVec3 otherwise) {
    const PlStepEntity *vector = pl_step_follow_argument(scan, entity, n);
    return vector ? pl_step_vector(pl_step_nth(pl_step_arguments(vector, NULL), 1)) : otherwise;
}

static PlTransform frame_of(const PlStepScan *scan, const PlStepEntity *axes,
                            const PlStepEntity *representation) {
    double unit = pl_step_length_unit(scan, representation);
    return pl_transform_frame(
        pl_vec_scale(vector_argument(scan, axes, 1, pl_vec(0, 0, 0)), unit > 0 ? unit : 1),
        vector_argument(scan, axes, 2, pl_vec(0, 0, 1)), vector_argument(scan, axes, 3, pl_vec(1, 0, 0)));
}

static int place_of(const PlStepContext *context, const PlStepEntity *entity) {
    return (int)(entity - pl_step_entity(context->scan, 0));
}

static gpointer shape_of(const PlStepContext *context, const PlStepEntity *representation) {
    return GINT_TO_POINTER(pl_sets_find(context->sets, place_of(context, representation)));
}

static void note_product(PlStepContext *context, const PlStepEntity *link) {
    const PlStepScan *scan = context->scan;
    const PlStepEntity *representation = pl_step_follow_argument(scan, link, 1);
    const PlStepEntity *product = pl_step_follow_argument(scan, link, 0);
    /* From the product's shape to its definition, its formation, and itself. */
    for (int i = 0; i < 3; i++)
        product = pl_step_follow_argument(scan, product, 2);
    if (representation && pl_step_is(product, "PRODUCT"))
        g_hash_table_insert(context->products, shape_of(context, representation), (gpointer)product);
}

static void note_use(PlStepContext *context, const PlStepEntity *link) {
    const PlStepScan *scan = context->scan;
    const char *ends = pl_step_arguments(link, "REPRESENTATION_RELATIONSHIP");
    const PlStepEntity *child = pl_step_follow(scan, pl_step_nth(ends, 2)),
                       *parent = pl_step_follow(scan, pl_step_nth(ends, 3));
    const PlStepEntity *motion = pl_step_follow(
        scan, pl_step_first(pl_step_arguments(link, "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")));
    if (!child || !parent || !motion)
        return;
    PlTransform from = frame_of(scan, pl_step_follow_argument(scan, motion, 2), child);
    PlTransform to = frame_of(scan, pl_step_follow_argument(scan, motion, 3), parent),
                back = pl_transform_invert(&from);
    GArray *uses = g_hash_table_lookup(context->uses, shape_of(context, child));
    if (!uses)
        g_hash_table_insert(context->uses, shape_of(context, child),
                            uses = g_array_new(FALSE, FALSE, sizeof(Use)));
    g_array_append_vals(uses, &(Use){parent, pl_transform_then(&back, &to)}, 1);
}

PlStepContext *pl_step_context_new(const PlStepScan *scan) {
    int count = (int)scan->entities->len;
    PlStepContext *context = g_new(PlStepContext, 1);
    *context = (PlStepContext){scan, pl_sets_new(count), g_hash_table_new(NULL, NULL),
                               g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref)};
    for (int place = 0; place < count; place++) {
        const PlStepEntity *link = pl_step_entity(scan, place);
        if (!pl_step_is(link, "SHAPE_REPRESENTATION_RELATIONSHIP"))
            continue;
        const PlStepEntity *a = pl_step_follow_argument(scan, link, 2),
                           *b = pl_step_follow_argument(scan, link, 3);
        if (a && b)
            pl_sets_join(context->sets, place_of(context, a), place_of(context, b));
    }
    for (int place = 0; place < count; place++) {
        const PlStepEntity *link = pl_step_entity(scan, place);
        if (pl_step_is(link, "SHAPE_DEFINITION_REPRESENTATION"))
            note_product(context, link);
        else if (*link->text == '(')
            note_use(context, link);
    }
    return context;
}

void pl_step_context_free(PlStepContext *context) {
    g_free(context->sets);
    g_hash_table_unref(context->products);
    g_hash_table_unref(context->uses);
    g_free(context);
}

char *pl_step_product_name(const PlStepContext *context, const PlStepEntity *representation) {
    const PlStepEntity *product = g_hash_table_lookup(context->products, shape_of(context, representation));
    g_autofree char *name = pl_step_string(pl_step_nth(pl_step_arguments(product, NULL), 1));
    return name && *g_strstrip(name) ? g_steal_pointer(&name) : NULL;
}

static bool climb(PlStepContext *context, const PlStepEntity *representation, PlTransform placement,
                  int depth, GArray *placements) {
    GArray *uses = g_hash_table_lookup(context->uses, shape_of(context, representation));
    if (!uses)
        g_array_append_val(placements, placement);
    bool within = depth < PL_MAX_CHAIN_DEPTH && ++context->n_placed <= PL_MAX_INSTANCES;
    for (guint i = 0; uses && i < uses->len && within; i++) {
        const Use *use = &g_array_index(uses, Use, i);
        within = climb(context, use->parent, pl_transform_then(&placement, &use->placement), depth + 1,
                       placements);
    }
    return within;
}

GArray *pl_step_placements(PlStepContext *context, const PlStepEntity *representation, GError **error) {
    g_autoptr(GArray) placements = g_array_new(FALSE, FALSE, sizeof(PlTransform));
    if (climb(context, representation, pl_transform_identity(), 0, placements))
        return g_steal_pointer(&placements);
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("it places more parts than the limit of %d"),
                PL_MAX_INSTANCES);
    return NULL;
}
