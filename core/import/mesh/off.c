/* Geomview's Object File Format, as text. Colours, normals and texture coordinates are passed over. */
#include "core/import/mesh/scanner.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

/* The fewest bytes that a vertex or a face takes, as in "0 0 0". */
#define LEAST_ROW 5

/* Passes "OFF" with its prefixes, such as "COFF". Some files have the first count hard against it. */
static bool skip_keyword(PlScanner *scanner) {
    scanner->comments = true;
    PlToken word = pl_scanner_any_word(scanner);
    const char *at = word.text, *end = at + word.length;
    while (at < end && *at != '\0' && strchr("STCN", g_ascii_toupper(*at)))
        at++;
    if (end - at < 3 || !pl_word_is((PlToken){at, 3}, "off"))
        return false;
    scanner->at = at + 3;
    return true;
}

bool pl_sniff_off(PlScanner scanner) {
    if (!skip_keyword(&scanner))
        return false;
    gint64 count;
    PlToken word = pl_scanner_any_word(&scanner);
    return word.length == 0 || pl_word_integer(word, &count) || pl_word_is(word, "binary");
}

static bool read_counts(PlScanner *scanner, gint64 *points, gint64 *faces, GError **error) {
    if (!skip_keyword(scanner))
        return pl_scanner_fail(scanner, _("the keyword OFF was expected"), error);
    PlToken word = pl_scanner_any_word(scanner);
    if (pl_word_is(word, "binary")) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT,
                            _("binary OFF is not read: export text OFF, or STL"));
        return false;
    }
    if (!pl_word_integer(word, points) || !pl_word_integer(pl_scanner_word(scanner), faces) || *points < 0 ||
        *faces < 0)
        return pl_scanner_fail(scanner, _("the counts of vertices and faces were expected"), error);
    pl_scanner_skip_line(scanner);
    if (*points + *faces > (scanner->end - scanner->at) / LEAST_ROW) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED,
                            _("the file is cut short, or announces more vertices and faces than it holds"));
        return false;
    }
    return pl_soup_check_size(*faces, *points, error);
}

static bool read_face(PlScanner *scanner, PlSoup *soup, GArray *corners, GError **error) {
    gint64 count, index;
    if (!pl_word_integer(pl_scanner_any_word(scanner), &count) || count < 0)
        return pl_scanner_fail(scanner, _("a face was expected"), error);
    g_array_set_size(corners, 0);
    for (gint64 i = 0; i < count; i++) {
        if (!pl_word_integer(pl_scanner_word(scanner), &index))
            return pl_scanner_fail(scanner, _("a face has fewer corners than it announces"), error);
        if (index < 0 || index >= soup->points->len)
            return pl_scanner_refuse(scanner, _("a face uses a vertex that does not exist"), error);
        g_array_append_vals(corners, &(int){(int)index}, 1);
    }
    pl_scanner_skip_line(scanner);
    if (!pl_soup_check_size(soup->triangles->len + count - 2, 0, error))
        return false;
    pl_soup_add_polygon(soup, (int *)corners->data, (int)corners->len);
    return true;
}

bool pl_read_off(PlScanner scanner, PlSoup *soup, GError **error) {
    gint64 points = 0, faces = 0, extra;
    if (!read_counts(&scanner, &points, &faces, error))
        return false;
    for (gint64 i = 0; i < points; i++) {
        PlVec3 point;
        if (!pl_scanner_point(&scanner, pl_scanner_any_word(&scanner), &point, error))
            return false;
        g_array_append_val(soup->points, point);
        pl_scanner_skip_line(&scanner);
    }
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(int));
    for (gint64 i = 0; i < faces; i++)
        if (!read_face(&scanner, soup, corners, error))
            return false;
    if (pl_word_integer(pl_scanner_any_word(&scanner), &extra) && extra >= 3)
        return pl_scanner_refuse(&scanner, _("there are more faces than the file announces"), error);
    return true;
}
