/* The indexes, and the small values that all kinds of annotation have. */
#include "core/import/step/annotations/reader.h"
#include "core/base/order.h"

static int in_file_order(gconstpointer a, gconstpointer b) {
    return PL_ORDER(*(const PlStepEntity *const *)a, *(const PlStepEntity *const *)b);
}

GPtrArray *pl_reader_list(const PlStepFile *file, PlStepType type) {
    GPtrArray *list = g_ptr_array_new();
    for (PlStepType own = type; own < PL_STEP_N_TYPES; own++)
        PL_STEP_EACH_OF(entity, file, own)
            if (pl_step_is(entity, type))
                g_ptr_array_add(list, (gpointer)entity);
    g_ptr_array_sort(list, in_file_order);
    return list;
}

static void link_back(PlAnnotationReader *reader, PlBackLink link, const PlStepValue *value,
                      const PlStepEntity *from) {
    const PlStepEntity *to = pl_step_follow(reader->file, value);
    GPtrArray *others = to ? g_hash_table_lookup(reader->back[link], to) : NULL;
    if (to && !others)
        g_hash_table_insert(reader->back[link], (gpointer)to,
                            others = g_ptr_array_new_null_terminated(1, NULL, TRUE));
    if (to)
        g_ptr_array_add(others, (gpointer)from);
    PL_STEP_EACH(member, value)
        link_back(reader, link, member, from);
}

/* A context that several products share tells nothing. */
static void index_products(PlAnnotationReader *reader) {
    for (int id = 0; id < (int)reader->tree->products->len; id++) {
        const PlStepProduct *product = pl_step_product(reader->tree, id);
        gpointer own = GINT_TO_POINTER(id + 1), other = NULL;
        g_hash_table_insert(reader->products, (gpointer)product->entity, own);
        for (guint i = 0; i < product->representations->len; i++) {
            const PlStepEntity *shape = product->representations->pdata[i],
                               *context = pl_step_link(reader->file, shape, PL_STEP_REPRESENTATION, 2);
            bool shared =
                g_hash_table_lookup_extended(reader->products, context, NULL, &other) && other != own;
            g_hash_table_insert(reader->products, (gpointer)shape, own);
            g_hash_table_insert(reader->products, (gpointer)context, shared ? NULL : own);
        }
    }
}

void pl_reader_index(PlAnnotationReader *reader) {
    static const struct {
        PlStepType type;
        int attribute;
    } rows[PL_N_BACK_LINKS] = {
        [PL_BY_ASPECT_ITEM] = {PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 2},
        [PL_BY_ASPECT_MEMBER] = {PL_STEP_SHAPE_ASPECT_RELATIONSHIP, 2},
        [PL_BY_ASPECT_HOLDER] = {PL_STEP_SHAPE_ASPECT_RELATIONSHIP, 3},
        [PL_BY_SUBJECT] = {PL_STEP_PROPERTY_DEFINITION, 2},
        [PL_BY_PROPERTY] = {PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 0},
        [PL_BY_DIMENSION] = {PL_STEP_DIMENSIONAL_CHARACTERISTIC_REPRESENTATION, 0},
        [PL_BY_LIMITED] = {PL_STEP_PLUS_MINUS_TOLERANCE, 1},
        [PL_BY_TOLERANCE] = {PL_STEP_TOLERANCE_ZONE, 0},
        [PL_BY_ZONE] = {PL_STEP_PROJECTED_ZONE_DEFINITION, 0},
        [PL_BY_PRESENTED] = {PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 2},
        [PL_BY_CALLOUT] = {PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 4},
    };
    for (PlBackLink link = 0; link < PL_N_BACK_LINKS; link++) {
        reader->back[link] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
        g_autoptr(GPtrArray) all = pl_reader_list(reader->file, rows[link].type);
        for (guint i = 0; i < all->len; i++)
            if (pl_step_is(all->pdata[i], PL_STEP_DRAUGHTING_MODEL_ITEM_ASSOCIATION) ==
                (link == PL_BY_PRESENTED || link == PL_BY_CALLOUT))
                link_back(reader, link, pl_step_get(all->pdata[i], rows[link].type, rows[link].attribute),
                          all->pdata[i]);
    }
    index_products(reader);
}

const GPtrArray *pl_reader_back(const PlAnnotationReader *reader, PlBackLink link,
                                const PlStepEntity *entity) {
    return g_hash_table_lookup(reader->back[link], entity);
}

