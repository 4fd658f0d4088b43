/* STL, binary and text. The stored normals are not used: the order of the corners decides. */
#include "core/import/mesh/scanner.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

#define COUNT_OFFSET 80
#define HEADER_SIZE 84
#define RECORD_SIZE 50
#define VECTOR_SIZE 12

/* How many records of a damaged file must look like triangles. */
#define SNIFFED_RECORDS 16

static guint32 read_word(const char *data) {
    guint32 word;
    memcpy(&word, data, sizeof word);
    return GUINT32_FROM_LE(word);
}

static PlVec3 read_vector(const char *data) {
    guint32 words[] = {read_word(data), read_word(data + 4), read_word(data + 8)};
    float values[3];
    memcpy(values, words, sizeof values);
    return pl_vec(values[0], values[1], values[2]);
}

/* Its normal is a unit vector or zero, and its corners are apart and within reach. */
static bool looks_like_triangle(const char *record) {
    double normal = pl_vec_length(read_vector(record));
    PlBox box = pl_box_empty();
    for (int corner = 1; corner <= 3; corner++)
        box = pl_box_add(box, read_vector(record + corner * VECTOR_SIZE));
    double size = pl_box_diagonal(box);
    return (normal == 0 || fabs(normal - 1) < 0.01) && size > 1 / PL_MESH_MAX_COORDINATE &&
           size < PL_MESH_MAX_COORDINATE;
}

bool pl_sniff_binary_stl(const char *data, gsize size, bool whole) {
    if (size < HEADER_SIZE)
        return false;
    if (whole)
        return size == HEADER_SIZE + RECORD_SIZE * (guint64)read_word(data + COUNT_OFFSET);
    gsize records = MIN((size - HEADER_SIZE) / RECORD_SIZE, SNIFFED_RECORDS), likely = 0;
    for (gsize i = 0; i < records; i++)
        likely += looks_like_triangle(data + HEADER_SIZE + i * RECORD_SIZE);
    return 2 * likely > records;
}

static bool check_count(const char *data, gsize size, guint32 count, GError **error) {
    gsize held = (size - HEADER_SIZE) / RECORD_SIZE;
    if (count > held) {
        g_set_error(
            error, PL_ERROR, PL_ERROR_DAMAGED,
            _("the file is cut short, or its count is wrong: it announces %u triangles and holds %lu"), count,
            (gulong)held);
        return false;
    }

    /* Padding after the last record is harmless, but more triangles are not. */
    if (count < held && looks_like_triangle(data + HEADER_SIZE + (gsize)count * RECORD_SIZE)) {
        g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED,
                    _("the file’s count is wrong: it announces %u triangles and holds %lu"), count,
                    (gulong)held);
        return false;
    }
    return pl_soup_check_size(count, 0, error);
}

bool pl_read_binary_stl(const char *data, gsize size, PlSoup *soup, GError **error) {
    if (size < HEADER_SIZE) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED, _("the file is cut short"));
        return false;
    }
    guint32 count = read_word(data + COUNT_OFFSET);
    if (!check_count(data, size, count, error))
        return false;
    g_array_set_size(soup->points, 3 * count);
    g_array_set_size(soup->triangles, count);
    for (int i = 0; i < (int)count; i++) {
        const char *corners = data + HEADER_SIZE + (gsize)i * RECORD_SIZE + VECTOR_SIZE;
        for (int k = 0; k < 3; k++) {
            *pl_soup_point(soup, 3 * i + k) = read_vector(corners + k * VECTOR_SIZE);
            pl_soup_triangle(soup, i)->nodes[k] = 3 * i + k;
        }
    }
    return true;
}

/* Some programs write the name hard against the keyword. */
static bool starts_with(PlToken word, const char *lower) {
    return pl_word_is((PlToken){word.text, MIN(word.length, strlen(lower))}, lower);
}

/* A solid's name runs to the end of its line, unless the whole file is on one. */
static void skip_name(PlScanner *scanner) {
    for (;;) {
        PlScanner before = *scanner;
        PlToken word = pl_scanner_word(scanner);
        PlScanner after = *scanner;
        if (word.length == 0 ||
            (pl_word_is(word, "facet") && pl_word_is(pl_scanner_word(&after), "normal"))) {
            *scanner = before;
            return;
        }
    }
}

bool pl_sniff_text_stl(PlScanner scanner) {
    scanner.comments = true;
    if (!starts_with(pl_scanner_any_word(&scanner), "solid"))
        return false;
    skip_name(&scanner);
    PlToken word = pl_scanner_any_word(&scanner);
    return pl_word_is(word, "facet") || pl_word_is(word, "color") || starts_with(word, "end");
}

/* Reads up to the end of the facet. */
static bool read_facet(PlScanner *scanner, PlSoup *soup, GArray *corners, GError **error) {
    g_array_set_size(corners, 0);
    for (;;) {
        PlToken word = pl_scanner_any_word(scanner);
        if (pl_word_is(word, "vertex")) {
            PlVec3 point;
            int id = (int)soup->points->len;
            if (!pl_scanner_point(scanner, pl_scanner_word(scanner), &point, error) ||
                !pl_soup_check_size(soup->triangles->len, id, error))
                return false;
            g_array_append_val(soup->points, point);
            g_array_append_val(corners, id);
        } else if (pl_word_is(word, "endfacet") ||
                   (pl_word_is(word, "end") && pl_word_is(pl_scanner_word(scanner), "facet"))) {
            break;
        } else if (word.length == 0 || pl_word_is(word, "facet") || starts_with(word, "endsolid")) {
            return pl_scanner_fail(scanner, _("a facet has no end"), error);
        }
    }
    if (corners->len < 3)
        return pl_scanner_fail(scanner, _("a face has fewer than three corners"), error);
    pl_soup_add_polygon(soup, (int *)corners->data, (int)corners->len);
    return true;
}

bool pl_read_text_stl(PlScanner scanner, PlSoup *soup, GError **error) {
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(int));
    bool ended = false;
    scanner.comments = true;
    for (PlToken word = pl_scanner_any_word(&scanner); word.length > 0;
         word = pl_scanner_any_word(&scanner)) {
        if (pl_word_is(word, "facet")) {
            ended = false;
            if (!read_facet(&scanner, soup, corners, error))
                return false;
        } else if (starts_with(word, "solid") || starts_with(word, "endsolid") || pl_word_is(word, "end")) {
            ended = starts_with(word, "end");
            skip_name(&scanner);
        } else if (ended || pl_word_is(word, "color")) {
            pl_scanner_skip_line(&scanner);
        } else {
            return pl_scanner_fail(&scanner, _("a facet was expected"), error);
        }
    }
    return ended || pl_scanner_fail(&scanner, "", error);
}
