/* Pockets and steps, from cuts whose walls and floor are known. */
#include "core/recognize/machined/cut.h"

void pl_add_pocket(PlSurvey *survey, const PlCut *cut) {
    g_autoptr(GArray) sides = pl_list_surfaces(survey, cut->walls);
    PlBlock block = pl_cut_block(survey, cut);
    PlFeature *pocket = pl_cut_add(survey, cut, PL_FEATURE_POCKET);
    pl_feature_set_flag(pocket, PL_PARAM_CLOSED, cut->closed);
    pl_feature_set_flag(pocket, PL_PARAM_THROUGH, cut->floors->len == 0);
    pl_block_dimension(&block, PL_ALONG, pocket, PL_PARAM_LENGTH);
    pl_block_dimension(&block, PL_ACROSS, pocket, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, pocket, PL_PARAM_DEPTH);
    if (sides->len == 1 && cut->closed && pl_survey_is(survey, pl_ids_get(sides, 0), PL_SURFACE_CYLINDER))
        pl_feature_set_number(pocket, PL_PARAM_DIAMETER,
                              2 * pl_survey_surface(survey, pl_ids_get(sides, 0))->radius);
    pl_feature_set_number(pocket, PL_PARAM_SIDES, sides->len);
    pl_block_place(&block, pocket);
}

void pl_add_step(PlSurvey *survey, const PlCut *cut) {
    int largest = pl_find_largest(survey, cut->walls);

    /* The width runs from the largest wall to the floor's free edge. */
    PlBlock block = pl_cut_block_along(survey, cut, pl_vec_cross(pl_facing(survey, largest), cut->axis));
    if (pl_survey_is(survey, largest, PL_SURFACE_PLANE) &&
        pl_runs_along(survey, largest, cut->axis, survey->square)) {
        double wall = pl_vec_dot(survey->part->faces[largest].centroid, block.axes[PL_ACROSS]);
        if (wall < block.high[PL_ACROSS])
            block.low[PL_ACROSS] = wall;
    }

    PlFeature *step = pl_cut_add(survey, cut, PL_FEATURE_STEP);
    pl_block_dimension(&block, PL_UP, step, PL_PARAM_DEPTH);
    pl_block_dimension(&block, PL_ACROSS, step, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_ALONG, step, PL_PARAM_LENGTH);
    pl_feature_place(step, pl_block_point(&block, 0.5, 1, 1), cut->axis);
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

void pl_add_cut(PlSurvey *survey, const PlCut *cut) {
    if (pl_add_milled_slot(survey, cut))
        return;

    /* Open walls make a step when they face one way, with no inside corner or hollow among them. */
    bool hollow = cut->closed || cut->floors->len == 0 || opens_on_one_side(survey, cut);
    int largest = pl_find_largest(survey, cut->walls);
    PlVec3 facing = pl_facing(survey, largest);
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        hollow |= pl_survey_surface(survey, wall)->hollow ||
                  pl_vec_dot(pl_facing(survey, wall), facing) < -0.5 || converge(survey, wall, largest);
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            hollow |= pl_survey_is_corner(survey, coedge) &&
                      pl_walk_visited(&walk, survey->links[coedge].other) &&
                      pl_link_rise(survey, coedge, cut->axis) != 0;
    }
    if (hollow)
        pl_add_pocket(survey, cut);
    else
        pl_add_step(survey, cut);
}
