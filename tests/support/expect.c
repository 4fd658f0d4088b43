#include "tests/support/expect.h"

#include "core/feature/describe.h"

#include <string.h>

#define DEFAULT_TOLERANCE 0.01

/* Degrees that an angle may be off, for each millimetre that a length may. */
#define ANGLE_FACTOR 10

/* How many features a failure lists. */
#define MAX_LISTED 12

PlDocument *pl_test_open(const char *name, const PlRecognizeOptions *options) {
    g_autoptr(GError) error = NULL;
    PlDocument *document = pl_document_open(g_path_is_absolute(name) ? name : pl_test_fixture(name), NULL,
                                            options, NULL, &error);
    if (!document)
        g_error("%s", error->message);
    return document;
}

PlReading *pl_test_read_with(const char *name, const PlRecognizeOptions *options) {
    g_autoptr(PlDocument) document = pl_test_open(name, options);
    PlReading *largest = pl_document_reading(document, 0);
    for (int part = 1; part < (int)document->readings->len; part++)
        if (pl_document_reading(document, part)->part->area > largest->part->area)
            largest = pl_document_reading(document, part);
    return pl_reading_ref(largest);
}

PlReading *pl_test_read(const char *name) {
    return pl_test_read_with(name, NULL);
}

static const char *parent_type(const PlReading *reading, const PlFeature *feature) {
    while (feature->parent != PL_NONE) {
        feature = pl_reading_feature(reading, feature->parent);
        if (!(pl_type_info(feature->type)->flags & PL_TYPE_GROUPING))
            return pl_type_info(feature->type)->name;
    }
    return "";
}

/* The numbers of a parameter of any quantity; none for words. */
static const double *param_numbers(const PlParam *param, guint *count) {
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    bool vector = quantity == PL_QUANTITY_POINT || quantity == PL_QUANTITY_DIRECTION;
    *count = param->numbers ? param->numbers->len
             : vector       ? 3
                            : !param->text && !param->word && !param->words[0];
    return param->numbers ? (double *)(void *)param->numbers->data
           : vector       ? (const double *)&param->vector
                          : &param->number;
}

static bool numbers_match(const PlParam *param, const double *want, guint count, double tolerance) {
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    if (quantity == PL_QUANTITY_ANGLE || quantity == PL_QUANTITY_ANGLES)
        tolerance *= ANGLE_FACTOR;
    if (quantity == PL_QUANTITY_COUNT || quantity == PL_QUANTITY_FLAG)
        tolerance = 0;
    guint have;
    const double *got = param_numbers(param, &have);
    for (guint i = 0; have == count && i < count; i++)
        if (!(fabs(got[i] - want[i]) <= tolerance))
            return false;
    return have == count;
}

/* The two ends may come in either order. */
static bool ends_match(const PlWord got[2], const char *first, const char *second) {
    for (int end = 0; end < 2; end++)
        if (g_strcmp0(pl_word_name(got[end]), first) == 0 && g_strcmp0(pl_word_name(got[!end]), second) == 0)
            return true;
    return false;
}

static bool value_matches(const PlParam *param, const char *value, double tolerance) {
    if (!param || !*value)
        return !param && !*value;
    if (param->word)
        return g_str_equal(pl_word_name(param->word), value);
    if (param->text)
        return g_str_equal(param->text, value);
    if (pl_param_info(param->id)->quantity == PL_QUANTITY_FLAG)
        return g_str_equal(value, param->number != 0 ? "true" : "false");
    g_auto(GStrv) words = g_strsplit(value, ",", -1);
    if (param->words[0])
        return g_strv_length(words) == 2 && ends_match(param->words, words[0], words[1]);
    guint count = g_strv_length(words);
    g_autofree double *numbers = g_new(double, count);
    for (guint i = 0; i < count; i++)
        numbers[i] = g_ascii_strtod(words[i], NULL);
    return numbers_match(param, numbers, count, tolerance);
}

