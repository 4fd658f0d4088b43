#include "core/import/step/scan.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"

#include <math.h>
#include <string.h>

/* A number with a longer exponent or more digits than this is converted, to see whether it is finite. */
#define SAFE_EXPONENT_DIGITS 2
#define SAFE_DIGITS 100

typedef struct {
    PlStepScan *scan;
    char *at;
    GError **error;
} Scanner;

static bool fail_as(Scanner *scanner, PlError code, const char *cause) {
    if (!*scanner->at) {
        g_set_error_literal(scanner->error, PL_ERROR, PL_ERROR_DAMAGED,
                            _("it is cut short: the end of the STEP data is missing"));
        return false;
    }
    int line = 1;
    for (const char *at = scanner->scan->text; at < scanner->at; at++)
        line += *at == '\n';
    g_set_error(scanner->error, PL_ERROR, code, _("line %d: %s"), line, cause);
    return false;
}

static bool fail(Scanner *scanner, const char *cause) {
    return fail_as(scanner, PL_ERROR_DAMAGED, cause);
}

static bool fail_syntax(Scanner *scanner) {
    /* A token that the end of the file broke off is no fault of syntax. */
    if (!strchr(scanner->at, ';'))
        scanner->at += strlen(scanner->at);
    return fail(scanner, _("this is not valid STEP text"));
}

/* Returns the next character that means something. */
static char skip_blanks(Scanner *scanner) {
    for (;;) {
        while (g_ascii_isspace(*scanner->at))
            scanner->at++;
        if (scanner->at[0] != '/' || scanner->at[1] != '*')
            return *scanner->at;
        char *end = strstr(scanner->at + 2, "*/");
        for (end = end ? end + 2 : strchr(scanner->at, '\0'); scanner->at < end; scanner->at++)
            *scanner->at = *scanner->at == '\n' ? '\n' : ' ';
    }
}

static bool accept(Scanner *scanner, char wanted) {
    bool there = skip_blanks(scanner) == wanted;
    scanner->at += there;
    return there;
}

static bool expect(Scanner *scanner, char wanted) {
    return accept(scanner, wanted) || fail_syntax(scanner);
}

static gsize scan_word(Scanner *scanner) {
    char *start = scanner->at;
    for (char c; c = *scanner->at, g_ascii_isalnum(c) || c == '_' || c == '-' || c == '!'; scanner->at++)
        if (g_ascii_islower(c))
            *scanner->at = g_ascii_toupper(c);
    return scanner->at - start;
}

static gsize scan_digits(Scanner *scanner) {
    char *start = scanner->at;
    while (g_ascii_isdigit(*scanner->at))
        scanner->at++;
    return scanner->at - start;
}

static bool scan_id(Scanner *scanner, int *id) {
    gint64 value = 0;
    if (!g_ascii_isdigit(*scanner->at))
        return fail_syntax(scanner);
    for (; g_ascii_isdigit(*scanner->at) && value <= G_MAXINT; scanner->at++)
        value = 10 * value + (*scanner->at - '0');
    *id = (int)MIN(value, G_MAXINT);
    return value <= G_MAXINT || fail(scanner, _("an entity number is too large"));
}

static bool fail_not_finite(Scanner *scanner) {
    return fail(scanner, _("a coordinate or other number is NaN or infinite"));
}

static bool names_no_number(const char *text) {
    return g_ascii_strncasecmp(text, "nan", 3) == 0 || g_ascii_strncasecmp(text, "inf", 3) == 0;
}

static bool scan_number(Scanner *scanner) {
    const char *start = scanner->at;
    scanner->at += *start == '-' || *start == '+';
    gsize digits = scan_digits(scanner), exponent_digits = 0;
    if (*scanner->at == '.') {
        scanner->at++;
        digits += scan_digits(scanner);
    }
    if (*scanner->at == '#' || names_no_number(scanner->at))
        return fail_not_finite(scanner);
    if (*scanner->at == 'E' || *scanner->at == 'e') {
        *scanner->at++ = 'E';
        scanner->at += *scanner->at == '-' || *scanner->at == '+';
        exponent_digits = scan_digits(scanner);
    }
    if (digits == 0)
        return fail_syntax(scanner);
    return (exponent_digits <= SAFE_EXPONENT_DIGITS && digits <= SAFE_DIGITS) ||
           isfinite(g_ascii_strtod(start, NULL)) || fail_not_finite(scanner);
}

/* Some exporters do not double an apostrophe. As in the kernel, only one that a comma or a closing
 * parenthesis follows ends the string. */
static bool scan_string(Scanner *scanner) {
    for (scanner->at++; *(scanner->at = strchrnul(scanner->at, '\''));) {
        char *after = ++scanner->at;
        while (g_ascii_isspace(*after))
            after++;
        if (*scanner->at == '\'')
            scanner->at++;
        else if (*after == ',' || *after == ')' || (after[0] == '/' && after[1] == '*'))
            return true;
    }
    return fail_syntax(scanner);
}

static bool scan_list(Scanner *scanner, int depth);

