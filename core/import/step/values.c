#include "core/import/step/values.h"

#include "core/import/code-page.h"

#include <string.h>

int pl_step_count(const PlStepValue *list) {
    int count = 0;
    PL_STEP_EACH(value, list)
        count++;
    return count;
}

const char *pl_step_record_name(const PlStepValue *record) {
    PlStepType type = pl_step_value_type(record);
    return type == PL_STEP_UNKNOWN ? pl_step_text(record + 1) : pl_step_types[type].name;
}

const PlStepValue *pl_step_partial(const PlStepEntity *entity, PlStepType type) {
    PL_STEP_EACH(record, entity->value)
        if (pl_step_value_type(record) == type)
            return record;
    return NULL;
}

static bool read_hex(const char *at, int width, gunichar *character) {
    *character = 0;
    for (int i = 0; i < width; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return false;
        *character = *character << 4 | g_ascii_xdigit_value(at[i]);
    }
    return true;
}

/* Appends the characters that groups of `width` hex digits stand for, `most` of them at most. */
static const char *decode_hex(GString *text, const char *at, int width, int most) {
    for (gunichar character, low; most > 0 && read_hex(at, width, &character); most--, at += width) {
        /* The standard has no surrogate pairs, but programs that think in UTF-16 write them. */
        if (width == 4 && character >> 10 == 0xd800 >> 10 && read_hex(at + 4, 4, &low) &&
            low >> 10 == 0xdc00 >> 10) {
            character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
            at += 4;
        }
        g_string_append_unichar(text, character && g_unichar_validate(character) ? character
                                                                                 : PL_REPLACEMENT_CHARACTER);
    }
    return at;
}

/* A character from the upper half of a part of ISO 8859. */
static void decode_upper(GString *text, char lower, int part) {
    g_autofree char *page = g_strdup_printf("ISO-8859-%d", part);
    g_autofree char *character = pl_code_page_decode((char[]){(char)(lower | 0x80), '\0'}, page);
    g_string_append(text, character);
}

char *pl_step_string(const PlStepFile *file, const PlStepValue *value) {
    if (pl_step_kind(value) == PL_STEP_RECORD)
        value = pl_step_nth(value, 0);
    g_autofree char *raw = pl_code_page_decode(pl_step_text(value), file->code_page);
    GString *text = g_string_new(NULL);
    int part = 1;
    for (const char *at = raw; *at;) {
        if (*at != '\\') {
            g_string_append_c(text, *at++);
        } else if (g_str_has_prefix(at, "\\X2\\") || g_str_has_prefix(at, "\\X4\\")) {
            at = decode_hex(text, at + 4, at[2] == '2' ? 4 : 8, G_MAXINT);
            at += g_str_has_prefix(at, "\\X0\\") ? 4 : 0;
        } else if (g_str_has_prefix(at, "\\X\\")) {
            at = decode_hex(text, at + 3, 2, 1);
        } else if (g_str_has_prefix(at, "\\S\\") && g_ascii_isprint(at[3])) {
            decode_upper(text, at[3], part);
            at += 4;
        } else if (at[1] == 'P' && at[2] >= 'A' && at[2] <= 'I' && at[3] == '\\') {
            part = at[2] - 'A' + 1;
            at += 4;
        } else {
            g_string_append_c(text, '\\');
            at += at[1] == '\\' ? 2 : 1;
        }
    }
    return g_strstrip(g_string_free(text, FALSE));
}
