#include "core/import/mesh/scanner.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

/* A text format shows itself within this many bytes. */
#define SNIFF_SIZE 262144

bool pl_mesh_is_whole_stl(const char *data, gsize size) {
    return pl_sniff_binary_stl(data, size, true);
}

PlMeshFormat pl_mesh_sniff(const char *data, gsize size) {
    if (size == 0)
        return PL_MESH_FORMAT_NONE;

    /* A binary STL's header may hold any text, "solid" included. */
    if (pl_sniff_binary_stl(data, size, true))
        return PL_MESH_FORMAT_BINARY_STL;
    PlScanner scanner = pl_scanner_new(data, MIN(size, SNIFF_SIZE));
    if (pl_sniff_text_stl(scanner))
        return PL_MESH_FORMAT_TEXT_STL;
    if (pl_sniff_binary_stl(data, size, false))
        return PL_MESH_FORMAT_BINARY_STL;
    if (pl_sniff_off(scanner))
        return PL_MESH_FORMAT_OFF;
    return pl_sniff_obj(scanner) ? PL_MESH_FORMAT_OBJ : PL_MESH_FORMAT_NONE;
}

static bool read_format(const char *data, gsize size, PlMeshFormat format, PlSoup *soup, GError **error) {
    switch (size == 0 ? PL_MESH_FORMAT_NONE : format) {
    case PL_MESH_FORMAT_BINARY_STL:
        return pl_read_binary_stl(data, size, soup, error);
    case PL_MESH_FORMAT_TEXT_STL:
        return pl_read_text_stl(pl_scanner_new(data, size), soup, error);
    case PL_MESH_FORMAT_OFF:
        return pl_read_off(pl_scanner_new(data, size), soup, error);
    case PL_MESH_FORMAT_OBJ:
        return pl_read_obj(pl_scanner_new(data, size), soup, error);
    default:
        g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT, _("this is not an STL, OFF or OBJ file"));
        return false;
    }
}

PlSoup *pl_mesh_read(const char *data, gsize size, PlMeshFormat format, GError **error) {
    g_autoptr(PlSoup) soup = pl_soup_new();
    if (!read_format(data, size, format, soup, error) || !pl_soup_check(soup, error))
        return NULL;
    return g_steal_pointer(&soup);
}
