/* Sizes and locations, with their deviations, limits or fits. */
#include "core/import/step/annotations/reader.h"

/* Items may be gathered in compounds, and those in others. */
#define MAX_COMPOUND_DEPTH 3

typedef struct {
    PlAnnotationReader *reader;
    PlAnnotation *dimension;
    double limits[2];
} Values;

static void read_qualifiers(Values *values, const PlStepEntity *item) {
    PlAnnotationReader *reader = values->reader;
    PL_STEP_EACH(value, pl_step_get(item, PL_STEP_QUALIFIED_REPRESENTATION_ITEM, 0)) {
        const char *word = pl_reader_word(
            reader, pl_step_text(pl_step_get(pl_reader_follow(reader, value), PL_STEP_TYPE_QUALIFIER, 0)));
        if (g_str_equal(word, "maximum") || g_str_equal(word, "minimum") || g_str_equal(word, "average"))
            pl_reader_modify(reader, &values->dimension->modifiers, word);
    }
}

static void read_description(Values *values, const PlStepEntity *item) {
    const char *word = pl_reader_word(
        values->reader, pl_step_text(pl_step_get(item, PL_STEP_DESCRIPTIVE_REPRESENTATION_ITEM, 0)));
    pl_reader_modify(values->reader, &values->dimension->modifiers,
                     g_str_equal(word, "theoretical") ? "basic"
                     : g_str_equal(word, "auxiliary") ? "reference"
                                                      : word);
}

static void read_items(Values *values, const PlStepValue *value, int depth) {
    PlAnnotationReader *reader = values->reader;
    PL_STEP_EACH(member, value)
        read_items(values, member, depth);
    const PlStepEntity *item = pl_reader_follow(reader, value);
    if (pl_step_is(item, PL_STEP_COMPOUND_REPRESENTATION_ITEM) && depth < MAX_COMPOUND_DEPTH)
        read_items(values, pl_step_get(item, PL_STEP_COMPOUND_REPRESENTATION_ITEM, 0), depth + 1);
    if (pl_step_is(item, PL_STEP_DESCRIPTIVE_REPRESENTATION_ITEM))
        read_description(values, item);
    if (!pl_step_is(item, PL_STEP_MEASURE_REPRESENTATION_ITEM))
        return;
    const char *name =
        pl_reader_word(reader, pl_step_text(pl_step_get(item, PL_STEP_REPRESENTATION_ITEM, 0)));
    double *slot = g_str_equal(name, "lower_limit")   ? &values->limits[0]
                   : g_str_equal(name, "upper_limit") ? &values->limits[1]
                                                      : &values->dimension->value;
    if (isnan(*slot) || g_str_equal(name, "nominal_value"))
        *slot = pl_reader_measure(reader, item, pl_annotation_is_angle(values->dimension));
    read_qualifiers(values, item);
}

static void read_values(PlAnnotationReader *reader, PlAnnotation *dimension, const PlStepEntity *entity) {
    Values values = {reader, dimension, {NAN, NAN}};
    PL_EACH_BACK(link, reader, PL_BY_DIMENSION, entity) {
        const PlStepEntity *list =
            pl_reader_need(reader, pl_step_get(link, PL_STEP_DIMENSIONAL_CHARACTERISTIC_REPRESENTATION, 1),
                           PL_STEP_REPRESENTATION);
        read_items(&values, pl_step_get(list, PL_STEP_REPRESENTATION, 1), 0);
    }
    double low = values.limits[0], high = values.limits[1];
    if (!isnan(low + high)) {
        dimension->value = isnan(dimension->value) ? (low + high) / 2 : dimension->value;
        dimension->lower = fmin(low, high) - dimension->value;
        dimension->upper = fmax(low, high) - dimension->value;
        pl_reader_modify(reader, &dimension->modifiers, "limits");
    } else if (isnan(dimension->value) && !isnan(fmin(low, high))) {
        dimension->value = fmin(low, high);
        pl_reader_modify(reader, &dimension->modifiers, isnan(low) ? "maximum" : "minimum");
    } else {
        dimension->lower = low - dimension->value;
        dimension->upper = high - dimension->value;
    }
}

