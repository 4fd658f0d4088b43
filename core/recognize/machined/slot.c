/* Slots that a cutter of their own width leaves: straight or bent, with any ends, and Woodruff keyseats. */
#include "core/proof/blend.h"
#include "core/proof/turned/sizes.h"
#include "core/recognize/machined/cut.h"
#include "core/recognize/machined/families.h"

enum {
    MOST_SLOT_SIDES = 64 /* surfaces that are paired off across a slot */
};

/* An open recess with a floor and a square end is a slot only if it reaches in by this share of its width. */
static const double SHORTEST_SQUARE_SLOT = PL_JUST_UNDER(0.75);

typedef struct {
    double width;
    GArray *sides; /* one face of each surface that has another opposite it */
    GArray *ends;  /* one face of each of the rest */
    double flats;  /* how much narrower than the slot a round end may be for the flat in it */
} Pairing;

void pl_set_slot_ends(PlFeature *slot, PlWord profile, PlWord first, PlWord second) {
    pl_feature_set_word(slot, PL_PARAM_PROFILE, profile);
    pl_feature_set_words(slot, PL_PARAM_ENDS, first, second);
}

/* The distance across the cut between two walls that keep the same one, or zero. */
static double distance_across(const PlSurvey *survey, const PlCut *cut, int a, int b) {
    const PlSurface *first = pl_survey_surface(survey, a), *second = pl_survey_surface(survey, b);
    if (first->kind == PL_SURFACE_CYLINDER && second->kind == PL_SURFACE_CYLINDER)
        return first->hollow != second->hollow && pl_is_coaxial(survey, b, first)
                   ? fmax(0, first->hollow ? first->radius - second->radius : second->radius - first->radius)
                   : 0;
    if (pl_gap(survey, a, b) == 0)
        return 0;
    PlVec3 along = pl_vec_unit(pl_vec_cross(cut->axis, first->axis));
    PlRange own = pl_face_reach(survey->part, a, along), other = pl_face_reach(survey->part, b, along);
    return fmin(own.high, other.high) - fmax(own.low, other.low) > survey->part->tolerance
               ? pl_gap(survey, a, b)
               : 0;
}

static bool has_opposite(const PlSurvey *survey, const PlCut *cut, int surface, double width) {
    PL_EACH_ID(wall, cut->walls)
        if (survey->surfaces[wall] == survey->surfaces[surface])
            PL_EACH_ID(other, cut->walls)
                if (fabs(distance_across(survey, cut, wall, other) - width) <=
                    PL_OFFSET_SLACK(survey->part->tolerance))
                    return true;
    return false;
}

/* Two arcs with a hair of a flat between them are one round end, for which the arc that is listed first
 * stands. */
static void join_split_ends(const PlSurvey *survey, const PlCut *cut, Pairing *pairing) {
    const PlPart *part = survey->part;
    PL_EACH_ID(flat, cut->walls) {
        int arcs[2], count = 0;
        PL_EACH_FACE_COEDGE(coedge, part, flat) {
            int arc = part->coedges[coedge].neighbour;
            if (count < 2 && pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH &&
                pl_survey_is(survey, arc, PL_SURFACE_CYLINDER) &&
                part->faces[flat].area < PL_ROUND_END_FLAT * pl_survey_surface(survey, arc)->radius *
                                             pl_coedge_edge(part, coedge)->length)
                arcs[count++] = arc;
        }
        for (guint i = pairing->ends->len; count == 2 && i-- > 0;)
            if (pl_ids_get(pairing->ends, i) == flat ||
                pl_ids_get(pairing->ends, i) == MAX(arcs[0], arcs[1])) {
                g_array_remove_index(pairing->ends, i);
                pairing->flats = PL_ROUND_END_FLAT * pairing->width / 2;
            }
    }
}

