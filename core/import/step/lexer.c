/* The grammar of ISO 10303-21, with the liberties that exporters take. */
#include "core/import/step/lexer.h"

#include "core/base/i18n.h"
#include "core/import/limits.h"
#include "core/import/step/values.h"

#include <math.h>
#include <string.h>

/* A value takes about this much text. */
#define BYTES_A_VALUE 6
/* More digits than this do not fit in 64 bits. */
#define MAX_DIGITS 19
/* The job is asked after so many statements whether to go on. */
#define STATEMENTS_A_POLL 4096

typedef struct {
    PlStepChunk *chunk;
    char *start, *at; /* in a copy of the text without its line ends */
    PlStepValue *values;
    gsize count, room;
} Lexer;

static bool fail_as(Lexer *lexer, PlError code, const char *cause) {
    lexer->chunk->code = code;
    lexer->chunk->cause = *lexer->at ? g_strdup(cause) : NULL;
    lexer->chunk->offset = lexer->at - lexer->start;
    return false;
}

static bool fail_syntax(Lexer *lexer) {
    /* A token that the end of the file broke off is no fault of syntax. */
    if (!strchr(lexer->at, ';'))
        lexer->at += strlen(lexer->at);
    return fail_as(lexer, PL_ERROR_DAMAGED, _("this is not valid STEP text"));
}

static bool fail_not_finite(Lexer *lexer) {
    return fail_as(lexer, PL_ERROR_DAMAGED, _("a coordinate or other number is NaN or infinite"));
}

static bool grow(Lexer *lexer, gsize more) {
    gsize room = lexer->room + lexer->room / 2 + more;
    PlStepValue *values = room < G_MAXINT ? g_try_renew(PlStepValue, lexer->values, room) : NULL;
    if (!values)
        return fail_as(lexer, PL_ERROR_LIMIT, _("there is not enough memory to read it"));
    lexer->values = values;
    lexer->room = room;
    return true;
}

static inline bool put(Lexer *lexer, PlStepValue value) {
    if (G_UNLIKELY(lexer->count == lexer->room) && !grow(lexer, 1))
        return false;
    lexer->values[lexer->count++] = value;
    return true;
}

static inline PlStepValue pack(PlStepKind kind, PlStepType type, guint32 number) {
    return (PlStepValue){.bits = PL_STEP_NOT_REAL | (guint64)kind << 48 | (guint64)type << 32 | number};
}

/* Makes the value at `head` hold all that has been put since. */
static inline bool close_value(Lexer *lexer, gsize head) {
    lexer->values[head].bits |= lexer->count - head - 1;
    return true;
}

static bool put_text(Lexer *lexer, PlStepKind kind, const char *text, gsize length) {
    gsize count = length > 0 ? length / sizeof(PlStepValue) + 1 : 0;
    if (lexer->room - lexer->count <= count && !grow(lexer, count + 1))
        return false;
    lexer->values[lexer->count + count].bits = 0;
    lexer->values[lexer->count] = pack(kind, PL_STEP_UNKNOWN, (guint32)count);
    memcpy(&lexer->values[lexer->count + 1], text, length);
    lexer->count += count + 1;
    return true;
}

static inline bool is_digit(char c) {
    return (guchar)(c - '0') < 10;
}

static inline bool is_blank(char c) {
    return (guchar)(c - 1) < ' ';
}

/* Returns the next character that means something. */
static inline char skip_blanks(Lexer *lexer) {
    for (;;) {
        while (is_blank(*lexer->at))
            lexer->at++;
        if (G_LIKELY(lexer->at[0] != '/') || lexer->at[1] != '*')
            return *lexer->at;
        char *end = strstr(lexer->at + 2, "*/");
        if (!end)
            return *lexer->at = '\0';
        lexer->at = end + 2;
    }
}

static inline bool accept(Lexer *lexer, char wanted) {
    bool there = *lexer->at == wanted || skip_blanks(lexer) == wanted;
    lexer->at += there;
    return there;
}

static inline bool expect(Lexer *lexer, char wanted) {
    return accept(lexer, wanted) || fail_syntax(lexer);
}

