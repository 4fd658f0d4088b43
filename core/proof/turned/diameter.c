/* A turned diameter: a cylinder or a taper of metal, whatever has been cut into it since. */
#include "core/base/order.h"
#include "core/model/query.h"
#include "core/model/query/round.h"
#include "core/proof/turned/forms.h"

/* Whether the spans leave no gap between them. */
static bool is_unbroken(const PlClaim *claim, GArray *spans, PlRange *all) {
    g_array_sort(spans, pl_order_doubles);
    *all = g_array_index(spans, PlRange, 0);
    for (guint i = 1; i < spans->len; i++) {
        if (g_array_index(spans, PlRange, i).low > all->high + claim->slack)
            return false;
        *all = pl_range_union(*all, g_array_index(spans, PlRange, i));
    }
    return true;
}

static const char *prove_radii(const PlClaim *claim, const PlSurface *surface, PlRange levels) {
    double a = 2 * pl_radius_at(surface, claim->position, claim->axis, levels.low),
           b = 2 * pl_radius_at(surface, claim->position, claim->axis, levels.high);
    if (surface->hollow || !pl_claim_agrees(claim, fmax(a, b), pl_claim_number(claim, PL_PARAM_DIAMETER)))
        return "a wall has another diameter";
    if (pl_claim_agrees(claim, a, b) && !pl_claim_states(claim, PL_PARAM_TAPER))
        return NULL;
    return pl_claim_agrees(claim, fmin(a, b), pl_claim_number(claim, PL_PARAM_SMALL_DIAMETER)) &&
                   pl_claim_has_angle(claim, PL_PARAM_TAPER, 2 * surface->half_angle) &&
                   (!pl_claim_states(claim, PL_PARAM_SLOPE) ||
                    pl_claim_has_angle(claim, PL_PARAM_SLOPE, surface->half_angle))
               ? NULL
               : "it has another taper";
}

const char *pl_prove_diameter(const PlClaim *claim) {
    const PlPart *part = claim->part;
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(PlRange));
    g_autoptr(GArray) walls = pl_id_list_new();
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = &part->faces[face].surface;
        if (surface->kind == PL_SURFACE_PLANE) {
            if (!pl_claim_agrees(claim, pl_surface_distance(surface, claim->position), 0))
                return "its top lies elsewhere";
            continue;
        }
        if (surface->kind > PL_SURFACE_CONE || !pl_face_is_round(part, face, claim->position, claim->axis))
            return "a wall is not round its axis";
        PlRange span = pl_diameter_levels(claim->reading, face, claim->position, claim->axis);
        g_array_append_val(spans, span);
        pl_ids_add(walls, face);
    }
    PlRange levels;
    if (walls->len == 0 || !is_unbroken(claim, spans, &levels))
        return "no wall runs its length";
    if (!pl_claim_runs_back(claim, levels,
                            pl_claim_number(claim, claim->feature->type == PL_FEATURE_BOSS ? PL_PARAM_HEIGHT
                                                                                           : PL_PARAM_DEPTH)))
        return "a size is not reached";
    const char *flaw = NULL;
    PL_EACH_ID(wall, walls)
        flaw = flaw ? flaw : prove_radii(claim, &part->faces[wall].surface, levels);
    return flaw;
}
