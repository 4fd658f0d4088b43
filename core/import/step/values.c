#include "core/import/step/values.h"

#include <string.h>

static const char *skip_blanks(const char *at) {
    while (g_ascii_isspace(*at))
        at++;
    return at;
}

static gsize word_length(const char *at) {
    gsize length = 0;
    while (g_ascii_isalnum(at[length]) || at[length] == '_')
        length++;
    return length;
}

static bool is_word(const char *at, const char *word) {
    return g_str_has_prefix(at, word) && word_length(at) == strlen(word);
}

bool pl_step_is(const PlStepEntity *entity, const char *type) {
    return entity && *entity->text == *type && is_word(entity->text, type);
}

bool pl_step_type_ends(const PlStepEntity *entity, const char *ending) {
    gsize length = entity ? word_length(entity->text) : 0, wanted = strlen(ending);
    return length >= wanted && memcmp(entity->text + length - wanted, ending, wanted) == 0;
}

/* The comma or parenthesis that ends a value; with `one_list`, what follows its first list. */
static const char *skip_value(const char *at, bool one_list) {
    for (int depth = 0; *at; at++) {
        if (*at == '\'' && !*(at = strchrnul(at + 1, '\'')))
            break;
        if (depth == 0 && (*at == ',' || *at == ')'))
            break;
        depth += (*at == '(') - (*at == ')');
        if (one_list && depth == 0 && *at == ')')
            return at + 1;
    }
    return at;
}

const char *pl_step_arguments(const PlStepEntity *entity, const char *type) {
    if (!entity)
        return NULL;
    const char *record = skip_blanks(entity->text + (*entity->text == '('));
    for (; word_length(record) > 0; record = skip_blanks(skip_value(record, true)))
        if (!type || is_word(record, type))
            return skip_blanks(record + word_length(record));
    return NULL;
}

const char *pl_step_first(const char *list) {
    const char *value = list && *list == '(' ? skip_blanks(list + 1) : NULL;
    return value && *value != ')' ? value : NULL;
}

const char *pl_step_next(const char *value) {
    const char *end = value ? skip_value(value, false) : NULL;
    return end && *end == ',' ? skip_blanks(end + 1) : NULL;
}

const char *pl_step_nth(const char *list, int n) {
    const char *value = pl_step_first(list);
    while (n-- > 0)
        value = pl_step_next(value);
    return value;
}

double pl_step_number(const char *value) {
    if (value && g_ascii_isalpha(*value))
        value = pl_step_first(skip_blanks(value + word_length(value)));
    return value ? g_ascii_strtod(value, NULL) : 0;
}

/* Appends the characters that groups of `width` hex digits stand for, `most` of them at most. */
static const char *decode_hex(GString *text, const char *at, int width, int most) {
    for (; most > 0; most--, at += width) {
        gunichar character = 0;
        for (int i = 0; i < width; i++) {
            if (!g_ascii_isxdigit(at[i]))
                return at;
            character = character << 4 | g_ascii_xdigit_value(at[i]);
        }
        g_string_append_unichar(text, character && g_unichar_validate(character) ? character : 0xfffd);
    }
    return at;
}

char *pl_step_string(const char *value) {
    if (!value || *value != '\'')
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = value + 1; *at && (at[0] != '\'' || at[1] == '\'');) {
        if (g_str_has_prefix(at, "\\X2\\") || g_str_has_prefix(at, "\\X4\\")) {
            at = decode_hex(text, at + 4, at[2] == '2' ? 4 : 8, G_MAXINT);
            at += g_str_has_prefix(at, "\\X0\\") ? 4 : 0;
        } else if (g_str_has_prefix(at, "\\X\\")) {
            at = decode_hex(text, at + 3, 2, 1);
        } else {
            if (*at != '\r' && *at != '\n')
                g_string_append_c(text, *at);
            at += (*at == '\'' || *at == '\\') && at[1] == *at ? 2 : 1;
        }
    }
    return g_utf8_make_valid(text->str, -1);
}

const PlStepEntity *pl_step_follow(const PlStepScan *scan, const char *value) {
    return value && *value == '#' ? pl_step_find(scan, (int)g_ascii_strtoll(value + 1, NULL, 10)) : NULL;
}

const PlStepEntity *pl_step_follow_argument(const PlStepScan *scan, const PlStepEntity *entity, int n) {
    return pl_step_follow(scan, pl_step_nth(pl_step_arguments(entity, NULL), n));
}