/* Puts it into capitals, and returns its length. */
static gsize scan_word(Lexer *lexer) {
    char *start = lexer->at, *at = start;
    for (;; at++) {
        if (G_LIKELY((guchar)(*at - 'A') < 26) || *at == '_' || is_digit(*at) || *at == '-' || *at == '!')
            continue;
        if ((guchar)(*at - 'a') >= 26)
            break;
        *at += 'A' - 'a';
    }
    lexer->at = at;
    return at - start;
}

static inline bool scan_id(Lexer *lexer, int *id) {
    gint64 value = 0;
    char *at = lexer->at;
    if (!is_digit(*at))
        return fail_syntax(lexer);
    for (; is_digit(*at) && value <= G_MAXINT; at++)
        value = 10 * value + (*at - '0');
    lexer->at = at;
    *id = (int)MIN(value, G_MAXINT);
    return value <= G_MAXINT || fail_as(lexer, PL_ERROR_DAMAGED, _("an entity number is too large"));
}

static bool names_no_number(const char *text) {
    return g_ascii_strncasecmp(text, "nan", 3) == 0 || g_ascii_strncasecmp(text, "inf", 3) == 0;
}

static inline char *scan_digits(char *at, guint64 *digits) {
    for (; is_digit(*at); at++)
        *digits = 10 * *digits + (guint64)(*at - '0');
    return at;
}

/* `n_digits` make up `digits`, which is to be multiplied by a power of ten. A long double holds both exactly,
 * so only the last rounding is left. The library is several times slower, and takes the rare rest. */
