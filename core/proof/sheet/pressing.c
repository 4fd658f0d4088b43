/* What a tool presses out of a wall or into it: a footprint, and a height above the skin round it. */
#include "core/model/query.h"
#include "core/proof/sheet/contour.h"
#include "core/proof/sheet/curved.h"
#include "core/proof/sheet/section.h"

/* A dome's crest may lie between its nodes, by this share of its radius. */
static const double CREST_SHARE = 0.01;

/* Whether the feature's faces reach just the stated height above the face of a coedge, or depth below it. */
static bool has_height(const PlClaim *claim, int border) {
    const PlPart *part = claim->part;
    bool sunk = pl_claim_states(claim, PL_PARAM_DEPTH);
    PlSurface base = *pl_claim_surface(claim, part->coedges[border].face);
    if (base.kind == PL_SURFACE_FREEFORM)
        base = (PlSurface){PL_SURFACE_PLANE,
                           pl_vec_step(claim->position, claim->axis, claim->reading->thickness / 2),
                           claim->axis};
    double height = 0, room = 0;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = pl_claim_surface(claim, face);
        if (surface->kind != PL_SURFACE_PLANE)
            room = fmax(room, CREST_SHARE * (surface->kind == PL_SURFACE_TORUS ? surface->minor_radius
                                                                               : surface->radius));
        room = fmax(room, part->faces[face].fit_error);
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            height = fmax(height, (sunk ? -1 : 1) * pl_surface_distance(&base, part->nodes[node].point));
    }
    return pl_claim_allows(claim, sunk ? PL_PARAM_DEPTH : PL_PARAM_HEIGHT, height, room);
}

static bool is_round(const PlClaim *claim, const PlContour *contour, PlParamId diameter) {
    double radius = pl_claim_number(claim, diameter) / 2;
    return pl_claim_allows(claim, diameter, contour->perimeter / PL_PI, 0) &&
           fabs(contour->area - PL_PI * radius * radius) <=
               (claim->slack + contour->sag) * contour->perimeter;
}

/* The rim comes as near to the axis as the clearance, and leaves the way along it open. */
static bool has_clearance(const PlClaim *claim) {
    const PlPart *part = claim->part;
    double nearest = INFINITY, radius = pl_claim_number(claim, PL_PARAM_CLEARANCE_DIAMETER) / 2;
    PL_EACH_ID(face, claim->feature->faces)
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            nearest = fmin(nearest, pl_axis_distance(claim->position, claim->axis, part->nodes[node].point));
    double reach = claim->reading->thickness + pl_claim_number(claim, PL_PARAM_HEIGHT);
    PlHit hit;
    bool closed = pl_part_cast_ray(part, claim->position, claim->axis, -reach, reach, PL_NONE, &hit) &&
                  pl_claim_owns(claim, hit.face);
    return !closed && pl_claim_agrees(claim, radius, nearest);
}

/* A channel with round ends has an area and a perimeter that follow from its length and width, whatever its
 * path. So has a ring. */
static bool is_channel(const PlClaim *claim, const PlContour *contour) {
    double length = pl_claim_number(claim, PL_PARAM_LENGTH), width = pl_claim_number(claim, PL_PARAM_WIDTH);
    double room = claim->slack + contour->sag, run = length - width;
    PlHit across;
    const PlMark *mark = pl_claim_mark(claim, PL_PARAM_WIDTH);
    if (!mark || !pl_part_nearest(claim->part, pl_vec_step(mark->points[0], pl_mark_direction(mark), width),
                                  PL_ROUGH_SHARE * width, &across))
        return false;
    bool ring = fabs(contour->perimeter - length - PL_PI * width) <= PL_SIZE_SLACK(room);
    return ring ||
           (fabs(contour->perimeter - 2 * run - PL_PI * width) <= room &&
            fabs(contour->area - run * width - PL_PI * width * width / 4) <= room * contour->perimeter);
}

/* The gap round a tab is that at each side of its hinge, or else the mean of what the tab leaves of its
 * opening. */
