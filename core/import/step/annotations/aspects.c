/* An annotation is about an aspect of the shape, which names faces, or holds other aspects that do. */
#include "core/import/step/annotations/reader.h"

typedef struct {
    PlAnnotationReader *reader;
    GPtrArray *queue; /* of aspects */
    GHashTable *seen; /* aspects and items */
} Search;

/* An entity that is both a dimension and a datum feature has the aspect's attributes first. */
const PlStepValue *pl_reader_sized(const PlStepEntity *dimension, int n) {
    const PlStepValue *value = pl_step_get(dimension, PL_STEP_DIMENSIONAL_SIZE, n);
    return value ? value : pl_step_get(dimension, PL_STEP_DIMENSIONAL_SIZE_WITH_DATUM_FEATURE, n);
}

const PlStepValue *pl_reader_located(const PlStepEntity *dimension, int n) {
    const PlStepValue *value = pl_step_is(dimension, PL_STEP_DIMENSIONAL_LOCATION)
                                   ? pl_step_get(dimension, PL_STEP_SHAPE_ASPECT_RELATIONSHIP, n)
                                   : NULL;
    return value ? value : pl_step_get(dimension, PL_STEP_DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE, n);
}

static void enqueue(Search *search, const PlStepEntity *aspect) {
    if (aspect && g_hash_table_add(search->seen, (gpointer)aspect))
        g_ptr_array_add(search->queue, (gpointer)aspect);
}

static void add_items(Search *search, const PlStepValue *value) {
    const PlStepEntity *item = pl_reader_follow(search->reader, value);
    if (pl_step_type(item) == PL_STEP_ORIENTED_FACE)
        item = pl_reader_follow(search->reader, pl_step_get(item, PL_STEP_ORIENTED_FACE, 0));
    if (item && g_hash_table_add(search->seen, (gpointer)item))
        pl_ids_add(pl_reader_current(search->reader)->faces, item->id);
    PL_STEP_EACH(member, value)
        add_items(search, member);
}

/* Before AP242, an aspect had a shape of its own that listed its faces. */
static void add_listed_faces(Search *search, const PlStepEntity *aspect) {
    PlAnnotationReader *reader = search->reader;
    PL_EACH_BACK(property, reader, PL_BY_SUBJECT, aspect)
        PL_EACH_BACK(link, reader, PL_BY_PROPERTY, property) {
            const PlStepEntity *shape =
                pl_step_link(reader->file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 1);
            PL_STEP_EACH(value, pl_step_get(shape, PL_STEP_REPRESENTATION, 1))
                if (pl_reader_spend(reader, 1) &&
                    pl_step_is(pl_step_follow(reader->file, value), PL_STEP_FACE))
                    add_items(search, value);
        }
}

/* Attribute `n` of an aspect, of a known subtype or not. */
static const PlStepValue *aspect_attribute(const PlStepEntity *aspect, int n) {
    return aspect->type == PL_STEP_UNKNOWN && pl_step_kind(aspect->value) == PL_STEP_RECORD
               ? pl_step_nth(aspect->value, n)
               : pl_step_get(aspect, PL_STEP_SHAPE_ASPECT, n);
}

static void visit(Search *search, const PlStepEntity *aspect) {
    PlAnnotationReader *reader = search->reader;
    const PlStepEntity *shape = pl_step_is(aspect, PL_STEP_PRODUCT_DEFINITION_SHAPE)
                                    ? aspect
                                    : pl_step_follow(reader->file, aspect_attribute(aspect, 2));
    if (pl_reader_current_tie(reader)->product == PL_NONE)
        pl_reader_current_tie(reader)->product =
            pl_reader_product(reader, pl_step_link(reader->file, shape, PL_STEP_PROPERTY_DEFINITION, 2));
    if (shape == aspect)
        return;

    if (pl_reader_sized(aspect, 0))
        enqueue(search, pl_reader_need(reader, pl_reader_sized(aspect, 0), PL_STEP_UNKNOWN));
    for (int end = 2; end < 4 && pl_reader_located(aspect, end); end++)
        enqueue(search, pl_reader_need(reader, pl_reader_located(aspect, end), PL_STEP_UNKNOWN));
    PL_EACH_BACK(usage, reader, PL_BY_ASPECT_ITEM, aspect)
        add_items(search, pl_step_get(usage, PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 4));
    add_listed_faces(search, aspect);
    PL_EACH_BACK(relationship, reader, PL_BY_ASPECT_MEMBER, aspect) {
        if (pl_step_is(relationship, PL_STEP_DIMENSIONAL_LOCATION) ||
            (relationship->type == PL_STEP_FEATURE_FOR_DATUM_TARGET_RELATIONSHIP &&
             pl_reader_current(reader)->kind != PL_ANNOTATION_TARGET))
            continue;
        const PlStepEntity *member =
            pl_reader_follow(reader, pl_step_get(relationship, PL_STEP_SHAPE_ASPECT_RELATIONSHIP, 3));
        if (!pl_step_is(member, PL_STEP_DATUM))
            enqueue(search, member);
    }
}

void pl_reader_tie(PlAnnotationReader *reader, const PlStepEntity *subject) {
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Search search = {reader, queue, seen};
    enqueue(&search, subject);
    for (guint i = 0; i < queue->len && pl_reader_spend(reader, 1); i++)
        visit(&search, queue->pdata[i]);
}

void pl_reader_tie_end(PlAnnotationReader *reader, const PlStepEntity *aspect) {
    pl_reader_tie(reader, aspect);
    if (pl_reader_current_tie(reader)->n_first == PL_NONE)
        pl_reader_current_tie(reader)->n_first = (int)pl_reader_current(reader)->faces->len;
}
