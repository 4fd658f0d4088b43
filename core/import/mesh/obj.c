/* Wavefront OBJ: vertices and faces. Everything else is passed over, and no other file is opened. */
#include "core/import/mesh/scanner.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

static bool is_keyword(PlToken word) {
    static const char *const keywords[] = {
        "vn",    "vt",   "vp",     "f",        "fo",       "l",      "p",          "o",         "g",
        "s",     "mg",   "mtllib", "usemtl",   "maplib",   "usemap", "cstype",     "deg",       "bmat",
        "step",  "curv", "curv2",  "surf",     "parm",     "trim",   "hole",       "scrv",      "sp",
        "end",   "con",  "bevel",  "c_interp", "d_interp", "lod",    "shadow_obj", "trace_obj", "ctech",
        "stech", "call", "csh",    "bsp",      "bzp",      "cdc",    "cdp",        "res"};
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (pl_word_is(word, keywords[i]))
            return true;
    return false;
}

/* To the end of the statement, which may go on for several lines. */
static void skip_statement(PlScanner *scanner) {
    while (pl_scanner_word(scanner).length > 0)
        continue;
}

bool pl_sniff_obj(PlScanner scanner) {
    scanner.comments = scanner.continues = true;
    PlToken word = pl_scanner_any_word(&scanner);
    for (; is_keyword(word); word = pl_scanner_any_word(&scanner))
        skip_statement(&scanner);
    int words = 0, numbers = 0;
    if (!pl_word_is(word, "v"))
        return false;
    for (word = pl_scanner_word(&scanner); word.length > 0; word = pl_scanner_word(&scanner), words++)
        numbers += pl_word_number(word, &(double){0});
    return words >= 3 && numbers > 0;
}

/* Appends the face's corners, and then PL_NONE. A corner is "v", "v/t", "v//n" or "v/t/n". */
static bool read_face(PlScanner *scanner, const PlSoup *soup, GArray *corners, GError **error) {
    int count = 0;
    for (PlToken word = pl_scanner_word(scanner); word.length > 0; word = pl_scanner_word(scanner), count++) {
        const char *slash = memchr(word.text, '/', word.length);
        gint64 index;
        if (!pl_word_integer((PlToken){word.text, slash ? (gsize)(slash - word.text) : word.length}, &index))
            return pl_scanner_fail(scanner, _("the number of a vertex was expected"), error);
        index = index < 0 ? soup->points->len + index : index - 1;
        if (index < 0 || index > G_MAXINT)
            return pl_scanner_refuse(scanner, _("a face uses a vertex that does not exist"), error);
        g_array_append_vals(corners, &(int){(int)index}, 1);
    }
    g_array_append_vals(corners, &(int){PL_NONE}, 1);
    return count >= 3 || pl_scanner_fail(scanner, _("a face has fewer than three corners"), error);
}

/* Faces wait for the end of the file, since some programs write them before their vertices. */
static bool add_faces(const GArray *corners, PlSoup *soup, GError **error) {
    const int *ids = (const int *)corners->data;
    for (guint first = 0, i = 0; i < corners->len; i++) {
        if (ids[i] >= (int)soup->points->len) {
            g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED, _("a face uses vertex %u, but the file holds %u"),
                        ids[i] + 1U, soup->points->len);
            return false;
        }
        if (ids[i] == PL_NONE) {
            pl_soup_add_polygon(soup, ids + first, (int)(i - first));
            first = i + 1;
        }
    }
    return true;
}

bool pl_read_obj(PlScanner scanner, PlSoup *soup, GError **error) {
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(int));
    gint64 faces = 0;
    scanner.comments = scanner.continues = true;
    for (PlToken word = pl_scanner_any_word(&scanner); word.length > 0;
         word = pl_scanner_any_word(&scanner)) {
        if (pl_word_is(word, "v")) {
            PlVec3 point;
            if (!pl_scanner_point(&scanner, pl_scanner_word(&scanner), &point, error))
                return false;
            g_array_append_val(soup->points, point);
        } else if (pl_word_is(word, "f")) {
            if (!read_face(&scanner, soup, corners, error))
                return false;
            faces++;
        }
        if (!pl_soup_check_size(corners->len - 3 * faces, soup->points->len, error))
            return false;
        pl_scanner_skip_line(&scanner);
    }
    return add_faces(corners, soup, error);
}
