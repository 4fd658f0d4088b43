#include "core/import/mesh/scanner.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

/* More digits than this do not fit in 64 bits, and change nothing in a double. */
#define MAX_DIGITS 18

/* DOS ends a text file with this. */
#define END_MARK '\x1a'

PlScanner pl_scanner_new(const char *data, gsize size) {
    const char *start = size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0 ? data + 3 : data,
               *end = data + size;
    while (end > start && (end[-1] == '\0' || end[-1] == END_MARK))
        end--;
    return (PlScanner){start, start, end};
}

static bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

/* The length of a backslash that continues its line, with the line's end, or zero. */
static int continuation(const PlScanner *scanner, const char *at) {
    if (*at != '\\' || !scanner->continues || at + 1 == scanner->end || !ends_line(at[1]))
        return 0;
    return at + 2 < scanner->end && at[1] == '\r' && at[2] == '\n' ? 3 : 2;
}

void pl_scanner_skip_line(PlScanner *scanner) {
    while (scanner->at < scanner->end && !ends_line(*scanner->at))
        scanner->at++;
}

static PlToken next_word(PlScanner *scanner, bool past_lines) {
    const char *at = scanner->at, *end = scanner->end;
    for (; at < end; at++) {
        if (*at == '#' && scanner->comments) {
            while (at + 1 < end && !ends_line(at[1]))
                at++;
        } else if (continuation(scanner, at)) {
            at += continuation(scanner, at) - 1;
        } else if (!g_ascii_isspace(*at) || (ends_line(*at) && !past_lines)) {
            break;
        }
    }
    PlToken word = {at};
    while (at < end && !g_ascii_isspace(*at) && !(*at == '#' && scanner->comments) &&
           !continuation(scanner, at))
        at++;
    word.length = at - word.text;
    scanner->at = at;
    return word;
}

PlToken pl_scanner_word(PlScanner *scanner) {
    return next_word(scanner, false);
}

PlToken pl_scanner_any_word(PlScanner *scanner) {
    return next_word(scanner, true);
}

bool pl_scanner_refuse(const PlScanner *scanner, const char *cause, GError **error) {
    gulong line = 1;
    for (const char *at = scanner->start; at + 1 < scanner->at; at++)
        line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED, _("line %lu: %s"), line, cause);
    return false;
}

bool pl_scanner_fail(const PlScanner *scanner, const char *cause, GError **error) {
    if (scanner->at < scanner->end)
        return pl_scanner_refuse(scanner, cause, error);
    g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED, _("the file is cut short"));
    return false;
}

bool pl_scanner_point(PlScanner *scanner, PlToken first, PlVec3 *point, GError **error) {
    return (pl_word_number(first, &point->x) && pl_word_number(pl_scanner_word(scanner), &point->y) &&
            pl_word_number(pl_scanner_word(scanner), &point->z)) ||
           pl_scanner_fail(scanner, _("a coordinate is missing, or is not a finite number"), error);
}

bool pl_word_is(PlToken word, const char *lower) {
    return word.length == strlen(lower) && g_ascii_strncasecmp(word.text, lower, word.length) == 0;
}

bool pl_word_integer(PlToken word, gint64 *integer) {
    gsize first = word.length > 0 && (word.text[0] == '-' || word.text[0] == '+');
    if (word.length == first || word.length > MAX_DIGITS)
        return false;
    gint64 value = 0;
    for (gsize i = first; i < word.length; i++) {
        if (!g_ascii_isdigit(word.text[i]))
            return false;
        value = 10 * value + (word.text[i] - '0');
    }
    *integer = word.text[0] == '-' ? -value : value;
    return true;
}

static double power_of_ten(gint64 exponent) {
    static const double exact[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                   1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    return exponent < (gint64)G_N_ELEMENTS(exact) ? exact[exponent] : pow(10, (double)exponent);
}

/* g_ascii_strtod() needs a terminated copy and takes no comma. This is five times as quick, and exact to the
 * last place for up to fifteen digits. */
bool pl_word_number(PlToken word, double *number) {
    const char *at = word.text, *end = at + word.length;
    bool negative = at < end && *at == '-', fraction = false, any = false;
    at += negative || (at < end && *at == '+');
    gint64 digits = 0, exponent = 0, written = 0;
    for (int significant = 0; at < end; at++) {
        if ((*at == '.' || *at == ',') && !fraction) {
            fraction = true;
            continue;
        }
        if (!g_ascii_isdigit(*at))
            break;
        any = true;
        if (significant < MAX_DIGITS) {
            digits = 10 * digits + (*at - '0');
            significant += digits > 0;
        } else {
            exponent++;
        }
        exponent -= fraction;
    }

    /* Fortran writes its exponent after a D. */
    bool marked = at < end && (g_ascii_tolower(*at) == 'e' || g_ascii_tolower(*at) == 'd');
    if (!any || (at < end && !(marked && pl_word_integer((PlToken){at + 1, end - at - 1}, &written))))
        return false;
    exponent += written;
    double size =
        exponent < 0 ? (double)digits / power_of_ten(-exponent) : (double)digits * power_of_ten(exponent);
    *number = negative ? -size : size;
    return isfinite(size);
}
