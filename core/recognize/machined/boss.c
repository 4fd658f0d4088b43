/* What stands on a face: bosses and spherical caps. */

#include "core/recognize/machined/cut.h"
#include "core/recognize/machined/families.h"

/* The top of a boss faces its axis by at least this cosine. */
static const double STEEPEST_TOP = PL_JUST_UNDER(0.5);

enum {
    FOOT_STATIONS = 8 /* on each foot, where the base's normal is taken */
};

/* The least height, as a share of its radius, of a cap that has no round rim. */
static const double FLATTEST_CAP = 0.05;

/* The surface whose axis all the walls lie round, or NULL. */
static const PlSurface *find_round(const PlSurvey *survey, const GArray *walls) {
    const PlSurface *surface = pl_survey_surface(survey, pl_find_largest(survey, walls));
    PL_EACH_ID(wall, walls)
        if (!pl_is_coaxial(survey, wall, surface))
            return NULL;
    return surface;
}

/* By how much the walls differ in their lean from a direction. */
static double measure_unevenness(const PlSurvey *survey, const GArray *walls, PlVec3 axis) {
    PlRange all = pl_range_empty();
    PL_EACH_ID(wall, walls)
        all = pl_range_union(all, pl_lean(survey, wall, axis));
    return pl_range_size(all);
}

/* The direction that a boss stands in: that of its walls if they have one. Walls with draft lean evenly from
 * the normal of the base or of the top. */
static PlVec3 find_axis(const PlSurvey *survey, const GArray *feet, const GArray *walls) {
    const PlPart *part = survey->part;
    PlVec3 normal = {0, 0, 0}, axis;
    PL_EACH_ID(coedge, feet)
        for (int i = 0; i < FOOT_STATIONS; i++)
            normal =
                pl_vec_step(normal, pl_coedge_sample_at(part, coedge, (i + 0.5) / FOOT_STATIONS).normals[0],
                            pl_coedge_edge(part, coedge)->length);
    normal = pl_vec_length(normal) > 0 ? pl_vec_unit(normal) : survey->main;
    const PlSurface *round = find_round(survey, walls);
    if (round)
        axis = round->axis;
    if ((round || pl_find_extrusion(survey, walls, &axis)) && fabs(pl_vec_dot(axis, normal)) >= STEEPEST_TOP)
        return pl_vec_dot(axis, normal) > 0 ? axis : pl_vec_negate(axis);

    axis = normal;
    PL_EACH_FACE_COEDGE(coedge, part, pl_find_largest(survey, walls)) {
        int top = survey->links[coedge].other;
        if (!pl_survey_is(survey, top, PL_SURFACE_PLANE) || survey->links[coedge].sense != PL_EDGE_CONVEX)
            continue;
        PlVec3 facing = pl_survey_surface(survey, top)->axis;
        if (pl_vec_dot(facing, normal) >= STEEPEST_TOP &&
            measure_unevenness(survey, walls, facing) <
                measure_unevenness(survey, walls, axis) + survey->square)
            axis = facing;
    }
    return axis;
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

static void dimension_round_boss(const PlSurvey *survey, const PlCut *cut, const PlSurface *round,
                                 const PlBlock *block, PlFeature *boss) {
    double radius = 0;
    PL_EACH_ID(wall, cut->walls)
        radius = fmax(radius, pl_section_about(survey, wall, round).radii.high);
    PlVec3 top =
        pl_vec_step(round->origin, cut->axis, block->high[PL_UP] - pl_vec_dot(round->origin, cut->axis));
    pl_feature_set_number(boss, PL_PARAM_DIAMETER, 2 * radius);
    pl_feature_mark(boss, PL_MARK_DIAMETER, PL_PARAM_DIAMETER,
                    pl_vec_step(top, block->axes[PL_ALONG], -radius),
                    pl_vec_step(top, block->axes[PL_ALONG], radius));
    pl_feature_place(boss, top, cut->axis);
}

/* Whether a face narrows the boss further up, as a taper or a pin's point does. */
static bool narrows(const PlSurvey *survey, int wall, int above, PlVec3 axis) {
    const PlSurface *surface = pl_survey_surface(survey, above);
    PlRange lean = pl_lean(survey, above, axis);
    if (surface->hollow || surface->kind == PL_SURFACE_SPHERE || lean.low < -survey->square ||
        lean.high <= survey->square ||
        pl_vec_dot(pl_vec_sub(survey->part->faces[above].centroid, survey->part->faces[wall].centroid),
                   axis) <= 0)
        return false;
    if (pl_is_turned(survey, wall))
        return pl_is_coaxial(survey, above, pl_survey_surface(survey, wall));
    return lean.low <= STEEPEST_TOP && !pl_survey_has_corner(survey, above) &&
           survey->weights[above] < survey->weights[wall];
}

static void climb(PlSurvey *survey, PlCut *cut) {
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, cut->walls) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            int above = survey->links[coedge].other;
            if (pl_survey_is_free(survey, above) && !survey->links[coedge].foot &&
                !pl_coedge_rise(survey->part, coedge, cut->axis) && narrows(survey, wall, above, cut->axis))
                pl_walk_visit(&walk, cut->walls, above);
        }
    }
}