/* Some write the grade with the letter, and some apart from it, as "7" or "IT7". */
static const char *read_fit(PlAnnotationReader *reader, const PlStepEntity *fit) {
    const char *letter = pl_reader_string(reader, pl_step_get(fit, PL_STEP_LIMITS_AND_FITS, 0)),
               *grade = pl_reader_string(reader, pl_step_get(fit, PL_STEP_LIMITS_AND_FITS, 2));
    grade += g_str_has_prefix(grade, "IT") ? 2 : 0;
    g_autofree char *text = g_strconcat(letter, strpbrk(letter, G_CSET_DIGITS) ? "" : grade, NULL);
    return pl_annotations_intern(reader->out->set, text);
}

static void read_range(PlAnnotationReader *reader, PlAnnotation *dimension, const PlStepEntity *tolerance) {
    const PlStepValue *value = pl_step_get(tolerance, PL_STEP_PLUS_MINUS_TOLERANCE, 0);
    if (pl_step_is(pl_step_follow(reader->file, value), PL_STEP_LIMITS_AND_FITS)) {
        dimension->fit = read_fit(reader, pl_step_follow(reader->file, value));
        return;
    }
    const PlStepEntity *range = pl_reader_need(reader, value, PL_STEP_TOLERANCE_VALUE);
    double bounds[2];
    for (int i = 0; i < 2; i++)
        bounds[i] = pl_reader_measure(reader, pl_step_link(reader->file, range, PL_STEP_TOLERANCE_VALUE, i),
                                      pl_annotation_is_angle(dimension));

    /* Two equal bounds allow nothing: the exporter has left out the lower one's sign. */
    dimension->lower = bounds[0] == bounds[1] ? -fabs(bounds[0]) : fmin(bounds[0], bounds[1]);
    dimension->upper = bounds[0] == bounds[1] ? fabs(bounds[0]) : fmax(bounds[0], bounds[1]);
}

static const char *read_type(PlAnnotationReader *reader, const PlStepEntity *entity) {
    const PlStepValue *name = pl_reader_sized(entity, 1);
    const char *word = pl_reader_word(reader, pl_step_text(name ? name : pl_reader_located(entity, 0)));
    if (pl_step_is(entity, PL_STEP_ANGULAR_SIZE) || pl_step_is(entity, PL_STEP_ANGULAR_LOCATION))
        return "angle";
    if (!name)
        return g_str_has_prefix(word, "curved") ? "curved_distance" : "distance";
    return !*word ? "size" : g_str_has_prefix(word, "linear_distance") ? "distance" : word;
}

static void read_dimension(PlAnnotationReader *reader, const PlStepEntity *entity) {
    PlAnnotation *dimension = pl_reader_begin(reader, PL_ANNOTATION_DIMENSION, entity);
    dimension->type = read_type(reader, entity);
    read_values(reader, dimension, entity);
    PL_EACH_BACK(tolerance, reader, PL_BY_LIMITED, entity)
        read_range(reader, dimension, tolerance);
    if (pl_reader_sized(entity, 0))
        pl_reader_tie(reader, entity);
    for (int end = 2; end < 4 && !pl_reader_sized(entity, 0); end++)
        pl_reader_tie_end(reader, pl_reader_need(reader, pl_reader_located(entity, end), PL_STEP_UNKNOWN));
    pl_reader_find_graphics(reader, entity, dimension->graphics);
    pl_reader_end(reader);
}

void pl_read_dimensions(PlAnnotationReader *reader) {
    static const PlStepType types[] = {PL_STEP_DIMENSIONAL_SIZE, PL_STEP_DIMENSIONAL_SIZE_WITH_DATUM_FEATURE,
                                       PL_STEP_DIMENSIONAL_LOCATION,
                                       PL_STEP_DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE};
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(types); k++) {
        g_autoptr(GPtrArray) all = pl_reader_list(reader->file, types[k]);
        for (guint i = 0; i < all->len; i++)
            if (g_hash_table_add(seen, all->pdata[i]))
                read_dimension(reader, all->pdata[i]);
    }
}
