/* Gussets and ribs: thin webs that stand on a base and against a wall. */
#include "core/proof/turned/sizes.h"
#include "core/recognize/machined/families.h"

/* A gusset is thinner than this share of its length and of its height. A thicker one is a wedge or a pad. */
static const double THICKEST_GUSSET = PL_JUST_OVER(0.4);

/* A rib may be low, if it is no thicker than it is high, and this many times as long. */
static const double SHORTEST_RIB = PL_JUST_UNDER(5);

enum {
    MOST_COEDGES = 12 /* of a side */
};

/* Finds the two surfaces that a flat has inside corners with, if there are just two. */
static bool find_supports(const PlSurvey *survey, int side, int supports[2]) {
    supports[0] = supports[1] = PL_NONE;
    if (!pl_survey_is_free(survey, side) || !pl_survey_is(survey, side, PL_SURFACE_PLANE) ||
        survey->part->loops[survey->part->faces[side].loops.first].coedges.count > MOST_COEDGES)
        return false;
    PL_EACH_FACE_COEDGE(coedge, survey->part, side) {
        const PlLink *link = &survey->links[coedge];
        if (link->sense != PL_EDGE_CONCAVE || link->other == PL_NONE)
            continue;
        int surface = survey->surfaces[link->other],
            at = supports[0] == PL_NONE || supports[0] == surface ? 0 : 1;
        if (at == 1 && supports[1] != PL_NONE && supports[1] != surface)
            return false;
        supports[at] = surface;
    }
    return supports[1] != PL_NONE;
}

static bool touches(const PlSurvey *survey, int face, int other, PlConvexity sense) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].other != PL_NONE &&
            survey->surfaces[survey->links[coedge].other] == survey->surfaces[other] &&
            survey->links[coedge].sense == sense)
            return true;
    return false;
}

/* Whether the supports meet each other in an inside corner. A fin wraps round an outside one, and an arm
 * joins faces that do not meet. */
static bool lies_in_corner(const PlSurvey *survey, int side, const int supports[2]) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, side) {
        int other = survey->links[coedge].other;
        if (other != PL_NONE && survey->surfaces[other] == supports[0] &&
            touches(survey, other, supports[1], PL_EDGE_CONCAVE))
            return true;
    }
    return false;
}

/* The flat behind a side that stands on the same supports, across one of its rims; or PL_NONE. */
static int find_other_side(const PlSurvey *survey, int side, int rim, const int supports[2]) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, rim) {
        int other = survey->links[coedge].other, own[2];
        if (survey->links[coedge].sense == PL_EDGE_CONVEX && find_supports(survey, other, own) &&
            pl_vec_dot(pl_survey_surface(survey, side)->axis, pl_survey_surface(survey, other)->axis) <
                -cos(2 * PL_SQUARE_AS_FORGED) &&
            MIN(own[0], own[1]) == MIN(supports[0], supports[1]) &&
            MAX(own[0], own[1]) == MAX(supports[0], supports[1]))
            return other;
    }
    return PL_NONE;
}

/* Lists both sides, then the rims between them. */
static bool gather(const PlSurvey *survey, int side, const int supports[2], GArray *faces) {
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    pl_walk_visit(&walk, faces, side);
    PL_EACH_FACE_COEDGE(coedge, survey->part, side) {
        int rim = survey->links[coedge].other;
        if (survey->links[coedge].sense != PL_EDGE_CONVEX || !pl_survey_is_outer(survey, coedge) ||
            rim == PL_NONE)
            continue;
        int other = find_other_side(survey, side, rim, supports);
        if (other == PL_NONE || (faces->len > 1 && other != pl_ids_get(faces, 1)))
            return false;
        pl_walk_visit(&walk, faces, other);

        /* Where it runs out to the edge of its base or wall, the face there is theirs. */
        double width = pl_range_size(pl_face_reach(survey->part, rim, pl_survey_surface(survey, side)->axis));
        double thickness =
            -pl_surface_distance(pl_survey_surface(survey, side), survey->part->faces[other].centroid);
        if (width < 2 * thickness && pl_survey_is_free(survey, rim))
            pl_walk_visit(&walk, faces, rim);
    }
    return faces->len > 2;
}

/* A wall that two cuts have left between them is level with the rest. A gusset slopes, or stands clear of
 * both its supports' edges. */
static bool braces(const PlSurvey *survey, const GArray *faces, const int supports[2], PlVec3 along,
                   PlVec3 up) {
    bool clear[2] = {false, false};
    for (guint i = 2; i < faces->len; i++) {
        int rim = pl_ids_get(faces, i);
        PlVec3 facing = pl_facing(survey, rim);
        if (fmin(pl_vec_dot(facing, along), pl_vec_dot(facing, up)) > sin(PL_SQUARE_AS_FORGED))
            return true;
        for (int k = 0; k < 2; k++)
            clear[k] |= touches(survey, rim, supports[k], PL_EDGE_CONCAVE);
    }
    return clear[0] && clear[1];
}

static void add_gusset(PlSurvey *survey, int side, const int supports[2]) {
    const PlFace *all = survey->part->faces;
    g_autoptr(GArray) faces = pl_id_list_new();
    if (!lies_in_corner(survey, side, supports) || !gather(survey, side, supports, faces))
        return;

    /* The base is the larger flat, and the wall may be round, as a hub is. */
    bool flat[] = {pl_survey_is(survey, supports[0], PL_SURFACE_PLANE),
                   pl_survey_is(survey, supports[1], PL_SURFACE_PLANE)};
    int base = flat[0] != flat[1] ? flat[1] : survey->weights[supports[1]] > survey->weights[supports[0]];
    if (!flat[base] || pl_survey_is(survey, supports[!base], PL_SURFACE_FREEFORM))
        return;
    PlVec3 up = all[supports[base]].surface.axis;
    PlVec3 along = pl_vec_unit(
        pl_vec_cross(up, pl_vec_sub(all[side].surface.axis, all[pl_ids_get(faces, 1)].surface.axis)));
    if (pl_vec_dot(along, pl_surface_normal(&all[supports[!base]].surface, all[side].centroid)) < 0)
        along = pl_vec_negate(along);
    PlBlock block = pl_gusset_block(survey->reading, faces, along, up);
    double least = fmin(pl_block_size(&block, PL_ALONG), pl_block_size(&block, PL_UP)),
           most = fmax(pl_block_size(&block, PL_ALONG), pl_block_size(&block, PL_UP)),
           thickness = pl_block_size(&block, PL_ACROSS);
    bool thin = thickness <= THICKEST_GUSSET * least ||
                (thickness <= PL_JUST_OVER(least) && most >= SHORTEST_RIB * thickness);
    if (!thin || !braces(survey, faces, supports, along, up))
        return;
    PlFeature *gusset = pl_reading_add(survey->reading, PL_FEATURE_GUSSET, PL_NONE);
    pl_block_dimension(&block, PL_ACROSS, gusset, PL_PARAM_THICKNESS);
    pl_block_dimension(&block, PL_UP, gusset, PL_PARAM_HEIGHT);
    pl_block_dimension(&block, PL_ALONG, gusset, PL_PARAM_LENGTH);
    pl_block_place(&block, gusset);
    pl_survey_propose(survey, gusset, faces);
}

void pl_add_gussets(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order) {
        int supports[2];
        if (find_supports(survey, face, supports))
            add_gusset(survey, face, supports);
    }
}