static bool has_foot(const PlSurvey *survey, int face) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].foot && !survey->links[coedge].base)
            return true;
    return false;
}

/* A boss as wide as its face stands on a piece of it at either end. Adds the walls there. */
static void gather_far_walls(PlSurvey *survey, PlCut *cut) {
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(top, cut->floors) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, top) {
            int wall = survey->links[coedge].other;
            if (pl_survey_is_outer(survey, coedge) && survey->links[coedge].sense == PL_EDGE_CONVEX &&
                pl_survey_is_free(survey, wall) && has_foot(survey, wall) &&
                pl_is_wall(survey, wall, cut->axis))
                pl_walk_visit(&walk, cut->walls, wall);
        }
    }
}

static bool is_boss_wall(const PlSurvey *survey, int face) {
    int owner = face != PL_NONE ? survey->reading->faces[face].feature : PL_NONE;
    return owner != PL_NONE && pl_reading_feature(survey->reading, owner)->type == PL_FEATURE_BOSS;
}

/* Adds the boss that stands on these coedges. A hub that stands out on both sides is two, with one wall. */
static bool add_boss(PlSurvey *survey, const GArray *feet) {
    g_auto(PlCut) cut = pl_cut_new(survey->main);
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    cut.metal = true;
    for (int shared = 0; shared < 2 && cut.walls->len == 0; shared++) {
        PL_EACH_ID(coedge, feet) {
            int wall = survey->links[coedge].other;
            if (shared ? is_boss_wall(survey, wall) && pl_is_turned(survey, wall)
                       : pl_survey_is_free(survey, wall) && !pl_survey_is(survey, wall, PL_SURFACE_SPHERE))
                pl_walk_visit(&walk, cut.walls, wall);
        }
    }
    if (cut.walls->len == 0)
        return true;
    pl_survey_sort(survey, cut.walls);
    bool shares_wall = !pl_survey_is_free(survey, pl_ids_get(cut.walls, 0));
    cut.axis = find_axis(survey, feet, cut.walls);
    climb(survey, &cut);
    g_array_unref(cut.floors);
    cut.floors = find_tops(survey, &cut);
    if (shares_wall && cut.floors->len == 0)
        return true;

    gather_far_walls(survey, &cut);

    const PlSurface *round = find_round(survey, cut.walls);
    PlBlock block = pl_cut_block(survey, &cut);
    PlFeature *boss = pl_cut_add(survey, &cut, PL_FEATURE_BOSS);
    PL_EACH_ID(top, cut.floors)
        if (pl_survey_is_stock(survey, top))
            pl_reading_claim(survey->reading, boss, top, PL_CLASS_STOCK);
    if (round && pl_vec_parallel(round->axis, cut.axis, survey->square)) {
        dimension_round_boss(survey, &cut, round, &block, boss);
    } else {
        pl_block_dimension(&block, PL_ALONG, boss, PL_PARAM_LENGTH);
        pl_block_dimension(&block, PL_ACROSS, boss, PL_PARAM_WIDTH);
        pl_block_place(&block, boss);
    }
    pl_block_dimension(&block, PL_UP, boss, PL_PARAM_HEIGHT);
    return pl_proposal_prove(survey->reading, boss->id) || shares_wall;
}

/* Adds a boss for each set of walls on these feet that meet, or have a top in common. Two whose fillets have
 * run together stand in one loop. */