static bool has_gap(const PlClaim *claim, const PlContour *contour, PlVec3 hinge) {
    double width = pl_claim_number(claim, PL_PARAM_WIDTH), area = contour->area;
    PL_EACH_ID(face, claim->feature->faces)
        area -= pl_claim_side(claim, face) != PL_SIDE_NONE ? claim->part->faces[face].area / 2 : 0;
    return pl_claim_allows(claim, PL_PARAM_GAP, (pl_contour_extent(contour, hinge) - width) / 2,
                           contour->sag) ||
           pl_claim_allows(claim, PL_PARAM_GAP, area / (contour->perimeter - width), contour->sag);
}

/* A tab is as wide as a hinge. It is as long as its own wall, or as its opening. */
static bool is_tab(const PlClaim *claim, const PlContour *contour) {
    const PlPart *part = claim->part;
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(hinge, borders) {
        int bend = part->coedges[hinge].neighbour;
        if (pl_claim_side(claim, bend) == PL_SIDE_NONE)
            continue;
        PlSkinSection section = pl_skin_section(claim, hinge, 0, pl_claim_is_bend);
        double low = INFINITY, high = -INFINITY;
        pl_face_extent(part, bend, section.origin.tangent, &low, &high);
        if (!pl_claim_allows(claim, PL_PARAM_WIDTH, high - low, 0) &&
            !pl_claim_allows(claim, PL_PARAM_WIDTH, pl_coedge_edge(part, hinge)->length, 0))
            continue;
        if (!has_gap(claim, contour, section.origin.tangent))
            continue;
        if (pl_claim_allows(claim, PL_PARAM_LENGTH,
                            pl_contour_extent(contour, section.heading) + contour->sag, contour->sag) ||
            (pl_section_turn(&section) > 0 &&
             pl_claim_allows(claim, PL_PARAM_LENGTH, pl_section_reach(claim, &section), 0)))
            return true;
    }
    return false;
}

/* Skins that are not concentric turn by different angles, and either will do. */
static bool has_first_bend(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    bool radius = false, angle = false;
    PL_EACH_ID(border, borders) {
        for (int station = 0; station < PL_N_STATIONS && !(radius && angle); station++) {
            PlSkinSection section = pl_skin_section(claim, border, station, pl_claim_is_bend);
            const PlStretch *first = pl_section_first_bend(&section);
            if (section.count == 0 || !pl_section_has_direction(claim, &section, first->turn))
                continue;
            radius |= pl_stretch_has_radius(claim, first, PL_PARAM_BEND_RADIUS);
            angle |= pl_section_has_angle(claim, &section, first->turn);
        }
    }
    return radius && angle;
}

/* On the skin that is pressed in, the second bend is the first hollow one. */
static bool has_second_bend(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders) {
        for (int station = 0; station < PL_N_STATIONS; station++) {
            PlSkinSection section = pl_skin_section(claim, border, station, pl_claim_owns);
            for (int i = 1; i < section.count && section.stretches[0].turn > 0; i++)
                if (pl_stretch_has_radius(claim, &section.stretches[i], PL_PARAM_BEND_RADIUS_2))
                    return true;
        }
    }
    return false;
}

/* A land is a flat ring, and this wide where it is narrowest. */
static bool has_land(const PlClaim *claim) {
    PL_EACH_ID(face, claim->feature->faces)
        if (pl_claim_side(claim, face) != PL_SIDE_NONE &&
            pl_claim_allows(claim, PL_PARAM_LAND, pl_land_width(claim->part, face), 0))
            return true;
    return false;
}

/* What is pressed out of one skin is pressed into the other. */
static bool is_hollow_behind(const PlClaim *claim, const PlContour *contour) {
    double low = INFINITY, high = -INFINITY;
    PL_EACH_ID(face, claim->feature->faces)
        pl_face_extent(claim->part, face, claim->axis, &low, &high);
    if (contour->flat && pl_vec_dot(contour->centre, claim->axis) - low >
                             (1 + PL_GAUGE_SHARE) * claim->reading->thickness + claim->slack)
        return false;
    double rise = fmin(pl_claim_number(claim, PL_PARAM_HEIGHT), claim->reading->thickness) / 2;
    return !pl_part_contains(claim->part,
                             pl_vec_step(claim->position, claim->axis, rise - claim->reading->thickness / 2));
}