static bool term_matches(const PlReading *reading, const PlFeature *feature, const char *term,
                         double tolerance) {
    g_auto(GStrv) sides = g_strsplit(term, "=", 2);
    PlParamId param;
    if (g_strv_length(sides) != 2)
        g_error("“%s” is not name=value", term);
    if (g_str_equal(sides[0], "within"))
        return true;
    if (g_str_equal(sides[0], "parent"))
        return g_str_equal(parent_type(reading, feature), sides[1]);
    if (g_str_equal(sides[0], "faces"))
        return feature->faces->len == g_ascii_strtoull(sides[1], NULL, 10);
    if (!pl_param_from_name(sides[0], &param))
        g_error("there is no parameter “%s”", sides[0]);
    return value_matches(pl_feature_param(feature, param), sides[1], tolerance);
}

static GPtrArray *find_all(const PlReading *reading, const char *pattern) {
    g_auto(GStrv) terms = g_strsplit(pattern, " ", -1);
    const char *within = strstr(pattern, "within=");
    double tolerance = within ? g_ascii_strtod(within + strlen("within="), NULL) : DEFAULT_TOLERANCE;
    PlFeatureType type = PL_N_FEATURE_TYPES;
    if (!g_str_equal(terms[0], "*") && !pl_type_from_name(terms[0], &type))
        g_error("there is no feature type “%s”", terms[0]);

    GPtrArray *found = g_ptr_array_new();
    PL_EACH_FEATURE(id, reading) {
        PlFeature *feature = pl_reading_feature(reading, id);
        bool matches = type == PL_N_FEATURE_TYPES || feature->type == type;
        for (char **term = terms + 1; matches && *term; term++)
            matches = term_matches(reading, feature, *term, tolerance);
        if (matches)
            g_ptr_array_add(found, feature);
    }
    return found;
}

int pl_test_count(const PlReading *reading, const char *pattern) {
    g_autoptr(GPtrArray) found = find_all(reading, pattern);
    return (int)found->len;
}

const PlFeature *pl_test_find(const PlReading *reading, const char *pattern) {
    g_autoptr(GPtrArray) found = find_all(reading, pattern);
    return found->len > 0 ? g_ptr_array_index(found, 0) : NULL;
}

int pl_test_count_faces(const PlReading *reading, PlFaceClass face_class) {
    int count = 0;
    PL_EACH_FACE(face, reading->part)
        count += reading->faces[face].face_class == face_class;
    return count;
}

static void append_feature(GString *text, const PlReading *reading, const PlFeature *feature) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_string_append_printf(text, "\n#     %s parent=%s", pl_type_info(feature->type)->name,
                           parent_type(reading, feature));
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        g_string_append_printf(text, " %s=", pl_param_info(param->id)->name);
        pl_append_param(text, param, &units);
    }
}

static void append_of_type(GString *text, const PlReading *reading, const char *type) {
    g_autoptr(GPtrArray) found = find_all(reading, type);
    for (guint i = 0; i < MIN(found->len, MAX_LISTED); i++)
        append_feature(text, reading, g_ptr_array_index(found, i));
}

bool pl_test_features(const PlReading *reading, int count, const char *pattern, const char *file, int line) {
    int got = pl_test_count(reading, pattern);
    g_autoptr(GString) listing = g_string_new(NULL);
    g_autofree char *type = g_strndup(pattern, strcspn(pattern, " "));
    if (got != count)
        append_of_type(listing, reading, type);
    return pl_test_check(got == count, file, line, "%s has %d of “%s”, not %d%s", reading->part->name, got,
                         pattern, count, listing->str);
}

