/* Pockets and steps, from cuts whose walls and floor are known. */
#include "core/recognize/machined/cut.h"

enum {
    MOST_CORNERS = 32 /* of one surface, that are told apart */
};

/* Its walls are its surfaces; one that hands over to the next wall in several places is several. */
static int count_sides(const PlSurvey *survey, const PlCut *cut) {
    const PlPart *part = survey->part;
    g_auto(PlWalk) walls = pl_walk_begin(cut->walls);
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, cut->walls);
    int sides = 0;
    PL_EACH_ID(surface, surfaces) {
        g_autoptr(GArray) corners = g_array_new(false, false, sizeof(PlVec3));
        int tried = 0;
        for (int piece = survey->surfaces[surface]; piece != PL_NONE && tried < MOST_CORNERS;
             piece = survey->next_piece[piece]) {
            tried += pl_walk_visited(&walls, piece);
            PL_EACH_FACE_COEDGE(coedge, part, piece) {
                if (!pl_walk_visited(&walls, piece) ||
                    !pl_walk_visited(&walls, survey->links[coedge].other) ||
                    pl_coedge_rise(part, coedge, cut->axis) <= 0)
                    continue;
                PlSample corner = pl_link_middle(survey, coedge);
                bool known = false;
                for (guint i = 0; i < corners->len; i++)
                    known |=
                        pl_axis_distance(corner.point, corner.tangent, g_array_index(corners, PlVec3, i)) <=
                        PL_CLEAR_MARGIN(part->tolerance);
                if (!known && corners->len < MOST_CORNERS)
                    g_array_append_val(corners, corner.point);
            }
        }
        sides += MAX(1, (int)corners->len);
    }
    return sides;
}

bool pl_add_pocket(PlSurvey *survey, const PlCut *cut) {
    int sides = count_sides(survey, cut), first = pl_ids_get(cut->walls, 0);
    PlBlock block = pl_cut_block(survey, cut);
    PlFeature *pocket = pl_cut_add(survey, cut, PL_FEATURE_POCKET);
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

bool pl_add_cut(PlSurvey *survey, const PlCut *cut) {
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
