/* What stands on a face: bosses and spherical caps. */
#include "core/base/order.h"
#include "core/recognize/machined/cut.h"
#include "core/recognize/machined/families.h"

/* The top of a boss faces its axis by at least this cosine. */
static const double STEEPEST_TOP = 0.5;

/* The least height, as a share of its radius, of a cap that has no round rim. */
static const double FLATTEST_CAP = 0.05;

/* The direction that a boss stands in: that of its walls if they have one, or else the base's normal. */
static PlVec3 find_axis(const PlSurvey *survey, const GArray *feet, const GArray *walls) {
    const PlPart *part = survey->part;
    PlVec3 normal = {0, 0, 0}, axis;
    PL_EACH_ID(coedge, feet)
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++)
            normal = pl_vec_add(normal, pl_coedge_sample(part, coedge, i).normals[0]);
    normal = pl_vec_length(normal) > 0 ? pl_vec_unit(normal) : survey->main;
    if (!pl_find_extrusion(survey, walls, &axis) || fabs(pl_vec_dot(axis, normal)) < STEEPEST_TOP ||
        (pl_survey_is(survey, part->coedges[pl_ids_get(feet, 0)].face, PL_SURFACE_PLANE) &&
         pl_vec_parallel(axis, normal, survey->square)))
        return normal;
    return pl_vec_dot(axis, normal) > 0 ? axis : pl_vec_negate(axis);
}

/* The faces that cap the walls and are the floor of nothing. */
static GArray *find_tops(PlSurvey *survey, const PlCut *cut) {
    GArray *tops = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            int top = survey->links[coedge].other;
            if (survey->links[coedge].sense == PL_EDGE_CONVEX && pl_survey_is_outer(survey, coedge) &&
                pl_survey_is_free(survey, top) && !pl_walk_visited(&walk, top) &&
                !pl_survey_is(survey, top, PL_SURFACE_SPHERE) && !pl_survey_surface(survey, top)->hollow &&
                pl_lean(survey, top, cut->axis).low > STEEPEST_TOP && !pl_survey_has_corner(survey, top))
                pl_walk_visit(&walk, tops, top);
        }
    }
    return tops;
}

static void dimension_boss(PlSurvey *survey, const PlCut *cut, const PlBlock *block, PlFeature *boss) {
    g_autoptr(GArray) sides = pl_list_surfaces(survey, cut->walls);
    int side = pl_ids_get(sides, 0);
    const PlSurface *surface = pl_survey_surface(survey, side);
    bool round = surface->kind != PL_SURFACE_PLANE && surface->kind != PL_SURFACE_FREEFORM;
    PL_EACH_ID(other, sides)
        round = round && pl_is_coaxial(survey, other, surface);
    if (round && pl_vec_parallel(surface->axis, cut->axis, survey->square)) {
        double radius = fmax(pl_block_size(block, PL_ALONG), pl_block_size(block, PL_ACROSS)) / 2;
        PL_EACH_ID(other, sides)
            radius = pl_survey_is(survey, other, PL_SURFACE_CYLINDER)
                         ? pl_survey_surface(survey, other)->radius
                         : radius;
        PlVec3 top = pl_vec_step(surface->origin, cut->axis,
                                 block->high[PL_UP] - pl_vec_dot(surface->origin, cut->axis));
        pl_feature_set_number(boss, PL_PARAM_DIAMETER, 2 * radius);
        pl_feature_mark(boss, PL_MARK_DIAMETER, PL_PARAM_DIAMETER,
                        pl_vec_step(top, block->axes[PL_ALONG], -radius),
                        pl_vec_step(top, block->axes[PL_ALONG], radius));
        pl_feature_place(boss, top, cut->axis);
    } else {
        pl_block_dimension(block, PL_ALONG, boss, PL_PARAM_LENGTH);
        pl_block_dimension(block, PL_ACROSS, boss, PL_PARAM_WIDTH);
        pl_block_place(block, boss);
    }
    pl_block_dimension(block, PL_UP, boss, PL_PARAM_HEIGHT);
}

/* Adds to a round boss the diameters and tapers that carry on above it. */
static void climb(PlSurvey *survey, PlCut *cut) {
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        if (!pl_is_turned(survey, wall))
            continue;
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            int above = survey->links[coedge].other;
            if (pl_survey_is_free(survey, above) && !survey->links[coedge].foot &&
                !pl_survey_surface(survey, above)->hollow &&
                !pl_survey_is(survey, above, PL_SURFACE_SPHERE) &&
                pl_is_coaxial(survey, above, pl_survey_surface(survey, wall)) &&
                pl_vec_dot(
                    pl_vec_sub(survey->part->faces[above].centroid, survey->part->faces[wall].centroid),
                    cut->axis) > 0)
                pl_walk_visit(&walk, cut->walls, above);
        }
    }
}

