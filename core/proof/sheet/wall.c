/* A wall of the sheet: the web, or one that is bent up from another, as a flange, a hem or a curl. */
#include "core/proof/sheet/curved.h"
#include "core/proof/sheet/section.h"

const char *pl_prove_web(const PlClaim *claim) {
    int largest = PL_NONE;
    PL_EACH_ID(face, claim->feature->faces)
        if (pl_claim_side(claim, face) != PL_SIDE_NONE &&
            (largest == PL_NONE || claim->part->faces[face].area > claim->part->faces[largest].area))
            largest = face;
    if (largest == PL_NONE || !pl_claim_is_gauged(claim, largest))
        return "it is not as thick as the sheet";
    const PlSurface *surface = pl_claim_surface(claim, largest);
    double thickness = claim->reading->thickness;
    if (!pl_claim_allows(claim, PL_PARAM_BEND_RADIUS, surface->radius - (surface->hollow ? 0 : thickness),
                         PL_GAUGE_SHARE * thickness))
        return "it is rolled to another radius";
    return NULL;
}

/* Adds the coedges of the skin that a feature leaves, along it and along the joggles that recess it. Takes
 * only the skin that has a feature, or only that which has none. */
static void list_feet(const PlClaim *claim, const PlFeature *feature, bool classified, GArray *feet) {
    PL_EACH_ID(face, feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, claim->part, face) {
            int base = claim->part->coedges[coedge].neighbour;
            if (pl_claim_side(claim, face) != PL_SIDE_NONE &&
                pl_claim_side(claim, base) == pl_claim_side(claim, face) &&
                (claim->reading->faces[base].feature != PL_NONE) == classified &&
                !pl_claim_includes(claim, base))
                pl_ids_add(feet, pl_coedge_twin(claim->part, coedge));
        }
    }
    PL_EACH_ID(id, feature->children) {
        const PlFeature *child = pl_reading_feature(claim->reading, id);
        PlProofForm form = pl_type_info(child->type)->form;
        if (form == PL_PROOF_OFFSET || form == PL_PROOF_LEVEL)
            list_feet(claim, child, classified, feet);
    }
}

/* A joggle that has been withdrawn is still part of the width: its feet carry on from the others. */
static void add_unclassified_feet(const PlClaim *claim, GArray *feet) {
    const PlPart *part = claim->part;
    g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);
    PL_EACH_ID(foot, feet) {
        const int beside[] = {pl_coedge_previous(part, foot), pl_coedge_next(part, foot)};
        for (int i = 0; i < 2; i++) {
            int face = part->coedges[beside[i]].neighbour;
            if (pl_claim_side(claim, face) != PL_SIDE_NONE &&
                claim->reading->faces[face].feature == PL_NONE &&
                g_hash_table_add(added, GINT_TO_POINTER(beside[i])))
                pl_ids_add(feet, beside[i]);
        }
    }
}

/* What the sections along the feet have shown. */
typedef struct {
    bool angle, radius, gauged, placed;
    bool inside, outer_radius; /* the second serves where the inside of the bend does not show */
    bool reached;              /* some wall is as long as is stated */
    PlSide outside;
    const GArray *bends; /* the faces beyond the feet */
} Findings;

/* The wall of a closed hem is merged with the one under it. */
static bool is_pressed_flat(const PlClaim *claim, const PlSkinSection *section) {
    return pl_section_turn(section) >= PL_LEAST_HEM && pl_claim_allows(claim, PL_PARAM_BEND_RADIUS, 0, 0) &&
           fabs(pl_vec_distance(section->origin.point, section->end.point) - 2 * claim->reading->thickness) <=
               claim->slack + 2 * PL_GAUGE_SHARE * claim->reading->thickness;
}

