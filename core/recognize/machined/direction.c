/* The main tool direction: the one that most features open toward. */
#include "core/recognize/machined/measure.h"

enum {
    STOCK_VOTES = 6,       /* the stock's own directions come first */
    MOST_VOTES = 64,       /* directions that are kept apart */
    MOST_RIVAL_FLOORS = 4, /* a patch with more equally good floors is a passage */
};

/* A through feature says along which line the tool comes, but is as likely a cross hole as not. */
static const double THROUGH_VOTE = 0.2;

/* Between directions that as many features open toward, the one with more flat area wins. */
static const double AREA_VOTE = 0.01;

/* Stock is a plate when it is thinner than this share of its other two sizes. */
static const double THICKEST_PLATE = PL_JUST_UNDER(0.45);

static PlVote *find_vote(const PlSurvey *survey, PlVec3 direction) {
    for (guint i = 0; i < survey->votes->len; i++) {
        PlVote *vote = &g_array_index(survey->votes, PlVote, i);
        if (pl_vec_dot(vote->direction, direction) > 0 &&
            pl_vec_parallel(vote->direction, direction, survey->square))
            return vote;
    }
    return NULL;
}

static void cast_vote(PlSurvey *survey, PlVec3 direction, double weight) {
    PlVote *known = find_vote(survey, direction), vote = {direction, weight};
    if (known)
        known->votes += weight;
    else if (survey->votes->len < MOST_VOTES)
        g_array_append_val(survey->votes, vote);
}

static void vote_both_ways(PlSurvey *survey, PlVec3 axis) {
    cast_vote(survey, axis, THROUGH_VOTE);
    cast_vote(survey, pl_vec_negate(axis), THROUGH_VOTE);
}

/* A hole opens the way that its bottom and its shoulders face. */
static void vote_for_stack(PlSurvey *survey, const GArray *stack) {
    PlVec3 axis = {0, 0, 0}, facing = {0, 0, 0};
    PL_EACH_ID(face, stack) {
        const PlSurface *surface = pl_survey_surface(survey, face);
        if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE)
            axis = surface->axis;
        if (surface->kind == PL_SURFACE_PLANE || surface->kind == PL_SURFACE_CONE)
            facing = pl_vec_add(facing, surface->axis);
    }
    if (pl_vec_length(facing) > 0.5)
        cast_vote(survey, pl_vec_unit(facing), 1);
    else
        vote_both_ways(survey, axis);
}

/* A patch opens the way of the plane with the most inside corners, unless another plane faces it. */
static void vote_for_patch(PlSurvey *survey, const GArray *patch) {
    g_autoptr(GArray) floors = pl_id_list_new();
    int most = 1;
    PL_EACH_ID(face, patch) {
        int corners = pl_survey_is(survey, face, PL_SURFACE_PLANE) ? pl_count_corners(survey, face) : 0;
        if (corners > most)
            g_array_set_size(floors, 0);
        most = MAX(most, corners);
        if (corners == most)
            pl_ids_add(floors, face);
    }
    PlVec3 axis;
    if (floors->len >= 3 && pl_find_extrusion(survey, patch, &axis))
        vote_both_ways(survey, axis);
    else if (floors->len <= MOST_RIVAL_FLOORS)
        PL_EACH_ID(floor, floors)
            cast_vote(survey, pl_survey_surface(survey, floor)->axis, 1.0 / floors->len);
}

/* The winner among the first `count` directions. */
static PlVec3 elect(const PlSurvey *survey, guint count) {
    const PlVote *best = &g_array_index(survey->votes, PlVote, 0);
    for (guint i = 1; i < count; i++)
        if (g_array_index(survey->votes, PlVote, i).votes > best->votes)
            best = &g_array_index(survey->votes, PlVote, i);
    return pl_survey_orient(survey, best->direction);
}

void pl_survey_count_votes(PlSurvey *survey, const GPtrArray *stacks, const GPtrArray *patches) {
    const PlPart *part = survey->part;
    for (int i = 0; i < 3; i++) {
        cast_vote(survey, survey->stock.axes[i], 0);
        cast_vote(survey, pl_vec_negate(survey->stock.axes[i]), 0);
    }
    for (guint i = 0; i < stacks->len; i++)
        vote_for_stack(survey, g_ptr_array_index(stacks, i));
    for (guint i = 0; i < patches->len; i++)
        vote_for_patch(survey, g_ptr_array_index(patches, i));

    PL_EACH_ID(face, survey->order) {
        const PlSurface *surface = pl_survey_surface(survey, face);
        PlVote *vote = surface->kind == PL_SURFACE_PLANE ? find_vote(survey, surface->axis) : NULL;
        if (vote && part->area > 0)
            vote->votes += AREA_VOTE * survey->weights[face] / part->area;
        if (pl_is_turned(survey, face) && !surface->hollow && !survey->passed[face])
            vote_both_ways(survey, surface->axis);
    }

    survey->main = elect(survey, survey->votes->len);

    /* The outline is square to the stock, and runs through a plate whatever is drilled into its edges. */
    survey->outline = elect(survey, STOCK_VOTES);
    survey->plate = pl_block_size(&survey->stock, 2) < THICKEST_PLATE * pl_block_size(&survey->stock, 1);
    if (survey->plate)
        survey->outline = pl_survey_orient(survey, survey->stock.axes[2]);
}

double pl_survey_preference(const PlSurvey *survey, PlVec3 direction) {
    const PlVote *vote = find_vote(survey, direction);
    return vote ? vote->votes : 0;
}

PlVec3 pl_survey_orient(const PlSurvey *survey, PlVec3 axis) {
    double lead = pl_survey_preference(survey, axis) - pl_survey_preference(survey, pl_vec_negate(axis));

    /* With nothing to choose between the two sides, parallel features at least agree. */
    if (fabs(lead) < AREA_VOTE * 1e-6) {
        const PlVec3 *axes = survey->stock.axes;
        lead = pl_vec_dot(axis, pl_vec_step(pl_vec_step(axes[2], axes[0], 0.37), axes[1], 0.11));
    }
    return lead < 0 ? pl_vec_negate(axis) : axis;
}