/* Sorts the walls into sides, at the least distance across, and ends. */
static void pair_walls(PlSurvey *survey, const PlCut *cut, Pairing *pairing) {
    pairing->width = INFINITY;
    PL_EACH_ID(wall, cut->walls) {
        PL_EACH_ID(other, cut->walls) {
            double distance = wall < other ? distance_across(survey, cut, wall, other) : 0;
            if (distance > PL_OFFSET_SLACK(survey->part->tolerance))
                pairing->width = fmin(pairing->width, distance);
        }
    }
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, cut->walls);
    PL_EACH_ID(wall, surfaces)
        pl_ids_add(isfinite(pairing->width) && has_opposite(survey, cut, wall, pairing->width)
                       ? pairing->sides
                       : pairing->ends,
                   wall);
    join_split_ends(survey, cut, pairing);
}

/* The word for an end, or PL_NO_WORD when the wall is no end of a slot this wide. */
static PlWord name_end(const PlSurvey *survey, const Pairing *pairing, int wall) {
    const PlSurface *surface = pl_survey_surface(survey, wall);
    if (surface->kind == PL_SURFACE_CYLINDER)
        return surface->hollow && fabs(2 * surface->radius - pairing->width) <=
                                      pairing->flats + PL_SIZE_SLACK(survey->part->tolerance)
                   ? PL_WORD_RADIUSED
                   : PL_NO_WORD;
    if (surface->kind != PL_SURFACE_PLANE)
        return PL_NO_WORD;
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
        PL_EACH_ID(side, pairing->sides)
            if (pl_survey_is_corner(survey, coedge) &&
                survey->surfaces[survey->links[coedge].other] == survey->surfaces[side] &&
                fabs(survey->links[coedge].turn - PL_PI / 2) > PL_PAIR_SLACK(survey->square))
                return PL_NO_WORD;
    return PL_WORD_FLAT;
}

/* Whether the sides could follow a bent path: one of them must then turn an outside corner. */
static bool has_inner_side(PlSurvey *survey, const PlCut *cut) {
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        if (pl_survey_is(survey, wall, PL_SURFACE_CYLINDER) && !pl_survey_surface(survey, wall)->hollow)
            return true;
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            if (survey->links[coedge].sense == PL_EDGE_CONVEX &&
                pl_walk_visited(&walk, survey->links[coedge].other))
                return true;
    }
    return false;
}

/* The length of a bent slot: half of its two sides, with their corners, and the reach of its round ends. */
static double path_length(PlSurvey *survey, const PlCut *cut, const Pairing *pairing) {
    g_autoptr(GArray) faces = pl_id_list_new();
    double length = 0;
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(wall, cut->walls) {
        bool is_end = false;
        PL_EACH_ID(end, pairing->ends)
            is_end |= survey->surfaces[end] == survey->surfaces[wall];
        if (is_end)
            continue;
        pl_walk_visit(&walk, faces, wall);
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            if (survey->links[coedge].via != PL_NONE && pl_coedge_rise(survey->part, coedge, cut->axis) != 0)
                pl_walk_visit(&walk, faces, survey->links[coedge].via);
    }
    PL_EACH_ID(face, faces) {
        const PlSurface *surface = pl_survey_surface(survey, face);
        PlRange reach =
            pl_face_reach(survey->part, face, pl_vec_unit(pl_vec_cross(cut->axis, surface->axis)));
        length += surface->kind == PL_SURFACE_CYLINDER ? surface->radius * pl_sweep(survey, &face, 1, surface)
                  : surface->kind == PL_SURFACE_PLANE  ? reach.high - reach.low
                                                       : 0;
    }
    PL_EACH_ID(end, pairing->ends)
        length += pl_survey_is(survey, end, PL_SURFACE_CYLINDER) ? pairing->width : 0;
    return length / 2;
}

static void dimension_bent_slot(PlSurvey *survey, const PlCut *cut, const Pairing *pairing, PlFeature *slot,
                                const PlBlock *block) {
    int side = pl_ids_get(pairing->sides, 0);
    PlNode node = pl_face_interior(survey->part, side);
    PlVec3 from = pl_vec_step(node.point, cut->axis, block->high[PL_UP] - pl_vec_dot(node.point, cut->axis));
    pl_feature_set_number(slot, PL_PARAM_WIDTH, pairing->width);
    pl_feature_mark(slot, PL_MARK_DISTANCE, PL_PARAM_WIDTH, from,
                    pl_vec_step(from, node.normal, pairing->width));
    pl_feature_set_number(slot, PL_PARAM_DEPTH, pl_block_size(block, PL_UP));
    pl_feature_mark(slot, PL_MARK_DISTANCE, PL_PARAM_DEPTH, from,
                    pl_vec_step(from, cut->axis, -pl_block_size(block, PL_UP)));
    pl_feature_set_number(slot, PL_PARAM_LENGTH, path_length(survey, cut, pairing));
}