static void read_outside(const PlClaim *claim, const PlSkinSection *section, Findings *found) {
    double length = pl_section_reach(claim, section), room = section->kinks * length;
    for (int i = 0; i < section->count; i++)
        room += section->stretches[i].rough ? PL_ROUGH_SHARE * pl_stretch_bulge(&section->stretches[i]) : 0;

    /* The virtual sharp of a wall that twists moves along it. */
    if (section->beyond != PL_NONE && pl_claim_surface(claim, section->beyond)->kind > PL_SURFACE_CONE)
        room += PL_SMOOTH_ANGLE * length;
    found->outside = pl_claim_side(claim, section->base);
    if (!found->reached) {
        double uneven = pl_section_uneven_reach(claim, section, found->bends);
        found->reached = isnan(uneven) ? pl_claim_allows(claim, PL_PARAM_LENGTH, length, room)
                                       : pl_claim_allows(claim, PL_PARAM_LENGTH, uneven,
                                                         pl_section_angle_room(claim, section) * uneven);
    }
    found->gauged = found->gauged || section->beyond == PL_NONE || is_pressed_flat(claim, section) ||
                    pl_claim_is_gauged(claim, section->beyond);
    if (pl_section_is_conical(claim, section))
        room += PL_ROUGH_SHARE * section->stretches[0].radius;
    found->placed |=
        pl_axis_distance(claim->position, claim->axis, pl_section_sharp(section)) <= claim->slack + room;
}

/* The stated range, in radians. */
static PlRange stated_range(const PlClaim *claim) {
    const GArray *ends = pl_feature_param(claim->feature, PL_PARAM_ANGLE_RANGE)->numbers;
    return (PlRange){PL_RADIANS(g_array_index(ends, double, 0)), PL_RADIANS(g_array_index(ends, double, 1))};
}

static bool has_angle(const PlClaim *claim, const PlSkinSection *section, double turn) {
    if (!pl_claim_states(claim, PL_PARAM_ANGLE_RANGE))
        return pl_section_has_angle(claim, section, turn);
    double room = pl_section_angle_room(claim, section);
    return fabs(turn) >= stated_range(claim).low - room && fabs(turn) <= stated_range(claim).high + room;
}

/* A wall that twists reaches both ends of its range, and its angle is the middle of that. */
static bool has_range(const PlClaim *claim, const GArray *feet, PlSide outside) {
    PlRange range = {INFINITY, -INFINITY}, stated = stated_range(claim);
    PL_EACH_ID(foot, feet) {
        const PlCoedge *use = &claim->part->coedges[foot];
        int owner = claim->reading->faces[use->neighbour].feature;
        if (owner != PL_NONE && pl_claim_side(claim, use->face) == outside &&
            pl_type_info(pl_reading_feature(claim->reading, owner)->type)->form != PL_PROOF_OFFSET)
            pl_bend_widen_range(claim->part, foot, &range);
    }
    return fabs(range.low - stated.low) <= claim->square && fabs(range.high - stated.high) <= claim->square &&
           pl_claim_has_angle(claim, PL_PARAM_ANGLE, (range.low + range.high) / 2);
}

static void read_foot(const PlClaim *claim, int foot, Findings *found) {
    PlParamId radius = pl_claim_states(claim, PL_PARAM_RADIUS) ? PL_PARAM_RADIUS : PL_PARAM_BEND_RADIUS;
    for (int station = 0; station < PL_N_STATIONS; station++) {
        PlSkinSection section = pl_skin_section(claim, foot, station, pl_claim_is_bend);
        double turn = pl_section_turn(&section);
        if (section.count == 0 || !has_angle(claim, &section, turn) ||
            !pl_section_has_direction(claim, &section, turn))
            continue;
        found->angle = true;
        found->radius |= pl_stretch_has_radius(claim, pl_section_first_bend(&section), radius);
        found->outer_radius |=
            turn > 0 && pl_claim_allows(claim, radius,
                                        pl_section_first_bend(&section)->radius - claim->reading->thickness,
                                        PL_GAUGE_SHARE * claim->reading->thickness);
        found->inside |= turn < 0;
        if (turn > 0)
            read_outside(claim, &section, found);
        found->placed |= !pl_claim_states(claim, PL_PARAM_LENGTH) &&
                         pl_axis_distance(claim->position, claim->axis,
                                          pl_stretch_sharp(pl_section_first_bend(&section))) <= claim->slack;
        if (pl_claim_owns(claim, section.beyond))
            return;
    }
}

