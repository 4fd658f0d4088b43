#include "core/mesh/sag.h"

#include "core/base/order.h"
#include "core/mesh/repair/steps.h"
#include "core/mesh/segment/regions.h"

/* A chord of width w that turns by t to the next hangs by w t / 8. One between two tangents turns by half as
 * much at each end, and so hangs by twice that. */
#define SAG_SHARE 0.25

/* A mesher spaces its chords evenly, within this ratio. A chamfer beside its wall is no chord. */
#define EVEN_RATIO 3

/* A mesher checks its limit at a few places on each triangle, and slivers go past it. */
#define SLIVER_MARGIN 1.5

/* The mesher's limit shows at many sides. So many of the deepest may be creases that were designed. */
#define CREASES 8

/* The narrower of the two triangles decides, or a broad flat face would hang as if it were part of its
 * fillet. */
static double sag_across(const PlMesh *mesh, int side, bool *even) {
    int own = side / 3, other = mesh->twins[side] / 3;
    double turn = pl_vec_angle(pl_mesh_normal(mesh, own), pl_mesh_normal(mesh, other));
    double a = pl_mesh_area(mesh, own), b = pl_mesh_area(mesh, other);
    double width = 2 * MIN(a, b) / MAX(pl_vec_length(pl_mesh_along(mesh, side)), PL_TINY);
    *even = MAX(a, b) < EVEN_RATIO * MIN(a, b);
    return turn < PL_SHARP_TURN ? SAG_SHARE * width * turn : 0;
}

/* Slivers hide their sag from their neighbours, so every triangle is allowed what the mesher allowed
 * anywhere. */
float *pl_part_sags(const PlPart *part) {
    g_autoptr(PlSoup) soup = pl_soup_new();
    pl_soup_add_part(soup, part, NULL);
    g_autoptr(PlMesh) mesh = pl_repair_weld(soup, 1);
    pl_repair_link(mesh, &(PlRepairs){0});
    float *sags = g_new0(float, part->n_triangles);
    double deepest[CREASES + 1] = {0};
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        if (mesh->twins[side] < side)
            continue;
        bool even;
        double sag = sag_across(mesh, side, &even);
        sags[side / 3] += (float)sag;
        sags[mesh->twins[side] / 3] += (float)sag;
        if (even && sag > deepest[0]) {
            deepest[0] = sag;
            qsort(deepest, G_N_ELEMENTS(deepest), sizeof *deepest, pl_order_doubles);
        }
    }
    for (int i = 0; i < part->n_triangles; i++)
        sags[i] = MAX(sags[i], (float)(SLIVER_MARGIN * deepest[0]));
    return sags;
}
