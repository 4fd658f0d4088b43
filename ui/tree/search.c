#include "ui/tree/search.h"

#include <string.h>

/* Numbers are compared as they are shown, so this only absorbs the error of parsing them. */
#define SAME_NUMBER 1e-9

typedef struct {
    char relation; /* '=', '<' or '>' */
    double value;
} Number;

struct PlSearch {
    PlUnits units;
    GString *words;
    GArray *numbers; /* of Number */
};

/* Reads the number at `*cursor`, with either decimal mark, and moves past it. */
static double read_number(const char **cursor) {
    g_autofree char *digits = g_strndup(*cursor, strspn(*cursor, "0123456789.,"));
    char *end = NULL;
    double value = g_ascii_strtod(g_strdelimit(digits, ",", '.'), &end);
    *cursor += MAX(end - digits, 1);
    return value;
}

static bool starts_number(const char *text) {
    return g_ascii_isdigit(text[0]) || ((text[0] == '.' || text[0] == ',') && g_ascii_isdigit(text[1]));
}

/* What people write round a number, as in "R3", "30 x 20" and "4 mm", and that names no feature. */
static void drop_signs(GString *words) {
    g_autoptr(GRegex) signs =
        g_regex_new("\\b([rdø]|mm|in|deg)\\b|(?<=#)\\s*x\\s*(?=#)", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(signs, words->str, -1, 0, " ", 0, NULL);
    g_string_assign(words, rest);
}

static bool has_words(const char *text) {
    g_auto(GStrv) words = g_str_tokenize_and_fold(text, NULL, NULL);
    return words[0] != NULL;
}

PlSearch *pl_search_new(const char *text, const PlUnits *units) {
    g_autoptr(PlSearch) search = g_new(PlSearch, 1);
    *search = (PlSearch){*units, g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(Number))};
    char relation = '=';
    while (*text) {
        if (starts_number(text)) {
            Number number = {relation, read_number(&text)};
            g_array_append_val(search->numbers, number);
            g_string_append_c(search->words, '#');
            relation = '=';
        } else {
            relation = *text == '<' || *text == '>' ? *text : relation;
            g_string_append_c(search->words, *text++);
        }
    }
    if (search->numbers->len > 0)
        drop_signs(search->words);
    return search->numbers->len > 0 || has_words(search->words->str) ? g_steal_pointer(&search) : NULL;
}

void pl_search_free(PlSearch *search) {
    g_string_free(search->words, TRUE);
    g_array_unref(search->numbers);
    g_free(search);
}

static bool title_has_number(const char *title, Number wanted) {
    while (*title) {
        if (!starts_number(title)) {
            title++;
            continue;
        }
        double excess = read_number(&title) - wanted.value;
        if (wanted.relation != '=')
            return wanted.relation == '<' ? excess < -SAME_NUMBER : excess > SAME_NUMBER;
        if (fabs(excess) <= SAME_NUMBER)
            return true;
    }
    return false;
}

/* Words such as "tooling", and the labels of flags that are set, such as "Through". */
static void append_param_words(GString *text, const PlFeature *feature, const PlUnits *units) {
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        const PlParamInfo *info = pl_param_info(param->id);
        if (info->flags & PL_PARAM_DETAIL)
            continue;
        g_string_append_c(text, ' ');
        if (info->quantity == PL_QUANTITY_WORD || info->quantity == PL_QUANTITY_WORDS)
            pl_append_param(text, param, units);
        else if (info->quantity == PL_QUANTITY_FLAG && param->number != 0)
            g_string_append(text, pl_param_label(param->id));
    }
}

bool pl_search_matches(const PlSearch *search, const PlFeature *feature) {
    g_autofree char *title = pl_feature_title(feature, &search->units);
    for (guint i = 0; i < search->numbers->len; i++)
        if (!title_has_number(title, g_array_index(search->numbers, Number, i)))
            return false;
    g_autoptr(GString) text = g_string_new(title);
    append_param_words(text, feature, &search->units);
    return g_str_match_string(search->words->str, text->str, TRUE);
}