int pl_reader_product(const PlAnnotationReader *reader, const PlStepEntity *entity) {
    return entity ? GPOINTER_TO_INT(g_hash_table_lookup(reader->products, entity)) - 1 : PL_NONE;
}

bool pl_reader_spend(PlAnnotationReader *reader, int steps) {
    reader->budget -= steps;
    reader->broken |= reader->budget < 0;
    return reader->budget >= 0;
}

const PlStepEntity *pl_reader_follow(PlAnnotationReader *reader, const PlStepValue *value) {
    const PlStepEntity *entity = pl_reader_spend(reader, 1) ? pl_step_follow(reader->file, value) : NULL;
    reader->broken |= !entity && pl_step_kind(value) == PL_STEP_REFERENCE;
    return entity;
}

const PlStepEntity *pl_reader_need(PlAnnotationReader *reader, const PlStepValue *value, PlStepType wanted) {
    const PlStepEntity *entity = pl_reader_follow(reader, value);
    bool found = entity && (wanted == PL_STEP_UNKNOWN || pl_step_is(entity, wanted));
    reader->broken |= !found;
    return found ? entity : NULL;
}

const char *pl_reader_string(PlAnnotationReader *reader, const PlStepValue *value) {
    g_autofree char *text = pl_step_string(reader->file, value);
    return pl_reader_spend(reader, (int)strlen(text)) ? pl_annotations_intern(reader->out->set, text) : "";
}

const char *pl_reader_word(PlAnnotationReader *reader, const char *text) {
    g_autofree char *word = g_strstrip(g_ascii_strdown(text, -1));
    g_strcanon(word, G_CSET_a_2_z G_CSET_DIGITS, '_');
    return pl_reader_spend(reader, (int)strlen(word)) ? pl_annotations_intern(reader->out->set, word) : "";
}

void pl_reader_modify(PlAnnotationReader *reader, const char **modifiers, const char *text) {
    const char *word = pl_reader_word(reader, text);
    if (!*word || !pl_reader_spend(reader, (int)strlen(*modifiers)) || pl_modifiers_have(*modifiers, word))
        return;
    g_autofree char *all = g_strconcat(*modifiers, **modifiers ? " " : "", word, NULL);
    *modifiers = pl_annotations_intern(reader->out->set, all);
}

double pl_reader_measure(PlAnnotationReader *reader, const PlStepEntity *measure, bool angle) {
    PlStepType type = pl_step_type(measure) == PL_STEP_MEASURE_REPRESENTATION_ITEM
                          ? PL_STEP_MEASURE_REPRESENTATION_ITEM
                          : PL_STEP_MEASURE_WITH_UNIT;
    double value = pl_step_number(pl_step_get(measure, type, 0)) * (angle ? 180 / PL_PI : 1) *
                   pl_step_unit_size(reader->file, pl_step_link(reader->file, measure, type, 1),
                                     angle ? "RADIAN" : "METRE");
    reader->broken |= !(fabs(value) <= PL_STEP_FARTHEST);
    return value;
}

PlAnnotation *pl_reader_begin(PlAnnotationReader *reader, PlAnnotationKind kind, const PlStepEntity *entity) {
    reader->broken = false;
    g_array_append_vals(reader->out->ties, &(PlStepTie){PL_NONE, PL_NONE}, 1);
    return pl_annotations_add(reader->out->set, kind, entity->id);
}

void pl_reader_end(PlAnnotationReader *reader) {
    PlStepAnnotations *out = reader->out;
    PlAnnotation *annotation = pl_reader_current(reader);
    if (reader->broken) {
        pl_ids_add(out->broken, annotation->source);
        g_array_set_size(out->set->list, out->set->list->len - 1);
        g_array_set_size(out->ties, out->ties->len - 1);
    } else if (annotation->graphics->len > 0) {
        int graphic = pl_ids_get(annotation->graphics, 0);
        const char *name = pl_reader_string(
            reader, pl_step_get(reader->callouts->pdata[graphic], PL_STEP_REPRESENTATION_ITEM, 0));
        annotation->name = *name ? name : annotation->name;
        if (pl_reader_current_tie(reader)->product == PL_NONE)
            pl_reader_current_tie(reader)->product = pl_ids_get(reader->graphic_products, graphic);
    }
}