static void add_bosses_on(PlSurvey *survey, const GArray *feet) {
    g_autofree int *sets = pl_sets_new((int)feet->len);
    g_autoptr(GHashTable) foot_of = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < (int)feet->len; i++) {
        int wall = survey->links[pl_ids_get(feet, i)].other,
            base = survey->part->coedges[pl_ids_get(feet, i)].face;
        gpointer known;
        if (wall == PL_NONE)
            continue;
        bool seen = g_hash_table_lookup_extended(foot_of, GINT_TO_POINTER(-1 - wall), NULL, &known);
        if (seen)
            pl_sets_join(sets, i, GPOINTER_TO_INT(known));
        g_hash_table_insert(foot_of, GINT_TO_POINTER(-1 - wall), GINT_TO_POINTER(i));
        PlSpan coedges = survey->part->faces[wall].coedges;
        for (int k = 0; !seen && k <= coedges.count; k++) {
            int other = k < coedges.count ? survey->links[coedges.first + k].other : wall;
            if (other == PL_NONE || other == base)
                continue;
            if (g_hash_table_lookup_extended(foot_of, GINT_TO_POINTER(other), NULL, &known))
                pl_sets_join(sets, i, GPOINTER_TO_INT(known));
            g_hash_table_insert(foot_of, GINT_TO_POINTER(other), GINT_TO_POINTER(i));
        }
    }
    for (int first = 0; first < (int)feet->len; first++) {
        if (pl_sets_find(sets, first) != first || survey->links[pl_ids_get(feet, first)].other == PL_NONE)
            continue;
        g_autoptr(GArray) own = pl_id_list_new();
        for (int i = first; i < (int)feet->len; i++)
            if (pl_sets_find(sets, i) == first)
                pl_ids_add(own, pl_ids_get(feet, i));
        if (!add_boss(survey, own))
            pl_survey_drop_feet(survey, own);
    }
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
            add_bosses_on(survey, feet);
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
        const PlCurve *edge = &pl_coedge_edge(survey->part, coedge)->curve;
        if (!has_rim && edge->kind == PL_CURVE_CIRCLE && pl_vec_parallel(edge->axis, pole, PL_SMOOTH_ANGLE)) {
            has_rim = true;
            pole = pl_vec_dot(edge->axis, pole) > 0 ? edge->axis : pl_vec_negate(edge->axis);
        }
    }
    double rim = INFINITY;
    PL_EACH_ID(piece, pieces)
        rim = fmin(rim, pl_sharp_reach(survey->reading, piece, pole, PL_PAST_BLENDS).low);
    double height = pl_vec_dot(ball->origin, pole) + ball->radius - rim;
    if (!has_rim && height < FLATTEST_CAP * ball->radius)
        return;

    PlFeature *cap = pl_reading_add(survey->reading, PL_FEATURE_SPHERICAL_CAP, PL_NONE);
    pl_survey_claim(survey, cap, pieces, ball->hollow ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    pl_feature_set_number(cap, PL_PARAM_RADIUS, ball->radius);
    pl_feature_set_number(cap, ball->hollow ? PL_PARAM_DEPTH : PL_PARAM_HEIGHT, height);
    pl_feature_set_number(cap, PL_PARAM_INTERNAL_ANGLE,
                          PL_DEGREES(acos(CLAMP(1 - height / ball->radius, -1, 1))));
    pl_feature_set_flag(cap, PL_PARAM_CONVEX, !ball->hollow);
    pl_feature_set_word(cap, PL_PARAM_FORM, ball->hollow ? PL_WORD_DEPRESSION : PL_WORD_PROTRUSION);
    pl_feature_mark(cap, PL_MARK_RADIUS, PL_PARAM_RADIUS, ball->origin,
                    pl_vec_step(ball->origin, pole, ball->radius));
    pl_feature_place(cap, ball->origin, ball->hollow ? pl_vec_negate(pole) : pole);
    pl_proposal_prove(survey->reading, cap->id);
}

void pl_add_bosses(PlSurvey *survey) {
    const PlPart *part = survey->part;

    /* A pillar between two faces stands on the larger. */
    PL_EACH_ID(face, survey->order)
        PL_EACH_LOOP(loop, part, face)
            add_bosses_in(survey, loop);

    PL_EACH_ID(face, survey->order) {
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