static bool has_size(const PlClaim *claim, const PlContour *contour) {
    if (pl_claim_states(claim, PL_PARAM_DIAMETER))
        return is_round(claim, contour, PL_PARAM_DIAMETER);
    if (pl_claim_states(claim, PL_PARAM_OUTER_DIAMETER))
        return is_round(claim, contour, PL_PARAM_OUTER_DIAMETER);
    if (pl_feature_has_word(claim->feature, PL_PARAM_PATH, PL_WORD_CURVED))
        return is_channel(claim, contour);
    return pl_type_info(claim->feature->type)->form == PL_PROOF_TAB ? is_tab(claim, contour)
                                                                    : pl_contour_has_size(claim, contour);
}

static const char *prove_footprint(const PlClaim *claim, const PlContour *contour) {
    /* What is pressed is placed in the middle of the sheet, and what is engraved on its skin. */
    bool pressed = pl_type_info(claim->feature->type)->flags & PL_TYPE_PRESSED;
    if (!pl_contour_has_place(claim, contour, pressed ? claim->reading->thickness / 2 : 0))
        return "the footprint lies elsewhere";
    if (!has_size(claim, contour))
        return "the footprint has another size";
    if (!has_height(claim, pl_ids_get(contour->coedges, 0)))
        return "it does not end at its height or depth";
    if (pl_claim_states(claim, PL_PARAM_DIAMETER) && !is_hollow_behind(claim, contour))
        return "the other skin does not follow it";
    if (pl_claim_states(claim, PL_PARAM_CLEARANCE_DIAMETER) && !has_clearance(claim))
        return "the rim does not end at the clearance";
    if (pl_claim_states(claim, PL_PARAM_ANGLE) && !has_first_bend(claim))
        return "no first bend has the angle and the radius";
    if (pl_claim_states(claim, PL_PARAM_BEND_RADIUS_2) && !has_second_bend(claim))
        return "no second bend has the radius";
    if (pl_claim_states(claim, PL_PARAM_LAND) && !has_land(claim))
        return "no flat ring is as wide as the land";
    return NULL;
}

const char *pl_prove_pressing(const PlClaim *claim) {
    if (pl_claim_states(claim, PL_PARAM_WIDTH) || pl_claim_states(claim, PL_PARAM_DIAMETER) ||
        pl_claim_states(claim, PL_PARAM_OUTER_DIAMETER))
        return pl_claim_try_contours(claim, prove_footprint);

    /* One that runs out at the outline has no footprint. */
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders)
        if (has_height(claim, border))
            return NULL;
    return "it does not end at its height";
}

/* Whether the feature's faces on one skin reach as far as a stated size, the way that it is drawn. */
static bool spans(const PlClaim *claim, PlSide side, PlParamId size) {
    const PlMark *mark = pl_claim_mark(claim, size);
    double low = INFINITY, high = -INFINITY;
    PL_EACH_ID(face, claim->feature->faces)
        if (mark && pl_claim_side(claim, face) == side)
            pl_face_extent(claim->part, face, pl_mark_direction(mark), &low, &high);
    return pl_claim_allows(claim, size, high - low, 0);
}

const char *pl_prove_dart(const PlClaim *claim) {
    const PlPart *part = claim->part;
    PlHit crest;
    PlVec3 top = pl_vec_step(claim->position, claim->axis, pl_claim_number(claim, PL_PARAM_HEIGHT));
    double reach = claim->reading->thickness / 2;
    if (!pl_claim_states(claim, PL_PARAM_HEIGHT) ||
        !pl_part_cast_ray(part, top, pl_vec_negate(claim->axis), -reach, reach, PL_NONE, &crest) ||
        !pl_claim_owns(claim, crest.face) || fabs(crest.distance) > claim->slack)
        return "its crest lies elsewhere";
    PlSide inside = pl_claim_side(claim, crest.face);
    if (!spans(claim, inside, PL_PARAM_LENGTH) || !spans(claim, inside, PL_PARAM_WIDTH))
        return "it has another size";
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders) {
        const PlSurface *surface = pl_claim_surface(claim, part->coedges[border].face);
        if (surface->kind != PL_SURFACE_FREEFORM &&
            fabs(pl_surface_distance(surface, claim->position)) <= claim->slack)
            return NULL;
    }
    return "it does not start on the inside of its bend";
}
