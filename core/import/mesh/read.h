/* Reading STL, OFF and OBJ from bytes. Text is ASCII or UTF-8, with or without a byte-order mark. */
#pragma once

#include "core/mesh/soup.h"

G_BEGIN_DECLS

typedef enum {
    PL_MESH_FORMAT_NONE,
    PL_MESH_FORMAT_BINARY_STL,
    PL_MESH_FORMAT_TEXT_STL,
    PL_MESH_FORMAT_OFF,
    PL_MESH_FORMAT_OBJ,
} PlMeshFormat;

/* Tells the format by content, damaged files too. Binary STL has no signature, and is known by a length that
 * matches its count or by records that look like triangles. */
PlMeshFormat pl_mesh_sniff(const char *data, gsize size);

/* The soup passes pl_soup_check(). The error gives the cause, without the file's name. */
PlSoup *pl_mesh_read(const char *data, gsize size, PlMeshFormat format, GError **error);

/* Whether it is just as long as the binary STL that it would be. */
bool pl_mesh_is_whole_stl(const char *data, gsize size);

G_END_DECLS
