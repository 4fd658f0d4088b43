/* Pockets and steps, from cuts whose walls and floor are known. */
#include "core/recognize/machined/cut.h"

#include "core/proof/sides.h"

/* A lead-in has less than this share of the area of the wall that it leads to. */
static const double LARGEST_LEAD_IN = 0.1;

bool pl_add_pocket(PlSurvey *survey, const PlCut *cut) {
    int first = pl_ids_get(cut->walls, 0);
    PlBlock block = pl_cut_block(survey, cut);
    PlFeature *pocket = pl_cut_add(survey, cut, PL_FEATURE_POCKET);
    int sides = pl_pocket_count_sides(survey->reading, pocket, cut->axis);
    pl_feature_set_flag(pocket, PL_PARAM_CLOSED, cut->closed);
    pl_feature_set_flag(pocket, PL_PARAM_THROUGH, cut->floors->len == 0 && !cut->pointed);
    pl_block_dimension(&block, PL_ALONG, pocket, PL_PARAM_LENGTH);
    pl_block_dimension(&block, PL_ACROSS, pocket, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, pocket, PL_PARAM_DEPTH);
    if (sides == 1 && cut->closed &&
        pl_block_size(&block, PL_ALONG) - pl_block_size(&block, PL_ACROSS) <=
            PL_SIZE_SLACK(survey->part->tolerance) &&
        pl_survey_is(survey, first, PL_SURFACE_CYLINDER) &&
        survey->reading->faces[first].feature == pocket->id)
        pl_feature_set_number(pocket, PL_PARAM_DIAMETER, 2 * pl_survey_surface(survey, first)->radius);
    pl_feature_set_number(pocket, PL_PARAM_SIDES, sides);
    if (cut->floors->len > 0 &&
        pl_survey_is(survey, pl_find_largest(survey, cut->floors), PL_SURFACE_FREEFORM))
        pl_feature_set_word(pocket, PL_PARAM_BOTTOM, PL_WORD_FREEFORM);
    pl_block_place(&block, pocket);
    return pl_proposal_prove(survey->reading, pocket->id);
}

bool pl_add_step(PlSurvey *survey, const PlCut *cut) {
    /* The width runs from the largest wall to the floor's free edge. */
    PlBlock block = pl_cut_block_along(
        survey, cut, pl_vec_cross(pl_facing(survey, pl_find_largest(survey, cut->walls)), cut->axis));
    PlFeature *step = pl_cut_add(survey, cut, PL_FEATURE_STEP);
    pl_block_dimension(&block, PL_UP, step, PL_PARAM_DEPTH);
    pl_block_dimension(&block, PL_ACROSS, step, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_ALONG, step, PL_PARAM_LENGTH);
    pl_block_place(&block, step);
    pl_feature_set_vector(step, PL_PARAM_POSITION, pl_block_point(&block, 0.5, 1, 1));
    return pl_proposal_prove(survey->reading, step->id);
}

/* Whether a floor has only one face below its open edges, as the floor of a bay has. */
static bool opens_on_one_side(const PlSurvey *survey, const PlCut *cut) {
    int side = PL_NONE;
    PL_EACH_ID(floor, cut->floors) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, floor) {
            int other = survey->links[coedge].other;
            if (survey->links[coedge].sense != PL_EDGE_CONVEX || !pl_survey_is_outer(survey, coedge) ||
                other == PL_NONE)
                continue;
            if (side != PL_NONE && side != survey->surfaces[other])
                return false;
            side = survey->surfaces[other];
        }
    }
    return pl_survey_is(survey, side, PL_SURFACE_PLANE);
}

/* Whether two walls would meet in an inside corner, had nothing cut it away. */
static bool converge(const PlSurvey *survey, int a, int b) {
    PlVec3 way = pl_vec_unit(pl_vec_sub(survey->part->faces[b].centroid, survey->part->faces[a].centroid));
    return pl_vec_dot(pl_facing(survey, a), way) > survey->square &&
           pl_vec_dot(pl_facing(survey, b), way) < -survey->square;
}

static bool add_named_cut(PlSurvey *survey, const PlCut *cut) {
    if (!cut->pointed && pl_add_milled_slot(survey, cut))
        return true;

    /* Open walls make a step when they face one way, with no inside corner or hollow among them. */
    bool hollow = cut->closed || cut->floors->len == 0 || opens_on_one_side(survey, cut);
    int largest = pl_find_largest(survey, cut->walls);
    PlVec3 facing = pl_facing(survey, largest);
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        hollow |= pl_survey_surface(survey, wall)->hollow ||
                  pl_vec_dot(pl_facing(survey, wall), facing) < -PL_JUST_UNDER(0.5) ||
                  converge(survey, wall, largest);
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            hollow |= pl_survey_is_corner(survey, coedge) &&
                      pl_walk_visited(&walk, survey->links[coedge].other) &&
                      pl_coedge_rise(survey->part, coedge, cut->axis) != 0;
    }
    return (!hollow && pl_add_step(survey, cut)) || pl_add_pocket(survey, cut);
}

/* Whether a wall only flares the open end of a much larger one, clear of the floor. */
static bool is_lead_in(const PlSurvey *survey, const PlCut *cut, const PlWalk *walls, int wall) {
    const PlPart *part = survey->part;
    bool leads = false, ends = false;
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        const PlLink *link = &survey->links[coedge];
        if (link->other == PL_NONE)
            continue;
        PL_EACH_ID(floor, cut->floors)
            if (link->other == floor)
                return false;
        if (!pl_coedge_rise(part, coedge, cut->axis))
            continue;
        if (link->sense != PL_EDGE_CONVEX)
            return false;
        if (pl_walk_visited(walls, link->other))
            leads |= part->faces[wall].area < LARGEST_LEAD_IN * part->faces[link->other].area;
        else
            ends = true;
    }
    return leads && ends;
}

/* A lead-in would add to the width of an open cut, so it is left to the outside of the part. */
bool pl_add_cut(PlSurvey *survey, const PlCut *cut) {
    if (cut->closed || cut->floors->len == 0)
        return add_named_cut(survey, cut);
    g_autoptr(GArray) kept = pl_id_list_new();
    g_auto(PlWalk) walls = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls)
        if (!is_lead_in(survey, cut, &walls, wall))
            pl_ids_add(kept, wall);
    PlCut trimmed = *cut;
    trimmed.walls = kept;
    return (kept->len < cut->walls->len && add_named_cut(survey, &trimmed)) || add_named_cut(survey, cut);
}
