#include "core/proof/sheet/skin.h"

#include "core/model/query.h"

/* Places tried on a face, since some lie over a bevel, a counterbore or engraving. */
#define MOST_SPOTS 24

bool pl_claim_includes(const PlClaim *claim, int face) {
    int owner = claim->reading->faces[face].feature;
    while (owner != PL_NONE && owner != claim->feature->id)
        owner = pl_reading_feature(claim->reading, owner)->parent;
    return owner != PL_NONE;
}

void pl_claim_add_borders(const PlClaim *claim, int face, GArray *borders) {
    PL_EACH_FACE_COEDGE(coedge, claim->part, face) {
        int neighbour = claim->part->coedges[coedge].neighbour;
        if (pl_claim_side(claim, neighbour) != PL_SIDE_NONE && !pl_claim_owns(claim, neighbour))
            pl_ids_add(borders, pl_coedge_twin(claim->part, coedge));
    }
}

GArray *pl_claim_list_borders(const PlClaim *claim) {
    GArray *borders = pl_id_list_new();
    PL_EACH_ID(face, claim->feature->faces)
        pl_claim_add_borders(claim, face, borders);
    return borders;
}

static PlNode middle_of(const PlPart *part, int face, int triangle) {
    PlNode middle = {0};
    for (int corner = 0; corner < 3; corner++) {
        const PlNode *node = &part->nodes[part->triangles[triangle].nodes[corner]];
        middle = (PlNode){pl_vec_step(middle.point, node->point, 1.0 / 3),
                          pl_vec_add(middle.normal, node->normal)};
    }
    const PlSurface *surface = &part->faces[face].surface;
    if (surface->kind == PL_SURFACE_FREEFORM)
        return (PlNode){middle.point, pl_vec_unit(middle.normal)};
    return (PlNode){pl_surface_project(surface, middle.point), pl_surface_normal(surface, middle.point)};
}

static bool is_gauged_at(const PlClaim *claim, int face, PlNode spot) {
    const PlPart *part = claim->part;
    double thickness = claim->reading->thickness;
    PlHit hit;
    if (!pl_part_cast_ray(part, spot.point, pl_vec_negate(spot.normal), part->tolerance, 2 * thickness, face,
                          &hit))
        return false;
    bool rough = part->faces[face].surface.kind == PL_SURFACE_FREEFORM;
    return fabs(hit.distance - thickness) <=
           claim->slack + (rough ? PL_ROUGH_SHARE : PL_GAUGE_SHARE) * thickness;
}

bool pl_claim_is_gauged(const PlClaim *claim, int face) {
    PlSpan triangles = claim->part->faces[face].triangles;
    for (int i = 0; i < triangles.count; i += 1 + triangles.count / MOST_SPOTS)
        if (is_gauged_at(claim, face, middle_of(claim->part, face, triangles.first + i)))
            return true;
    return is_gauged_at(claim, face, pl_face_interior(claim->part, face));
}

const PlMark *pl_claim_mark(const PlClaim *claim, PlParamId param) {
    for (guint i = 0; i < claim->feature->marks->len; i++) {
        const PlMark *mark = &g_array_index(claim->feature->marks, PlMark, i);
        if (mark->kind != PL_MARK_NOTE && mark->param == param)
            return mark;
    }
    return NULL;
}