/* A straight wall is as wide as its bends reach along their line, and lies at the middle of that. One side of
 * a bend that is sharp on both may run on along the edge of its wall, so there only what both share counts.
 */
static bool has_straight_width(const PlClaim *claim, const GArray *feet) {
    double lows[2] = {INFINITY, INFINITY}, highs[2] = {-INFINITY, -INFINITY};
    bool sharp = true;
    PL_EACH_ID(foot, feet) {
        int face = claim->part->coedges[foot].neighbour, top = pl_claim_side(claim, face) == PL_SIDE_TOP;
        if (pl_coedge_edge(claim->part, foot)->convexity == PL_EDGE_SMOOTH) {
            pl_face_extent(claim->part, face, claim->axis, &lows[top], &highs[top]);
            sharp = false;
        }
        for (int end = 0; end < 2; end++) {
            double at = pl_vec_dot(pl_coedge_sample(claim->part, foot, -end).point, claim->axis);
            lows[top] = fmin(lows[top], at);
            highs[top] = fmax(highs[top], at);
        }
    }
    sharp &= isfinite(lows[0] + lows[1]);
    double low = (sharp ? fmax : fmin)(lows[0], lows[1]), high = (sharp ? fmin : fmax)(highs[0], highs[1]);
    return pl_claim_allows(claim, PL_PARAM_WIDTH, high - low, 0) &&
           pl_claim_agrees(claim, (low + high) / 2, pl_vec_dot(claim->position, claim->axis));
}

/* Any other is as wide as the edge where it leaves its parent is long. */
static bool has_curved_width(const PlClaim *claim, const GArray *feet, PlSide outside) {
    double width = 0;
    PL_EACH_ID(foot, feet)
        if (pl_claim_side(claim, claim->part->coedges[foot].face) == outside)
            width += pl_coedge_edge(claim->part, foot)->length;
    return pl_claim_allows(claim, PL_PARAM_WIDTH, width, 0);
}

const char *pl_prove_wall(const PlClaim *claim) {
    g_autoptr(GArray) feet = pl_id_list_new();
    list_feet(claim, claim->feature, true, feet);
    add_unclassified_feet(claim, feet);

    /* Its parent may have been withdrawn. */
    if (feet->len == 0)
        list_feet(claim, claim->feature, false, feet);
    g_autoptr(GArray) bends = pl_id_list_new();
    PL_EACH_ID(foot, feet)
        pl_ids_add(bends, claim->part->coedges[foot].neighbour);
    Findings found = {.bends = bends};
    PL_EACH_ID(foot, feet)
        if (pl_claim_owns(claim, claim->part->coedges[foot].neighbour))
            read_foot(claim, foot, &found);
    if (!found.angle)
        return "no section turns through the angle";
    if (pl_claim_states(claim, PL_PARAM_ANGLE_RANGE) && !has_range(claim, feet, found.outside))
        return "it twists through another range";
    if (!(found.inside ? found.radius : found.outer_radius))
        return "no bend has the radius";
    if (!found.reached)
        return "the wall does not end at the length";
    if (!found.gauged)
        return "the wall is not as thick as the sheet";

    /* Only a straight wall has its width drawn, and its axis along the bend. */
    bool straight = pl_claim_mark(claim, PL_PARAM_WIDTH) != NULL;
    if (straight && !found.placed)
        return "the virtual sharp lies elsewhere";
    if (straight ? !has_straight_width(claim, feet) : !has_curved_width(claim, feet, found.outside))
        return "the bend does not end at the width";
    return NULL;
}
