/* From a soup to oriented, manifold bodies that are closed wherever they nearly were. */
#pragma once

#include "core/mesh/halfedge.h"
#include "core/mesh/soup.h"

/* What was mended. */
typedef enum {
    PL_REPAIR_WELDED,
    PL_REPAIR_EMPTY,
    PL_REPAIR_REPEATED,
    PL_REPAIR_FLIPPED,
    PL_REPAIR_INSIDE_OUT,
    PL_REPAIR_NON_MANIFOLD,
    PL_REPAIR_T_JUNCTION,
    PL_REPAIR_HOLE,
    PL_REPAIR_WEB,
    PL_REPAIR_STRAY,
    PL_N_REPAIRS,
} PlRepairKind;

typedef struct {
    int counts[PL_N_REPAIRS];
} PlRepairs;

/* Takes over the soup. Returns PlMeshes in millimetres, the largest in area first: none if no triangle has an
 * area. A body's cavities belong to it. Webs up to the thickness `web` are cut where that parts two bodies.
 */
GPtrArray *pl_mesh_repair(PlSoup *soup, double unit, double web, PlRepairs *repairs);

/* Its first step: joins points that are exactly equal. No side has a twin yet. */
PlMesh *pl_repair_weld(const PlSoup *soup, double unit);

/* Appends a translated sentence for each kind of repair that was made. */
void pl_repairs_describe(const PlRepairs *repairs, GPtrArray *warnings);
