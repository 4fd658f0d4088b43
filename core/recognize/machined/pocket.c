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
    if (sides->len == 1 && cut->closed && pl_survey_is(survey, pl_list_at(sides, 0), PL_SURFACE_CYLINDER))
        pl_feature_set_number(pocket, PL_PARAM_DIAMETER,
                              2 * pl_survey_surface(survey, pl_list_at(sides, 0))->radius);
    pl_feature_set_number(pocket, PL_PARAM_SIDES, sides->len);
    pl_block_place(&block, pocket);
}

void pl_add_step(PlSurvey *survey, const PlCut *cut) {
    int largest = pl_find_largest(survey, cut->walls);

    /* The width runs from the largest wall to the floor's free edge. */
    PlNode foot = pl_face_interior(survey->part, largest);
    PlBlock block = pl_cut_block_along(survey, cut, pl_vec_cross(foot.normal, cut->axis));
    if (pl_runs_along(survey, largest, cut->axis, survey->square)) {
        double wall = pl_vec_dot(foot.point, block.axes[PL_ACROSS]);
        if (wall < block.high[PL_ACROSS])
            block.low[PL_ACROSS] = wall;
    }

    PlFeature *step = pl_cut_add(survey, cut, PL_FEATURE_STEP);
    pl_block_dimension(&block, PL_UP, step, PL_PARAM_DEPTH);
    pl_block_dimension(&block, PL_ACROSS, step, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_ALONG, step, PL_PARAM_LENGTH);
    pl_feature_place(step, pl_block_point(&block, 0.5, 1, 1), cut->axis);
}