/* A ring groove is a whole circle, however much of it other cuts have taken. */
static void complete_circle(const PlSurvey *survey, const GArray *sides, PlFeature *slot) {
    const PlSurface *first = pl_survey_surface(survey, pl_ids_get(sides, 0)),
                    *second = pl_survey_surface(survey, pl_ids_get(sides, 1));
    pl_feature_set_number(slot, PL_PARAM_LENGTH, PL_PI * (first->radius + second->radius));
    pl_feature_set_vector(slot, PL_PARAM_POSITION,
                          pl_surface_axis_foot(first, pl_feature_param(slot, PL_PARAM_POSITION)->vector));
}

bool pl_add_milled_slot(PlSurvey *survey, const PlCut *cut) {
    g_autoptr(GArray) sides = pl_id_list_new();
    g_autoptr(GArray) ends = pl_id_list_new();
    Pairing pairing = {0, sides, ends};
    if (cut->walls->len > MOST_SLOT_SIDES)
        return false;
    pair_walls(survey, cut, &pairing);
    if (sides->len < 2 || ends->len > 2)
        return false;

    PlWord words[2] = {PL_WORD_OPEN, PL_WORD_OPEN};
    int flat = 0;
    for (guint i = 0; i < ends->len; i++) {
        words[1 - i] = name_end(survey, &pairing, pl_ids_get(ends, i));
        if (!words[1 - i])
            return false;
        flat += pl_survey_is(survey, pl_ids_get(ends, i), PL_SURFACE_PLANE);
    }
    bool straight = sides->len == 2 && pl_survey_is(survey, pl_ids_get(sides, 0), PL_SURFACE_PLANE);
    bool looped =
        ends->len == 0 && (cut->closed || (!straight && pl_is_turned(survey, pl_ids_get(sides, 0))));
    if (flat == 2 || (!straight && !has_inner_side(survey, cut)) || (looped && cut->floors->len == 0))
        return false;
    if (ends->len == 2 && words[0] != words[1]) {
        words[0] = PL_WORD_FLAT;
        words[1] = PL_WORD_RADIUSED;
    }

    PlVec3 across = pl_survey_surface(survey, pl_ids_get(sides, 0))->axis;
    PlBlock block = straight ? pl_cut_block_along(survey, cut, pl_vec_cross(cut->axis, across))
                             : pl_cut_block(survey, cut);
    if (straight && flat == 1 && cut->floors->len > 0 &&
        pl_block_size(&block, PL_ALONG) < SHORTEST_SQUARE_SLOT * pairing.width)
        return false;

    /* A floor that spreads beyond the sides is a pocket's, with these walls standing in it. */
    if (straight && pl_block_size(&block, PL_ACROSS) > pairing.width + PL_SIZE_SLACK(survey->part->tolerance))
        return false;

    PlFeature *slot = pl_cut_add(survey, cut, PL_FEATURE_SLOT);
    if (straight) {
        pl_block_dimension(&block, PL_ACROSS, slot, PL_PARAM_WIDTH);
        pl_block_dimension(&block, PL_UP, slot, PL_PARAM_DEPTH);
        pl_block_dimension(&block, PL_ALONG, slot, PL_PARAM_LENGTH);
    } else {
        dimension_bent_slot(survey, cut, &pairing, slot, &block);
    }
    pl_feature_set_flag(slot, PL_PARAM_THROUGH, cut->floors->len == 0);
    pl_set_slot_ends(slot, PL_WORD_SQUARE, looped ? PL_WORD_LOOP : words[0],
                     looped ? PL_WORD_LOOP : words[1]);
    if (straight)
        pl_block_place(&block, slot);
    else
        pl_feature_place(slot, pl_block_point(&block, 0.5, 0.5, 1), cut->axis);
    if (looped && sides->len == 2)
        complete_circle(survey, sides, slot);
    return pl_proposal_prove(survey->reading, slot->id);
}