static bool same_param(const PlParam *got, const PlParam *want, const PlTransform *motion, double tolerance) {
    PlQuantity quantity = pl_param_info(want->id)->quantity;
    if (!got)
        return false;
    if (quantity == PL_QUANTITY_POINT)
        return !motion || pl_vec_distance(got->vector, pl_transform_point(motion, want->vector)) <= tolerance;
    if (quantity == PL_QUANTITY_DIRECTION)
        return !motion || pl_vec_parallel(got->vector, pl_transform_direction(motion, want->vector),
                                          PL_RADIANS(tolerance * ANGLE_FACTOR));
    if (want->text)
        return g_strcmp0(got->text, want->text) == 0;
    if (want->word)
        return got->word == want->word;
    if (want->words[0])
        return ends_match(got->words, pl_word_name(want->words[0]), pl_word_name(want->words[1]));
    guint count;
    const double *numbers = param_numbers(want, &count);
    return numbers_match(got, numbers, count, tolerance);
}

typedef struct {
    const PlReading *got, *want;
    const PlTransform *motion;
    double tolerance;
} Pairing;

static bool same_feature(const Pairing *pairing, guint got_id, guint want_id) {
    const PlFeature *got = pl_reading_feature(pairing->got, (int)got_id),
                    *want = pl_reading_feature(pairing->want, (int)want_id);
    bool same = got->type == want->type && got->params->len == want->params->len &&
                g_str_equal(parent_type(pairing->got, got), parent_type(pairing->want, want));
    for (guint i = 0; same && i < want->params->len; i++) {
        const PlParam *param = &g_array_index(want->params, PlParam, i);
        same = same_param(pl_feature_param(got, param->id), param, pairing->motion, pairing->tolerance);
    }
    return same;
}

static bool same_bend(const Pairing *pairing, guint got_row, guint want_row) {
    const PlBendRow *got = &g_array_index(pairing->got->bends, PlBendRow, got_row),
                    *want = &g_array_index(pairing->want->bends, PlBendRow, want_row);
    return got->up == want->up && fabs(got->inner_radius - want->inner_radius) <= pairing->tolerance &&
           fabs(got->length - want->length) <= pairing->tolerance &&
           fabs(got->angle - want->angle) <= pairing->tolerance * ANGLE_FACTOR;
}

/* The first of those wanted that has no partner of its own, or PL_NONE. */
static int first_unpaired(const Pairing *pairing, guint n_got, guint n_want,
                          bool (*same)(const Pairing *, guint, guint)) {
    g_autofree bool *taken = g_new0(bool, n_got + 1);
    for (guint want = 0; want < n_want; want++) {
        guint got = 0;
        while (got < n_got && (taken[got] || !same(pairing, got, want)))
            got++;
        if (got == n_got)
            return (int)want;
        taken[got] = true;
    }
    return PL_NONE;
}

bool pl_test_same_features(const PlReading *got, const PlReading *want, const PlTransform *motion,
                           double tolerance, const char *file, int line) {
    Pairing pairing = {got, want, motion, tolerance};
    int feature = first_unpaired(&pairing, got->features->len, want->features->len, same_feature);
    int bend = first_unpaired(&pairing, got->bends->len, want->bends->len, same_bend);
    g_autoptr(GString) fault = g_string_new(NULL);
    if (got->kind != want->kind || fabs(got->thickness - want->thickness) > tolerance) {
        g_string_printf(fault, "is %s of thickness %g, not %s of %g", pl_part_kind_name(got->kind),
                        got->thickness, pl_part_kind_name(want->kind), want->thickness);
    } else if (feature != PL_NONE) {
        const PlFeature *missing = pl_reading_feature(want, feature);
        append_feature(g_string_append(fault, "lacks"), want, missing);
        append_of_type(g_string_append(fault, "\n#   and has"), got, pl_type_info(missing->type)->name);
    } else if (got->features->len != want->features->len || got->bends->len != want->bends->len) {
        g_string_printf(fault, "has %u features and %u bends, not %u and %u", got->features->len,
                        got->bends->len, want->features->len, want->bends->len);
    } else if (bend != PL_NONE) {
        g_string_printf(fault, "lacks bend %d", bend);
    }
    return pl_test_check(fault->len == 0, file, line, "%s %s", got->part->name, fault->str);
}