static double make_real(const char *text, guint64 digits, gsize n_digits, gint64 exponent) {
    static const long double powers[] = {1,     1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
                                         1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
                                         1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    if (n_digits > MAX_DIGITS || ABS(exponent) >= (gint64)G_N_ELEMENTS(powers))
        return g_ascii_strtod(text, NULL);
    double size = (double)(exponent < 0 ? digits / powers[-exponent] : digits * powers[exponent]);
    return *text == '-' ? -size : size;
}

static bool scan_number(Lexer *lexer) {
    char *start = lexer->at, *first = start + (*start == '-' || *start == '+');
    guint64 digits = 0, written = 0;
    char *point = scan_digits(first, &digits), *at = *point == '.' ? scan_digits(point + 1, &digits) : point;
    gsize n_digits = at - first - (at > point);
    gint64 exponent = at > point ? point + 1 - at : 0;
    lexer->at = at;
    if (*at != ',' && *at != ')' && (*at == '#' || names_no_number(at)))
        return fail_not_finite(lexer);
    if (n_digits == 0)
        return fail_syntax(lexer);
    if (*at == 'E' || *at == 'e') {
        char *power = at + 1 + (at[1] == '-' || at[1] == '+');
        lexer->at = scan_digits(power, &written);
        gint64 size = lexer->at - power > 4 ? G_MAXINT : (gint64)written;
        exponent += at[1] == '-' ? -size : size;
    } else if (at == point && n_digits <= MAX_DIGITS && digits <= G_MAXINT) {
        return put(lexer,
                   pack(PL_STEP_INTEGER, PL_STEP_UNKNOWN, (guint32)(*start == '-' ? -digits : digits)));
    }
    double real = make_real(start, digits, n_digits, exponent);
    return isfinite(real) ? put(lexer, (PlStepValue){real}) : fail_not_finite(lexer);
}

/* Some exporters do not double an apostrophe, so only one that could end a value ends the string. */
static bool ends_string(const char *after) {
    while (is_blank(*after))
        after++;
    return *after == ',' || *after == ')' || (after[0] == '/' && after[1] == '*');
}

static bool scan_string(Lexer *lexer) {
    char *start = lexer->at + 1, *kept = start, *at = start;
    guchar all = 0;
    for (; *at; all |= (guchar)(*kept++ = *at++)) {
        if (*at != '\'')
            continue;
        if (at[1] == '\'')
            at++;
        else if (ends_string(at + 1))
            break;
    }
    lexer->at = at;
    if (!*at)
        return fail_syntax(lexer);
    if (all >= 0x80)
        g_array_append_vals(lexer->chunk->foreign, &(guint){(guint)lexer->count}, 1);
    lexer->at++;
    return put_text(lexer, PL_STEP_STRING, start, kept - start);
}

/* A binary in quotation marks, or an address in angle brackets. */
static bool scan_enclosed(Lexer *lexer, char closer) {
    char *start = lexer->at + 1;
    lexer->at = strchrnul(start, closer);
    return put_text(lexer, PL_STEP_STRING, start, lexer->at - start) && expect(lexer, closer);
}

static bool scan_enumeration(Lexer *lexer) {
    const char *word = ++lexer->at;
    gsize length = scan_word(lexer);
    bool boolean = length == 1 && (*word == 'T' || *word == 'F');
    return (boolean ? put(lexer, pack(PL_STEP_BOOLEAN, PL_STEP_UNKNOWN, *word == 'T'))
                    : put_text(lexer, PL_STEP_WORD, word, length)) &&
           expect(lexer, '.');
}

static bool scan_members(Lexer *lexer, int depth);

static bool scan_record(Lexer *lexer, int depth) {
    const char *name = lexer->at;
    gsize length = scan_word(lexer), head = lexer->count;
    if (length == 0)
        return fail_syntax(lexer);
    if (depth > 1 && names_no_number(name) && (length == 3 || skip_blanks(lexer) != '('))
        return fail_not_finite(lexer);
    PlStepType type = pl_step_type_named(name, length);
    return put(lexer, pack(PL_STEP_RECORD, type, 0)) &&
           (type != PL_STEP_UNKNOWN || put_text(lexer, PL_STEP_WORD, name, length)) &&
           scan_members(lexer, depth) && close_value(lexer, head);
}

static inline bool scan_value(Lexer *lexer, int depth) {
    gsize head = lexer->count;
    int id = 0;
    char first = skip_blanks(lexer);
    switch (first) {
    case '#':
    case '@':
        /* Edition 3 has names for constants and for values, which no shape is known to use. */
        if (G_UNLIKELY(!is_digit(*++lexer->at) || first == '@'))
            return scan_word(lexer) > 0 ? put(lexer, pack(PL_STEP_OMITTED, 0, 0)) : fail_syntax(lexer);
        return scan_id(lexer, &id) && put(lexer, pack(PL_STEP_REFERENCE, 0, id));
    case '\'':
        return scan_string(lexer);
    case '"':
    case '<':
        return scan_enclosed(lexer, first == '<' ? '>' : '"');
    case '$':
    case '*':
        lexer->at++;
        return put(lexer, pack(first == '$' ? PL_STEP_OMITTED : PL_STEP_DERIVED, 0, 0));
    case ',':
    case ')':
        /* A value that is left out is common enough. */
        return put(lexer, pack(PL_STEP_OMITTED, 0, 0));
    case '(':
        return put(lexer, pack(PL_STEP_LIST, 0, 0)) && scan_members(lexer, depth + 1) &&
               close_value(lexer, head);
    case '.':
        return is_digit(lexer->at[1]) ? scan_number(lexer) : scan_enumeration(lexer);
    default:
        return first < 'A' && first != '!' ? scan_number(lexer) : scan_record(lexer, depth + 1);
    }
}

static bool fail_too_deep(Lexer *lexer) {
    g_autofree char *cause =
        g_strdup_printf(_("lists are nested deeper than the limit of %d"), PL_MAX_LIST_DEPTH);
    return fail_as(lexer, PL_ERROR_LIMIT, cause);
}

static bool scan_members(Lexer *lexer, int depth) {
    if (depth > PL_MAX_LIST_DEPTH)
        return fail_too_deep(lexer);
    if (!expect(lexer, '('))
        return false;
    if (accept(lexer, ')'))
        return true;
    do {
        if (!scan_value(lexer, depth))
            return false;
    } while (accept(lexer, ','));
    return expect(lexer, ')');
}

static bool scan_complex(Lexer *lexer) {
    gsize head = lexer->count;
    PlStepType last = PL_STEP_UNKNOWN;
    if (!put(lexer, pack(PL_STEP_COMPLEX, 0, 0)))
        return false;
    do {
        gsize record = lexer->count;
        skip_blanks(lexer);
        if (!scan_record(lexer, 1))
            return false;
        last = MAX(last, pl_step_value_type(&lexer->values[record]));
    } while (!accept(lexer, ')'));
    lexer->values[head] = pack(PL_STEP_COMPLEX, last, 0);
    return close_value(lexer, head);
}

static bool scan_entity(Lexer *lexer) {
    PlStepMark mark = {0, (guint)lexer->count, (guint)(lexer->at - lexer->start)};
    if (!scan_id(lexer, &mark.id) || !expect(lexer, '='))
        return false;
    g_array_append_val(lexer->chunk->marks, mark);
    if (accept(lexer, '('))
        return scan_complex(lexer);
    if (*lexer->at != '<')
        return scan_record(lexer, 1);
    return put(lexer, pack(PL_STEP_RECORD, PL_STEP__REFERENCE, 0)) && scan_enclosed(lexer, '>') &&
           close_value(lexer, mark.start);
}

/* An anchor, or a reference to a value: neither bears on the shape. */
static bool skip_statement(Lexer *lexer) {
    while (skip_blanks(lexer) && *lexer->at != ';') {
        char closer = *lexer->at == '<' ? '>' : *lexer->at == '\'' ? '\'' : '\0';
        lexer->at = closer ? strchrnul(lexer->at + 1, closer) : lexer->at;
        lexer->at += *lexer->at != '\0';
    }
    return true;
}

/* What opens or closes a section, or a line of the header. */
static bool scan_keyword(Lexer *lexer) {
    const char *word = lexer->at;
    if (scan_word(lexer) == 0)
        return fail_syntax(lexer);
    lexer->chunk->ends_file = g_str_has_prefix(word, "END-ISO-10303-21");
    if (g_str_has_prefix(word, "SIGNATURE")) {
        char *end = strcasestr(word, "ENDSEC");
        lexer->at = end ? end + strlen("ENDSEC") : strchr(word, '\0');
    }
    if (lexer->chunk->ends_file || skip_blanks(lexer) != '(')
        return true;
    gsize count = lexer->count;
    guint n_foreign = lexer->chunk->foreign->len;
    bool sound = scan_members(lexer, 1);
    lexer->count = count;
    g_array_set_size(lexer->chunk->foreign, n_foreign);
    return sound;
}

static bool scan_statements(Lexer *lexer, const char *end, const PlJob *job) {
    for (guint i = 0; skip_blanks(lexer); i++) {
        if (i % STATEMENTS_A_POLL == 0 && pl_job_cancelled(job, NULL))
            return false;
        bool sound = accept(lexer, '#')                       ? scan_entity(lexer)
                     : *lexer->at == '<' || *lexer->at == '@' ? skip_statement(lexer)
                                                              : scan_keyword(lexer);
        if (!sound || lexer->chunk->ends_file || !expect(lexer, ';'))
            return sound && lexer->chunk->ends_file;
    }
    return lexer->at == end;
}

/* Line ends mean nothing, even inside a token. Returns the end of the copy. */
static char *copy_without_line_ends(const char *text, gsize size, char *copy) {
    for (const char *at = text, *end = text + size; at < end;) {
        const char *stop = memchr(at, '\n', end - at);
        gsize length = (stop ? stop : end) - at, kept = length - (length > 0 && at[length - 1] == '\r');
        memcpy(copy, at, kept);
        copy += kept;
        at += length + 1;
    }
    return copy;
}

static char *drop_returns(char *start, char *end) {
    char *kept = memchr(start, '\r', end - start);
    for (const char *at = kept; at && at < end; at++)
        if (*at != '\r')
            *kept++ = *at;
    return kept ? kept : end;
}

void pl_step_lex(PlStepChunk *chunk, const PlJob *job) {
    chunk->marks = g_array_new(FALSE, FALSE, sizeof(PlStepMark));
    chunk->foreign = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree char *copy = g_try_malloc(chunk->size + 1);
    if (!copy) {
        chunk->failed = true;
        chunk->code = PL_ERROR_LIMIT;
        chunk->cause = g_strdup(_("there is not enough memory to read it"));
        return;
    }
    char *end = drop_returns(copy, copy_without_line_ends(chunk->text, chunk->size, copy));
    *end = '\0';
    Lexer lexer = {chunk, copy, copy};
    chunk->failed = !grow(&lexer, chunk->size / BYTES_A_VALUE + 1) || !scan_statements(&lexer, end, job);
    chunk->values = g_renew(PlStepValue, lexer.values, lexer.count);
}

void pl_step_chunk_clear(PlStepChunk *chunk) {
    g_free(chunk->values);
    g_clear_pointer(&chunk->marks, g_array_unref);
    g_clear_pointer(&chunk->foreign, g_array_unref);
    g_free(chunk->cause);
    *chunk = (PlStepChunk){0};
}