/* Adds the boss that stands on these coedges, unless its walls are taken. */
static void add_boss(PlSurvey *survey, const GArray *feet) {
    g_auto(PlCut) cut = pl_cut_new(survey->main);
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(coedge, feet) {
        int wall = survey->links[coedge].other;
        if (pl_survey_is_free(survey, wall) && !pl_survey_is(survey, wall, PL_SURFACE_SPHERE))
            pl_walk_visit(&walk, cut.walls, wall);
    }
    if (cut.walls->len == 0)
        return;
    cut.axis = find_axis(survey, feet, cut.walls);
    climb(survey, &cut);

    g_autoptr(GArray) tops = find_tops(survey, &cut);
    PlBlock block = pl_cut_block(survey, &cut);
    PL_EACH_ID(top, tops)
        block.high[PL_UP] = fmax(block.high[PL_UP], pl_reach(survey, top, cut.axis).high);
    PlFeature *boss = pl_cut_add(survey, &cut, PL_FEATURE_BOSS);
    PL_EACH_ID(top, tops)
        pl_reading_claim(survey->reading, boss, top,
                         pl_survey_is_stock(survey, top) ? PL_CLASS_STOCK : PL_CLASS_FLOOR);
    dimension_boss(survey, &cut, &block, boss);
}

/* An inner loop holds one boss, and an outer one a boss for each run of feet. */
static void add_bosses_in(PlSurvey *survey, int loop) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) feet = pl_id_list_new();
    int coedge = part->loops[loop].coedges.first, count = part->loops[loop].coedges.count;
    for (int i = 0; i < count && survey->links[coedge].base; i++)
        coedge = pl_coedge_next(part, coedge);
    for (int i = 1; i <= count; i++) {
        coedge = pl_coedge_next(part, coedge);
        if (survey->links[coedge].base)
            pl_ids_add(feet, coedge);
        if (feet->len > 0 && (i == count || (part->loops[loop].outer && !survey->links[coedge].base))) {
            add_boss(survey, feet);
            g_array_set_size(feet, 0);
        }
    }
}

/* Adds a ball that stands out of the part or is sunk into it. */
static void add_cap(PlSurvey *survey, int face) {
    const PlSurface *ball = pl_survey_surface(survey, face);
    g_autoptr(GArray) pieces = pl_id_list_new();
    PlVec3 middle = {0, 0, 0};
    for (int piece = face; piece != PL_NONE; piece = survey->next_piece[piece]) {
        pl_ids_add(pieces, piece);
        middle = pl_vec_step(middle, pl_vec_sub(survey->part->faces[piece].centroid, ball->origin),
                             survey->part->faces[piece].area);
    }
    bool whole = pl_vec_length(middle) <= survey->part->tolerance * survey->part->faces[face].area;
    PlVec3 pole = whole ? survey->main : pl_vec_unit(middle);

    /* A round rim gives the pole exactly. A flat patch of a large ball with none is only a gently curved
     * face. */
    bool has_rim = false;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        const PlCurve *rim = &pl_coedge_edge(survey->part, coedge)->curve;
        if (!has_rim && rim->kind == PL_CURVE_CIRCLE && pl_vec_parallel(rim->axis, pole, PL_SMOOTH_ANGLE)) {
            has_rim = true;
            pole = pl_vec_dot(rim->axis, pole) > 0 ? rim->axis : pl_vec_negate(rim->axis);
        }
    }
    double height = pl_vec_dot(ball->origin, pole) + ball->radius - pl_reach(survey, face, pole).low;
    if (!has_rim && height < FLATTEST_CAP * ball->radius)
        return;

    PlFeature *cap = pl_reading_add(survey->reading, PL_FEATURE_SPHERICAL_CAP, PL_NONE);
    pl_survey_claim(survey, cap, pieces, ball->hollow ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    pl_feature_set_number(cap, PL_PARAM_RADIUS, ball->radius);
    pl_feature_set_number(cap, ball->hollow ? PL_PARAM_DEPTH : PL_PARAM_HEIGHT, height);
    pl_feature_set_flag(cap, PL_PARAM_CONVEX, !ball->hollow);
    pl_feature_set_word(cap, PL_PARAM_FORM, ball->hollow ? PL_WORD_DEPRESSION : PL_WORD_PROTRUSION);
    pl_feature_mark(cap, PL_MARK_RADIUS, PL_PARAM_RADIUS, ball->origin,
                    pl_vec_step(ball->origin, pole, ball->radius));
    pl_feature_place(cap, ball->origin, ball->hollow ? pl_vec_negate(pole) : pole);
}

static int compare_loops(gconstpointer a, gconstpointer b, gpointer data) {
    const PlPart *part = data;
    double difference = part->faces[part->loops[*(const int *)b].face].area -
                        part->faces[part->loops[*(const int *)a].face].area;
    return PL_ORDER(difference, 0);
}

void pl_add_bosses(PlSurvey *survey) {
    const PlPart *part = survey->part;

    /* A pillar between two faces stands on the larger. */
    g_autoptr(GArray) loops = pl_id_list_new();
    for (int loop = 0; loop < part->n_loops; loop++) {
        bool has_foot = false;
        PL_EACH_COEDGE(coedge, part, loop)
            has_foot |= survey->links[coedge].base;
        if (has_foot)
            pl_ids_add(loops, loop);
    }
    g_array_sort_with_data(loops, compare_loops, (gpointer)part);
    PL_EACH_ID(loop, loops)
        add_bosses_in(survey, loop);

    PL_EACH_FACE(face, part) {
        if (!pl_survey_is_free(survey, face) || !pl_survey_is(survey, face, PL_SURFACE_SPHERE))
            continue;

        /* A hollow ball that runs on smoothly into something else is the end of a cut. */
        bool alone = true;
        PL_EACH_FACE_COEDGE(coedge, part, face)
            alone &= survey->links[coedge].sense == PL_EDGE_CONVEX;
        if (alone || !pl_survey_surface(survey, face)->hollow)
            add_cap(survey, face);
    }
}
