#include "core/feature/feature.h"

#include "core/feature/diagram.h"
#include "core/feature/profile.h"

static void clear_param(PlParam *param) {
    g_free(param->text);
    g_clear_pointer(&param->numbers, g_array_unref);
}

/* Takes over what `param` points to. */
static void set_param(PlFeature *feature, PlParam param) {
    PlParam *earlier = (PlParam *)pl_feature_param(feature, param.id);
    feature->proved = false;
    if (earlier) {
        clear_param(earlier);
        *earlier = param;
    } else {
        g_array_append_val(feature->params, param);
    }
}

void pl_feature_set_number(PlFeature *feature, PlParamId id, double number) {
    set_param(feature, (PlParam){.id = id, .number = number});
}

void pl_feature_set_flag(PlFeature *feature, PlParamId id, bool flag) {
    pl_feature_set_number(feature, id, flag);
}

void pl_feature_set_word(PlFeature *feature, PlParamId id, PlWord word) {
    set_param(feature, (PlParam){.id = id, .word = word});
}

void pl_feature_set_text(PlFeature *feature, PlParamId id, const char *text) {
    set_param(feature, (PlParam){.id = id, .text = g_strdup(text)});
}

void pl_feature_set_vector(PlFeature *feature, PlParamId id, PlVec3 vector) {
    set_param(feature, (PlParam){.id = id, .vector = vector});
}

void pl_feature_set_numbers(PlFeature *feature, PlParamId id, const double *numbers, int count) {
    GArray *copy = g_array_sized_new(FALSE, FALSE, sizeof(double), count);
    set_param(feature, (PlParam){.id = id, .numbers = g_array_append_vals(copy, numbers, count)});
}

void pl_feature_set_words(PlFeature *feature, PlParamId id, PlWord first, PlWord second) {
    set_param(feature, (PlParam){.id = id, .words = {first, second}});
}

void pl_feature_place(PlFeature *feature, PlVec3 position, PlVec3 axis) {
    pl_feature_set_vector(feature, PL_PARAM_POSITION, position);
    pl_feature_set_vector(feature, PL_PARAM_AXIS, axis);
}

void pl_feature_mark(PlFeature *feature, PlMarkKind kind, PlParamId param, PlVec3 from, PlVec3 to) {
    PlMark mark = {.kind = kind, .param = param, .points = {from, to}};
    g_array_append_val(feature->marks, mark);
}

void pl_feature_mark_angle(PlFeature *feature, PlParamId param, PlVec3 centre, PlVec3 from, PlVec3 to) {
    PlMark mark = {.kind = PL_MARK_ANGLE, .param = param, .points = {from, to}, .centre = centre};
    g_array_append_val(feature->marks, mark);
}

void pl_feature_mark_note(PlFeature *feature, PlVec3 point, const char *note) {
    PlMark mark = {.kind = PL_MARK_NOTE, .points = {point, point}, .note = note};
    g_array_append_val(feature->marks, mark);
}

const PlParam *pl_feature_param(const PlFeature *feature, PlParamId id) {
    for (guint i = 0; i < feature->params->len; i++)
        if (g_array_index(feature->params, PlParam, i).id == id)
            return &g_array_index(feature->params, PlParam, i);
    return NULL;
}

double pl_feature_number(const PlFeature *feature, PlParamId id) {
    const PlParam *param = pl_feature_param(feature, id);
    return param ? param->number : NAN;
}

bool pl_feature_flag(const PlFeature *feature, PlParamId id) {
    const PlParam *param = pl_feature_param(feature, id);
    return param && param->number != 0;
}

PlVec3 pl_feature_vector(const PlFeature *feature, PlParamId id) {
    const PlParam *param = pl_feature_param(feature, id);
    return param ? param->vector : pl_vec(0, 0, 0);
}

PlWord pl_feature_word(const PlFeature *feature, PlParamId id) {
    const PlParam *param = pl_feature_param(feature, id);
    return param ? param->word : PL_NO_WORD;
}

bool pl_feature_has_word(const PlFeature *feature, PlParamId id, PlWord word) {
    const PlParam *param = pl_feature_param(feature, id);
    return param && (param->word == word || param->words[0] == word || param->words[1] == word);
}

const char *pl_feature_text(const PlFeature *feature, PlParamId id) {
    const PlParam *param = pl_feature_param(feature, id);
    return param ? param->text : NULL;
}

static bool same_numbers(const GArray *a, const GArray *b, double tolerance) {
    bool same = a->len == b->len;
    for (guint i = 0; same && i < a->len; i++)
        same = fabs(g_array_index(a, double, i) - g_array_index(b, double, i)) <= tolerance;
    return same;
}

/* In any order, since which end of a feature comes first is arbitrary. */
static bool same_words(const PlWord a[2], const PlWord b[2]) {
    return (a[0] == b[0] && a[1] == b[1]) || (a[0] == b[1] && a[1] == b[0]);
}

bool pl_param_equal(const PlParam *a, const PlParam *b, double length, double degrees) {
    if (!a || !b)
        return a == b;
    switch (pl_param_info(a->id)->quantity) {
    case PL_QUANTITY_LENGTH:
        return fabs(a->number - b->number) <= length;
    case PL_QUANTITY_ANGLE:
        return fabs(a->number - b->number) <= degrees;
    case PL_QUANTITY_LENGTHS:
        return same_numbers(a->numbers, b->numbers, length);
    case PL_QUANTITY_ANGLES:
        return same_numbers(a->numbers, b->numbers, degrees);
    case PL_QUANTITY_WORD:
        return a->word == b->word;
    case PL_QUANTITY_TEXT:
        return g_strcmp0(a->text, b->text) == 0;
    case PL_QUANTITY_WORDS:
        return same_words(a->words, b->words);
    default:
        return a->number == b->number;
    }
}

void pl_feature_free(PlFeature *feature) {
    if (!feature)
        return;
    for (guint i = 0; i < feature->params->len; i++)
        clear_param(&g_array_index(feature->params, PlParam, i));
    g_array_unref(feature->params);
    g_array_unref(feature->faces);
    g_array_unref(feature->children);
    g_array_unref(feature->marks);
    g_clear_pointer(&feature->profiles, g_ptr_array_unref);
    pl_profile_free(feature->contour);
    pl_diagram_free(feature->diagram);
    g_free(feature);
}
