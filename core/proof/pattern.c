/* A pattern: like features, with one approach, at the places that its spacing gives. */
#include "core/proof/pattern.h"

#include "core/base/ids.h"
#include "core/proof/forms.h"

/* No regular polygon is this much longer than it is wide, so a longer feature has only one length axis. */
static const double PLAINLY_LONG = 1.2;

bool pl_features_are_alike(const PlPart *part, const PlFeature *a, const PlFeature *b) {
    if (a->type != b->type || a->params->len != b->params->len)
        return false;
    for (guint i = 0; i < a->params->len; i++) {
        const PlParam *own = &g_array_index(a->params, PlParam, i);
        if (!pl_param_equal(own, pl_feature_param(b, own->id), PL_SIZE_SLACK(part->tolerance),
                            PL_DEGREES(PL_SIZE_SLACK(part->angle_tolerance))))
            return false;
    }
    return true;
}

bool pl_features_lie_alike(const PlPart *part, const PlFeature *first, const PlFeature *second, PlVec3 axis,
                           double angle) {
    double square = PL_CLEAR_MARGIN(part->angle_tolerance);
    PlVec3 approach = pl_vec_rotate(pl_feature_vector(first, PL_PARAM_AXIS), axis, angle);
    bool either_way =
        pl_feature_has_word(first, PL_PARAM_ENDS, PL_WORD_LOOP) && pl_feature_param(first, PL_PARAM_DIAMETER);
    if (!pl_vec_parallel(approach, pl_feature_vector(second, PL_PARAM_AXIS), square) ||
        (!either_way && pl_vec_dot(approach, pl_feature_vector(second, PL_PARAM_AXIS)) < 0))
        return false;
    bool directed =
        pl_feature_param(first, PL_PARAM_ENDS) ||
        pl_feature_number(first, PL_PARAM_LENGTH) > PLAINLY_LONG * pl_feature_number(first, PL_PARAM_WIDTH);
    return !directed || !pl_feature_param(first, PL_PARAM_LENGTH_AXIS) ||
           pl_vec_parallel(pl_vec_rotate(pl_feature_vector(first, PL_PARAM_LENGTH_AXIS), axis, angle),
                           pl_feature_vector(second, PL_PARAM_LENGTH_AXIS), square);
}

static const PlFeature *member_of(const PlClaim *claim, int id) {
    return pl_reading_feature(claim->reading, id);
}

static PlVec3 offset_of(const PlClaim *claim, int id) {
    return pl_vec_sub(pl_feature_vector(member_of(claim, id), PL_PARAM_POSITION), claim->position);
}

static const char *prove_circle(const PlClaim *claim, const GArray *members) {
    double radius = pl_claim_number(claim, PL_PARAM_DIAMETER) / 2,
           step = PL_RADIANS(pl_claim_number(claim, PL_PARAM_ANGLE));
    int first = pl_ids_get(members, 0);
    if (!pl_claim_agrees(claim, 2 * radius * sin(step / 2), pl_claim_number(claim, PL_PARAM_SPACING)))
        return "its spacing is not its chord";
    PL_EACH_ID(id, members) {
        PlVec3 offset = offset_of(claim, id);
        double turn = pl_vec_turn(offset_of(claim, first), offset, claim->axis);
        double miss =
            fmin(fabs(remainder(turn, step)), fabs(remainder(turn - copysign(2 * PL_PI, turn), step)));
        if (!pl_claim_agrees(claim, pl_vec_length(offset), radius) ||
            !pl_claim_agrees(claim, pl_vec_dot(offset, claim->axis), 0) ||
            (miss - PL_BOLT_CIRCLE_PLAY) * radius > 2 * claim->slack)
            return "a member is off its place";
        if (!pl_features_lie_alike(claim->part, member_of(claim, first), member_of(claim, id), claim->axis,
                                   turn))
            return "a member is cut from another side";
    }
    return NULL;
}

/* The member that lies this far from a corner, and square to `other`. */
static PlVec3 find_direction(const PlClaim *claim, const GArray *members, PlVec3 corner, double distance,
                             PlVec3 other) {
    PL_EACH_ID(id, members) {
        PlVec3 way = pl_vec_sub(offset_of(claim, id), corner);
        if (fabs(pl_vec_length(way) - distance) <= 2 * claim->slack &&
            fabs(pl_vec_dot(way, other)) <= 2 * claim->slack)
            return pl_vec_unit(way);
    }
    return pl_vec(0, 0, 0);
}

static const char *prove_grid(const PlClaim *claim, const GArray *members) {
    bool rows = pl_claim_states(claim, PL_PARAM_ROWS);
    double counts[] = {rows ? pl_claim_number(claim, PL_PARAM_COLUMNS) : members->len,
                       rows ? pl_claim_number(claim, PL_PARAM_ROWS) : 1};
    double pitches[] = {pl_claim_number(claim, PL_PARAM_SPACING),
                        rows ? pl_claim_number(claim, PL_PARAM_ROW_SPACING) : 1};
    PlVec3 corner = {0, 0, 0}, ways[2] = {0};
    PL_EACH_ID(id, members)
        corner = pl_vec_length(offset_of(claim, id)) > pl_vec_length(corner) ? offset_of(claim, id) : corner;
    ways[0] = find_direction(claim, members, corner, (counts[0] - 1) * pitches[0], ways[1]);
    ways[1] = find_direction(claim, members, corner, (counts[1] - 1) * pitches[1], ways[0]);

    /* The position is the middle of the grid. */
    PlVec3 middle = pl_vec_step(pl_vec_step(corner, ways[0], (counts[0] - 1) * pitches[0] / 2), ways[1],
                                (counts[1] - 1) * pitches[1] / 2);
    if (counts[0] * counts[1] != members->len || pl_vec_length(middle) > 2 * claim->slack)
        return "its rows and columns are otherwise";
    PL_EACH_ID(id, members) {
        PlVec3 miss = pl_vec_sub(offset_of(claim, id), corner);
        for (int i = 0; i < 2; i++)
            miss = pl_vec_step(miss, ways[i],
                               -pitches[i] *
                                   CLAMP(round(pl_vec_dot(miss, ways[i]) / pitches[i]), 0, counts[i] - 1));
        if (pl_vec_length(miss) > 2 * claim->slack)
            return "a member is off its place";
        if (!pl_features_lie_alike(claim->part, member_of(claim, pl_ids_get(members, 0)),
                                   member_of(claim, id), claim->axis, 0))
            return "a member is cut from another side";
    }
    return NULL;
}

const char *pl_prove_pattern(const PlClaim *claim) {
    const GArray *members = claim->feature->children;
    if (members->len < 3 || members->len != pl_claim_number(claim, PL_PARAM_MEMBERS))
        return "it has another number of members";
    PL_EACH_ID(id, members)
        if (!pl_feature_param(member_of(claim, id), PL_PARAM_POSITION) ||
            !pl_features_are_alike(claim->part, member_of(claim, pl_ids_get(members, 0)),
                                   member_of(claim, id)))
            return "its members differ";
    return pl_claim_states(claim, PL_PARAM_DIAMETER) ? prove_circle(claim, members)
                                                     : prove_grid(claim, members);
}
