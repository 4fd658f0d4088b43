/* An offset: two opposite bends that step a wall to a parallel level, as a joggle or a jog; and that level.
 */
#include "core/proof/sheet/curved.h"
#include "core/proof/sheet/section.h"

/* The rise between curved walls is known to this share, since their curvature may change within the ramp. */
static const double CURVED_RISE_SHARE = 0.01;

/* A stated direction is within this angle of the section's own, which turns along a curved wall. */
static const double DIRECTION_ROOM = PL_RADIANS(45);

static bool is_flat(const PlClaim *claim, const PlSkinSection *section) {
    return pl_claim_surface(claim, section->base)->kind == PL_SURFACE_PLANE &&
           pl_claim_surface(claim, section->beyond)->kind == PL_SURFACE_PLANE;
}

/* The most that the section leans from its base, which may be curved. */
static double measure_ramp(const PlSkinSection *section) {
    double lean = 0;
    for (int i = 0; i < section->count; i++)
        lean = fmax(lean, pl_level_lean(pl_sample_node(section->origin), pl_sample_node(section->end),
                                        pl_sample_node(section->stretches[i].end)));
    return lean;
}

/* How far the section's end lies above its base, or NAN unless the two are parallel. Curved walls turn on
 * across the step: as the base's own surface does, or else by less than the ramp leans. */
static double measure_rise(const PlClaim *claim, const PlSkinSection *section) {
    const PlSurface *base = pl_claim_surface(claim, section->base);
    if (section->beyond == PL_NONE || section->count == 0)
        return NAN;
    PlNode from = pl_sample_node(section->origin), to = pl_sample_node(section->end);
    bool parallel =
        base->kind != PL_SURFACE_FREEFORM &&
        pl_vec_angle(pl_surface_normal(base, to.point), to.normal) <= PL_SQUARE_AS_BENT + claim->square;
    if (is_flat(claim, section))
        return parallel ? pl_surface_distance(base, to.point) : NAN;
    return parallel || pl_vec_angle(from.normal, to.normal) < measure_ramp(section) ? pl_level_rise(from, to)
                                                                                    : NAN;
}

/* Walls that are all but parallel are a little further apart at one end than at the other. */
static double measure_skew(const PlClaim *claim, const PlSkinSection *section) {
    if (!is_flat(claim, section))
        return CURVED_RISE_SHARE * fabs(measure_rise(claim, section));
    return pl_vec_angle(pl_claim_surface(claim, section->base)->axis,
                        pl_claim_surface(claim, section->beyond)->axis) *
           pl_box_diagonal(claim->part->box);
}

static bool has_direction(const PlClaim *claim, PlParamId param, PlVec3 direction) {
    return !pl_claim_states(claim, param) ||
           pl_vec_angle(pl_feature_vector(claim->feature, param), direction) <= DIRECTION_ROOM;
}

/* Sets `stepped` if some section that is, or is not, rough has the depth and the angle. */
static const char *prove_sections(const PlClaim *claim, const GArray *borders, bool rough, bool *stepped) {
    bool placed = false, directed = false, radii[2] = {false, false};
    PL_EACH_ID(border, borders) {
        int base = claim->part->coedges[border].face;
        for (int station = 0; station < PL_N_STATIONS && !pl_claim_includes(claim, base); station++) {
            PlSkinSection section = pl_skin_section(claim, border, station, pl_claim_owns);
            double rise = measure_rise(claim, &section);
            if (isnan(rise) || pl_section_is_rough(&section) != rough ||
                !pl_claim_allows(claim, PL_PARAM_DEPTH, fabs(rise), measure_skew(claim, &section)) ||
                !pl_section_has_angle(claim, &section, measure_ramp(&section)))
                continue;
            *stepped = true;
            directed |= has_direction(claim, PL_PARAM_DEPTH_DIRECTION,
                                      pl_vec_scale(section.origin.normals[0], copysign(1, rise))) &&
                        has_direction(claim, PL_PARAM_RUNOUT_DIRECTION, section.heading);
            radii[0] |= pl_stretch_has_radius(claim, &section.stretches[0], PL_PARAM_BEND_RADIUS_1);
            radii[1] |=
                pl_stretch_has_radius(claim, &section.stretches[section.count - 1], PL_PARAM_BEND_RADIUS_2);

            /* A curved wall falls away from its virtual sharp. */
            const PlSurface *surface = pl_claim_surface(claim, base);
            double thickness = claim->reading->thickness;
            placed |= surface->kind != PL_SURFACE_PLANE ||
                      fabs(pl_surface_distance(surface, claim->position) + thickness / 2) <=
                          claim->slack + PL_GAUGE_SHARE * thickness + measure_skew(claim, &section);
            break;
        }
    }
    if (!*stepped)
        return "no section steps by the depth at the angle";
    if (!directed)
        return "it steps another way";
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
