/* A model's triangles as a mesh file, in millimetres. For a mesh they are the repaired ones. */
#pragma once

#include "core/mesh/soup.h"
#include "core/model/model.h"

G_BEGIN_DECLS

typedef enum {
    PL_MESH_EXPORT_STL, /* binary */
    PL_MESH_EXPORT_OFF,
} PlMeshExport;

/* Every placed part, without those whose entry in `leave_out` is true. `leave_out` has one for each of the
 * model's parts, and may be NULL. */
GBytes *pl_mesh_export(const PlModel *model, const bool *leave_out, PlMeshExport format);

GBytes *pl_soup_export(const PlSoup *soup, PlMeshExport format);

G_END_DECLS
