#include "core/mesh/repair/steps.h"

#include "core/base/i18n.h"

/* A triangle lower than this share of the mesh's precision has no area. */
#define EMPTY_HEIGHT 0.05

/* Cracks are closed from the narrowest up, each round reaching so much further, to this share of the size. */
#define REACH_STEP 6
#define WIDEST_CRACK 2e-3

/* Copies of one point are within so many times the precision. */
#define COPY_PRECISIONS 36

GArray *pl_repair_open_sides(const PlMesh *mesh) {
    GArray *open = g_array_new(FALSE, FALSE, sizeof(int));
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (mesh->twins[side] == PL_NONE)
            pl_ids_add(open, side);
    return open;
}

static bool is_closed(const PlMesh *mesh) {
    g_autoptr(GArray) open = pl_repair_open_sides(mesh);
    return open->len == 0;
}

static int drop_empty(PlMesh *mesh) {
    g_autofree bool *empty = g_new(bool, mesh->n_triangles + 1);
    for (int i = 0; i < mesh->n_triangles; i++)
        empty[i] = pl_mesh_height(mesh, i) <= EMPTY_HEIGHT * mesh->precision;
    return pl_mesh_remove(mesh, empty);
}

/* Stitches with ever more reach, until the mesh is closed. Returns false if it is too tangled. */
static bool stitch_up_to(PlMesh *mesh, double widest, bool split, PlRepairs *repairs) {
    for (double reach = mesh->precision, last = 0; last < widest && !is_closed(mesh);) {
        if (!pl_repair_stitch(mesh, reach, split, repairs))
            return false;
        last = reach;
        reach = MIN(REACH_STEP * reach, widest);
    }
    return true;
}

/* Stray copies of a point are welded before they can pass for T-junctions. Lost triangles are put back before
 * wide cracks are drawn together, which would bend their neighbours. */
static void close_gaps(PlMesh *mesh, PlRepairs *repairs) {
    double widest = WIDEST_CRACK * pl_box_diagonal(pl_mesh_box(mesh));
    stitch_up_to(mesh, MIN(COPY_PRECISIONS * mesh->precision, widest), false, repairs);
    if (!stitch_up_to(mesh, mesh->precision, true, repairs))
        return;
    pl_repair_fill(mesh, true, repairs);
    stitch_up_to(mesh, widest, true, repairs);
    pl_repair_fill(mesh, false, repairs);
}

static void mend(PlMesh *mesh, PlRepairs *repairs) {
    repairs->counts[PL_REPAIR_EMPTY] += drop_empty(mesh);
    if (pl_repair_link(mesh, repairs) > 0) {
        pl_repair_drop_repeats(mesh, repairs);
        pl_repair_link(mesh, repairs);
    }
    if (!is_closed(mesh))
        close_gaps(mesh, repairs);
}

/* The seams of the cut are no faults of the file, so their mending is not counted. */
static PlMesh *cut_webs(PlMesh *mesh, double thickest, PlRepairs *repairs) {
    int count;
    g_autoptr(PlSoup) soup = pl_repair_cut_webs(mesh, thickest, &count);
    if (!soup)
        return mesh;
    PlMesh *cut = pl_repair_weld(soup, 1);
    cut->precision = mesh->precision;
    mend(cut, &(PlRepairs){0});
    bool sound = is_closed(cut);
    repairs->counts[PL_REPAIR_WEB] = sound ? count : 0;
    pl_mesh_free(sound ? mesh : cut);
    return sound ? cut : mesh;
}

GPtrArray *pl_mesh_repair(PlSoup *soup, double unit, double web, PlRepairs *repairs) {
    g_autoptr(PlMesh) mesh = pl_repair_weld(soup, unit);
    pl_soup_free(soup);
    mend(mesh, repairs);
    if (web > 0 && is_closed(mesh))
        mesh = cut_webs(mesh, web, repairs);
    return pl_repair_split_bodies(mesh, repairs);
}

static const char *repair_format(PlRepairKind kind, int n) {
    switch (kind) {
    case PL_REPAIR_WELDED:
        return pl_ngettext("Welded %d vertex to another close by.", "Welded %d vertices to others close by.",
                           n);
    case PL_REPAIR_EMPTY:
        return pl_ngettext("Dropped %d triangle with no area.", "Dropped %d triangles with no area.", n);
    case PL_REPAIR_REPEATED:
        return pl_ngettext("Dropped %d repeated triangle.", "Dropped %d repeated triangles.", n);
    case PL_REPAIR_FLIPPED:
        return pl_ngettext("Turned %d triangle to agree with its neighbours.",
                           "Turned %d triangles to agree with their neighbours.", n);
    case PL_REPAIR_INSIDE_OUT:
        return pl_ngettext("Turned %d shell that was inside out.", "Turned %d shells that were inside out.",
                           n);
    case PL_REPAIR_NON_MANIFOLD:
        return pl_ngettext("Separated surfaces that touched at %d vertex.",
                           "Separated surfaces that touched at %d vertices.", n);
    case PL_REPAIR_T_JUNCTION:
        return pl_ngettext("Closed %d T-junction.", "Closed %d T-junctions.", n);
    case PL_REPAIR_HOLE:
        return pl_ngettext("Filled %d small hole in the mesh.", "Filled %d small holes in the mesh.", n);
    case PL_REPAIR_WEB:
        return pl_ngettext("Cut %d thin web that held two bodies together.",
                           "Cut %d thin webs that held bodies together.", n);
    default:
        return pl_ngettext("Dropped %d stray triangle.", "Dropped %d stray triangles.", n);
    }
}

void pl_repairs_describe(const PlRepairs *repairs, GPtrArray *warnings) {
    for (PlRepairKind kind = 0; kind < PL_N_REPAIRS; kind++)
        if (repairs->counts[kind] > 0)
            g_ptr_array_add(
                warnings, g_strdup_printf(repair_format(kind, repairs->counts[kind]), repairs->counts[kind]));
}
