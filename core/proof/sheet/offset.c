/* An offset: two opposite bends that step a wall to a parallel level, as a joggle or a jog; and that level.
 */
#include "core/proof/sheet/section.h"

/* How far the section's end lies above its base, or NAN unless the two are parallel. */
static double measure_rise(const PlClaim *claim, const PlSkinSection *section) {
    const PlSurface *base = pl_claim_surface(claim, section->base);
    if (section->beyond == PL_NONE || section->count == 0 || base->kind == PL_SURFACE_FREEFORM ||
        base->kind != pl_claim_surface(claim, section->beyond)->kind ||
        pl_vec_angle(pl_surface_normal(base, section->end.point), section->end.normals[0]) >
            PL_SQUARE_AS_BENT + claim->square)
        return NAN;
    return pl_surface_distance(base, section->end.point);
}

/* Walls that are all but parallel are a little further apart at one end than at the other. */
static double measure_skew(const PlClaim *claim, const PlSkinSection *section) {
    const PlSurface *base = pl_claim_surface(claim, section->base),
                    *beyond = pl_claim_surface(claim, section->beyond);
    bool flat = base->kind == PL_SURFACE_PLANE && beyond->kind == PL_SURFACE_PLANE;
    return flat ? pl_vec_angle(base->axis, beyond->axis) * pl_box_diagonal(claim->part->box) : 0;
}

/* The most that the section leans from its base, which may be curved. */
static double measure_ramp(const PlClaim *claim, const PlSkinSection *section) {
    double lean = 0;
    for (int i = 0; i < section->count; i++) {
        const PlSample *end = &section->stretches[i].end;
        lean = fmax(lean, pl_vec_angle(pl_surface_normal(pl_claim_surface(claim, section->base), end->point),
                                       end->normals[0]));
    }
    return lean;
}

/* Sets `stepped` if some section that is, or is not, rough has the depth and the angle. */
static const char *prove_sections(const PlClaim *claim, const GArray *borders, bool rough, bool *stepped) {
    bool placed = false, radii[2] = {false, false};
    PL_EACH_ID(border, borders) {
        int base = claim->part->coedges[border].face;
        for (int station = 0; station < PL_N_STATIONS && !pl_claim_includes(claim, base); station++) {
            PlSkinSection section = pl_skin_section(claim, border, station, pl_claim_owns);
            double rise = measure_rise(claim, &section);
            if (isnan(rise) || pl_section_is_rough(&section) != rough ||
                !pl_claim_allows(claim, PL_PARAM_DEPTH, fabs(rise), measure_skew(claim, &section)) ||
                !pl_section_has_angle(claim, &section, measure_ramp(claim, &section)))
                continue;
            *stepped = true;
            radii[0] |= pl_stretch_has_radius(claim, &section.stretches[0], PL_PARAM_BEND_RADIUS_1);
            radii[1] |=
                pl_stretch_has_radius(claim, &section.stretches[section.count - 1], PL_PARAM_BEND_RADIUS_2);

            /* A curved wall falls away from its virtual sharp. */
            double depth = -pl_surface_distance(pl_claim_surface(claim, base), claim->position),
                   thickness = claim->reading->thickness;
            placed |= pl_claim_surface(claim, base)->kind != PL_SURFACE_PLANE ||
                      fabs(depth - thickness / 2) <=
                          claim->slack + PL_GAUGE_SHARE * thickness + measure_skew(claim, &section);
            break;
        }
    }
    if (!*stepped)
        return "no section steps by the depth at the angle";
    if (!radii[0] || !radii[1])
        return "no bend has the radius";
    if (!pl_claim_allows(claim, PL_PARAM_RUNOUT,
                         pl_claim_number(claim, PL_PARAM_DEPTH) /
                             tan(PL_RADIANS(pl_claim_number(claim, PL_PARAM_ANGLE))),
                         0))
        return "the ramp does not end at the runout";
    return placed ? NULL : "it does not start at its position";
}

/* A joggle along a flange also steps the flange's bend, where a section tells less. */
const char *pl_prove_offset(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    bool stepped = false;
    const char *flaw = prove_sections(claim, borders, false, &stepped);
    return stepped ? flaw : prove_sections(claim, borders, true, &stepped);
}

static bool is_of_parent(const PlClaim *claim, int face) {
    return claim->reading->faces[face].feature == claim->feature->parent;
}

const char *pl_prove_level(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders) {
        int edge = pl_coedge_twin(claim->part, border), wall = claim->part->coedges[edge].face;
        for (int station = 0; station < PL_N_STATIONS && pl_claim_side(claim, wall) != PL_SIDE_NONE;
             station++) {
            PlSkinSection section = pl_skin_section(claim, edge, station, is_of_parent);
            double rise = measure_rise(claim, &section);
            if (!isnan(rise) &&
                pl_claim_allows(claim, PL_PARAM_OFFSET, fabs(rise), measure_skew(claim, &section)))
                return pl_claim_is_gauged(claim, wall) ? NULL : "the wall is not as thick as the sheet";
        }
    }
    return "no wall lies the offset from it";
}