bool pl_add_woodruff_slot(PlSurvey *survey, const GArray *faces) {
    g_auto(PlCut) cut = pl_cut_new(survey->main);
    PL_EACH_ID(face, faces)
        pl_ids_add(pl_survey_is(survey, face, PL_SURFACE_CYLINDER) ? cut.floors : cut.walls, face);
    g_autoptr(GArray) arcs = pl_list_surfaces(survey, cut.floors);
    if (arcs->len == 0 || arcs->len > 2)
        return false;

    /* Two sides stand square to the cutter's axis; any other plane runs along it, as a floor or a flat end.
     */
    const PlSurface *cutter = pl_survey_surface(survey, pl_ids_get(arcs, 0));
    g_autoptr(GArray) planes = pl_list_surfaces(survey, cut.walls);
    g_autoptr(GArray) sides = pl_id_list_new();
    int floor = PL_NONE;
    PL_EACH_ID(plane, planes) {
        if (!pl_runs_along(survey, plane, cutter->axis, survey->square))
            pl_ids_add(sides, plane);
        else if (floor == PL_NONE)
            floor = plane;
        else
            return false;
    }
    if (!cutter->hollow || sides->len != 2 ||
        pl_gap(survey, pl_ids_get(sides, 0), pl_ids_get(sides, 1)) == 0 ||
        !pl_vec_parallel(pl_survey_surface(survey, pl_ids_get(sides, 0))->axis, cutter->axis, survey->square))
        return false;

    /* The tool comes from the side that the arc faces. */
    PlVec3 middle = survey->part->faces[pl_ids_get(arcs, 0)].centroid;
    cut.axis = floor != PL_NONE ? pl_survey_surface(survey, floor)->axis
                                : pl_vec_unit(pl_axis_spoke(middle, cutter->axis, cutter->origin));
    if (pl_vec_length(cut.axis) < 0.5)
        return false;
    for (guint i = cut.walls->len; floor != PL_NONE && i-- > 0;) {
        if (survey->surfaces[pl_ids_get(cut.walls, i)] == survey->surfaces[floor]) {
            pl_ids_add(cut.floors, pl_ids_get(cut.walls, i));
            g_array_remove_index(cut.walls, i);
        }
    }

    bool one_open = floor != PL_NONE && arcs->len == 1;
    PlBlock block = pl_cut_block_along(survey, &cut, pl_vec_cross(cutter->axis, cut.axis));
    cut.closed = !one_open;
    PlFeature *slot = pl_cut_add(survey, &cut, PL_FEATURE_SLOT);
    pl_block_dimension(&block, PL_ACROSS, slot, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, slot, PL_PARAM_DEPTH);
    pl_block_dimension(&block, PL_ALONG, slot, PL_PARAM_LENGTH);
    pl_feature_set_number(slot, PL_PARAM_RADIUS, cutter->radius);
    pl_feature_set_flag(slot, PL_PARAM_THROUGH, false);
    pl_set_slot_ends(slot, PL_WORD_SQUARE, one_open ? PL_WORD_OPEN : PL_WORD_WOODRUFF, PL_WORD_WOODRUFF);
    pl_block_place(&block, slot);
    return pl_proposal_prove(survey->reading, slot->id);
}

void pl_measure_keyways(PlSurvey *survey) {
    PL_EACH_FEATURE(id, survey->reading) {
        PlFeature *slot = pl_reading_feature(survey->reading, id);
        PlVec3 points[2];
        double depth = slot->type == PL_FEATURE_SLOT && pl_feature_param(slot, PL_PARAM_LENGTH_AXIS)
                           ? pl_keyway_depth(survey->reading, slot, points)
                           : NAN;
        if (isnan(depth))
            continue;
        pl_feature_set_number(slot, PL_PARAM_KEYWAY_DEPTH, depth);
        pl_feature_mark(slot, PL_MARK_DISTANCE, PL_PARAM_KEYWAY_DEPTH, points[0], points[1]);
    }
}