static bool scan_value(Scanner *scanner, int depth) {
    int id;
    switch (skip_blanks(scanner)) {
    case '#':
        scanner->at++;
        return scan_id(scanner, &id) && g_array_append_val(scanner->scan->references, id);
    case '\'':
        return scan_string(scanner);
    case '"':
        scanner->at = strchrnul(scanner->at + 1, '"');
        return expect(scanner, '"');
    case '$':
    case '*':
        scanner->at++;
        return true;
    case ',':
    case ')':
        /* A value that is left out is common enough, and the kernel copes. */
        return true;
    case '(':
        return scan_list(scanner, depth + 1);
    default:
        break;
    }
    if (scanner->at[0] == '.' && !g_ascii_isdigit(scanner->at[1])) {
        scanner->at++;
        scan_word(scanner);
        return expect(scanner, '.');
    }
    if (!g_ascii_isalpha(*scanner->at) && *scanner->at != '_' && *scanner->at != '!')
        return scan_number(scanner);
    const char *word = scanner->at;
    gsize length = scan_word(scanner);
    if (names_no_number(word) && (length == 3 || skip_blanks(scanner) != '('))
        return fail_not_finite(scanner);
    return scan_list(scanner, depth + 1);
}

static bool scan_list(Scanner *scanner, int depth) {
    if (depth > PL_MAX_LIST_DEPTH) {
        g_autofree char *cause =
            g_strdup_printf(_("lists are nested deeper than the limit of %d"), PL_MAX_LIST_DEPTH);
        return fail_as(scanner, PL_ERROR_LIMIT, cause);
    }
    if (!expect(scanner, '('))
        return false;
    do {
        if (!scan_value(scanner, depth))
            return false;
    } while (accept(scanner, ','));
    return expect(scanner, ')');
}

static bool scan_record(Scanner *scanner) {
    skip_blanks(scanner);
    return scan_word(scanner) > 0 ? scan_list(scanner, 1) : fail_syntax(scanner);
}

static bool scan_entity(Scanner *scanner) {
    PlStepEntity entity = {0, (int)scanner->scan->references->len};
    if (!scan_id(scanner, &entity.id) || !expect(scanner, '='))
        return false;
    skip_blanks(scanner);
    entity.text = scanner->at;
    g_array_append_val(scanner->scan->entities, entity);
    if (!accept(scanner, '('))
        return scan_record(scanner);
    do {
        if (!scan_record(scanner))
            return false;
    } while (!accept(scanner, ')'));
    return true;
}

static bool scan_statements(Scanner *scanner) {
    for (;;) {
        if (accept(scanner, '#')) {
            if (!scan_entity(scanner))
                return false;
        } else {
            const char *word = scanner->at;
            if (scan_word(scanner) == 0)
                return fail_syntax(scanner);
            if (g_str_has_prefix(word, "END-ISO-10303-21")) {
                accept(scanner, ';');
                *scanner->at = '\0';
                return true;
            }
            if (skip_blanks(scanner) == '(' && !scan_list(scanner, 1))
                return false;
        }
        if (!expect(scanner, ';'))
            return false;
    }
}

static int *slot_for(const PlStepScan *scan, int id) {
    guint slot = (guint)id;
    for (guint step = ((guint)id * 2654435761U >> 8) | 1;; slot += step) {
        int *place = &scan->slots[slot & scan->slot_mask];
        if (*place < 0 || pl_step_entity(scan, *place)->id == id)
            return place;
    }
}

static bool index_entities(Scanner *scanner) {
    PlStepScan *scan = scanner->scan;
    gsize n_slots = (gsize)2 << g_bit_storage(scan->entities->len);
    scan->slots = memset(g_new(int, n_slots), -1, n_slots * sizeof(int));
    scan->slot_mask = (guint)n_slots - 1;
    for (int place = 0; place < (int)scan->entities->len; place++) {
        const PlStepEntity *entity = pl_step_entity(scan, place);
        int *slot = slot_for(scan, entity->id);
        if (*slot >= 0) {
            g_autofree char *cause = g_strdup_printf(_("entity #%d is defined twice"), entity->id);
            scanner->at = (char *)entity->text;
            return fail(scanner, cause);
        }
        *slot = place;
    }
    return true;
}

PlStepScan *pl_step_scan(char *text, GError **error) {
    g_autoptr(PlStepScan) scan = g_new0(PlStepScan, 1);
    scan->text = text;
    scan->entities = g_array_new(FALSE, FALSE, sizeof(PlStepEntity));
    scan->references = g_array_sized_new(FALSE, FALSE, sizeof(int), 1);
    Scanner scanner = {scan, text, error};
    return scan_statements(&scanner) && index_entities(&scanner) ? g_steal_pointer(&scan) : NULL;
}

void pl_step_scan_free(PlStepScan *scan) {
    g_array_unref(scan->entities);
    g_array_unref(scan->references);
    g_free(scan->slots);
    g_free(scan);
}

const PlStepEntity *pl_step_find(const PlStepScan *scan, int id) {
    int place = *slot_for(scan, id);
    return place < 0 ? NULL : pl_step_entity(scan, place);
}

const int *pl_step_references(const PlStepScan *scan, const PlStepEntity *entity, int *count) {
    bool last = entity == pl_step_entity(scan, (int)scan->entities->len - 1);
    *count = (last ? (int)scan->references->len : entity[1].first_reference) - entity->first_reference;
    return &g_array_index(scan->references, int, entity->first_reference);
}
